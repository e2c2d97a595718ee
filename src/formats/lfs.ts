import { badFile } from '../core/errors.ts';

/** Refuses the few lines of text that Git LFS leaves in place of a file that it has not fetched. */
export function refuseLfsPointer(head: Uint8Array): void {
  if (!/^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\//.test(new TextDecoder().decode(head))) return;
  throw badFile('it is a Git LFS pointer, not the file itself. Fetch that with "git lfs pull", or download it raw.');
}
