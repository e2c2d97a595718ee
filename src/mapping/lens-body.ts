import type { PlacedCells } from '../core/cells.ts';
import type { LensForm } from '../profile/profile.ts';

/** What the mount needs to know of a lens. */
export interface LensBody {
  form: LensForm;
  /** Plastic is wherever `fill` is above 0. For a split sphere this is the whole sphere, its halves put together. */
  cells: PlacedCells;
  /** A sphere printed as two halves, which meet at `joint.z`. */
  split: boolean;
  /** Where a flange or tabs can be fused on, in the print frame of `cells`. */
  joint: {
    /** The plane that they rise from: the bed, or a sphere's equator. It lies between two layers of cells. */
    z: number;
    /** Thinner than this, they would miss the cells or leave a gap too narrow to print. */
    minThickness: number;
    /**
     * Loops of [x, y], outer ones counter-clockwise, around the region that they must leave alone. Whatever comes up
     * to this outline overlaps the lens's outermost plastic and bonds to it, and covers no hole or window.
     */
    outline: [number, number][][];
    /** How far the lens's plastic may reach sideways beyond its cells. */
    skin: number;
  };
}
