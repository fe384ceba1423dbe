// Analysis and solving without parsing, warm, beside the solvers of FreeCAD and SolveSpace.
import assert from 'node:assert/strict';
import { checkAnswer, marksOf } from './lib/answers.mjs';
import { loadEngine } from './lib/engine.mjs';
import { geometricMean, median, processorTime, table, figure } from './lib/figures.mjs';
import { runFreeCad } from './peers/freecad.mjs';
import { runPlaneGcs } from './peers/planegcs.mjs';
import { runSolveSpace } from './peers/solvespace.mjs';
import { sketch } from './sketches.mjs';

export const FAMILIES = ['truss', 'chain', 'tangle', 'plate'];
const SIZES = [100, 300, 1000, 2000, 10_000];
/** The sizes at which both orders are run, and which the table shows. */
const SHOWN = [300, 2000];
/** Each solver repeats a sketch for about so long, and the median counts. */
const REPEAT_MS = 1000;

/** `run` gives its own time, or nothing if it cannot take the sketch. */
async function medianOf(run) {
  const times = [];
  for (const start = performance.now(); !times.length || performance.now() - start < REPEAT_MS;) {
    const ms = await run();
    if (ms === undefined) return undefined;
    times.push(ms);
  }
  return median(times);
}

function timeOurs({ Engine, readDocument }, text) {
  const document = readDocument(text);
  return medianOf(() => {
    const start = processorTime();
    const { analysis } = new Engine().study(document.sketch);
    const ms = processorTime() - start;
    checkAnswer(text, analysis, ({ id }) => document.lineOf(id) + 1);
    return ms;
  });
}

async function timePlaneGcs(text) {
  const answer = await runPlaneGcs(text);
  if (answer) assert.deepEqual([answer.solved, answer.dof], [true, marksOf(text).total]);
  return answer?.ms;
}

function timeSolveSpace(text) {
  const answer = runSolveSpace(text);
  if (answer) assert.equal(answer.anyRedundant, marksOf(text).redundant.length > 0);
  return answer?.ms;
}

export async function measureAgainstPeers() {
  const engine = await loadEngine();
  for (const family of FAMILIES) await timeOurs(engine, sketch(family, 300, 2));
  const rows = [];
  for (const size of SIZES) {
    for (const family of FAMILIES) {
      for (const shuffled of SHOWN.includes(size) ? [false, true] : [true]) {
        const text = sketch(family, size, 1, shuffled);
        const ours = await timeOurs(engine, text);
        const peers =
          size > 2000 ? [] : [await medianOf(() => timePlaneGcs(text)), await medianOf(() => timeSolveSpace(text))];
        const ratio = peers.some(Boolean) ? Math.min(...peers.filter(Boolean)) / ours : undefined;
        rows.push({ family, size, shuffled, ours, planeGcs: peers[0], solveSpace: peers[1], ratio });
      }
    }
  }
  return rows;
}

export function peersTable(rows) {
  const shown = rows.filter(({ size }) => SHOWN.includes(size));
  const means = SHOWN.map((size) => {
    const ratios = shown.filter((row) => row.size === size && row.ratio).map(({ ratio }) => ratio);
    return `${ratios.length ? figure(geometricMean(ratios)) : '–'} at ${figure(size)}`;
  });
  const cells = shown.map((row) => [
    row.family,
    row.size,
    row.shuffled ? 'shuffled' : 'building',
    row.ours,
    row.planeGcs,
    row.solveSpace,
    row.ratio,
  ]);
  const headings = ['family', 'constraints', 'order', 'gcs, ms', 'PlaneGCS, ms', 'SolveSpace, ms', 'faster peer ÷ gcs'];
  return `${table(headings, cells)}\n\nGeometric mean of the ratios: ${means.join(', ')}.`;
}

/** It has a table of its own, as it takes minutes. */
export async function freeCadTable() {
  const engine = await loadEngine();
  for (const family of FAMILIES) await timeOurs(engine, sketch(family, 300, 2));
  const rows = [];
  for (const family of FAMILIES) {
    for (const size of [300, 1000, 2000]) {
      const text = sketch(family, size, 1, true);
      const [ours, peer] = [await timeOurs(engine, text), runFreeCad(text)];
      if (!peer) return 'FreeCAD is left out: put `freecadcmd` on the path, or name it in $FREECADCMD.';
      if (!peer.stopped) assert.equal(peer.dof, marksOf(text).total);
      rows.push([
        family,
        size,
        ours,
        ...[peer.ms, peer.ms / ours].map((each) => (peer.stopped ? `over ${figure(each)}` : each)),
      ]);
    }
  }
  return table(['family', 'constraints', 'gcs, ms', 'FreeCAD, ms', 'FreeCAD ÷ gcs'], rows);
}
