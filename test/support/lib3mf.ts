import lib3mf from '@3mfconsortium/lib3mf';

const loading = lib3mf();

/** Keys are bare names, or `namespace:name` with the namespace's URI. */
function metadataOf(owner): Record<string, string> {
  const group = owner.GetMetaDataGroup().deleteLater();
  const entries = Array.from({ length: group.GetMetaDataCount() }, (_, at) => group.GetMetaData(at).deleteLater());
  return Object.fromEntries(entries.map((entry) => [entry.GetKey(), entry.GetValue()]));
}

function meshesOf(model, vertices: number[]) {
  const meshes = [];
  for (const iterator = model.GetMeshObjects().deleteLater(); iterator.MoveNext(); ) {
    const mesh = iterator.GetCurrentMeshObject().deleteLater();
    const positions = vertices.map((vertex) => mesh.GetVertex(vertex).deleteLater());
    meshes.push({
      name: mesh.GetName(),
      triangles: mesh.GetTriangleCount(),
      manifold: mesh.IsManifoldAndOriented(),
      metadata: metadataOf(mesh),
      positions: positions.map((position) => [0, 1, 2].map((axis) => position[`get_Coordinates${axis}`]())),
    });
  }
  return meshes;
}

/**
 * Reads a 3MF with the 3MF Consortium's own library in strict mode, and throws if it refuses. Reading alone accepts a
 * leaky mesh: look at each mesh's `manifold`. Its `positions` are those of the `vertices` asked for.
 */
export async function readWithLib3mf(bytes: Uint8Array, vertices: number[] = []) {
  const module = await loading;
  const model = new module.CWrapper().deleteLater().CreateModel().deleteLater();
  const reader = model.QueryReader('3mf').deleteLater();
  reader.SetStrictModeActive(true);
  module.FS.writeFile('/read.3mf', bytes);
  try {
    reader.ReadFromFile('/read.3mf');
    return {
      warnings: reader.GetWarningCount(),
      metadata: metadataOf(model),
      meshes: meshesOf(model, vertices),
      items: Number(model.GetBuildItems().deleteLater().Count()),
    };
  } catch (error) {
    throw new Error(`lib3mf refuses the file: ${error?.message ?? module.getExceptionMessage(error)}`);
  } finally {
    module.FS.unlink('/read.3mf');
    module.flushPendingDeletes();
  }
}
