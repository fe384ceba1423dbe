// From an edit to its published diagnostics, through the real server over its standard streams.
//   node bench/editing.mjs [--sizes 1000,10000] [--families truss,chain] [--rounds 15]
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildBundles } from '../scripts/lib/bundles.mjs';
import { spawnServer } from '../test/server/editor.mjs';
import { sketch } from './sketches.mjs';

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '1000,10000' },
    families: { type: 'string', default: 'truss,chain,tangle,plate' },
    rounds: { type: 'string', default: '15' },
  },
});
const rounds = Number(options.rounds);

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

/** `act` changes or opens a sketch, and returns it. */
async function timeToDiagnostics(act) {
  const start = performance.now();
  await act().diagnostics();
  return performance.now() - start;
}

/** Each round deletes another dimension near the middle, adds it again at the end, and changes its value. */
async function measure(editor, text) {
  let file;
  const open = await timeToDiagnostics(() => (file = editor.open(text)));
  const dimensions = text.match(/^.*\) = [\d.]+\n/gm);
  const times = { add: [], delete: [], change: [] };
  const edit = async (kind, excerpt, newText) => {
    const start = excerpt ? file.text.lastIndexOf(excerpt) : file.text.length;
    times[kind].push(await timeToDiagnostics(() => (file.splice(start, excerpt.length, newText), file)));
  };
  for (const line of dimensions.slice(dimensions.length >> 1).slice(0, rounds)) {
    await edit('delete', line, '');
    await edit('add', '', line);
    const changed = line.replace(/[\d.]+\n/, (value) => `${(value * 1.001).toFixed(6)}\n`);
    await edit('change', line, changed);
    await edit('change', changed, line);
  }

  const fresh = editor.open(file.text);
  assert.equal((await file.analysed()).summary, (await fresh.analysed()).summary);
  const findings = async (of) => (await of.diagnostics()).map(({ message, range }) => ({ message, range }));
  assert.deepEqual(await findings(file), await findings(fresh));
  return [open, median(times.add), median(times.delete), median(times.change)];
}

const outdir = mkdtempSync(join(tmpdir(), 'gcs-bench-'));
await buildBundles(['server'], { outdir });
console.log('Milliseconds from an edit to its diagnostics, in shuffled sketches: the median of each kind of edit.\n');
console.log('| family | constraints | open | add a line | delete a line | change a value | open ÷ slowest edit |');
console.log('| --- | --: | --: | --: | --: | --: | --: |');
for (const size of options.sizes.split(',').map(Number)) {
  for (const family of options.families.split(',')) {
    const editor = await spawnServer([join(outdir, 'server.cjs')]);
    // Starting the worker is no part of opening a file.
    await editor.open('point A').diagnostics();
    const [open, ...edits] = await measure(editor, sketch(family, size, 1, true));
    await editor.close();
    const cells = [open.toFixed(0), ...edits.map((time) => time.toFixed(1)), (open / Math.max(...edits)).toFixed(1)];
    console.log(`| ${[family, size, ...cells].join(' | ')} |`);
  }
}
rmSync(outdir, { recursive: true });
