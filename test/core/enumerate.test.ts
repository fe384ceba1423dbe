import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { allSolutions, type Solutions, type SolutionsOptions } from '#core';
import { solveByBlocks } from '../../packages/core/roots/solve-by-blocks';
import { drawingOf } from '../../packages/core/system/shapes';
import { Layout } from '../../packages/core/system/layout';
import { constraintOf } from '../../packages/core/system/constraint';
import { System } from '../../packages/core/system/system';
import { worstError } from '../../packages/core/solve/errors';
import { Work } from '../../packages/core/work';
import { missingFrom, newtonSolutions, rigidSketch } from './enumerate-oracle';
import { analyse, seeds } from './sketches';

const lines = (text: string): string => text.replaceAll(/; */g, '\n');
const listOf = (text: string, options?: SolutionsOptions): Solutions =>
  allSolutions(analyse(lines(text)).study, options);
const caseText = (name: string): string =>
  readFileSync(new URL(`../cases/${name}.gcs`, import.meta.url), 'utf8').replaceAll(';', ',');

const BASE = 'point A near (0, 0); point B near (8, 0); fix(A); fix(B); point C near (3, 4); ';

describe('all solutions', () => {
  it.each([
    ['two circles that cross', `${BASE}distance(A, C) = 5; distance(B, C) = 5`, 2],
    ['two circles that touch', `${BASE}distance(A, C) = 5; distance(B, C) = 3`, 1],
    ['two circles that touch to nine digits', `${BASE}distance(A, C) = 5.000000001; distance(B, C) = 3`, 1],
    ['two circles that only just cross', `${BASE}distance(A, C) = 5.00001; distance(B, C) = 3`, 2],
    [
      'a small circle on a huge one',
      'point A near (0, 0); point B near (4000, 0); fix(A); fix(B); point C near (0, 0.004); distance(A, C) = 0.004; distance(B, C) = 4000',
      2,
    ],
    [
      'a triangle far from the origin',
      'point A near (1e6, 1e6); point B near (1000008, 1e6); fix(A); fix(B); point C near (1000003, 1000004); distance(A, C) = 5; distance(B, C) = 5',
      2,
    ],
    ['both sides of a line', `${BASE}line l(A, B); distance(C, l) = 4; distance(A, C) = 5`, 4],
    ['rays that are parallel on two branches', `${BASE}angle(B, A, C) = 50; angle(A, B, C) = 50`, 2],
    ['a ray and a line that meet far away', `${BASE}line l(A, B); distance(C, l) = 4; angle(B, A, C) = 0.01`, 2],
    [
      'a branch that a redundant line rules out',
      `${BASE}point D near (3, 9); fix(D); distance(A, C) = 5; distance(B, C) = sqrt(41); distance(D, C) = 5`,
      1,
    ],
    [
      'a branch on which a segment collapses',
      `${BASE}point D near (3, -4); fix(D); segment s(C, D); distance(A, C) = 5; distance(B, C) = sqrt(41)`,
      1,
    ],
    [
      'the tangents of two circles',
      `${BASE}fix(C); circle a(A) near 1; circle b(B) near 2; radius(a) = 1; radius(b) = 2; line l near (0, 1), (8, 2); tangent(l, a); tangent(l, b)`,
      4,
    ],
    ['an ellipse and a circle', `${BASE}ellipse e(A, B) near 3; radius(e) = 3; on(C, e); distance(A, C) = 5`, 4],
    [
      'a curve that a line crosses three times',
      `${BASE}point P near (2, 9); point Q near (6, -9); fix(P); fix(Q); bezier b(A, P, Q, B); on(C, b); 4 * y(C) = 4 - x(C)`,
      3,
    ],
    ['an arc of given length', `${BASE}arc a(C, A, B); length(a) = 10`, 1],
    ['a slanting arc of given length', `${BASE}fix(C); point O near (4, 0); arc a(O, B, C); length(a) = 9`, 1],
    ['two hyperbolas', `${BASE}distance(A, C) - distance(B, C) = 2; x(C) * y(C) = 20`, 1],
    ['a product of distances', `${BASE}distance(A, C) * distance(B, C) = 15; y(C) = 1`, 4],
    ['a triangle that is free to move', 'point A, B, C; distance(A, B) = 3; distance(B, C) = 4; distance(A, C) = 5', 2],
    [
      'a triangle that turns about a pin',
      'point A near (1, 1); point B, C; fix(A); distance(A, B) = 3; distance(B, C) = 4; distance(A, C) = 5',
      2,
    ],
    [
      'a level triangle, of which half a turn is the same',
      'point A, B, C; horizontal(A, B); distance(A, B) = 3; distance(B, C) = 4; distance(A, C) = 5',
      2,
    ],
    ['two equal arcs that make an ogee', caseText('things/ogee'), 8],
    [
      'a triangle in an ellipse whose sides pass through given points',
      `point O near (0, 0); point X near (5, 0); fix(O); fix(X); ellipse k(O, X) near 3; radius(k) = 3; point A near (-4, -2); point B near (4, -2); point C near (0.5, 3); point P near (0, -1.8); point Q near (2.5, 0.5); point R near (-2.2, 0.3); fix(P); fix(Q); fix(R); segment a(A, B), b(B, C), c(C, A); on(A, k); on(B, k); on(C, k); on(P, a); on(Q, b); on(R, c)`,
      2,
    ],
    ['three parallels', caseText('bars/three-parallels'), 2],
    [
      'an angle in space whose arm is nearly diagonal',
      'space 3d; point A near (0, 0, 0); point B near (10, 10.00001, 0); point C near (9, 1, 0); fix(A); fix(B); angle(B, A, C) = 45; distance(A, C) = 10; z(C) = 0',
      2,
    ],
    [
      'a tetrahedron',
      'space 3d; point A, B, C, D; distance(A, B) = 5; distance(A, C) = 6; distance(B, C) = 7; distance(A, D) = 5; distance(B, D) = 6; distance(C, D) = 4',
      2,
    ],
    [
      'a flap on a hinge',
      'space 3d; point A near (0, 0, 0); point B near (4, 1, 2); point C near (1, 3, 0); fix(A); fix(B); distance(A, C) = 3; distance(B, C) = 4',
      1,
    ],
    [
      'the planes that touch three spheres',
      `space 3d; point A near (0, 0, 0); point B near (9, 0, 0); point C near (0, 9, 0); fix(A); fix(B); fix(C); plane w near (0, 0, 1), (9, 0, 1), (0, 9, 2); distance(A, w) = 1; distance(B, w) = 1; distance(C, w) = 2`,
      8,
    ],
  ])('of %s are proved to be so many', (_, text, count) => {
    const { solutions, complete } = listOf(text);
    expect({ count: solutions.length, complete }).toEqual({ count, complete: true });
  });

  it('start with the one that the analysis shows', () => {
    const { solutions } = listOf(`${BASE}line l(A, B); distance(C, l) = 4; distance(A, C) = 5`);
    const places = solutions.map((solution) => solution.get('C')!.points[0].map(Math.round));
    expect(places).toEqual([
      [3, 4],
      [-3, 4],
      [3, -4],
      [-3, -4],
    ]);
  });

  it('stay provable along a chain of forty points, each held by three bars', () => {
    const places = seeds(40).map((i) => [3 * i + Math.sin(7 * i), 5 * (i % 2) + Math.cos(3 * i)]);
    const bar = (a: number, b: number): string =>
      `distance(P${a}, P${b}) = ${Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1])}`;
    const bars = seeds(40).flatMap((i) => [1, 2, 3].filter((back) => back <= i).map((back) => bar(i - back, i)));
    const { solutions, complete } = listOf(
      [...places.map((place, i) => `point P${i} near (${place})`), ...bars].join('\n'),
    );
    expect({ count: solutions.length, complete }).toEqual({ count: 2, complete: true });
  });

  it('of a sketch with parts keep the bars of each part', () => {
    const { study } = analyse(caseText('solving/three-girders'));
    const { solutions } = allSolutions(study, { limit: 50 });
    expect(solutions).toHaveLength(50);
    for (const solution of solutions) {
      for (const [, a, b, length] of caseText('solving/three-girders').matchAll(/distance\((\w+), (\w+)\) = (.*)/g)) {
        const [[ax, ay], [bx, by]] = [a, b].map((name) => solution.get(name)!.points[0]);
        expect(Math.hypot(ax - bx, ay - by)).toBeCloseTo(Number(length), 7);
      }
    }
  });

  it('include all that Newton’s method finds from random starts, on random sketches', () => {
    let [proved, others] = [0, 0];
    for (const seed of seeds(28)) {
      const text = rigidSketch(seed);
      if (!text) continue;
      const { study } = analyse(text);
      const { solutions, complete } = allSolutions(study, { quick: true });
      if (!complete) continue;
      const found = newtonSolutions(study, 40);
      expect(missingFrom(study, solutions, found), text).toEqual([]);
      proved++;
      others += missingFrom(study, solutions.slice(0, 1), found).length;
    }
    expect(proved).toBeGreaterThan(9);
    expect(others).toBeGreaterThan(30);
  });
});

