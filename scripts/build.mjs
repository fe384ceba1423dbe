// Bundles the product with esbuild.
//   node scripts/build.mjs [BUNDLE...] [--outdir FOLDER] [--debug] [--watch]
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildBundles, bundleNames } from './lib/bundles.mjs';
import { root } from './lib/project.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { outdir: { type: 'string' }, debug: { type: 'boolean' }, watch: { type: 'boolean' } },
});

const unknown = positionals.find((name) => !bundleNames.includes(name));
if (unknown) {
  console.error(`There is no bundle "${unknown}". Choose from: ${bundleNames.join(', ')}.`);
  process.exit(2);
}

try {
  await buildBundles(positionals.length > 0 ? positionals : bundleNames, {
    ...values,
    outdir: values.outdir ? resolve(values.outdir) : join(root, 'dist'),
  });
} catch (error) {
  // esbuild has already printed its own errors, with their source lines.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
