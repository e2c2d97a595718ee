// How the pieces of a part that was cut to fit the bed go together.
import type { Vec2 } from '../../../core/geometry.ts';
import { extent } from '../../../core/numeric.ts';
import { decimals } from '../../../core/units.ts';
import type { PartReport, PieceReport } from '../../report.ts';
import { html, type Markup } from '../html.ts';

type Piece = PartReport & { piece: PieceReport };

const FILLS = ['#9ec5e8', '#f2c38b', '#a9d6b0', '#d9b3de', '#f0e08a', '#f0a9a2', '#a8dcd9'];
/** How far apart the pieces are drawn, as a share of their distance from the middle. */
const SPREAD = 0.14;

/** The middle of the widest stretch of a piece, on one of a few lines across it. A leg's own middle may be in the air. */
function labelPlace(loops: Vec2[][]): Vec2 {
  const [low, high] = extent(loops.flat().map(([, y]) => y));
  const stretches = [0.501, 0.351, 0.651].flatMap((share, rank) => {
    const y = low + share * (high - low);
    const xs = loops
      .flatMap((loop) =>
        loop.flatMap(([ax, ay], at) => {
          const [bx, by] = loop[(at + 1) % loop.length];
          return ay > y !== by > y ? ax + ((y - ay) * (bx - ax)) / (by - ay) : [];
        }),
      )
      .sort((a, b) => a - b);
    const preference = rank === 0 ? 1.5 : 1;
    return xs.flatMap((x, at) =>
      at % 2 ? { width: preference * (x - xs[at - 1]), at: [(x + xs[at - 1]) / 2, y] as Vec2 } : [],
    );
  });
  return stretches.sort((a, b) => b.width - a.width)[0]?.at ?? loops[0][0];
}

function plan(pieces: Piece[], caption: string): Markup {
  const drawn = pieces.map(({ name, piece: { outline } }) => {
    const [dx, dy] = labelPlace(outline).map((at) => SPREAD * at);
    // A page's y runs down.
    const loops = outline.map((loop) => loop.map(([x, y]): Vec2 => [decimals(x + dx, 2), decimals(-y - dy, 2)]));
    return { name, loops, label: labelPlace(loops) };
  });
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    extent(drawn.flatMap(({ loops }) => loops.flat().map((point) => point[axis]))),
  );
  const size = Math.max(right - left, bottom - top);
  const view = [left - size / 30, top - size / 30, right - left + size / 15, bottom - top + size / 15];
  const shapes = drawn.map(
    ({ name, loops }, at) =>
      html`<path d="${loops.map((loop) => `M${loop.join(' ')}Z`).join('')}" fill="${FILLS[at % FILLS.length]}" fill-rule="evenodd" stroke="#333" vector-effect="non-scaling-stroke"><title>${name}</title></path>`,
  );
  const labels = drawn.map(
    ({ label: [x, y] }, at) =>
      html`<text x="${decimals(x, 2)}" y="${decimals(y, 2)}">${pieces[at].piece.number}</text>`,
  );
  return html`<figure style="flex:0 1 20em"><figcaption>${caption}</figcaption>
<svg role="img" aria-label="${caption}" viewBox="${view.map((at) => decimals(at, 2)).join(' ')}" style="width:100%;max-height:20em">${shapes}
<g fill="#111" font-size="${decimals(size / 16, 2)}" text-anchor="middle" dominant-baseline="central">${labels}</g></svg></figure>`;
}

/** Nothing, where no part was cut. */
export function piecesView(parts: readonly PartReport[]): Markup | false {
  const pieces = parts.filter((part): part is Piece => part.piece !== undefined);
  const tiered = pieces.some(({ piece }) => piece.tier > 0);
  const captionOf = ({ piece: { of, tier } }: Piece): string =>
    `${of}-piece-…${pieces.some(({ piece }) => piece.of === of && piece.tier > 0) ? `, tier ${tier + 1} from the bottom` : ''}`;
  const plans = [...new Set(pieces.map(captionOf))].map((caption) =>
    plan(
      pieces.filter((piece) => captionOf(piece) === caption),
      caption,
    ),
  );
  const overturned = pieces.some(({ piece }) => piece.toWhole.signs[2] < 0);
  const steps = [
    'Lay the pieces of each drawing on a flat table, the way up that they were printed. The drawings are seen from above, and each number ends the name of a file.',
    overturned && 'The tiers under a sphere’s equator are printed upside down, and are drawn the right way up.',
    'Slide each key into its notch from above. Try the whole part dry first, and trim any lip that the first layer has left.',
    tiered && 'Stack the tiers on their dowels, which go into the sockets of the same shape.',
    'Glue sparingly, on the keys and the rim of a lens. Glue that fills its cells raises the permittivity.',
  ].filter((step) => step !== false);
  return (
    pieces.length > 0 &&
    html`<div class="together" id="pieces"><h3>Putting the pieces together</h3>
<div style="display:flex;flex-wrap:wrap;gap:1.5em">${plans}</div><ol>${steps.map((step) => html`<li>${step}</li>`)}</ol></div>`
  );
}
