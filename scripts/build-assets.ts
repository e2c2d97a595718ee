// Fills assets/ with what the package ships besides its own compiled source.
import { copyFileSync, mkdirSync } from 'node:fs';

// Manifold's npm package pulls in 48 MB, a native addon included. Its core is all that we use.
mkdirSync('assets/manifold', { recursive: true });
for (const file of ['manifold.js', 'manifold.wasm', 'manifold.d.ts', 'LICENSE']) {
  copyFileSync(`node_modules/manifold-3d/${file}`, `assets/manifold/${file}`);
}
