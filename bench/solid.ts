// Solid and graded lenses of one aperture, as `build` reports them:  npx tsx bench/solid.ts
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type DesignInput } from '../src/index.ts';

const size = { diameter: 30, focalLength: 15 };
const LENSES: [name: string, lens: DesignInput['lens']][] = [
  ['Plano-convex, matched', { type: 'plano-convex', ...size }],
  ['Plano-convex, bare', { type: 'plano-convex', ...size, matching: 'none' }],
  ['Hyperbolic, matched', { type: 'hyperbolic', ...size }],
  ['Fresnel, matched', { type: 'fresnel', ...size }],
  ['Flat GRIN, struts', { type: 'flat', ...size, thickness: 8 }],
];

const output = mkdtempSync(join(tmpdir(), 'lenswright-bench-'));
try {
  for (const [name, lens] of LENSES) {
    const report = await build({ frequency: 77, band: [74, 81], lens }, { output, formats: [] });
    const { band = [], beamwidthXzDeg, beamwidthYzDeg, sideLobeDb } = report.beam?.assembled ?? {};
    const gains = band.map(({ gainDbi }) => gainDbi);
    const [{ massGrams }] = report.print.parts;
    console.log(
      `${name}: ${Math.min(...gains)} to ${Math.max(...gains)} dBi, ${beamwidthXzDeg}° × ${beamwidthYzDeg}°, ${sideLobeDb} dB, ${report.lens.thickness} mm, ${massGrams} g`,
    );
  }
} finally {
  rmSync(output, { recursive: true, force: true });
}
