// Puts the text of the built-in shapes into a module of TypeScript, so that no bundle or test needs a file beside it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './lib/project.mjs';

const lines = [
  '// Generated from syntaxes/built-in.gcs by `npm run generate`. Do not edit.',
  `export const BUILT_IN_TEXT = ${JSON.stringify(readFileSync(join(root, 'syntaxes/built-in.gcs'), 'utf8'))};`,
];
writeFileSync(join(root, 'language/shapes/generated/built-in.ts'), `${lines.join('\n')}\n`);
