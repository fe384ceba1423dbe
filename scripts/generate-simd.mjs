// Compiles the engine's AssemblyScript into a module of TypeScript, so that no bundle or test needs a file beside it.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { root } from './lib/project.mjs';

const folder = join(root, 'packages/core/algebra/cholesky');
const flags = [
  '-O3',
  '--noAssert',
  '--importMemory',
  '--noExportMemory',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--runPasses',
  'inlining-optimizing',
];

let binary;
const { error, stderr } = await asc.main(
  ['simd/panels.ts', '--baseDir', folder, '--outFile', 'panels.wasm', ...flags],
  {
    writeFile: (_name, contents) => (binary = contents),
  },
);
if (error) throw new Error(stderr.toString());

const lines = [
  '// Generated from ../simd/panels.ts by `npm run generate`. Do not edit.',
  `export const PANELS_MODULE = '${Buffer.from(binary).toString('base64')}';`,
];
writeFileSync(join(folder, 'generated/panels.ts'), `${lines.join('\n')}\n`);
