// Makes the .vsix, in the project's root.
import { join } from 'node:path';
import { manifest, root } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

await packageExtension(join(root, `${manifest.name}-${manifest.version}.vsix`));
