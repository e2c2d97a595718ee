import manifest from '../../package.json' with { type: 'json' };

/** The maker that every manifest names. */
export const GENERATOR = { name: 'lenswright', version: manifest.version } as const;
