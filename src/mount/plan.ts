import type { Warning } from '../core/errors.ts';
import type { Hardware } from '../core/hardware.ts';
import type { Mesh } from '../core/mesh.ts';
import type { Part } from '../core/part.ts';
import type { Pose } from '../core/pose.ts';
import type { MetalFeed } from '../design/feed.ts';
import type { MountReport } from './report.ts';

export interface MountPlan {
  /**
   * For each piece of the lens, the solids to fuse to it, in the print frame of its cells. Piece 0 is the whole lens,
   * or the half of a split sphere that lies under the joint.
   */
  fittings: Mesh[][];
  /** The mount, then any clamp or shims, at their finished size. With `onePiece` the mount is a fitting instead. */
  parts: Part[];
  /** Takes the print frame of a one-piece lens and mount, which stands on the flange, to the design frame. */
  onePiecePose?: Pose;
  /** In the design frame: the feed where the mount holds it, and the metal around it. */
  metal?: { feed: MetalFeed; hardware: Hardware[] };
  /** That metal, drawn: each feed with its flange, or the board; and the flange's screws. */
  feed?: Mesh;
  screws?: Mesh;
  report?: MountReport;
  warnings: Warning[];
}
