// The studio's state, and everything that changes it.
import { countdown } from '../../core/progress.ts';
import type { Design } from '../../design/design.ts';
import { applyOverrides, type Overrides } from '../../design/overrides.ts';
import type { Mapping } from '../../design/tidy.ts';
import type { SearchState } from '../../pipeline/design/free-form/search.ts';
import { type Draft, designFileName, textOf, tryDocument } from '../draft.ts';
import type { Built, Failure, Jobs, News, Numbered, ShownBeam, Table } from '../jobs.ts';
import { History } from './history.ts';
import { Lane, type Outcome } from './lane.ts';
import { saveAs, saveDraft } from './sources.ts';
import { Sweeper } from './sweeper.ts';

/** What was found for one draft. It is stale once there is another. */
export type Of<Found> = Found & { serial: number };

export type Task = 'preview' | 'build' | 'fullWave' | 'search' | 'download' | 'open';

export interface Notice {
  text: string;
  failed?: boolean;
  action?: { label: string; run(): void };
}

/** In ms. The first keeps the worker warm through a slider's drag, and the second spares a build for each key that is typed. */
const QUICK_PATIENCE = 700;
const PAUSE_BEFORE_BUILD = 200;

export class Session {
  draft: Numbered = { text: '', files: {}, serial: 0 };
  /** The draft's, or while its text is broken, the last one's. */
  document: Mapping = {};
  readable = true;
  /** The latest that resolved. */
  design?: Design;
  beam?: Of<ShownBeam>;
  built?: Of<Built>;
  /** Why the draft does not build. */
  failure?: Failure;
  work?: { task: Task; stage: string; done?: number; left?: string };
  notice?: Notice;
  pinned?: ShownBeam & { draft: Draft; name: string };
  readonly history = new History<Draft>();
  /** What the last search found. It is shown while the design is one of its rows. */
  table?: Table;
  /** Where a free-form search of this text had got to. */
  paused?: { text: string; state: SearchState };
  onChange = (): void => {};
  readonly sweeper = new Sweeper(() => this.onChange());

  private readonly quick = new Lane(QUICK_PATIENCE);
  private readonly slow = new Lane(0);
  /** Counts what has been started, so that a chain of jobs knows when it has been overtaken. */
  private turn = 0;

  /** A design that has an aim and no lens yet is no error: it waits for a search. */
  get awaitsLens(): boolean {
    return this.readable && this.document.lens === undefined && this.document.aim !== undefined;
  }

  /** Whether the lens in hand is the draft's. */
  get made(): boolean {
    return this.built?.serial === this.draft.serial;
  }

  /** Whether the report in hand has the assembled beam, as a build without --quick does. */
  get assembled(): boolean {
    return this.made && this.built?.report.beam?.assembled !== undefined;
  }

  say(notice?: Notice): void {
    this.notice = notice;
    this.onChange();
  }

  /** `source` names what made the change, for the history. It resolves when the work on the new draft ends. */
  change(draft: Draft, source?: string): Promise<void> {
    if (this.draft.serial > 0) this.history.leave(this.draft, source);
    return this.show(draft);
  }

  /** Takes settings by their paths, as --set does. */
  set(overrides: Overrides, source?: string, files = this.draft.files): void {
    const text = textOf(applyOverrides(this.document, overrides) as Mapping, this.draft.text);
    if (text !== this.draft.text || files !== this.draft.files) this.change({ text, files }, source);
  }

  step(way: 'undo' | 'redo'): void {
    const draft = this.history.step(this.draft, way);
    if (draft) this.show(draft);
  }

  pin(): void {
    const { beam, draft, document } = this;
    this.pinned = this.pinned || !beam ? undefined : { ...beam, draft, name: String(document.name ?? 'lens') };
    this.onChange();
  }

  private show({ text, files }: Draft): Promise<void> {
    this.draft = { text, files, serial: this.draft.serial + 1 };
    const document = tryDocument(text);
    [this.document, this.readable] = [document ?? this.document, document !== undefined];
    this.notice = undefined;
    void saveDraft(this.draft);
    return this.refresh();
  }

  private begin(): () => boolean {
    const turn = ++this.turn;
    this.quick.cancel();
    this.slow.cancel();
    this.work = undefined;
    return () => turn === this.turn;
  }

