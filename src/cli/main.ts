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
  .addHelpText(
    'after',
    '\nExit codes: 0 success, 2 bad input, 3 the lens cannot be printed or misses its aim, 1 any other failure.',
  )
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
    .option('--json', 'print the result as JSON on standard output')
    .action(async (...args) => {
      remember(args.at(-1));
      await (await load()).run(...(args as never[]));
    });
}

const repeated = (next: string, all: string[] = []): string[] => [...all, next];

function withSettings(declared: Command): Command {
  return declared
    .option('--set <path=value>', 'change a setting, such as feed=WR-28 or lens.diameter=30 (repeatable)', repeated)
    .option('--frequency <GHz>', 'the working frequency')
    .option(
      '--material <name|permittivity>',
      'the lens material: a name from "list materials", or a relative permittivity',
    )
    .option('--process <name>', 'the printing process, from "list processes"')
    .option('--cell <type>', 'the unit cell, from "list cells"')
    .option('--pitch <mm|auto>', 'the period of the unit cells')
    .option('--levels <count|auto>', 'how many permittivity levels (cell sizes or infill densities) to use');
}

const withDesign = (declared: Command): Command =>
  withSettings(declared).argument('[design]', 'a preset, a YAML or JSON design file, or a grid file (default: fan-77)');

command('studio', 'design a lens interactively in a browser', () => import('./studio.ts'))
  .argument('[design]', 'a preset, design file or grid to open (default: the last one edited, or fan-77)')
  .option('--port <number>', 'the port on localhost; 0 takes any free one (default: 7707, if it is free)')
  .option('--no-open', 'print the address without opening a browser');

withSettings(
  command(
    'design',
    'search for a lens that meets an aim: gain, beamwidth, side-lobe level and size',
    () => import('./design.ts'),
  ),
)
  .argument('[design]', 'a preset or design file that supplies the feed, material, printer and aim (default: none)')
  .requiredOption('-o, --output <file>', 'the .yaml design file to write')
  .option(
    '--gain <dBi|max>',
    "the minimum gain, including losses; or max, for the highest within the size limits or the printer's bed",
  )
  .option('--band <GHz>', 'meet the gain and side-lobe level over a whole band, such as 26.5-40')
  .option('--beamwidth <degrees>', 'the half-power beamwidth (HPBW): 10, or 5x20 for xz by yz')
  .option('--side-lobes <dB>', 'the highest side-lobe level allowed, relative to the peak, such as -15')
  .option('--max-diameter <mm>', 'the largest lens diameter allowed')
  .option('--max-depth <mm>', "the largest distance allowed from the feed's aperture to the lens's far face")
  .option('--pick <row>', 'write the lens in that row of the table of candidates (default: 1)')
  .option(
    '--free-form',
    'inverse design: optimise every unit cell by the adjoint method. It takes minutes; after Ctrl-C, the same command resumes it',
  )
  .option('--tilt <degrees>', 'with --free-form: point the beam off the axis: 15, or 15x5 for xz by yz')
  .option('--flat-top', 'with --free-form: make a flat-top (sector) beam')
  .option('--pattern <file>', 'with --free-form: a table of the radiation pattern to match');

withDesign(
  command(
    'build',
    'write the print files for the lens and its mount, and a report of its beam',
    () => import('./build.ts'),
  ),
)
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>)')
  .option('--format <list>', 'any of stl,3mf,csv,npy,html (default: all)')
  .option(
    '--quick',
    'skip the FDTD simulation of the assembled antenna, and use only the beam-propagation method (BPM)',
  );

withDesign(command('sweep', 'vary settings, and plot the beam, size and mass', () => import('./sweep.ts')))
  .requiredOption(
    '--vary <path=values>',
    'from:to:step or a list, such as lens.diameter=20:40:5 or material=pla,abs (repeatable)',
    repeated,
  )
  .option(
    '--full-wave',
    'simulate each row as assembled with the built-in FDTD solver, in place of the beam-propagation method (BPM)',
  )
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-sweep)');

