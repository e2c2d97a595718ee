#!/usr/bin/env node
// Declares the commands. Each one's code is loaded only when it runs, which keeps --help quick.
import { constants } from 'node:os';
import { Command, CommanderError } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { type ErrorKind, LenswrightError } from '../core/errors.ts';
import { hintFor, remember } from './advice.ts';
import { clearProgress, printNotice } from './output.ts';

const EXIT_CODES: Record<ErrorKind, number> = { failed: 1, 'bad-input': 2, unprintable: 3 };

const program = new Command('lenswright')
  .description(`${manifest.description}.\nLengths are in mm, frequencies in GHz and angles in degrees.`)
  .version(manifest.version)
  .addHelpText('after', '\nExit codes: 0 done, 2 bad input, 3 cannot be printed as asked, 1 anything else.')
  .exitOverride();

/** `run` gets the command's arguments, then its options. */
function command(
  usage: string,
  description: string,
  load: () => Promise<{ run: (...args: never[]) => unknown }>,
): Command {
  return program
    .command(usage)
    .description(description)
    .option('--json', 'print one JSON value on standard output')
    .action(async (...args) => {
      remember(args.at(-1));
      await (await load()).run(...(args as never[]));
    });
}

const repeated = (next: string, all: string[] = []): string[] => [...all, next];

function withSettings(declared: Command): Command {
  return declared
    .option('--set <path=value>', 'change a setting, such as lens.diameter=30 (repeatable)', repeated)
    .option('--frequency <GHz>', 'the working frequency')
    .option('--material <name|permittivity>', 'see "list materials"')
    .option('--process <name>', 'see "list processes"')
    .option('--cell <type>', 'see "list cells"')
    .option('--pitch <mm|auto>', 'the distance between cells')
    .option('--levels <count|auto>', 'how many cell sizes to use');
}

const withDesign = (declared: Command): Command =>
  withSettings(declared).argument('[design]', 'a preset, a YAML or JSON design file, or a grid file (default: fan-77)');

command('studio', 'design a lens live in a browser', () => import('./studio.ts'))
  .argument('[design]', 'a preset, design file or grid to open (default: the last one edited, or fan-77)')
  .option('--port <number>', 'on the loopback address; 0 is any free one (default: 7707, if it is free)')
  .option('--no-open', 'print the address, and start no browser');

withSettings(command('design', 'find a lens for the beam that you want', () => import('./design.ts')))
  .argument('[design]', 'a preset or design file whose feed, printer and aim to keep (default: none)')
  .requiredOption('-o, --output <file>', 'the .yaml design file to write')
  .option('--gain <dBi|max>', 'the least gain, after loss; or max, for the most within the size limits or the bed')
  .option('--band <GHz>', 'hold the gain and side lobes over a band, such as 26.5-40')
  .option('--beamwidth <degrees>', 'between the half-power points: 10, or 5x20 for xz by yz')
  .option('--side-lobes <dB>', 'the highest allowed, such as -15')
  .option('--max-diameter <mm>', 'the widest lens allowed')
  .option('--max-depth <mm>', "from the feed's mouth to the lens's far face")
  .option('--pick <row>', 'write that row of the table, in place of the first')
  .option('--free-form', 'free every cell: a better beam, in minutes. Run it again to go on after Ctrl-C')
  .option('--tilt <degrees>', 'free-form: point the beam off the axis: 15, or 15x5 for xz by yz')
  .option('--flat-top', 'free-form: make the beam level across its width')
  .option('--pattern <file>', 'free-form: a table of the wanted pattern');

withDesign(command('build', 'make the lens, its mount and a report', () => import('./build.ts')))
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>)')
  .option('--format <list>', 'any of stl,3mf,csv,npy,html (default: all)')
  .option('--quick', 'leave out the full-wave solve of the assembled antenna');

withDesign(command('sweep', 'vary settings, and plot the beam, size and mass', () => import('./sweep.ts')))
  .requiredOption(
    '--vary <path=values>',
    'from:to:step or a list, such as lens.diameter=20:40:5 or material=pla,abs (repeatable)',
    repeated,
  )
  .option('--full-wave', 'solve each row as assembled, with the built-in FDTD solver')
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-sweep)');

withSettings(command('init', 'write a commented design file', () => import('./init.ts')))
  .argument('[preset]', 'see "list presets" (default: fan-77)')
  .option('-o, --output <file>', 'the file to write, or - for standard output (default: <preset>.yaml)');

