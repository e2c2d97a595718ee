// A macro that builds the scene in CST Studio Suite, and CST's own file for a permittivity map. No user's text goes into either.

import type { Grid } from '../../core/grid.ts';
import { range } from '../../core/numeric.ts';
import { significant } from '../../core/units.ts';
import type { ExportedScene, Solid } from './scene.ts';

export const CST_MAP = 'permittivity-cst.txt';

export function* encodeCstMap({ origin, step, shape, values }: Grid): Iterable<string> {
  const [nx, ny, nz] = shape;
  const places = (axis: number): number[] =>
    range(0, shape[axis]).map((at) => significant(origin[axis] + (at + 0.5) * step[axis], 7));
  yield '# CST material field file\n# Format: FixedGrid\n# Version: 20150107\n# LengthUnit: mm\n';
  for (const [axis, name] of [...'xyz'].entries()) yield `# SamplePoint ${name}:\n${places(axis).join(' ')}\n`;
  for (const name of 'xyz') yield `# Symmetry ${name}: False\n`;
  yield '# Data section:\n';
  for (let k = 0; k < nz; k++) {
    const line = (j: number): number[] => range(0, nx).map((i) => significant(values[(i * ny + j) * nz + k], 5));
    yield range(0, ny)
      .map((j) => `${line(j).join(' ')}\n`)
      .join('');
  }
}

type Call = [method: string, ...values: (string | number)[]];

const call = ([method, ...values]: Call): string =>
  `${method} ${values.map((value) => `"${value}"`).join(', ')}`.trim();
const block = (object: string, ...calls: Call[]): string[] => [
  `With ${object}`,
  ...calls.map((each) => `  .${call(each)}`),
  'End With',
];

/** Stands for the macro's own folder in a line of history. */
const HERE = '<folder>';

const history = (lines: readonly string[]): string[] => [
  '  h = ""',
  ...lines.map((line) => `  h = h + "${line.replaceAll('"', '""').replace(HERE, '" + folder + "')}" + vbLf`),
];

/** A step of the project's history, so that it survives a rebuild. */
const step = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [...history(lines), `  AddToHistory "${title}", h`] : [];

/** Recent releases have `SetUnit`. One that refuses it gets the older methods. */
const UNITS = [
  ...history(block('Units', ['SetUnit', 'Length', 'mm'], ['SetUnit', 'Frequency', 'GHz'], ['SetUnit', 'Time', 'ns'])),
  '  If Not AddToHistory("set the units", h) Then',
  ...step('set the units', block('Units', ['Geometry', 'mm'], ['Frequency', 'GHz'], ['Time', 'ns'])),
  '  End If',
];

const nameOf = (file: string): string => file.replace('.stl', '');
const idOf = (file: string): string => `antenna:${nameOf(file)}`;

function importSolid(solid: Solid, frequency: number): string[] {
  const [name, { material }] = [nameOf(solid.file), solid];
  return step(`import ${name}`, [
    ...block(
      'STL',
      ['Reset'],
      ['FileName', `${HERE}/${solid.file}`],
      ['Name', name],
      ['Component', 'antenna'],
      ['ScaleToUnit', 'True'],
      ['ImportFileUnits', 'mm'],
      ['ImportToActiveCoordinateSystem', 'False'],
      ['Read'],
    ),
    ...(material === 'metal'
      ? []
      : block(
          'Material',
          ['Reset'],
          ['Name', name],
          ['Type', 'Normal'],
          ['Epsilon', material.permittivity],
          ['TanD', material.lossTangent],
          ['TanDFreq', frequency],
          ['TanDGiven', 'True'],
          ['TanDModel', 'ConstTanD'],
          ['Create'],
        )),
    call(['Solid.ChangeMaterial', idOf(solid.file), material === 'metal' ? 'PEC' : name]),
  ]);
}

const inserts = (solids: readonly Solid[]): string[] =>
  solids.flatMap(({ file, cutBy }) => cutBy.map((later) => call(['Solid.Insert', idOf(file), idOf(later)])));

