// Whole runs of the command, from its start to its exit.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/lib/project.mjs';
import { checkAnswer } from './lib/answers.mjs';
import { scratch } from './lib/engine.mjs';
import { median, table } from './lib/figures.mjs';
import { runSolveSpace } from './peers/solvespace.mjs';
import { sketch } from './sketches.mjs';

const gcs = join(root, 'dist/gcs.cjs');
const [file, meter, peak] = ['sketch.gcs', 'meter.cjs', 'peak'].map((name) => join(scratch, name));

// Extra certificates slow every start of Node, which would flatter the ratios.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** The median time of some runs of Node, and the output of the last. */
function timeNode(args, repeats) {
  let stdout;
  const times = Array.from({ length: repeats }, () => {
    const start = performance.now();
    const run = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30, env });
    assert.equal(run.status, 0, run.stderr);
    stdout = run.stdout;
    return performance.now() - start;
  });
  return { ms: median(times), stdout };
}

function timeCheck(text, repeats) {
  writeFileSync(file, text);
  writeFileSync(
    meter,
    `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, String(process.resourceUsage().maxRSS)))`,
  );
  const { ms, stdout } = timeNode(['--require', meter, gcs, 'check', '--json', file], repeats);
  checkAnswer(text, JSON.parse(stdout));
  return { ms, megabytes: Number(readFileSync(peak, 'utf8')) / 1024 };
}

export function processesTable() {
  const againstSolveSpace = ['truss', 'tangle'].map((family) => {
    const text = sketch(family, 2000, 1, true);
    return [
      `\`gcs check\`, shuffled ${family} of 2,000`,
      timeCheck(text, 5).ms,
      'SolveSpace',
      runSolveSpace(text)?.processMs,
    ];
  });

  const check = timeCheck(sketch('chain', 9000), 3).ms;
  const { ms: complete, stdout } = timeNode([gcs, 'complete', file], 3);
  writeFileSync(file, stdout);
  const { status, dependent } = JSON.parse(timeNode([gcs, 'check', '--json', file], 1).stdout);
  assert.deepEqual({ status, dependent }, { status: 'rigid', dependent: [] });

  const rows = [...againstSolveSpace, ['`gcs complete`, chain of 3,000 triangles', complete, 'its `gcs check`', check]];
  return table(
    ['process', 'ms', 'beside', 'ms', 'ratio'],
    rows.map((row) => [...row, row[3] && row[1] / row[3]]),
  );
}

export function scalingTable() {
  const rows = ['truss', 'chain', 'plate', 'rectangles'].map((family) => {
    const [small, large] = [timeCheck(sketch(family, 10_000), 3), timeCheck(sketch(family, 100_000), 1)];
    const name = family === 'rectangles' ? '1,000 and 10,000 rectangles' : family;
    return [
      name,
      small.ms,
      large.ms,
      large.ms / small.ms,
      small.megabytes,
      large.megabytes,
      large.megabytes / small.megabytes,
    ];
  });
  return table(['family', '10,000: ms', '100,000: ms', 'ratio', '10,000: MB', '100,000: MB', 'ratio'], rows);
}
