#!/usr/bin/env node
// The `gcs` bin. Compiling the command takes longer than checking a small sketch, and from 22.1 Node can cache that.
import module from 'node:module';

(module as { enableCompileCache?: () => void }).enableCompileCache?.();

// eslint-disable-next-line @typescript-eslint/no-require-imports -- it must be loaded after the cache is on.
((process.argv[2] === 'check' ? require('./check.cjs') : require('./cli.cjs')) as typeof import('./main')).main();
