import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { rationals } from '../../packages/core/algebra/field';
import { SmallEchelon } from '../../packages/core/algebra/small-echelon';
import { analyse, dice, seeds, textOf } from './sketches';

function framework(seed, space) {
  const { below, shuffled } = dice(seed);
  const places = seeds(5 + below(4)).map(() => seeds(space).map(() => below(2000)));
  const pairs = places.flatMap((_, b) => seeds(b).map((a) => [a, b]));
  return { places, bars: shuffled(pairs).slice(0, (space - 1) * places.length + below(places.length)) };
}

/**
 * Michelucci et al. (2010), section 3: hold each anchor still and see which other points then cannot move. An anchor is
 * a set of as many points as there are axes that keep their distances.
 */
function partsByAnchoring({ places, bars }, space) {
  const rowOf = (entries) => {
    const row = seeds(space * places.length).map(() => new Fraction(0));
    for (const [column, value] of entries) row[column] = new Fraction(value);
    return row;
  };
  const barRow = ([a, b]) =>
    rowOf(
      seeds(space).flatMap((i) => [
        [space * a + i, places[a][i] - places[b][i]],
        [space * b + i, places[b][i] - places[a][i]],
      ]),
    );
  const pins = (point) => seeds(space).map((i) => rowOf([[space * point + i, 1]]));
  const follows = (echelon, row) => echelon.reduced(row).every(({ n }) => !n);
  const rigidity = new SmallEchelon(rationals(1), space * places.length);
  for (const bar of bars) rigidity.add(barRow(bar));

  const points = seeds(places.length);
  const tied = (a, b) => follows(rigidity, barRow([a, b]));
  const pairs = points.flatMap((b) =>
    seeds(b)
      .filter((a) => tied(a, b))
      .map((a) => [a, b]),
  );
  const triples = pairs.flatMap(([a, b]) =>
    points.filter((c) => c > b && tied(a, c) && tied(b, c)).map((c) => [a, b, c]),
  );
  const entities = (space === 2 ? pairs : triples).map((anchor) => {
    const held = rigidity.copy();
    for (const row of anchor.flatMap(pins)) held.add(row);
    return points.filter((point) => pins(point).every((row) => follows(held, row)));
  });
  const rods = pairs.filter((pair) => !entities.some((entity) => pair.every((point) => entity.includes(point))));
  return [...new Set([...entities, ...rods].map((part) => part.map((point) => `P${point}`).join()))].sort();
}

describe.each([2, 3])('the rigid parts of a random framework in %iD', (space) => {
  it.each(seeds(space === 2 ? 30 : 15))('are those that anchoring finds (seed %i)', (seed) => {
    const { places, bars } = framework(seed, space);
    const sketch = {
      space,
      entities: places.map((place, i) => ({ kind: 'point', name: `P${i}`, through: [], points: [place] })),
      constraints: bars.map(([a, b]) => ({
        word: 'distance',
        args: [`P${a}`, `P${b}`],
        value: Math.hypot(...places[a].map((value, i) => value - places[b][i])),
      })),
    };
    const { parts } = analyse(textOf(sketch));
    expect(parts.map((part) => part.join()).sort()).toEqual(partsByAnchoring({ places, bars }, space));
  });
});
