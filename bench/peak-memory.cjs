// Preloaded into the command, to report its peak resident memory in kB on descriptor 3.
process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));
