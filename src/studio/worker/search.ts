// `design`, on what is being edited.

import { describeMargin } from '../../beam/aim.ts';
import { ePlaneOf } from '../../beam/feeds/e-plane.ts';
import { cutFigures } from '../../beam/figures.ts';
import { attempt } from '../../core/errors.ts';
import { parseDesign } from '../../design/design.ts';
import { applyOverrides } from '../../design/overrides.ts';
import { isMapping, type Mapping } from '../../design/tidy.ts';
import { encodeNpy } from '../../formats/npy.ts';
import { TABLE_HEADINGS, tableRow } from '../../pipeline/design/contender.ts';
import { designedDocument, designFileText } from '../../pipeline/design/design-file.ts';
import { type DesignRequest, designLens } from '../../pipeline/design/design-lens.ts';
import { requestFrom } from '../../pipeline/design/request.ts';
import { documentOf, plainName, withPlainNames } from '../draft.ts';
import type { Jobs, Numbered } from '../jobs.ts';
import { progressTo, shownBeam, type Tell } from './beams.ts';
import { browserHost as host } from './host.ts';

/** Without what an earlier lens or frequency left behind: its pitch, the default cell, and a feed that no longer works. */
function freed(document: Mapping): Mapping {
  const cell = isMapping(document.cell) ? document.cell : { type: document.cell };
  const type = cell.type === 'strut' || cell.type === 'solid' ? undefined : cell.type;
  const open = { ...document, cell: cell.table ? cell : { ...cell, type, pitch: undefined } };
  let cutOff = false;
  attempt(
    () => parseDesign({ ...open, lens: { type: 'flat' } }),
    ({ code }) => {
      cutOff = code === 'below-cut-off';
    },
  );
  return cutOff ? (applyOverrides(open, { feed: 'auto' }) as Mapping) : open;
}

export async function search(
  draft: Numbered,
  tell: Tell,
  given: Jobs['search']['takes'],
): Promise<Jobs['search']['gives']> {
  const { written, ...request } = await requestFrom(freed(withPlainNames(documentOf(draft.text))), host);
  const ePlane = await ePlaneOf(request.design, host);
  const watchers: Partial<DesignRequest> = {
    onProgress: progressTo(tell),
    onState: async (state) => tell({ state }),
    onBeam(cuts) {
      const gainDbi = cuts.xzDbi[cuts.angleDeg.indexOf(0)];
      tell({
        beam: shownBeam(
          "The search's estimate so far",
          'Search (gain)',
          'run-0',
          {
            ...cutFigures(cuts),
            gainDbi,
            cuts,
          },
          ePlane,
        ),
      });
    },
  };
  const { grid, ...found } = await designLens({ ...request, ...given, ...watchers }, host);
  const { design, chosen, aim, runnersUp, warnings } = found;
  const files = { ...draft.files };
  if (grid && design.lens.type === 'grid') {
    design.lens = { ...design.lens, file: `${plainName(design.name)}.npy` };
    files[design.lens.file] = new Blob([encodeNpy(grid) as BlobPart]);
  }
  const said = [
    `Found a ${grid ? 'free-form' : chosen.lens} lens of ${chosen.diameter} mm, which ${aim.met ? 'meets' : 'misses'} the aim as ${aim.beam}.`,
    describeMargin(aim) ?? [],
    ...warnings
      .filter(({ code }) => ['horn-chosen', 'aim-marginal', 'guide-length-matters'].includes(code))
      .map(({ message }) => message),
  ].flat();
  const text = designFileText(designedDocument(written, design), found);
  const others = runnersUp.map((other) => ({
    cells: tableRow(other),
    text: designFileText(designedDocument(written, { ...design, ...other.settings }), { chosen: other }),
  }));
  return {
    draft: { text, files },
    table: { headings: TABLE_HEADINGS, rows: [{ cells: tableRow(chosen), text }, ...others] },
    said: said.join(' '),
    assembled: aim.beam === 'assembled',
  };
}
