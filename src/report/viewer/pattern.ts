// The whole pattern: as a lobe in 3D, and as a map that needs no WebGL.

import type { ScaleOptions } from '@observablehq/plot';
import { BufferAttribute, BufferGeometry, DoubleSide, Mesh, ShaderMaterial, Vector3 } from 'three';
import type { Pattern } from '../../beam/beam.ts';
import { patternLevel } from '../../beam/pattern-level.ts';
import { extent } from '../../core/numeric.ts';
import { RADIAN } from '../../core/units.ts';
import type { PageData } from '../page/data.ts';
import { fixed } from '../page/html.ts';
import { heatMap, type Plane } from './charts.ts';
import { decibelScale, painter, showLegend } from './colours.ts';
import { element, keepDrawn } from './dom.ts';
import { chosenDetail } from './field.ts';
import { SHADE } from './solid-material.ts';
import { openStage } from './stage.ts';

/** In dB below the peak. */
const DEPTH = 30;
const MAP_PIXELS = 161;

export function drawPattern(data: PageData): void {
  const peak = extent(...data.beams.flatMap(({ detail }) => detail?.pattern.dbi ?? []))[1];
  const color = { ...decibelScale(peak, DEPTH, 'Directivity (dBi)'), scheme: 'plasma' } as const;
  const widest = Math.max(...data.beams.map((beam) => beam.beamwidthDeg));
  // The corners of a map of ±60° still lie ahead of the lens.
  const reach = Math.min(60, 15 * Math.ceil((4 * widest) / 15));
  showLegend('pattern-legend', color);
  const stage = openStage('lobe');
  const lobe = new Mesh(new BufferGeometry(), lobeMaterial());
  stage?.scene.add(lobe);
  stage?.frame(new Vector3(0, 0, 0.42), 0.65);
  keepDrawn(element('pattern-map'), ['beam'], () => {
    const { pattern } = chosenDetail(data);
    heatMap('pattern-map', angleMap(pattern, reach), {
      labels: ['Angle towards x (°)', 'Angle towards y (°)'],
      color,
      smooth: true,
      describe: (value) => fixed(value, 1, ' dBi'),
    });
    lobe.geometry.dispose();
    lobe.geometry = lobeGeometry(pattern, peak, color);
    stage?.redraw();
  });
}

/** Directivity about the axis, where the distance from the middle is the angle from the axis. */
function angleMap(pattern: Pattern, reach: number): Plane {
  const step = (2 * reach) / MAP_PIXELS;
  const values = Float32Array.from({ length: MAP_PIXELS ** 2 }, (_, pixel) => {
    const [x, y] = [pixel % MAP_PIXELS, Math.floor(pixel / MAP_PIXELS)].map((place) => (place + 0.5) * step - reach);
    return patternLevel(pattern, Math.hypot(x, y), (Math.atan2(y, x) / RADIAN + 360) % 360);
  });
  return { corner: [-reach, -reach], step: [step, step], width: MAP_PIXELS, height: MAP_PIXELS, values };
}

/** The distance from the origin runs from 0 at `DEPTH` below the peak to 1 at the peak. */
function lobeGeometry({ thetaDeg, phiDeg, dbi }: Pattern, peak: number, color: ScaleOptions): BufferGeometry {
  const positions = dbi.flatMap((row, ring) =>
    row.flatMap((value, spoke) => {
      const [radius, theta, phi] = [
        Math.max(1e-3, 1 - (peak - value) / DEPTH),
        thetaDeg[ring] * RADIAN,
        phiDeg[spoke] * RADIAN,
      ];
      return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)].map(
        (part) => radius * part,
      );
    }),
  );
  const spokes = phiDeg.length;
  const indices: number[] = [];
  for (let at = 0; at < (dbi.length - 1) * spokes; at++) {
    if (at % spokes < spokes - 1) indices.push(at, at + spokes, at + spokes + 1, at, at + spokes + 1, at + 1);
  }
  const geometry = new BufferGeometry().setIndex(indices);
  geometry.setAttribute('position', new BufferAttribute(Float32Array.from(positions), 3));
  geometry.setAttribute('colour', new BufferAttribute(Float32Array.from(dbi.flat().flatMap(painter(color))), 3));
  geometry.computeVertexNormals();
  return geometry;
}

function lobeMaterial(): ShaderMaterial {
  return new ShaderMaterial({
    side: DoubleSide,
    vertexShader: `
      attribute vec3 colour;
      varying vec3 paint, facing;
      void main() {
        paint = colour;
        facing = normal;
        gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
      }`,
    fragmentShader: `
      varying vec3 paint, facing;
      ${SHADE}
      void main() {
        gl_FragColor = vec4(shade(paint, normalize(gl_FrontFacing ? facing : -facing)), 1.0);
      }`,
  });
}
