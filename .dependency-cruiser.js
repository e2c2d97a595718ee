// Enforces docs/architecture.md: no import circles, and imports only run downwards through the floors.

/** From the lowest up. The folders of one floor do not import each other. */
const FLOORS = [
  'core',
  'design',
  'cells',
  'mesh',
  'formats',
  'profile',
  'mapping',
  'printing',
  'beam|mount',
  'report',
  'pipeline',
  'node|studio',
  'cli',
];

const floors = FLOORS.flatMap((floor, level) =>
  floor.split('|').map((folder) => ({
    name: `floor-of-${folder}`,
    severity: 'error',
    from: { path: `^src/${folder}/` },
    to: { path: '^src/', pathNot: `^src/(${[folder, ...FLOORS.slice(0, level)].join('|')})/` },
  })),
);

export default {
  forbidden: [
    { name: 'no-circle', severity: 'error', from: {}, to: { circular: true } },
    { name: 'resolves', severity: 'error', from: {}, to: { couldNotResolve: true } },
    ...floors,
    {
      name: 'node-only-in-its-adapter',
      severity: 'error',
      from: { pathNot: '^src/(node|cli)/' },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'beam-propagation-behind-its-solver',
      severity: 'error',
      from: { pathNot: '^src/beam/' },
      to: { path: '^src/beam/one-way/', pathNot: 'solver\\.ts$' },
    },
    {
      name: 'fabrics-behind-their-interface',
      severity: 'error',
      from: { pathNot: '^src/mapping/(fabric-of\\.ts|lattice/|infill/|solid/)' },
      to: { path: '^src/mapping/(lattice|infill|solid)/' },
    },
    {
      name: 'fabrics-apart',
      severity: 'error',
      from: { path: '^src/mapping/(lattice|infill|solid)/' },
      to: { path: '^src/mapping/(lattice|infill|solid)/', pathNot: '^src/mapping/$1/' },
    },
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: '^(node_modules|assets)/' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
