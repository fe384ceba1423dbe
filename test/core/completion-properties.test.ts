import { describe, expect, it } from 'vitest';
import { workingsOf } from '../../packages/core/study';
import { completed, linesOf, suggested } from './completion-helpers';
import { analyse, consistentSketch, gridSketch, textOf } from './sketches';

const BATCH = 25;
const seeds = (count, after = 0) => Array.from({ length: count }, (_, i) => after + i + 1);

/** With all of its incidences, and only every third dimension. */
function loosened(sketch) {
  return { ...sketch, constraints: sketch.constraints.filter(({ value }, i) => value === undefined || i % 3 === 0) };
}

/** What is wrong with the completion of a text. Nothing if that is not flexible, or is at a dead point already. */
function flawsOf(text, aim) {
  const { before, after, left, moved } = completed(text, { aim });
  if (before.status !== 'flexible' || before.singular.length) return undefined;
  return Object.entries({
    miscounted: left !== after.dof[aim === 'fixed' ? 'total' : 'internal'],
    // Where two branches cross there may be no sound constraint: see the last test.
    loose: left > Number(workingsOf(before.study).whole.blurred),
    dependent: after.dependent.length !== before.dependent.length,
    singular: after.singular.length > 0,
    unsolved: !after.solved,
    moved: moved > 0.01,
  }).flatMap(([flaw, found]) => (found ? flaw : []));
}

describe.each([
  ['mixed constraints', (seed) => loosened(consistentSketch(seed)), 3],
  ['dimensions on a grid, full of special values', gridSketch, 12],
])('random sketches of %s', (_, sketchOf, batches) => {
  it.each(seeds(batches))('are completed soundly, most to rigid and some to fixed: batch %i', (batch) => {
    const results = seeds(BATCH, (batch - 1) * BATCH).map((seed) => [
      seed,
      flawsOf(textOf(sketchOf(seed)), seed % 5 ? 'rigid' : 'fixed'),
    ]);
    expect(results.filter(([, flaws]) => flaws?.length)).toEqual([]);
    expect(results.filter(([, flaws]) => flaws).length).toBeGreaterThan(BATCH / 3);
  });

  it('get suggestions that each take as many freedoms as they say', () => {
    for (const seed of seeds(3 * batches)) {
      const text = textOf(sketchOf(seed));
      const before = analyse(text);
      const suggestions = suggested(text, 3);
      if (!before.singular.length) expect(suggestions.length > 0, `seed ${seed}`).toBe(before.status === 'flexible');
      linesOf(suggestions).forEach((line, i) => {
        const { dof, dependent } = analyse(`${text}\n${line}`);
        const expected = [before.dof.total - suggestions[i].removes, before.dependent.length];
        expect([dof.total, dependent.length], `seed ${seed}: ${line}`).toEqual(expected);
      });
    }
  });
});

it('leaves a freedom, and says so, where two branches cross and holding it would make a dead point', () => {
  // The line is 3 from A if it is upright, and also if it leans twice as much as AB does. Here both are so.
  const text = `point A near (0, 2), B near (3, 2), C near (3, 1)
    fix(A)
    dx(A, B) = 3
    distance(B, C) = 1
    segment edge(B, C)
    distance(A, edge) = 3`;
  expect(completed(text, { aim: 'fixed' })).toMatchObject({ left: 1, after: { dependent: [], singular: [] } });
  for (const line of ['horizontal(A, B)', 'vertical(edge)', 'x(C) = 3', 'y(C) = 1']) {
    const { singular, dependent } = analyse(`${text}\n${line}`);
    expect(singular.length + dependent.length, line).toBe(1);
  }
});

it('holds both branches where they cross, as in a slot that can either stretch or swing its lower side', () => {
  const text = `point L near (-10, 5), R near (10, 5), A near (-10, 0), B near (10, 0), C near (10, 10), D near (-10, 10)
    segment low(A, B), high(C, D)
    arc right(R, B, C), left(L, D, A)
    fix(L)
    y(R) = 5
    radius(right) = 5
    tangent(high, right)
    horizontal(high)
    x(D) = -x(C)
    horizontal(low)
    equal(low, high)`;
  expect(analyse(text).dof.total).toBe(1);
  expect(completed(text, { aim: 'fixed' })).toMatchObject({ left: 0, after: { dependent: [], singular: [] } });
});
