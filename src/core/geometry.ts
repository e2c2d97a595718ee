/** Lengths are in mm throughout. */
export type Vec2 = [x: number, y: number];
export type Vec3 = [x: number, y: number, z: number];

export interface Box {
  min: Vec3;
  max: Vec3;
}

export const vec3 = (component: (axis: number) => number): Vec3 => [component(0), component(1), component(2)];
export const boxSize = ({ min, max }: Box): Vec3 => vec3((axis) => max[axis] - min[axis]);
export const boxCentre = ({ min, max }: Box): Vec3 => vec3((axis) => (min[axis] + max[axis]) / 2);
export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

export const boxAround = (boxes: readonly Box[]): Box => ({
  min: vec3((axis) => Math.min(...boxes.map(({ min }) => min[axis]))),
  max: vec3((axis) => Math.max(...boxes.map(({ max }) => max[axis]))),
});

export const boxesMeet = (a: Box, b: Box): boolean =>
  a.min.every((low, axis) => low <= b.max[axis] && b.min[axis] <= a.max[axis]);
