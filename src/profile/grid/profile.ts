// From the numbers in a grid file to a lens in the design frame.
import { badFile, needsSetting, noteOf, type Warning, warningOf } from '../../core/errors.ts';
import { type Box, boxCentre, type Vec3, vec3 } from '../../core/geometry.ts';
import type { Grid } from '../../core/grid.ts';
import { extent } from '../../core/numeric.ts';
import { grouped, sigFigs } from '../../core/units.ts';
import type { GridSettings } from '../../design/grid-lens.ts';
import type { Field } from '../../formats/grid/field.ts';
import type { Profile } from '../profile.ts';
import { lacksStep, namedAxes, type Ruler, rulers, sizeQuestion, slotOf, stepSetting } from './axes.ts';
import { evenGrid } from './even.ts';
import { type Lattice, latticeFromPoints } from './lattice.ts';
import { bodyBounds, cutOutline, outlineForm } from './outline.ts';
import { radialProfile, stepQuestion } from './radial.ts';
import { gridSampler } from './sample.ts';
import { latticeFromScatter } from './scatter.ts';
import { quantityQuestion, toPermittivity } from './values.ts';

const THICKNESS_QUESTION = 'It is a 2D map. Set lens.thickness to how far it is drawn out, in mm.';

/** Uses up the field's arrays. `solid` is the permittivity that a density of 1 stands for. */
export function gridProfile(
  field: Field,
  settings: GridSettings,
  solid: number,
): { profile: Profile; warnings: Warning[] } {
  const range = extent(field.values);
  const names = namedAxes(field, settings).map(({ name }) => name);
  const isMap = names.length === 2 && !names.includes('r');
  const faults = Object.entries({
    'lens.quantity': quantityQuestion(field, range, settings),
    [lacksStep(field, settings) ? 'lens.step' : 'lens.unit']: sizeQuestion(field, settings),
    'lens.stepped': stepQuestion(field, settings),
    'lens.thickness': isMap && settings.thickness === undefined && THICKNESS_QUESTION,
  }).flatMap(([path, message]) => (message ? { path, message } : []));
  if (faults.length > 0)
    throw needsSetting(faults[0].path, faults.map(({ message }) => message).join('\n')).with({ faults });
  const warnings = [
    ...(field.warnings ?? []),
    ...unusedWarnings(field, settings),
    ...toPermittivity(field, range, settings, solid),
  ];
  const axes = rulers(field, settings, warnings);
  if (axes.length === 1) return { profile: radialProfile(axes[0], field, settings, warnings), warnings };
  if (field.orderAssumed && settings.axes === undefined && !isSymmetric(field))
    warnings.push(orderWarning(names.join('')));
  const wanted = ({ name }: Ruler): number | undefined => stepSetting(settings, names, name);
  const lattice = field.layout === 'array' ? { axes, values: field.values } : fromPoints(field, axes, wanted, warnings);
  const grid = evenGrid(lattice, wanted, warnings);
  const unheeded = axes.find((axis) => {
    const [asked, step] = [wanted(axis), grid.step[slotOf(axis.name)]];
    return asked !== undefined && step > 0 && Math.abs(asked / step - 1) > 0.01;
  });
  if (unheeded && !warnings.some(({ code }) => code === 'grid-resampled')) {
    warnings.push({
      ...warningOf('grid-step-unused', 'lens.step'),
      message: `lens.step was not used: the grid's own ${unheeded.name} coordinates are ${sigFigs(grid.step[slotOf(unheeded.name)])} mm apart.`,
      remedy: 'Remove it. To scale the lens, set lens.unit.',
    });
  }
  cutOutline(grid);
  const profile = names.includes('r')
    ? revolved(grid, axes, settings)
    : placed(drawnOut(grid, settings), axes, settings, warnings);
  return { profile: { ...profile, form: outlineForm(profile, grid.step) }, warnings };
}

/** What the file or the design gives, and the lens does not follow. */
function unusedWarnings(
  { axes, layout, meshNodes, stepped, unusedPositions = [] }: Field,
  settings: GridSettings,
): Warning[] {
  const idle = [
    settings.stepped === false && stepped && 'lens.stepped, since the columns are those of shells,',
    settings.stepped !== undefined && axes.length > 1 && 'lens.stepped, which is for a radial profile,',
    settings.column !== undefined && layout === 'array' && !meshNodes && 'lens.column, which is for a table,',
    settings.step !== undefined &&
      axes.length === 1 &&
      axes[0].coordinates &&
      'lens.step, since the profile has its own radii,',
  ].filter((setting) => typeof setting === 'string');
  const warnings = idle.map((setting) => ({
    ...noteOf('grid-setting-unused', 'lens'),
    message: `${setting} was not used.`,
    remedy: 'Remove it.',
  }));
  if (unusedPositions.length === 0) return warnings;
  const message = `The arrays ${unusedPositions.join(', ')} have the grid's shape, and were not used.`;
  return [
    ...warnings,
    {
      ...warningOf('grid-data-unused', 'lens.file'),
      message,
      remedy: 'If they are its positions, save only those, as x, y or z.',
    },
  ];
}

