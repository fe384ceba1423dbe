// From an edit to its published diagnostics, through the real server over its standard streams.
//   node bench/editing.mjs [--sizes 1000,10000] [--families truss,chain] [--rounds 9] [--processor] [--dist FOLDER]
// `--processor` counts processor time, for a busy machine. FOLDER is the `dist` of another build to measure.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { buildBundles } from '../scripts/lib/bundles.mjs';
import { spawnServer } from '../test/server/editor.mjs';
import { scratch } from './lib/engine.mjs';
import { median, table } from './lib/figures.mjs';
import { sketch } from './sketches.mjs';

/** The processor time of all of a server's threads, in milliseconds. Only Linux tells it. */
function processorTimeOf({ pid }) {
  const nanoseconds = (task) => parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, 'utf8'));
  return readdirSync(`/proc/${pid}/task`).reduce((sum, task) => sum + nanoseconds(task), 0) / 1e6;
}

/** Each round deletes another constraint near the middle and adds it again at the end, and changes a value and back. */
async function measure(editor, text, rounds, now) {
  /** `act` changes or opens a sketch, and returns it. */
  const timeToDiagnostics = async (act) => {
    const start = now(editor);
    await act().diagnostics();
    return now(editor) - start;
  };
  let file;
  const open = await timeToDiagnostics(() => (file = editor.open(text)));
  const fromMiddle = (lines) => lines.slice(lines.length >> 1);
  const constraints = fromMiddle(text.match(/^\w+\(.*\n/gm));
  const dimensions = fromMiddle(text.match(/^.*\) = [\d.]+\n/gm));
  const times = { add: [], delete: [], change: [], undo: [] };
  const edit = async (kind, excerpt, newText) => {
    const start = excerpt ? file.text.lastIndexOf(excerpt) : file.text.length;
    times[kind].push(await timeToDiagnostics(() => (file.splice(start, excerpt.length, newText), file)));
  };
  for (let round = 0; round < rounds; round++) {
    await edit('delete', constraints[round], '');
    await edit('add', '', constraints[round]);
    const line = dimensions[round];
    const changed = line.replace(/[\d.]+\n/, (value) => `${(value * 1.001).toFixed(6)}\n`);
    await edit('change', line, changed);
    await edit('undo', changed, line);
  }

  const fresh = editor.open(file.text);
  assert.equal((await file.analysed()).summary, (await fresh.analysed()).summary);
  const findings = async (of) => (await of.diagnostics()).map(({ message, range }) => ({ message, range }));
  assert.deepEqual(await findings(file), await findings(fresh));
  return { open, add: median(times.add), delete: median(times.delete), change: median(times.change) };
}

/** Milliseconds to open each shuffled sketch in a new server, and the median for each kind of edit to it. */
export async function measureEditing({
  sizes = [1000, 10_000],
  families = ['truss', 'chain', 'plate', 'tangle'],
  rounds = 9,
  processor = false,
  dist,
} = {}) {
  if (!dist) await buildBundles(['server'], { outdir: scratch });
  const now = processor ? processorTimeOf : () => performance.now();
  const rows = [];
  for (const size of sizes) {
    for (const family of families) {
      const editor = await spawnServer([join(dist ?? scratch, 'server.cjs')]);
      // Starting the worker is no part of opening a file.
      await editor.open('point A').diagnostics();
      // A new value in a large tangle takes many seconds.
      const repeats = family === 'tangle' && size > 2000 ? Math.min(rounds, 3) : rounds;
      rows.push({ family, size, ...(await measure(editor, sketch(family, size, 1, true), repeats, now)) });
      await editor.close();
    }
  }
  return rows;
}

/** The rows of `measureEditing` in Markdown. */
export function editingTable(rows) {
  return table(
    ['family', 'constraints', 'open, ms', 'add a line', 'delete a line', 'change a value', 'open ÷ slowest edit'],
    rows.map(({ family, size, open, ...edits }) => {
      const times = [edits.add, edits.delete, edits.change];
      return [family, size, open, ...times, open / Math.max(...times)];
    }),
  );
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const text = { type: 'string' };
  const flags = { sizes: text, families: text, rounds: text, dist: text, processor: { type: 'boolean' } };
  const { sizes, families, rounds, ...rest } = parseArgs({ options: flags }).values;
  const options = {
    ...rest,
    sizes: sizes?.split(',').map(Number),
    families: families?.split(','),
    rounds: rounds && Number(rounds),
  };
  console.log(editingTable(await measureEditing(options)));
}
