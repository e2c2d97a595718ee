// Runs the page's jobs, one at a time. The page cancels one by ending the worker.
import type { Jobs, News, Numbered, Reply, Request } from '../jobs.ts';
import { build, fullWave, preview } from './beams.ts';
import { download } from './download.ts';
import { failureOf } from './failure.ts';
import { lendFiles } from './host.ts';
import { open } from './open.ts';
import { search } from './search.ts';
import { sweepRow } from './sweep.ts';

type Runner<Job extends keyof Jobs> = (
  draft: Numbered,
  tell: (news: News) => void,
  given: Jobs[Job]['takes'],
) => Promise<Jobs[Job]['gives']>;

const RUNNERS: { [Job in keyof Jobs]: Runner<Job> } = { preview, build, fullWave, search, sweepRow, download, open };

const reply = (message: Reply): void => postMessage(message);

addEventListener('message', async ({ data: { job, draft, given } }: MessageEvent<Request>) => {
  try {
    lendFiles(draft.files);
    reply({ result: await RUNNERS[job](draft, (news) => reply({ news }), given as never) });
  } catch (error) {
    reply({ failure: failureOf(error) });
  }
});
