// The report's own 3D view and cuts, drawn again whenever there is something new.
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo } from 'preact/hooks';
import { PLANES, planeTitle } from '../../beam/planes.ts';
import type { BeamSeries } from '../../report/page/data.ts';
import { choice, figure } from '../../report/page/html.ts';
import { bandLabel, beamKey, cutsLabel } from '../../report/page/sections/beam.ts';
import { assemblyControls, assemblyStage, startsCut } from '../../report/page/sections/lens.ts';
import { drawAssembly } from '../../report/viewer/assembly.ts';
import { drawCuts } from '../../report/viewer/cuts.ts';
import { Measurement } from './measurement.tsx';
import { Reused } from './parts.tsx';
import type { Session } from './session.ts';

export function AssemblyView({ session }: { session: Session }): JSX.Element {
  const { built, made, awaitsLens, work, failure } = session;
  // Before the page is painted: making a view waits for the graphics process, which without a GPU is slow to paint.
  useLayoutEffect(() => {
    if (built) drawAssembly(built);
  }, [built]);
  const empty = awaitsLens
    ? 'Enter a gain or a beamwidth under “Aim”, and press “Find a lens”.'
    : failure
      ? 'There is no lens to show.'
      : '';
  return (
    <section class="assembly" aria-label="The assembly" data-empty={!built || undefined}>
      <div class="frame needs-webgl" data-stale={(built && !made) || undefined}>
        <Reused markup={assemblyStage()} className="stage-holder" />
        {!built && <p class="empty">{work ? 'Making the lens…' : empty}</p>}
      </div>
      <p class="empty without-webgl">This browser has no WebGL 2, so the 3D view is left out.</p>
      <Reused className="needs-webgl" markup={assemblyControls(true, built !== undefined && startsCut(built.form))} />
    </section>
  );
}

export function BeamView({ session }: { session: Session }): JSX.Element {
  const { beam, built, pinned, draft } = session;
  const matching = built?.serial === beam?.serial && beam?.series.style !== 'run-0' ? built : undefined;
  const measured = matching?.report.measured;
  const beams = useMemo((): BeamSeries[] => {
    if (!beam) return [];
    // Beside a pinned beam, only the best of this design's is drawn.
    if (pinned) return [beam.series, { ...pinned.series, label: `Pinned: ${pinned.name}`, style: 'run-1' }];
    return [beam.series, ...(matching?.beams ?? []).filter(({ style }) => style !== beam.series.style)];
  }, [beam, matching, pinned]);
  useEffect(() => {
    if (beams.length > 0) drawCuts({ beams, aim: matching?.aim, measured }, false);
  }, [beams, matching, measured]);
  return (
    <section
      class="beam"
      aria-label="The beam"
      hidden={!beam}
      data-stale={(beam && beam.serial !== draft.serial) || undefined}
    >
      {PLANES.map((plane) => (
        <Reused key={plane} markup={figure(`cut-${plane}`, `Pattern: ${planeTitle(plane, beam?.ePlane)}`)} />
      ))}
      <div class="controls">
        <Reused markup={beamKey(beams, matching?.aim !== undefined, cutsLabel(measured) ?? bandLabel(measured))} />
        <Reused markup={choice('angles', 'Angles', { near: 'Near the axis', all: '±90°' })} />
      </div>
      <Measurement session={session} built={matching} />
    </section>
  );
}
