import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .map((name) => `${folder}/${name}`)
    .filter((path) => pattern.test(path));
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

const PAGES = ['README.md', ...filesIn('docs', /\.md$/)];
const CODE = ['src', 'scripts', 'bench'].flatMap((folder) => filesIn(folder, /\.tsx?$/)).map(read);

const proseOf = (page) => read(page).replace(/```.*?```/gs, '');

/** As GitHub makes them from the headings. */
const anchorsOf = (page) =>
  captures(proseOf(page), /^#+ (.*)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function isBroken(link, page = '') {
  const [file, anchor] = link.split('#');
  const path = file ? join(dirname(page), file) : page;
  if (!existsSync(join(ROOT, path))) return true;
  return anchor !== undefined && !anchorsOf(path).includes(anchor);
}

test.each(PAGES)('every link, picture, test and script that %s names exists', (page) => {
  const links = captures(proseOf(page), /(?:\]\(|src=")(?!https?:)([^)"]+)/g);
  const files = captures(read(page), /[` ]((?:test|bench|scripts)\/[\w./-]*\w)/g);
  expect([...links.filter((link) => isBroken(link, page)), ...files.filter((file) => isBroken(file))]).toEqual([]);
});

test("the README's table lists every page", () => {
  const listed = captures(read('README.md'), /^\| \[.*?\]\((.*?)\) +\|/gm);
  expect(PAGES.slice(1).filter((page) => !listed.includes(page))).toEqual([]);
});

test('every page that the code names exists', () => {
  const links = CODE.flatMap((text) => captures(text, /(docs\/[\w-]+\.md(?:#[\w-]+)?)/g));
  expect(links.filter((link) => isBroken(link))).toEqual([]);
});

test.each(['warning', 'note'])('what the manual calls a %s is one', (severity) => {
  const made = new RegExp(`${severity}Of(?: : \\w+)?\\)?\\(\\s*(?:\\w+ \\? '[\\w-]+' : )?'([\\w-]+)'`, 'g');
  const codes = CODE.flatMap((text) => captures(text, made));
  const inProse = new RegExp(`\\b${severity}\\s+(?:is\\s+)?\`([a-z-]+)\``, 'g');
  const inTable = new RegExp(`^\\| (.*) \\| ${severity} \\|`, 'gim');
  const named = PAGES.map(proseOf).flatMap((text) => [
    ...captures(text, inProse),
    ...captures(captures(text, inTable).join(), /`([a-z-]+)`/g),
  ]);
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((code) => !codes.includes(code))).toEqual([]);
});
