import { type JSX, render } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { element } from '../../report/viewer/dom.ts';
import { Command, Notices, StatusBar, TopBar } from './bars.tsx';
import { Candidates } from './candidates.tsx';
import { remarksOn } from './cures.ts';
import { groupsOf } from './fields.ts';
import { BeamFigures, LensFacts } from './figures.tsx';
import { Session } from './session.ts';
import { Settings } from './settings.tsx';
import { loadPresets, type Preset } from './sources.ts';
import { listen, openFirst } from './start.ts';
import { SweepPanel } from './sweep.tsx';
import { AssemblyView, BeamView } from './views.tsx';

function Studio({ session, presets }: { session: Session; presets: Preset[] }): JSX.Element {
  const [, setVersion] = useState(0);
  session.onChange = () => setVersion((version) => version + 1);
  const { document: written, failure, built, work } = session;
  const groups = useMemo(() => groupsOf(written), [written]);
  const paths = new Set(groups.flatMap(({ fields }) => fields.map(({ path }) => path)));
  const remarks = remarksOn(failure, failure ? [] : (built?.report.warnings ?? []), (path) => paths.has(path));
  useEffect(() => {
    document.title = `${written.name ?? 'lens'}: Lenswright studio`;
  }, [written]);
  return (
    <>
      <TopBar session={session} presets={presets} />
      <Settings session={session} groups={groups} remarks={remarks} />
      <main aria-busy={work !== undefined}>
        <StatusBar session={session} remarks={remarks} />
        <Notices session={session} />
        <Candidates session={session} />
        <SweepPanel session={session} groups={groups} />
        <BeamFigures session={session} />
        <div class="views">
          <div class="left">
            <AssemblyView session={session} />
            <LensFacts session={session} />
          </div>
          <BeamView session={session} />
        </div>
        <Command session={session} />
      </main>
    </>
  );
}

const root = element('studio');
try {
  const session = new Session();
  const presets = await loadPresets();
  await openFirst(session, presets);
  listen(session, presets);
  root.replaceChildren();
  render(<Studio session={session} presets={presets} />, root);
} catch (error) {
  element('loading').textContent = (error as Error).message;
}