  private async run<Job extends Task>(task: Job, stage: string, given: Jobs[Job]['takes']): Promise<Outcome<Job>> {
    const { draft } = this;
    const timeLeft = countdown();
    const hear = ({ progress, beam, state }: News): void => {
      if (progress) this.work = { task, ...progress, left: timeLeft(progress.done) };
      if (beam) this.beam = { ...beam, serial: draft.serial };
      if (state) this.paused = { text: draft.text, state };
      this.onChange();
    };
    this.work = { task, stage };
    this.onChange();
    const outcome = await (task === 'preview' ? this.quick : this.slow).run(task, draft, given, hear);
    if (outcome.done) this.work = undefined;
    return outcome;
  }

  private take(built: Built | undefined): void {
    if (!built) return;
    const { serial } = this.draft;
    this.built = { ...built, serial };
    this.beam = built.beam && { ...built.beam, serial };
    this.design = built.report.design;
  }

  /** The quick beam, and then the lens as it would be built. */
  async refresh(): Promise<void> {
    const current = this.begin();
    if (this.awaitsLens) {
      this.failure = this.beam = this.built = this.design = undefined;
      return this.onChange();
    }
    const { result, failure } = await this.run('preview', 'Predicting the beam', null);
    if (!current()) return;
    this.failure = failure;
    if (result) {
      this.design = result.design;
      this.beam = result.beam && { ...result.beam, serial: this.draft.serial };
      this.work = { task: 'build', stage: 'Fitting the cells' };
      this.onChange();
      await new Promise((resolve) => setTimeout(resolve, PAUSE_BEFORE_BUILD));
      if (!current()) return;
      const outcome = await this.run('build', 'Fitting the cells', null);
      if (!current()) return;
      this.failure = outcome.failure;
      this.take(outcome.result);
    }
    this.onChange();
  }

  /** Runs what the user asked for. Its failure is a notice, because the design is none the worse. */
  private async request<Job extends Task>(task: Job, stage: string, given: Jobs[Job]['takes']): Promise<Outcome<Job>> {
    this.begin();
    this.notice = undefined;
    const outcome = await this.run(task, stage, given);
    if (outcome.failure) this.notice = { text: outcome.failure.message, failed: true };
    return outcome;
  }

  /** Takes up the build again, if a request cut it short. */
  private settle(): void {
    if (this.made || this.failure) this.onChange();
    else void this.refresh();
  }

  stop(): void {
    const task = this.work?.task;
    this.begin();
    if (task !== 'search') {
      this.onChange();
      return;
    }
    // What the search has drawn is not this design's beam.
    if (this.made) this.take(this.built);
    else this.beam = undefined;
    this.settle();
  }

  async fullWave(kept?: Notice): Promise<void> {
    const running = this.request('fullWave', 'Setting up the FDTD grid', null);
    this.notice = kept;
    const { result, done } = await running;
    if (!done) return;
    this.take(result);
    this.onChange();
  }

  async search(freeForm: boolean, pick?: number): Promise<void> {
    const resume = freeForm && this.paused?.text === this.draft.text ? this.paused.state : undefined;
    const { result, done, failure } = await this.request('search', 'Searching', { freeForm, resume, pick });
    if (this.notice && failure?.actions?.some(({ options }) => options?.pick))
      this.notice.action = { label: 'Use the nearest lens', run: () => this.search(false, 1) };
    if (result) {
      this.paused = undefined;
      this.table = result.table;
      const [shown, { turn }] = [this.change(result.draft), this];
      this.say({ text: result.said });
      await shown;
      // The search judged the lens as assembled, so that is the beam to show.
      if (result.assembled && turn === this.turn && !this.failure) await this.fullWave(this.notice);
    } else if (done) this.settle();
  }

  async download(): Promise<void> {
    const { result, done } = await this.request('download', 'Making the files', { assembled: this.assembled });
    if (result) saveAs(designFileName(this.draft.text).replace(/yaml$/, 'zip'), result);
    if (done) this.settle();
  }

  async open(files: File[]): Promise<void> {
    const { result, done } = await this.request('open', `Reading ${files[0].name}`, files);
    const { draft, failure, said = '' } = result ?? {};
    if (draft && (!failure || this.draft.serial === 0)) {
      this.change(draft);
      if (!failure) this.say({ text: said });
      return;
    }
    if (draft && failure)
      this.notice = {
        text: failure.message,
        failed: true,
        action: { label: 'Open it anyway', run: () => this.change(draft) },
      };
    if (done && this.draft.serial > 0) this.settle();
  }
}
