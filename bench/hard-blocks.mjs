// Every solution of blocks that no construction solves, beside PHCpack.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../scripts/lib/project.mjs';
import { timedGcs } from './lib/command.mjs';
import { loadEngine } from './lib/engine.mjs';
import { figure, table } from './lib/figures.mjs';
import { barEquations, hasPhcpack, platformEquations, solveWithPhcpack } from './peers/phcpack.mjs';
import { checkAgainstNewton, rigidGraph } from './rigid-graphs.mjs';

const lengthOf = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

/** Each takes the sketch's text and one of its solutions, and gives the systems for PHCpack. */
const PROBLEMS = {
  castillon: () => [],
  G48(text, places) {
    const bars = [...text.matchAll(/^distance\((\w+), (\w+)\) = (.*)/gm)].map(([, a, b, length]) => ({
      ends: [a, b],
      length: Number(length),
    }));
    return [barEquations(bars, new Map(['p1', 'p2', 'p3'].map((name) => [name, places[name]])))];
  },
  dietmaier40: (_, places) =>
    [1, -1].map((mirror) =>
      platformEquations(
        [0, 1, 2, 3, 4, 5].map((i) => {
          const [base, deck] = [places[`B${i}`], places[`P${i}`]];
          return { base, deck: deck.with(2, mirror * deck[2]), length: lengthOf(base, deck) };
        }),
      ),
    ),
};

export function hardBlocksTable() {
  const rows = Object.entries(PROBLEMS).map(([name, systemsOf]) => {
    const file = join(root, 'test/cases/many', `${name}.gcs`);
    const text = readFileSync(file, 'utf8');
    const { solutions, evidence, ms } = timedGcs('solve', '--all', file);
    assert.equal(solutions.length, Number(/(?:finds|solutions) (\d+)$/m.exec(text)[1]));
    const systems = hasPhcpack() ? systemsOf(text, solutions[0]) : [];
    const peer = systems.length ? solveWithPhcpack(systems) : undefined;
    return [name, solutions.length, evidence, ms, peer?.real, peer?.ms, peer && peer.ms / ms];
  });
  return table(['sketch', 'solutions', 'evidence', 'gcs, ms', 'PHCpack finds', 'PHCpack, ms', 'PHCpack ÷ gcs'], rows);
}

const GRAPHS = 3;
const STARTS = 5000;

/** Each list is checked against Newton's method from random starts. */
export async function rigidGraphsTable() {
  const { allSolutions, Engine, plan, readDocument } = await loadEngine();
  const sizes = [
    [8, 2],
    [9, 2],
    [10, 2],
    [7, 3],
    [8, 3],
  ];
  const rows = sizes.map(([count, space]) => {
    const unknowns = space * (count - space);
    const runs = [];
    for (let seed = 1; runs.length < GRAPHS; seed++) {
      const graph = rigidGraph(count, space, seed);
      const study = new Engine().study(readDocument(graph.text).sketch);
      if (plan(study).largestBlock < unknowns) continue;
      const before = process.cpuUsage();
      const { solutions, evidence } = allSolutions(study);
      const ms = process.cpuUsage(before).user / 1000;
      runs.push({ ms, evidence, listed: solutions.length, byNewton: checkAgainstNewton(graph, solutions, STARTS) });
    }
    const each = (name) => runs.map((run) => figure(run[name])).join(' · ');
    return [`${count} in ${space}D`, unknowns, ...['listed', 'byNewton', 'evidence', 'ms'].map(each)];
  });
  return table(['points', 'unknowns', 'listed', 'Newton finds', 'evidence', 'ms'], rows);
}