withSettings(command('init', 'write a commented design file, starting from a preset', () => import('./init.ts')))
  .argument('[preset]', 'a name from "list presets" (default: fan-77)')
  .option('-o, --output <file>', 'the file to write, or - for standard output (default: <preset>.yaml)');

withDesign(
  command('profile', 'write the permittivity profile of the ideal lens on a grid', () => import('./profile.ts')),
)
  .requiredOption('-o, --output <file>', 'a .csv, .npy, .h5 or .vtk file')
  .option('--step <mm>', 'the voxel size');

withSettings(
  command(
    'lookup',
    "look up a unit cell's effective permittivity, or the cell size that gives one",
    () => import('./lookup.ts'),
  ),
)
  .option('--size <mm>', 'the cell\'s size, as "list cells" defines it')
  .option('--fill <0..1>', 'the fill fraction: the share of the cell that is solid')
  .option('--target <permittivity>', 'the effective permittivity to find a size for');

withDesign(
  command(
    'predict',
    "predict the ideal lens's beam by the beam-propagation method (BPM)",
    () => import('./predict.ts'),
  ),
);

withDesign(
  command('simulate', 'simulate the antenna by FDTD, with Meep or the built-in solver', () => import('./simulate.ts')),
)
  .option('--solver <meep|builtin>', 'the FDTD solver (default: Meep if it is installed, or else the built-in one)')
  .option(
    '--model <ideal|built|lattice>',
    'the ideal lens, the built lens as an effective medium, or every printed wall (default: lattice; for infill, built)',
  )
  .option(
    '--resolution <cells per mm>',
    'of the FDTD grid (default: 20 cells per wavelength, and 2 across the thinnest wall of a lattice)',
  )
  .option('--mount', 'include the printed mount')
  .option('--flange', "include the feed's metal flange")
  .option('--assembled', 'include everything: mount, flange, screws and dowel pins')
  .option('--no-symmetry', 'simulate the whole volume, without symmetry planes')
  .option('--estimate', 'print the time and memory that the run would take, and stop')
  .option('--write-job <dir>', 'write a job for Meep to run elsewhere, such as under MPI')
  .option('--read-job <dir>', 'read the result of such a job')
  .option('--python <program>', 'a Python that has Meep (default: $LENSWRIGHT_PYTHON, then python3)')
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>)');

withDesign(command('export', 'write the assembled antenna for another solver', () => import('./export.ts')))
  .requiredOption(
    '--to <stl|openems|meep|cst|hfss>',
    'the target: each gets the solids with their materials, and a solver also gets a model script',
  )
  .option(
    '--model <ideal|built|lattice>',
    'ideal and built give nested solids and a permittivity map; lattice gives every printed wall (default: lattice)',
  )
  .option('--quick', 'compute the far field for comparison by the beam-propagation method (BPM), in place of FDTD')
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-scene)');

withDesign(
  command(
    'coupons',
    'make uniform test blocks, to measure the printed permittivity and calibrate the design',
    () => import('./coupons.ts'),
  ),
)
  .option('-o, --output <dir>', 'the output folder (default: exports/<name>-coupons)')
  .option('--fixture <guide|free-space>', 'a waveguide to fit, such as WR-28 (default: free-space)')
  .option('--count <number>', 'how many blocks (default: 5)')
  .option('--width <mm>', 'the side of a free-space block (default: six wavelengths)')
  .option('--thickness <mm>', 'the length along the beam (default: one wavelength)');

command(
  'check <file>',
  'check that an STL or 3MF will print, or that sliced G-code has the designed infill',
  () => import('./check.ts'),
)
  .option('--process <name>', 'also check the mesh layer by layer, for this printing process')
  .option(
    '--against <dir>',
    'compare the plastic in the G-code, zone by zone, with the lens that was built in this folder',
  )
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
