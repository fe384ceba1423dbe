// The cost of loops, and of opening and editing a large file beside another build, in processor time.
//   node bench/front-end.mjs [FOLDER]
// FOLDER is the `dist` of the build to compare with.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../scripts/lib/project.mjs';
import { spawnServer } from '../test/server/editor.mjs';
import { scratch } from './lib/engine.mjs';
import { median, table } from './lib/figures.mjs';
import { sketch } from './sketches.mjs';

const [meter, reading] = ['cpu.cjs', 'cpu'].map((name) => join(scratch, name));
const record = `require('fs').writeFileSync(${JSON.stringify(reading)}, String(Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1000))`;
writeFileSync(meter, `if (require('worker_threads').isMainThread) process.on('exit', () => ${record})`);
const lastReading = () => Number(readFileSync(reading, 'utf8'));

// Extra certificates slow every start of Node, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function timeNode(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--require', meter, ...args], {
    encoding: 'utf8',
    env,
  });
  assert.equal(status, 0, stderr);
  return { ms: lastReading(), stdout };
}

/** The medians of two timings, taken in turns. */
async function inTurns(rounds, first, second) {
  const times = [[], []];
  for (let round = 0; round < rounds; round++)
    for (const [side, time] of [first, second].entries()) times[side].push(await time());
  return times.map(median);
}

/** A Warren truss of 4n - 1 bars, as a loop and written out. */
function trusses(n) {
  const bay = (i, before, x) => [
    `point L${i} near (${x(20, 0)}, 0), T${i} near (${x(20, 10)}, 8)`,
    `distance(L${before}, L${i}) = 20`,
    `distance(L${before}, T${i}) = 13`,
    `distance(L${i}, T${i}) = 13`,
  ];
  const loop = [
    'point L[0] near (0, 0)',
    `for i from 1 to ${n} {`,
    ...bay('[i]', '[i - 1]', (a, b) => `${a} * i - ${b}`),
    '}',
  ];
  loop.push(`for i from 2 to ${n} {`, 'distance(T[i - 1], T[i]) = 20', '}');
  const bays = Array.from({ length: n }, (_, index) => index + 1);
  const written = bays.flatMap((i) => bay(i, i - 1, (a, b) => a * i - b));
  const chords = bays.slice(1).map((i) => `distance(T${i - 1}, T${i}) = 20`);
  return [loop, ['point L0 near (0, 0)', ...written, ...chords]].map((lines) => lines.join('\n'));
}

function checking(text, name) {
  const file = join(scratch, name);
  writeFileSync(file, text);
  return () => {
    const { ms, stdout } = timeNode(join(root, 'dist/gcs.cjs'), 'check', file);
    assert.match(stdout, /: Rigid · 3 freedoms as a whole\n/);
    return ms;
  };
}

/** The whole life of a server that opens a text, and changes a value so many times. */
async function serving(dist, text, edits) {
  const editor = await spawnServer(['--require', meter, join(dist, 'server.cjs')]);
  const file = editor.open(text);
  await file.diagnostics();
  const values = text.match(/^.*\) = [\d.]+\n/gm) ?? [];
  for (const line of values.slice(values.length >> 1).slice(0, edits)) {
    file.replace(
      line,
      line.replace(/[\d.]+\n/, (value) => `${(value * 1.001).toFixed(6)}\n`),
    );
    await file.diagnostics();
  }
  await editor.close();
  return lastReading();
}

const EDITS = 60;

export async function frontEndTable(other) {
  const [loop, written] = trusses(25_000);
  const small = () => timeNode(join(root, 'dist/gcs.cjs'), 'check', join(root, 'examples/plate.gcs')).ms;
  const rows = [
    [
      'a loop of 100,000 constraints',
      'the same written out',
      await inTurns(3, checking(loop, 'loop.gcs'), checking(written, 'written.gcs')),
    ],
    ['`gcs check examples/plate.gcs`', '`node -e 0`', await inTurns(21, small, () => timeNode('-e', '0').ms)],
  ];
  if (other) {
    const text = sketch('chain', 10_000, 1, true);
    const both = (text, edits) =>
      inTurns(3, ...[join(root, 'dist'), resolve(other)].map((dist) => () => serving(dist, text, edits)));
    const [opened, edited] = [await both(text, 0), await both(text, EDITS)];
    rows.push(['starting, and opening 10,000 constraints', 'the other build', opened]);
    rows.push([
      'changing one of their values',
      'the other build',
      edited.map((ms, side) => (ms - opened[side]) / EDITS),
    ]);
  }
  return table(
    ['what', 'ms', 'beside', 'ms', 'ratio'],
    rows.map(([what, beside, [a, b]]) => [what, a, beside, b, a / b]),
  );
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) console.log(await frontEndTable(process.argv[2]));
