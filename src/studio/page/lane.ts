// A worker that runs one job at a time. A new job takes the place of the one before.
import type { Failure, Jobs, News, Numbered, Reply } from '../jobs.ts';

/** Neither, if the job was cancelled. */
export interface Outcome<Job extends keyof Jobs> {
  result?: Jobs[Job]['gives'];
  failure?: Failure;
  done?: true;
}

const UNLOADED: Failure = {
  kind: 'failed',
  code: 'system-failed',
  message:
    "The studio's worker did not start. Check that the page is still being served, and not opened as a file, then reload it.",
};

export class Lane {
  private worker = this.spawn();
  /** The job in the worker, and the one that waits for it. `end` settles each as cancelled. */
  private running?: { since: number; end(): void; hear(reply: Reply): void };
  private waiting?: { end(): void; start(): void };
  private timer?: ReturnType<typeof setTimeout>;
  private broken = false;
  /** In ms: how long a cancelled job may have run and still be left to finish, which keeps the worker warm. */
  private readonly patience: number;

  constructor(patience: number) {
    this.patience = patience;
  }

  private spawn(): Worker {
    const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.hear(data);
    worker.onerror = () => {
      this.broken = true;
      this.hear({ failure: UNLOADED });
    };
    return worker;
  }

  private hear(reply: Reply): void {
    this.running?.hear(reply);
    if (!('news' in reply)) this.next();
  }

  private next(): void {
    clearTimeout(this.timer);
    const { waiting } = this;
    this.running = this.waiting = undefined;
    waiting?.start();
  }

  private replaceWorker(): void {
    this.worker.onmessage = null;
    this.worker.terminate();
    this.broken = false;
    this.worker = this.spawn();
  }

  cancel(): void {
    this.waiting?.end();
    this.waiting = undefined;
    if (!this.running) return;
    this.running.end();
    this.running.hear = () => {};
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.replaceWorker();
        this.next();
      },
      this.running.since + this.patience - performance.now(),
    );
  }

  /** Cancels any job, and ends the worker for good. */
  close(): void {
    this.cancel();
    clearTimeout(this.timer);
    this.worker.terminate();
  }

  run<Job extends keyof Jobs>(
    job: Job,
    draft: Numbered,
    given: Jobs[Job]['takes'],
    onNews?: (news: News) => void,
  ): Promise<Outcome<Job>> {
    this.cancel();
    return new Promise((resolve) => {
      const end = (): void => resolve({});
      const hear = (reply: Reply): void =>
        'news' in reply ? onNews?.(reply.news) : resolve({ ...reply, done: true } as Outcome<Job>);
      const start = (): void => {
        if (this.broken) this.replaceWorker();
        this.running = { since: performance.now(), end, hear };
        this.worker.postMessage({ job, draft, given });
      };
      if (this.running) this.waiting = { end, start };
      else start();
    });
  }
}