describe('stops', () => {
  const PINNED = `${BASE}distance(A, C) = 5; distance(B, C) = 5; `;
  const FREE =
    'point A near (0, 0), B near (8, 0), C near (4, 3); distance(A, B) = 8; distance(A, C) = 5; distance(B, C) = 5; ';
  const KITE = 'point D near (4, -3); distance(A, D) = 6; distance(B, D) = 6; ';

  it.each([
    ['one on a coordinate', `${PINNED}y(C) >= 0`, 1],
    ['one that a solution only just meets', `${PINNED}y(C) >= -3`, 2],
    ['an expectation, which stops nothing', `${PINNED}expect y(C) >= 0`, 2],
    ['one on a distance, which has no side', `${PINNED}line l(A, B); distance(C, l) >= 1`, 2],
    ['one that no solution meets', `${PINNED}y(C) >= 4`, 0],
    ['one on the shape of a free figure', `${FREE}${KITE}distance(C, D) >= 5`, 2],
    ['a mirror image that can be moved inside', `${FREE}y(C) >= 2; y(A) >= 0`, 2],
    ['a mirror image that can be turned inside', `${FREE}y(C) >= y(A) + 1; y(C) >= y(B) + 1`, 2],
    ['a figure that slides, whose mirror image is inside after half a turn', `${FREE}y(A) = 0; y(B) = 0; y(C) >= 0`, 2],
    ['a figure that slides, and may not turn', `${FREE}y(A) = 0; y(B) = 0; y(C) >= 0; x(B) >= x(A)`, 1],
  ])('%s', (_, text, count) => {
    expect(listOf(text)).toMatchObject({ solutions: { length: count }, complete: true });
  });

  it('a solution is listed at a place that is inside', () => {
    for (const solution of listOf(`${FREE}y(C) >= y(A) + 1; y(C) >= y(B) + 1; y(A) >= 0`).solutions) {
      const [a, b, c] = ['A', 'B', 'C'].map((name) => solution.get(name)!.points[0][1]);
      expect(Math.min(c - a - 1, c - b - 1, a)).toBeGreaterThan(-1e-5);
    }
  });

  it('a shape for which no place is found is neither listed nor ruled out', () => {
    const { solutions, shortfall } = listOf(`${FREE}x(B) >= x(A) + 7.9; y(C) >= y(A) + 1`);
    expect([solutions.length, shortfall?.type]).toEqual([1, 'undecided']);
  });

  it('only what is inside counts towards the limit', () => {
    expect(listOf(`${PINNED}y(C) >= 0`, { limit: 1 }).complete).toBe(true);
  });
});

