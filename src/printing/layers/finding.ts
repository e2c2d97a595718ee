import type { Vec3 } from '../../core/geometry.ts';

/** A place where a print may fail. */
export interface Finding {
  kind: 'island' | 'overhang' | 'bridge' | 'cup';
  /** Counted from 1 at the bed. */
  layer: number;
  at: Vec3;
  /** An island's area in mm², an overhang's reach or a bridge's span in mm, or a cup's volume in mm³. */
  size: number;
}
