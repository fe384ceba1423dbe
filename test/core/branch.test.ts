import { describe, expect, it } from 'vitest';
import { analyse, dice, seeds, textOf } from './sketches';

const turn = ([ax, ay], [bx, by], [cx, cy]) => Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
const placesOf = (text) => Object.fromEntries(analyse(text).entities.map(({ name, shape }) => [name, shape.points[0]]));

describe('the solution stays on the drawn branch', () => {
  it.each(seeds(20))('when every side of a strip of triangles changes tenfold, unevenly (seed %i)', (seed) => {
    const { random, pick } = dice(seed);
    const places = [
      [0, 0],
      [10, 0],
    ];
    while (places.length < 8) {
      const [[ax, ay], [bx, by]] = places.slice(-2);
      const [along, aside] = [0.5 + 0.1 * random(), pick([-1, 1]) * (0.85 + 0.1 * random())];
      places.push([ax + along * (bx - ax) - aside * (by - ay), ay + along * (by - ay) + aside * (bx - ax)]);
    }
    const scale = pick([0.1, 10]);
    const bar = (a, b) => ({
      word: 'distance',
      args: [`P${a}`, `P${b}`],
      value: scale * (1 + 0.15 * random()) * Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]),
    });
    const entities = places.map((place, i) => ({ kind: 'point', name: `P${i}`, through: [], points: [place] }));
    const constraints = [bar(0, 1), ...seeds(6).flatMap((i) => [bar(i, i + 2), bar(i + 1, i + 2)])];
    const solved = Object.values(placesOf(textOf({ space: 2, entities, constraints })));
    const turns = (points) => seeds(6).map((i) => turn(...points.slice(i, i + 3)));
    expect(turns(solved)).toEqual(turns(places));
  });

  it('when a value carries one side of a rectangle past the other', () => {
    const { A, B, C, D } = placesOf(`
      point A near (0, 0)
      point B near (4, 0)
      point C near (4, 3)
      point D near (0, 3)
      segment a(A, B)
      segment b(B, C)
      segment c(C, D)
      segment d(D, A)
      horizontal(a)
      vertical(b)
      horizontal(c)
      vertical(d)
      fix(A) = (50, 40)`);
    expect(A).toEqual([expect.closeTo(50), expect.closeTo(40)]);
    expect([B[0] > A[0], D[1] > A[1], turn(A, B, C)]).toEqual([true, true, 1]);
  });

  it('when a circle grows past the line that it touches', () => {
    const { O } = placesOf(`
      point A near (0, 0)
      point B near (10, 0)
      point O near (5, -1)
      line floor(A, B)
      circle c(O) near 1
      fix(A)
      fix(B)
      tangent(floor, c)
      radius(c) = 40`);
    expect(O[1]).toBeCloseTo(-40);
  });
});
