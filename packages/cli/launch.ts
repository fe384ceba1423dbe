#!/usr/bin/env node
// The `gcs` bin. Compiling the command takes longer than checking a small sketch, and from 22.1 Node can cache that.
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

(module as { enableCompileCache?: () => void }).enableCompileCache?.();

// Node 20 optimises code so eagerly that in a run of a second, that costs a quarter of the processor time. Later
// releases have other flags. The server runs long enough to gain from it.
if (process.versions.v8.startsWith('11.3.') && process.argv[2] !== 'lsp')
  setFlagsFromString('--interrupt-budget=600000 --max-inlined-bytecode-size-cumulative=200');

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it must be loaded after the cache is on.
((process.argv[2] === 'check' ? require('./check.cjs') : require('./cli.cjs')) as typeof import('./main')).main();