describe('lines that the drawn figure cannot meet', () => {
  const apollonius = (near: string): string =>
    `point A near (0, 0), B near (10, 0), C near (20, 0), O near ${near}; circle a(A) near 1, b(B) near 2, c(C) near 1.5, o(O) near 4; ` +
    'fix(A, B, C); radius(a) = 1; radius(b) = 1; radius(c) = 1; tangent(o, a); tangent(o, b); tangent(o, c)';

  it('are met on other branches', () => {
    expect(analyse(lines(apollonius('(5, 3)'))).study.analysis.solved).toBe(false);
    expect(listOf(apollonius('(5, 3)'))).toMatchObject({ solutions: { length: 6 }, complete: true });
    expect(listOf(`${apollonius('(5, 3)')}; y(O) <= 0`)).toMatchObject({ solutions: { length: 3 }, complete: true });
  });

  it('are proved to have no solution', () => {
    const none = { solutions: [], complete: true, evidence: 'proof' };
    expect(listOf(`${BASE}distance(A, C) = 1; distance(B, C) = 1`)).toEqual(none);
    expect(listOf(`${BASE}distance(A, C) = 1; distance(B, C) = 1; point Loose`)).toEqual(none);
  });

  it('prove nothing where a freedom is left that might help', () => {
    const chain = `${BASE}point D near (5, 4); distance(A, C) = 1; distance(C, D) = 1; distance(D, B) = 1`;
    expect(listOf(chain).shortfall).toEqual({ type: 'unsolved' });
  });
});