withDesign(command('profile', 'write the ideal permittivity on a grid', () => import('./profile.ts')))
  .requiredOption('-o, --output <file>', 'a .csv, .npy, .h5 or .vtk file')
  .option('--step <mm>', 'the voxel size');

withSettings(command('lookup', "look up a cell's permittivity, or the size for one", () => import('./lookup.ts')))
  .option('--size <mm>', "the cell's size")
  .option('--fill <0..1>', 'the share of the cell that is plastic')
  .option('--target <permittivity>', 'the permittivity to find a size for');

withDesign(command('predict', "predict the ideal lens's beam with the fast model", () => import('./predict.ts')));

withDesign(command('simulate', 'compute the beam with a full-wave solver', () => import('./simulate.ts')))
  .option('--solver <meep|builtin>', 'default: Meep, or the built-in solver where there is no Meep')
  .option(
    '--model <ideal|built|lattice>',
    'the ideal lens, the as-built grid, or every wall of the mesh (default: lattice; for infill, built)',
  )
  .option('--resolution <cells per mm>', 'default: 20 to a wavelength, and 2 to the thinnest wall of a lattice')
  .option('--mount', 'put the printed mount in the model')
  .option('--flange', "put the feed's metal flange in the model")
  .option('--assembled', 'put in everything: mount, flange, screws and dowel pins')
  .option('--no-symmetry', 'use no mirror planes')
  .option('--estimate', 'only say what time and memory the run would take')
  .option('--write-job <dir>', 'write a job for Meep to run elsewhere, such as under MPI')
  .option('--read-job <dir>', 'take the result of such a job')
  .option('--python <program>', 'a Python that has Meep (default: $LENSWRIGHT_PYTHON, then python3)')
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>)');

withDesign(command('export', 'write the assembled antenna for another solver', () => import('./export.ts')))
  .requiredOption('--to <stl|openems|meep|cst|hfss>', 'solids with their materials, and a ready model for that solver')
  .option('--model <ideal|built|lattice>', 'a few nested solids and a map, or every wall (default: lattice)')
  .option('--quick', 'take our own beam from the fast model')
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-scene)');

withDesign(command('coupons', 'make uniform test blocks to print and measure', () => import('./coupons.ts')))
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-coupons)')
  .option('--fixture <guide|free-space>', 'a waveguide to fit, such as WR-28 (default: free-space)')
  .option('--count <number>', 'how many blocks (default: 5)')
  .option('--width <mm>', 'the side of a free-space block (default: six wavelengths)')
  .option('--thickness <mm>', 'the length along the beam (default: one wavelength)');

command('check <file>', 'check that an STL or 3MF will print, or weigh G-code', () => import('./check.ts'))
  .option('--process <name>', 'also judge the mesh layer by layer, for this printer')
  .option('--against <dir>', 'weigh G-code against the infill lens that was built in this folder')
  .option('--filament <mm>', "the filament's diameter, if the G-code does not give it");

command(
  'list <kind>',
  'list presets, lenses, cells, materials, processes, feeds or flanges',
  () => import('./list.ts'),
);

// Exiting, unlike dying of the signal, lets unfinished files be removed. But a handler must wait for a pause in the
// work, so signals are caught only from the moment that something asks to clean up on exit.
process.on('newListener', function catchSignals(event) {
  if (event !== 'exit') return;
  process.off('newListener', catchSignals);
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) {
    // A command that listens for a signal ends its own work.
    if (process.listenerCount(signal) > 0) continue;
    process.on(signal, () => {
      clearProgress();
      process.exit(128 + constants.signals[signal]);
    });
  }
});
// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : 1),
);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT_CODES['bad-input'];
  } else if (error instanceof LenswrightError) {
    printNotice(`Error: ${error.message}${hintFor(error)}`);
    process.exitCode = EXIT_CODES[error.kind];
  } else if (/out of memory|allocation failed|(?:cannot|could not) allocate/i.test(String(error))) {
    printNotice(
      'Error: The system refused more memory. If "ulimit -v" shows a limit, raise it, or set NODE_OPTIONS=--disable-wasm-trap-handler, without which WebAssembly reserves 10 GB of address space. Otherwise use a smaller lens or a coarser pitch.',
    );
    process.exitCode = EXIT_CODES.failed;
  } else {
    if (process.env.LENSWRIGHT_DEBUG) throw error;
    printNotice(`Error: ${error instanceof Error ? error.message : error}`);
    printNotice('This is a fault in Lenswright. Run again with LENSWRIGHT_DEBUG=1, and report what it prints.');
    process.exitCode = EXIT_CODES.failed;
  }
}
