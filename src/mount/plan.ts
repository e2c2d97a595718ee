import type { Warning } from '../core/errors.ts';
import type { Box } from '../core/geometry.ts';
import type { Hardware } from '../core/hardware.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import type { MountReport } from './report.ts';

export interface MountPlan {
  /**
   * For each piece of the lens, the solids to fuse to it, in the print frame of its cells. Piece 0 is the whole lens,
   * or the half of a split sphere that lies under the joint.
   */
  fittings: Mesh[][];
  /** The tabs alone, in the same frame. */
  tabs: Mesh[];
  /** The mount, then any clamp or shims, at their finished size. With `onePiece` the mount is a fitting instead. */
  parts: Part[];
  /** The mount by itself, where it is fused to the lens. The two then share its pose, and stand on the flange. */
  fused?: Part;
  /** Where the mount holds the feed, and the metal around that. */
  metal?: { setBack: number; hardware: Hardware[] };
  /** In the design frame: the part of the mount that lies so near an open-ended guide that it shapes its pattern. */
  hub?: Box;
  /** The metal, drawn: each feed with its flange, or the board; and the flange's screws. */
  feed?: Mesh;
  screws?: Mesh;
  report?: MountReport;
  warnings: Warning[];
}