function mapSteps({ map, solids }: Omit<ExportedScene, 'files'>): string[] {
  if (!map) return [];
  const [x, y, z] = map.origin.map((low, axis) =>
    [low, low + map.step[axis] * map.shape[axis]].map((at) => significant(at, 7)),
  );
  return [
    `  Material.ConvertMaterialField folder + "/${CST_MAP}", "lens_eps"`,
    ...step('define the lens by its map', [
      ...block(
        'Material',
        ['Reset'],
        ['Name', 'lens_eps'],
        ['Type', 'Normal'],
        ['Epsilon', 1.5],
        ['ResetSpaceMapBasedMaterial', 'eps'],
        ['SpaceMapBasedOperator', 'eps', '3DImport'],
        ['AddSpaceMapBasedMaterialStringParameter', 'eps', 'map_filename', 'lens_eps.m3d'],
        ['Create'],
      ),
      ...block(
        'Brick',
        ['Reset'],
        ['Name', 'lens'],
        ['Component', 'antenna'],
        ['Material', 'lens_eps'],
        ['Xrange', ...x],
        ['Yrange', ...y],
        ['Zrange', ...z],
        ['Create'],
      ),
      ...solids
        .filter(({ part }) => part !== 'lens')
        .map((solid) => call(['Solid.Insert', 'antenna:lens', idOf(solid.file)])),
    ]),
  ];
}

export function cstMacro(scene: Omit<ExportedScene, 'files'> & Required<Pick<ExportedScene, 'port'>>): string {
  const { frequency, band, solids, port, map } = scene;
  const [lens, rest] = [true, false].map((wanted) => solids.filter(({ part }) => (part === 'lens') === wanted));
  const imports = (list: Solid[]): string[] => list.flatMap((solid) => importSolid(solid, frequency));
  const [x, y] = port.sheet.size.map((side) => side / 2);
  const round = port.shape === 'circular';
  const asSolids = [...imports(lens), ...step('settle overlaps in the lens', inserts(lens))];
  const lines = [
    "' Lenswright: builds the antenna in a new, saved High Frequency project of CST Studio Suite.",
    "' It follows CST's documents, and has not been run. Check the port's field and the mesh before you trust a result.",
    ...(map
      ? [
          '',
          "' True: the lens as a permittivity map, which has no loss. False: as nested solids.",
          'Const USE_MAP = False',
        ]
      : []),
    '',
    'Sub Main',
    '  Dim h As String, folder As String',
    '  folder = MacroDir',
    ...UNITS,
    ...step('set up', [
      call([
        'Solver.FrequencyRange',
        significant(Math.min(band[0], 0.97 * frequency), 6),
        significant(Math.max(band[1], 1.03 * frequency), 6),
      ]),
      ...block('Background', ['Type', 'Normal'], ['Epsilon', 1]),
      ...block(
        'Boundary',
        ...['Xmin', 'Xmax', 'Ymin', 'Ymax', 'Zmin', 'Zmax'].map((side): Call => [side, 'expanded open']),
      ),
      call(['Component.New', 'antenna']),
    ]),
    ...imports(rest),
    ...(map ? ['  If USE_MAP Then', ...mapSteps(scene), '  Else', ...asSolids, '  End If'] : asSolids),
    ...step('settle overlaps in the mount and the feed', inserts(rest)),
    ...step('define the port and the far field', [
      ...block(
        'Port',
        ['Reset'],
        ['PortNumber', 1],
        ['NumberOfModes', round ? 2 : 1],
        ['AdjustPolarization', round ? 'True' : 'False'],
        ['PolarizationAngle', round && port.polarization === 'y' ? 90 : 0],
        ['Coordinates', 'Free'],
        ['Orientation', 'zmin'],
        ['PortOnBound', 'False'],
        ['Xrange', -x, x],
        ['Yrange', -y, y],
        ['Zrange', port.sheet.z, port.sheet.z],
        ['Create'],
      ),
      ...block(
        'Monitor',
        ['Reset'],
        ['Name', `farfield (f=${frequency})`],
        ['Domain', 'Frequency'],
        ['FieldType', 'Farfield'],
        ['MonitorValue', frequency],
        ['Create'],
      ),
      ...block('Solver', ['StimulationPort', 1], ['StimulationMode', 1]),
    ]),
    'End Sub',
  ];
  return `${lines.join('\r\n')}\r\n`;
}
