/** Undo and redo. */
export class History<State> {
  private past: State[] = [];
  private future: State[] = [];
  private last = { source: '', at: 0 };

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Notes the state that is being left. Changes that come quickly from one `source` are undone as one. */
  leave(state: State, source = ''): void {
    const at = performance.now();
    if (source === '' || source !== this.last.source || at - this.last.at > PAUSE)
      this.past = [...this.past.slice(1 - DEPTH), state];
    this.last = { source, at };
    this.future = [];
  }

  /** The state to go to, if there is one. */
  step(from: State, way: 'undo' | 'redo'): State | undefined {
    const [taken, given] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    if (taken.length > 0) given.push(from);
    this.last.source = '';
    return taken.pop();
  }
}

const DEPTH = 200;
/** In ms. */
const PAUSE = 900;