describe('a list that is not complete says why', () => {
  const SEVEN = caseText('solving/seven-triangles');

  it('when the sketch is flexible', () => {
    expect(listOf(`${BASE}distance(A, C) = 5`).shortfall).toEqual({ type: 'flexible', freedoms: 1, loose: ['C'] });
  });

  it('when constraints conflict', () => {
    expect(listOf(`${BASE}distance(A, C) = 5; distance(B, C) = 5; distance(A, B) = 1`)).toEqual({
      solutions: [],
      complete: false,
      shortfall: { type: 'unsolved' },
    });
  });

  it('when another branch has endlessly many', () => {
    const folded = `${BASE}point D near (3, -4); fix(D); distance(A, C) = 5; distance(B, C) = sqrt(41); point E near (7, 0); distance(C, E) = 6; distance(D, E) = 6`;
    expect(listOf(folded)).toMatchObject({ complete: false, shortfall: { type: 'continuum', entities: ['E'] } });
  });

  it('at the limit, but not when the limit is just enough', () => {
    expect(listOf(SEVEN, { limit: 127 })).toMatchObject({ solutions: { length: 127 }, shortfall: { type: 'limit' } });
    expect(listOf(SEVEN, { limit: 128 })).toMatchObject({ solutions: { length: 128 }, complete: true });
  });

  it('when it is stopped, and keeps what was found', () => {
    let latest = { found: 0, done: 0 };
    const { solutions, shortfall } = listOf(SEVEN, {
      progress: (now) => (latest = now),
      stop: () => latest.done >= 0.5,
    });
    expect(shortfall).toEqual({ type: 'stopped' });
    expect(solutions).toHaveLength(latest.found);
    expect(latest.found).toBeGreaterThanOrEqual(64);
    expect(latest.found).toBeLessThan(128);
  });

  it('when a quick look is not enough', () => {
    expect(listOf(caseText('solving/three-girders'), { quick: true }).shortfall).toEqual({ type: 'effort' });
  });
});

describe('the search for one solution', () => {
  function searched(text: string): string {
    const { space, entities, constraints } = analyse(lines(text)).study.sketch;
    const layout = new Layout(space, entities);
    const system = new System(
      layout,
      constraints.map(({ claim }, order) => constraintOf(claim, order, layout)),
      drawingOf(layout).positions,
    );
    const rows = system.allRows();
    const result = solveByBlocks(system, rows, rows, new Work());
    if (result.type !== 'found') return result.type;
    return worstError(system, result.value, rows) < 1e-9 ? 'solved' : 'wrong';
  }

  it('finds it on a branch far from the drawing', () => {
    const reach = 'point D near (3, -9); fix(D); point E near (5, 0); distance(C, E) = 3; distance(D, E) = 3';
    expect(searched(`${BASE}distance(A, C) = 5; distance(B, C) = sqrt(41); ${reach}`)).toBe('solved');
  });

  it('proves that there is none, even beside a freedom', () => {
    expect(searched(`${BASE}distance(A, C) = 1; distance(B, C) = 1; point D near (9, 9); distance(B, D) = 4`)).toBe(
      'none',
    );
  });

  it('does not say so when a freedom that it left as drawn is to blame', () => {
    const crank = 'point D near (-3, 4); distance(A, C) = 5; distance(C, D) = 2; distance(B, D) = 1.5';
    expect(searched(BASE + crank)).not.toBe('none');
  });
});
