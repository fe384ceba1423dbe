import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './project.mjs';

/** Has Langium parse the common forms of line now, and lets the command look them up: see packages/cli/stencils.ts. */
export const stencilsBeside = {
  name: 'stencils-beside',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/parser$/ }, ({ resolveDir }) =>
      resolveDir === join(root, 'language/syntax') ? { path: join(root, 'packages/cli/stencils.ts') } : undefined,
    );
    bundler.onResolve({ filter: /^\.\/parser\.cjs$/ }, () => ({ external: true }));
    // The generated AST needs one class of Langium's, but through the index it would start all the rest.
    bundler.onResolve({ filter: /^langium$/ }, ({ importer }) =>
      importer === join(root, 'language/generated/ast.ts')
        ? { path: join(root, 'node_modules/langium/lib/syntax-tree.js') }
        : undefined,
    );
    // Only Langium's document builder, which never runs here, speaks the protocol.
    bundler.onLoad({ filter: /vscode-languageserver-protocol/ }, () => ({ contents: 'module.exports = {};' }));
    bundler.onEnd(() => writeStencils(bundler.initialOptions.outdir));
  },
};

async function writeStencils(outdir) {
  const entryPoints = [join(root, 'language/syntax/common-forms.ts')];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  const { commonStencils } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
  const rows = [...commonStencils()].map(([form, stencil]) => `\n${form}\t${JSON.stringify(stencil)}`);
  mkdirSync(outdir, { recursive: true });
  writeFileSync(join(outdir, 'stencils.txt'), `${rows.join('')}\n`);
}
