// The two ways to put settings for each zone into a 3MF. No one file serves every slicer: PrusaSlicer scatters
// components as separate objects, and the others discard its settings.
import { concatMeshes, triangleCount } from '../../core/mesh.ts';
import { XML_DECLARATION, xmlAttributes } from '../xml/write.ts';
import { bambuSettings, curaSettings, prusaSettings, type Settings, type SlicerObject } from './slicer-settings.ts';
import type { Model, ModelObject } from './write.ts';

type About = Pick<Model, 'namespaces' | 'metadata'>;

const CURA_NAMESPACE = 'http://software.ultimaker.com/xml/cura/3mf/2015/10';

/** PrusaSlicer 3 reads the volumes' settings only if `Application` names a version of PrusaSlicer 2 as the layout's. */
const PRUSA_LAYOUT = 'PrusaSlicer-2.5.0';

/** For PrusaSlicer: each object is one mesh, and a volume is a range of its triangles. */
export function prusaModel(objects: SlicerObject[], about: About): Model {
  const config = objects.map(({ name, layer, volumes }, at) => {
    let triangles = 0;
    const ranges = volumes.map(({ name, mesh, lines }) => {
      const firstid = triangles;
      triangles += triangleCount(mesh);
      const settings = { name, volume_type: 'ModelPart', ...(lines && prusaSettings(lines)) };
      return element('volume', { firstid, lastid: triangles - 1 }, settingRows(settings, 'volume'));
    });
    // Zones meet exactly and have no cracks to close, so their sections are taken as drawn.
    const own = settingRows({ name, ...(layer && { layer_height: layer, slice_closing_radius: 0 }) }, 'object');
    return element('object', { id: at + 1, instances_count: 1 }, own + ranges.join(''));
  });
  return {
    ...about,
    metadata: { ...about.metadata, Application: PRUSA_LAYOUT, 'lenswright:generator': about.metadata.Application },
    objects: objects.map(({ name, volumes }, at) => ({
      id: at + 1,
      name,
      mesh: concatMeshes(volumes.map(({ mesh }) => mesh)),
    })),
    // No transform: in a file that it did not write, PrusaSlicer would move only the first volume.
    items: objects.map((_, at) => ({ id: at + 1 })),
    attachments: [configFile('Metadata/Slic3r_PE_model.config', config)],
  };
}

/** For Bambu Studio, OrcaSlicer and Cura: each volume is a mesh object, and a components object groups them. */
export function componentsModel(objects: SlicerObject[], about: About): Model {
  const resources: ModelObject[] = [];
  const items: Model['items'] = [];
  const config = objects.map(({ name, layer, volumes }) => {
    const ids = volumes.map(({ name, mesh, lines }) =>
      resources.push({
        id: resources.length + 1,
        name,
        mesh,
        ...(lines && { metadata: forCura(curaSettings(lines)) }),
      }),
    );
    const id = ids.length === 1 ? ids[0] : resources.push({ id: resources.length + 1, name, components: ids });
    items.push({ id });
    const parts = volumes.map(({ name, lines }, at) =>
      element(
        'part',
        { id: ids[at], subtype: 'normal_part' },
        // Bambu Studio 2.8.2 resets every part's settings but keeps its name, so the name carries the density too.
        settingRows(
          lines ? { name: `${lines === 'solid' ? 100 : lines.density}% ${name}`, ...bambuSettings(lines) } : { name },
        ),
      ),
    );
    return element('object', { id }, settingRows({ name, ...(layer && { layer_height: layer }) }) + parts.join(''));
  });
  return {
    metadata: about.metadata,
    namespaces: { ...about.namespaces, cura: CURA_NAMESPACE },
    objects: resources,
    items,
    attachments: [configFile('Metadata/model_settings.config', config)],
  };
}

function forCura(settings: Settings): Record<string, string> {
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [`cura:${key}`, String(value)]));
}

function element(tag: string, attributes: Settings, contents: string): string {
  return `<${tag}${xmlAttributes(attributes)}>\n${contents}</${tag}>\n`;
}

function settingRows(settings: Settings, type?: 'object' | 'volume'): string {
  return Object.entries(settings)
    .map(([key, value]) => `<metadata${xmlAttributes({ type, key, value })}/>\n`)
    .join('');
}

function configFile(name: string, objects: string[]): NonNullable<Model['attachments']>[number] {
  return { name, contentType: 'application/xml', contents: XML_DECLARATION + element('config', {}, objects.join('')) };
}
