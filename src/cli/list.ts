import { pickName } from '../core/suggest.ts';
import { CELLS } from '../design/cell.ts';
import { FEED_TYPES } from '../design/feed.ts';
import { FLANGES } from '../design/flanges.ts';
import { GUIDES } from '../design/guides.ts';
import { LENS_TYPES } from '../design/lens.ts';
import { ALL_MATERIALS } from '../design/material.ts';
import { BOARDS, type NamedBoard } from '../design/named-boards.ts';
import { PROCESSES, resolveProcess } from '../design/process.ts';
import { presetNames, presetText } from '../node/load-design.ts';
import { columns, printResult } from './output.ts';

interface Listing {
  items: { name: string }[];
  rows: string[][];
}

function listing<Item extends { name: string }>(items: readonly Item[], row: (item: Item) => string[]): Listing {
  return { items: [...items], rows: items.map((item) => [item.name, ...row(item)]) };
}

const described = (items: readonly { name: string; description: string; grade?: string }[]): Listing =>
  listing(items, ({ description, grade }) => [grade ? `${description} (${grade})` : description]);

const entries = (types: Record<string, string>): { name: string; description: string }[] =>
  Object.entries(types).map(([name, description]) => ({ name, description }));

const sourced = ({ grade, source }: { grade: string; source: string }): string =>
  source === 'none' ? grade : `${grade}: ${source}`;

function describeBoard(board: NamedBoard): string {
  const { description, frequency, keys, assumed } = board;
  const size = keys.size ? `, ${keys.size.join(' × ')} mm` : '';
  const unknown = assumed.length > 0 ? `. Not known: ${assumed.join(', ')}` : '';
  return `${description}: ${frequency} GHz, HPBW ${keys.beamwidth.join('° × ')}°${size} (${sourced(board)})${unknown}`;
}

const KINDS = {
  // A preset's first line describes it.
  presets: () =>
    described(
      presetNames().map((name) => ({ name, description: presetText(name).split('\n')[0].replace(/^#\s*/, '') })),
    ),
  lenses: () => described(Object.entries(LENS_TYPES).map(([name, { description }]) => ({ name, description }))),
  cells: () =>
    listing(
      Object.entries(CELLS).map(([name, words]) => ({ name, ...words })),
      ({ description, size }) => [`${description}. Its size is the ${size}`],
    ),
  materials: () =>
    listing(ALL_MATERIALS, (material) => [
      `ε ${material.permittivity}${material.spread ? ` (${material.spread.join(' to ')})` : ''}`,
      `tan δ ${material.lossTangent}`,
      material.measuredAt ? `at ${[...new Set(material.measuredAt)].join(' to ')} GHz` : 'frequency not stated',
      sourced(material),
    ]),
  processes: () =>
    listing(
      PROCESSES.map(({ name, description }) => ({ ...resolveProcess({ name }), description })),
      (process) => [
        `thinnest wall ${process.minWall} mm`,
        `pin ${process.minPin} mm`,
        `gap ${process.minGap} mm`,
        `build volume ${process.buildVolume?.join(' × ')} mm`,
        sourced(process),
      ],
    ),
  feeds() {
    const [others, boards] = [
      described([...entries(FEED_TYPES), ...GUIDES]),
      listing(BOARDS, (board) => [describeBoard(board)]),
    ];
    return { items: [...others.items, ...boards.items], rows: [...others.rows, ...boards.rows] };
  },
  flanges: () => described(FLANGES),
} satisfies Record<string, () => Listing>;

export function run(kind: string, options: { json?: boolean }): void {
  const { items, rows } = KINDS[pickName('kind', kind, Object.keys(KINDS) as (keyof typeof KINDS)[])]();
  printResult(options, items, () => columns(rows));
}
