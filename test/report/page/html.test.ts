import { expect, test } from 'vitest';
import { fixed, html, signed } from '../../../src/report/page/html.ts';

test('text that enters a template stays text, and markup stays markup', () => {
  const name = '"></script><b>&';
  expect(html`<p title="${name}">${[html`<i>${name}</i>`, false, 0]}</p>`.text).toBe(
    '<p title="&quot;&gt;&lt;/script&gt;&lt;b&gt;&amp;"><i>&quot;&gt;&lt;/script&gt;&lt;b&gt;&amp;</i>0</p>',
  );
});

test('a figure that rounds to zero has no sign, and a missing one is a dash', () => {
  expect([fixed(-0.04), fixed(-1.26, 1, ' dB'), fixed(null), fixed(Number.NaN)]).toEqual(['0.0', '−1.3 dB', '–', '–']);
  expect([signed(0.04), signed(0.3), signed(-0.3)]).toEqual(['0.0', '+0.3', '−0.3']);
});
