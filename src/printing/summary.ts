// A survey in figures and in words.
import { counted, decimals, sigFigs, significant } from '../core/units.ts';
import { type Process, spanLimits } from '../design/process.ts';
import type { Finding } from './layers/finding.ts';
import type { Survey } from './layers/survey.ts';

/** What the layer-by-layer check found in one mesh. */
export interface LayerSummary {
  layers: number;
  /** Pieces that start in mid-air. */
  islands: number;
  /** Patches that reach farther than the process allows: held on one side, and on both. */
  overhangs: number;
  bridges: number;
  /** Pockets that liquid resin cannot drain from. */
  cups: number;
  /** Of the first layer, in mm². */
  bedArea: number;
  /** Whether that is too little to hold the part. */
  smallFootprint: boolean;
  /** The largest of each kind, from the bed up. */
  findings: Finding[];
}

/** The first layer should have this share of the largest layer's area, which sets the pull on it. A rule of thumb. */
const LEAST_FOOTPRINT = 0.05;
const MOST_LISTED = 25;
const KINDS = ['island', 'overhang', 'bridge', 'cup'] as const;

const largestFirst = (findings: readonly Finding[], kind: Finding['kind']): Finding[] =>
  findings.filter((finding) => finding.kind === kind).sort((a, b) => b.size - a.size);

export function summarizeLayers({ layers, findings, bedArea, largestArea }: Survey, { kind }: Process): LayerSummary {
  const lists = KINDS.map((each) => largestFirst(findings, each));
  const [islands, overhangs, bridges, cups] = lists.map(({ length }) => length);
  const listed = lists.flatMap((list) => list.slice(0, MOST_LISTED)).sort((a, b) => a.layer - b.layer);
  return {
    layers,
    islands,
    overhangs,
    bridges,
    cups,
    bedArea: significant(bedArea, 4),
    smallFootprint: kind !== 'powder' && bedArea < LEAST_FOOTPRINT * largestArea,
    findings: listed.map(({ kind, layer, at: [x, y, z], size }) => ({
      kind,
      layer,
      at: [decimals(x, 3), decimals(y, 3), decimals(z, 3)],
      size: significant(size, 3),
    })),
  };
}

/** One phrase for each kind of thing that was found. */
export function describeLayers(summary: LayerSummary, process: Process): string[] {
  const { islands, overhangs, bridges, cups, findings } = summary;
  const limits = spanLimits(process);
  const worst = (kind: Finding['kind'], unit: string): string => {
    const [{ size, layer, at }] = largestFirst(findings, kind);
    return `${sigFigs(size)} ${unit}, in layer ${layer} at (${sigFigs(at[0])}, ${sigFigs(at[1])})`;
  };
  return [
    islands > 0 && `${counted(islands, 'island')} in mid-air; the largest is ${worst('island', 'mm²')}`,
    overhangs > 0 &&
      `${counted(overhangs, 'overhang')} past the limit of ${sigFigs(limits.overhang)} mm; the longest is ${worst('overhang', 'mm')}`,
    bridges > 0 &&
      `${counted(bridges, 'bridge')} past the limit of ${sigFigs(limits.bridge)} mm; the longest is ${worst('bridge', 'mm')}`,
    cups > 0 && `${counted(cups, 'cup')} that resin cannot drain from; the largest holds ${worst('cup', 'mm³')}`,
    summary.smallFootprint &&
      `only ${sigFigs(summary.bedArea)} mm² on the bed, under ${100 * LEAST_FOOTPRINT}% of its largest layer`,
  ].filter((phrase) => phrase !== false);
}
