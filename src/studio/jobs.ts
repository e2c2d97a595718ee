// What the page asks of a worker, and what it hears back.
import type { BeamFigures } from '../beam/beam.ts';
import type { EPlane } from '../beam/planes.ts';
import type { Cause, ErrorKind } from '../core/errors.ts';
import type { Design } from '../design/design.ts';
import type { SceneViews } from '../pipeline/build/views.ts';
import type { SearchState } from '../pipeline/design/free-form/search.ts';
import type { BeamSeries } from '../report/page/data.ts';
import type { Report } from '../report/report.ts';
import type { RowFigures } from '../report/sweep/sweep.ts';
import type { Draft } from './draft.ts';

/** A beam, and in words where it came from. */
export interface ShownBeam {
  source: string;
  ePlane: EPlane;
  figures: Omit<BeamFigures, 'directivityDbi'>;
  series: BeamSeries;
}

export interface Built extends SceneViews {
  report: Report;
  beam?: ShownBeam;
}

/** A draft, with a number that no other has. */
export interface Numbered extends Draft {
  serial: number;
}

export interface Failure extends Cause {
  kind: ErrorKind;
  message: string;
}

/** The best lens of each kind, from the best, each with the design that makes it. */
export interface Table {
  headings: string[];
  rows: { cells: string[]; text: string }[];
}

/** For each job, what it takes besides the draft, and what it gives. */
export interface Jobs {
  preview: { takes: null; gives: { design: Design; beam?: ShownBeam } };
  build: { takes: null; gives: Built };
  /** It gives nothing for a lens that `build` would not solve so. */
  fullWave: { takes: null; gives: Built | undefined };
  search: {
    takes: { freeForm: boolean; resume?: SearchState; pick?: number };
    gives: { draft: Draft; said: string; assembled: boolean; table: Table };
  };
  sweepRow: { takes: null; gives: RowFigures };
  download: { takes: { assembled: boolean }; gives: Blob };
  /** With a `failure` the draft should be taken only if the user insists. */
  open: { takes: File[]; gives: { draft?: Draft; failure?: Failure; said?: string } };
}

export type Request = { [Job in keyof Jobs]: { job: Job; draft: Numbered; given: Jobs[Job]['takes'] } }[keyof Jobs];

/** What a job tells while it runs. */
export interface News {
  progress?: { stage: string; done?: number };
  beam?: ShownBeam;
  state?: SearchState;
}

export type Reply = { news: News } | { result: unknown } | { failure: Failure };
