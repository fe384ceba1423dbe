// Every solution of a strip of seven triangles, block by block along the plan and as one block.
import assert from 'node:assert/strict';
import { loadEngine } from './lib/engine.mjs';

const TRIANGLES = 7;

/** Two fixed points, and then each point at given distances from the two before it. Any triangle can fold over. */
function strip() {
  const places = Array.from({ length: TRIANGLES + 2 }, (_, i) => [
    2.5 * i + 0.4 * Math.sin(3 * i),
    4.3 * (i % 2) + 0.4 * Math.cos(5 * i),
  ]);
  const bar = (a, b) =>
    `distance(P${a}, P${b}) = ${Math.hypot(...places[a].map((value, axis) => value - places[b][axis]))}`;
  return [
    ...places.map((place, i) => `point P${i} near (${place.join(', ')})`),
    'fix(P0)',
    'fix(P1)',
    ...places.slice(2).flatMap((_, i) => [bar(i, i + 2), bar(i + 1, i + 2)]),
  ].join('\n');
}

function asOneBlock(schedule) {
  const { blocks } = schedule;
  const variables = blocks.flatMap((block) => block.variables);
  return { ...schedule, blocks: [{ ...blocks[0], variables, equations: blocks.flatMap((block) => block.equations) }] };
}

/** The processor time for one search, in milliseconds. */
function timeOf(search, repeats) {
  const before = process.cpuUsage();
  for (let i = 0; i < repeats; i++) {
    const { solutions, complete } = search();
    assert.deepEqual({ count: solutions.length, complete }, { count: 2 ** TRIANGLES, complete: true });
  }
  return process.cpuUsage(before).user / 1000 / repeats;
}

/** Both searches use the same solvers and checks, and both must prove that there are just 128 solutions. */
export async function measureAllSolutions() {
  const { allSolutions, Engine, readDocument, solutionsAlong } = await loadEngine();
  const study = new Engine().study(readDocument(strip()).sketch);
  const measure = () => ({
    decomposed: timeOf(() => allSolutions(study), 15),
    whole: timeOf(() => solutionsAlong(asOneBlock, study, { prove: true }), 1),
  });
  // The first round gets the code compiled.
  measure();
  const { decomposed, whole } = measure();
  return { solutions: 2 ** TRIANGLES, decomposed, whole, ratio: whole / decomposed };
}
