import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { context, build } from 'esbuild';
import { writeNotices } from './notices.mjs';
import { root } from './project.mjs';

const node = { platform: 'node', target: 'node20', format: 'cjs', outExtension: { '.js': '.cjs' } };
const browser = { platform: 'browser', target: 'es2022', format: 'iife' };
const anywhere = { ...browser, format: 'esm' };

const examples = readdirSync(join(root, 'examples')).filter((file) => file.endsWith('.gcs'));
const extension = { external: ['vscode'], define: { EXAMPLE_FILES: JSON.stringify(examples) } };

/** `gcs lsp` loads the server from the file beside it, so that no other command pays for reading it. */
const serverBeside = {
  name: 'server-beside',
  setup: (bundler) => bundler.onResolve({ filter: /^#server$/ }, () => ({ path: './server.cjs', external: true })),
};

/** Of Langium, only the document builder speaks the protocol, and the command never runs that. */
const withoutProtocol = {
  name: 'without-protocol',
  setup: (bundler) =>
    bundler.onLoad({ filter: /vscode-languageserver-protocol/ }, () => ({ contents: 'module.exports = {};' })),
};

/** Leaves out what is loaded on demand, and the module with which Commander could start other programs. */
const withoutOtherCommands = {
  name: 'without-other-commands',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path, external: true } : undefined,
    );
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

const withTypings = {
  name: 'with-typings',
  setup: (bundler) =>
    bundler.onEnd(async () => {
      // Loaded only here, as it brings the whole TypeScript compiler.
      const { writeTypings } = await import('../../packages/library/typings.mjs');
      mkdirSync(bundler.initialOptions.outdir, { recursive: true });
      writeTypings(bundler.initialOptions.outdir);
    }),
};

const bundles = {
  cli: {
    ...node,
    entryPoints: { gcs: 'packages/cli/launch.ts', cli: 'packages/cli/main.ts' },
    plugins: [serverBeside, withoutProtocol],
    external: ['./cli.cjs', './check.cjs'],
    supported: { 'dynamic-import': false },
  },
  check: {
    ...node,
    entryPoints: { check: 'packages/cli/check-alone.ts' },
    plugins: [withoutOtherCommands, withoutProtocol],
    minifyIdentifiers: true,
    supported: { 'dynamic-import': false },
  },
  library: { ...anywhere, entryPoints: { library: 'packages/library/index.ts' }, plugins: [withTypings] },
  server: { ...node, entryPoints: { server: 'server/node/main.ts' } },
  extension: { ...node, ...extension, entryPoints: { extension: 'client/node.ts' } },
  importer: { ...node, entryPoints: { importer: 'client/import/node-thread.ts' } },
  'web-importer': { ...browser, entryPoints: { 'web/importer': 'client/import/web-thread.ts' } },
  'web-server': { ...browser, entryPoints: { 'web/server': 'server/web/main.ts' } },
  'web-extension': { ...browser, ...extension, format: 'cjs', entryPoints: { 'web/extension': 'client/web.ts' } },
  preview: { ...browser, entryPoints: { preview: 'packages/draw/page/main.ts' } },
};

export const bundleNames = Object.keys(bundles);

/** With `debug` the code stays readable and has source maps. With `watch` it is built again on every change. */
export async function buildBundles(names, { outdir, debug = false, watch = false }) {
  const builds = [...new Set(names.flatMap((name) => (name === 'cli' ? [name, 'check'] : name)))].map(async (name) => {
    const options = {
      absWorkingDir: root,
      outdir,
      bundle: true,
      minifyWhitespace: !debug,
      minifySyntax: !debug,
      sourcemap: debug,
      metafile: true,
      logLevel: watch ? 'info' : 'warning',
      ...bundles[name],
    };
    return watch ? (await context(options)).watch() : build(options);
  });
  const results = await Promise.all(builds);
  if (!watch) writeNotices(results, outdir);
}
