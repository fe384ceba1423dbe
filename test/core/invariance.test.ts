import { describe, expect, it } from 'vitest';
import { analyse, consistentSketch, dice, gridSketch, seeds, textOf, transformed } from './sketches';

const ABSOLUTE = ['horizontal', 'vertical', 'fix'];
const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
const reversed = (name) => `n${[...name].reverse().join('')}`;

function freedomsOf(sketch, rename = (name) => name) {
  const { dof, entities, parts, solved, dependent } = analyse(textOf(sketch));
  return {
    dof,
    solved,
    conflicts: dependent.filter(({ verdict }) => verdict === 'conflict').length,
    entities: entities.map((each) => each.dof),
    parts: parts.map((part) => part.map(rename).sort().join()).sort(),
  };
}

describe.each([
  ['mixed constraints', consistentSketch, 45],
  ['dimensions on a coarse grid', gridSketch, 30],
])('a random sketch of %s', (_, generate, count) => {
  it.each(seeds(count))('keeps its freedoms when reordered, renamed, scaled or turned (seed %i)', (seed) => {
    const sketch = generate(seed);
    const expected = freedomsOf(sketch);
    expect(expected).toMatchObject({ solved: true, conflicts: 0 });

    expect(freedomsOf({ ...sketch, constraints: dice(seed).shuffled(sketch.constraints) })).toEqual(expected);
    expect(freedomsOf(transformed(sketch, { rename: reversed }))).toEqual(freedomsOf(sketch, reversed));
    for (const scale of [1e-3, 1e4]) expect(freedomsOf(transformed(sketch, { scale }))).toEqual(expected);

    const relative = {
      ...sketch,
      constraints: sketch.constraints.filter(({ word, absolute }) => !absolute && !ABSOLUTE.includes(word)),
    };
    const move = ([x, y, ...z]) => [cos * x - sin * y + 3, sin * x + cos * y, ...z];
    expect(freedomsOf(transformed(relative, { move }))).toEqual(freedomsOf(relative));
  });
});
