import { describe, expect, it } from 'vitest';
import { Cholesky } from '../../packages/core/algebra/cholesky/cholesky';
import { fillOf } from '../../packages/core/algebra/fill';
import { panelLayoutOf } from '../../packages/core/algebra/cholesky/panels';
import { range } from '#basics/collections';
import { randomStream } from '#basics/random';
import { simdPanels } from '../../packages/core/algebra/cholesky/simd-panels';
import { dice, seeds } from './sketches';

const DAMPING = 0.01;

/** Random equations between blocks of one to three unknowns, so that panels come in every width. */
function problem(seed, blockCount) {
  const [{ below }, random] = [dice(seed), randomStream(seed)];
  const blockStart = [0];
  while (blockStart.length <= blockCount) blockStart.push(blockStart.at(-1) + 1 + below(3));
  const cliques = range(2 * blockCount).map(() => [...new Set(range(2).map(() => below(blockCount)))]);
  const start = [0];
  for (const { length } of cliques) start.push(start.at(-1) + length);
  const fill = fillOf(
    { start: Int32Array.from(start), items: Int32Array.from(cliques.flat()) },
    Int32Array.from(blockStart),
  );
  const rows = cliques.map((blocks) =>
    blocks.flatMap((block) =>
      range(blockStart[block + 1] - blockStart[block]).map((i) => [blockStart[block] + i, random()]),
    ),
  );
  return { fill, rows, solution: Float64Array.from(range(blockStart.at(-1)), random) };
}

function factored({ fill, rows }) {
  const cholesky = new Cholesky(fill);
  const entries = cholesky.entries.fill(0);
  for (const row of rows)
    for (const [a, u] of row) for (const [b, v] of row) if (a >= b) entries[cholesky.indexOf(a, b)] += u * v;
  cholesky.factor(DAMPING);
  return cholesky;
}

function errorOf(cholesky, { rows, solution }) {
  const values = solution.map((value) => DAMPING * value);
  for (const row of rows) {
    const product = row.reduce((total, [at, value]) => total + value * solution[at], 0);
    for (const [at, value] of row) values[at] += value * product;
  }
  cholesky.solve(values);
  return Math.max(...values.map((value, i) => Math.abs(value - solution[i])));
}

describe.each([
  ['plain loops', 8],
  ['WebAssembly', 300],
])('a factorisation in %s', (_, blockCount) => {
  it.each(seeds(6))('solves its equations (seed %i)', (seed) => {
    const given = problem(seed, blockCount);
    expect(errorOf(factored(given), given)).toBeLessThan(1e-10);
  });
});

it('has WebAssembly to run on', () => {
  expect(simdPanels(panelLayoutOf(problem(1, 300).fill))).toBeDefined();
});

it('keeps a factor while others use the memory, or outgrow it', () => {
  const problems = [problem(1, 300), problem(2, 200), problem(3, 1500), problem(4, 250)];
  const factors = problems.map(factored);
  for (const i of [0, 3, 1, 2, 0]) expect(errorOf(factors[i], problems[i])).toBeLessThan(1e-10);
});
