// Draws meshes to a PNG in plain JavaScript, lit by a sky of shadow-casting lights.
import { type Vec3, vec3 } from '../src/core/geometry.ts';
import { concatMeshes, type Mesh, triangleCount } from '../src/core/mesh.ts';
import { faceNormal } from '../src/mesh/face-normal.ts';
import { encodePng } from './png.ts';
import { type Cut, dot, Raster, unit } from './raster.ts';

export interface Drawn {
  mesh: Mesh;
  /** Red, green and blue from 0 to 255: one colour, or the colour at a point. */
  colour?: Vec3 | ((point: Vec3) => Vec3);
}

export interface DrawOptions {
  width?: number;
  height?: number;
  /** Where the viewer stands, in degrees: from +x toward +y, and above the xy plane. */
  azimuth?: number;
  elevation?: number;
  /** More lights give softer shadows, and take longer. */
  lights?: number;
  cut?: Cut;
}

const PALETTE: Vec3[] = [
  [240, 180, 90],
  [150, 175, 205],
  [140, 200, 170],
  [205, 160, 200],
  [200, 200, 200],
];
/** The inside of a solid: seen through a cut, or where a mesh is inside out. */
const INSIDE: Vec3 = [190, 60, 60];
const SAMPLES = 2;
const SHADOW_PIXELS = 1400;

interface Surface {
  points: Float32Array;
  normals: Float32Array;
  colours: Uint8Array;
}

export function drawMeshes(parts: Drawn[], options: DrawOptions = {}): Buffer {
  const { width = 900, height = 700, azimuth = -60, elevation = 28, lights = 8, cut } = options;
  const mesh = concatMeshes(parts.map((part) => part.mesh));
  const camera = new Raster(mesh, direction(azimuth, elevation), SAMPLES * width, SAMPLES * height, 0.06, cut);
  const surface = visibleSurface(parts, mesh, camera);
  const lit = new Float32Array(camera.depth.length);
  let openSky = 0;
  for (let light = 0; light < lights; light++) {
    // A golden-angle spiral over the sky, denser overhead.
    const toward = direction(azimuth + 137.508 * light, degrees(Math.asin(Math.sqrt((light + 0.5) / lights))));
    addLight(lit, surface, new Raster(mesh, toward, SHADOW_PIXELS, SHADOW_PIXELS, 0.01, cut));
    openSky += toward[2];
  }
  const key = direction(azimuth - 35, elevation + 15);
  const sums = new Float32Array(3 * width * height);
  lit.forEach((light, pixel) => {
    const [x, y] = [pixel % camera.width, Math.floor(pixel / camera.width)];
    const facing = Math.max(
      0,
      dot(
        key,
        vec3((axis) => surface.normals[3 * pixel + axis]),
      ),
    );
    const sky = light / openSky;
    const shade = camera.triangle[pixel] < 0 ? 1 : 0.3 + 0.42 * Math.sqrt(Math.min(1, sky)) + 0.46 * facing;
    const to = 3 * (Math.floor(y / SAMPLES) * width + Math.floor(x / SAMPLES));
    for (let channel = 0; channel < 3; channel++) sums[to + channel] += shade * surface.colours[3 * pixel + channel];
  });
  // Steps of 3 in 255 cannot be seen, and make the file a third smaller.
  const rgb = Uint8Array.from(sums, (sum) => Math.min(255, 3 * Math.round(sum / SAMPLES ** 2 / 3)));
  return encodePng(rgb, width, height);
}

/** What each pixel sees: white where it misses the parts. */
function visibleSurface(parts: Drawn[], mesh: Mesh, camera: Raster): Surface {
  const length = 3 * camera.depth.length;
  const [points, normals] = [new Float32Array(length), new Float32Array(length)];
  const colours = new Uint8Array(length).fill(255);
  const outward = new Float64Array(3);
  let end = 0;
  const ends = parts.map((part) => {
    end += triangleCount(part.mesh);
    return end;
  });
  camera.triangle.forEach((triangle, pixel) => {
    if (triangle < 0) return;
    const point = camera.point(pixel);
    faceNormal(mesh, 3 * triangle, outward);
    const normal = unit(vec3((axis) => outward[axis]));
    const part = ends.findIndex((last) => triangle < last);
    const colour = dot(normal, camera.toward) < -1e-3 ? INSIDE : (parts[part].colour ?? PALETTE[part % PALETTE.length]);
    points.set(point, 3 * pixel);
    normals.set(colour === INSIDE ? camera.toward : normal, 3 * pixel);
    colours.set(typeof colour === 'function' ? colour(point) : colour, 3 * pixel);
  });
  return { points, normals, colours };
}

function addLight(lit: Float32Array, { points, normals }: Surface, light: Raster): void {
  const [x, y, z] = light.toward;
  // A point is lifted off its surface by more than a shadow pixel, or it would shade itself.
  const lift = 1.5 / light.scale;
  for (let pixel = 0, at = 0; pixel < lit.length; pixel++, at += 3) {
    const facing = x * normals[at] + y * normals[at + 1] + z * normals[at + 2];
    if (facing <= 0) continue;
    const seen = light.sees(
      points[at] + lift * normals[at],
      points[at + 1] + lift * normals[at + 1],
      points[at + 2] + lift * normals[at + 2],
    );
    if (seen) lit[pixel] += facing;
  }
}

const degrees = (angle: number): number => (angle * 180) / Math.PI;

function direction(azimuth: number, elevation: number): Vec3 {
  const [around, up] = [azimuth, elevation].map((angle) => (angle * Math.PI) / 180);
  return [Math.cos(up) * Math.cos(around), Math.cos(up) * Math.sin(around), Math.sin(up)];
}
