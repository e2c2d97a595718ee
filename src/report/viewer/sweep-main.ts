// The script of sweep.html.

import { element } from './dom.ts';
import { drawFigures, drawPatterns } from './sweep.ts';

const sweep = JSON.parse(element('data').textContent);
document.body.classList.add('scripted');
drawFigures(sweep);
drawPatterns(sweep);
requestAnimationFrame(() => document.body.classList.add('drawn'));