function fromPoints(
  field: Field,
  axes: Ruler[],
  wanted: (axis: Ruler) => number | undefined,
  warnings: Warning[],
): Lattice {
  const lattice = latticeFromPoints(axes, field.values, field.meshNodes ?? false);
  if (lattice) return lattice;
  const interpolated = latticeFromScatter(axes, field.values, wanted);
  warnings.push({
    ...noteOf('grid-resampled', 'lens.step'),
    message: `The file's ${grouped(field.values.length)} points are not on a regular grid, and were interpolated onto ${interpolated.axes.map(({ coordinates }) => coordinates.length).join(' × ')} voxels.`,
    remedy: 'lens.step sets their size.',
  });
  return interpolated;
}

/** Whether swapping the first two indices changes nothing. */
function isSymmetric({ axes: [first, second], values }: Field): boolean {
  const { count } = first;
  if (second.count !== count) return false;
  const depth = values.length / (count * count);
  return values.every((value, at) => {
    const row = Math.floor(at / depth);
    const swapped = values[((row % count) * count + Math.floor(row / count)) * depth + (at % depth)];
    return Object.is(value, swapped) || Math.abs(value - swapped) < 1e-4;
  });
}

const orderWarning = (order: string): Warning => ({
  ...warningOf('grid-order-assumed', 'lens.axes'),
  message: `The grid file does not say which index is which. Its first, down the rows, was read as ${order[0]}, and its second as ${order[1]}.`,
  remedy: `Set lens.axes: ${order} to confirm that, or ${order[1]}${order[0]}${order.slice(2)} if it came from meshgrid or an image.`,
});

/** A map becomes one layer of voxels as deep as `lens.thickness`. */
function drawnOut(grid: Grid, { thickness }: GridSettings): Grid {
  const flat = [0, 1, 2].filter((axis) => grid.shape[axis] === 1);
  if (flat.length > 1)
    throw badFile(
      `It has ${grid.shape.join(' × ')} points, which lie on one line. Give a map or a volume; for a radial profile name the column r.`,
    );
  if (flat.length === 0) {
    if (thickness === undefined) return grid;
    const message = `It is a volume of ${grid.shape.join(' × ')} voxels, with its own thickness. Remove lens.thickness.`;
    throw needsSetting('lens.thickness', message);
  }
  const depth = thickness ?? grid.step[flat[0]];
  if (depth === 0) throw needsSetting('lens.thickness', THICKNESS_QUESTION);
  return { ...grid, step: grid.step.with(flat[0], depth) as Vec3 };
}

/** How far the lens moves along z to bring its input face to the focal length. */
function lift(bounds: Box, axes: readonly Ruler[], { focalLength }: GridSettings): number {
  if (focalLength !== undefined) return focalLength - bounds.min[2];
  return axes.some(({ name, located }) => name === 'z' && located) ? 0 : -bounds.min[2];
}

function placed(
  grid: Grid,
  axes: readonly Ruler[],
  settings: GridSettings,
  warnings: Warning[],
): Omit<Profile, 'form'> {
  const body = bodyBounds(grid);
  const centre = boxCentre(body);
  const offset: Vec3 = [-centre[0], -centre[1], lift(body, axes, settings)];
  const moved = axes.some(
    ({ name, located }) => located && name !== 'z' && Math.abs(offset[slotOf(name)]) > grid.step[slotOf(name)],
  );
  if (moved && settings.focalLength !== undefined) {
    warnings.push({
      ...noteOf('grid-centred', 'mount'),
      message: `The feed was put on the line through the middle of the lens, which is x = ${sigFigs(centre[0])}, y = ${sigFigs(centre[1])} mm in the grid file.`,
      remedy: 'If the lens is meant to be fed off its middle, set mount: none and place the feed yourself.',
    });
  }
  const voxels = { ...grid, origin: vec3((axis) => grid.origin[axis] + offset[axis]) };
  // Rounding left in the bounds could add a layer of cells.
  const corner = (point: Vec3): Vec3 => vec3((axis) => Number((point[axis] + offset[axis]).toFixed(7)) + 0);
  return { bounds: { min: corner(body.min), max: corner(body.max) }, permittivity: gridSampler(voxels), voxels };
}

/** A section in r and z, turned about the z axis. */
function revolved(section: Grid, axes: readonly Ruler[], settings: GridSettings): Omit<Profile, 'form'> {
  if (section.shape[0] === 1 || section.shape[2] === 1)
    throw badFile('Its r and z points lie on one line. For a radial profile, leave out z.');
  if (settings.thickness !== undefined)
    throw needsSetting('lens.thickness', 'It is a section in r and z, with its own thickness. Remove lens.thickness.');
  const grid: Grid = { ...section, step: [section.step[0], section.step[0], section.step[2]] };
  const { min, max } = bodyBounds(grid);
  const rise = lift({ min, max }, axes, settings);
  const sample = gridSampler(grid);
  return {
    bounds: { min: [-max[0], -max[0], min[2] + rise], max: [max[0], max[0], max[2] + rise] },
    permittivity: (x, y, z) => sample(Math.hypot(x, y), grid.step[1] / 2, z - rise),
  };
}
