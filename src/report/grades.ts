import type { Grade } from '../design/material.ts';

/** How far the values of a material or a printer can be trusted. */
export const TRUST: Record<Grade, string> = {
  paper: 'from a paper',
  quoted: 'quoted at second hand',
  typical: 'typical values',
  user: 'as given in the design',
};
