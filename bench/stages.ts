// Prints how long each stage of one build takes, as JSON:  tsx bench/stages.ts DESIGN FOLDER
import { build } from '../dist/index.js';

const [design, output] = process.argv.slice(2);
const marks: [string, number][] = [];
await build(design, { output, formats: ['stl'], onProgress: (stage) => marks.push([stage, performance.now()]) });
marks.push(['', performance.now()]);
console.log(JSON.stringify(marks.slice(0, -1).map(([stage, start], n) => [stage, (marks[n + 1][1] - start) / 1000])));
