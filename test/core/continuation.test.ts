import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { randomStream } from '#basics/random';
import { allSolutions } from '#core';
import { describeSolutions } from '#report';
import { checkAgainstNewton, rigidGraph } from '../../bench/rigid-graphs.mjs';
import { Continuation } from '../../packages/core/roots/homotopy/continuation';
import { Monodromy } from '../../packages/core/roots/homotopy/monodromy';
import { Polynomial } from '../../packages/core/roots/polynomial';
import { given } from '../../packages/core/roots/fingerprint';
import { Work } from '../../packages/core/work';
import { analyse } from './sketches';

const G48 = readFileSync(new URL('../cases/many/G48.gcs', import.meta.url), 'utf8');

/** `{ aa: 1, '': -2 }` is a² − 2. */
const polynomial = (terms) =>
  Object.entries(terms).reduce(
    (sum, [monomial, factor]) => sum.plus(Polynomial.unknown(monomial, given(factor))),
    Polynomial.ZERO,
  );

function realRootsOf(equations, extents = []) {
  const form = {
    equations: equations.map(polynomial),
    variables: [{ a: 1 }, { b: 1 }].map(polynomial),
    extents: extents.map(polynomial),
  };
  const continuation = Continuation.of(form, () => true, new Work());
  const roots = [...continuation.realRoots()].map((root) => root.map((value) => +value.toFixed(3) + 0).join());
  return { roots: [...new Set(roots)].sort(), whole: continuation.whole };
}

describe('continuation', () => {
  const CIRCLE = { aa: 1, bb: 1, '': -25 };

  it.each([
    ['four crossings', [CIRCLE, { ab: 1, '': -12 }], ['-3,-4', '-4,-3', '3,4', '4,3']],
    ['no real crossing', [CIRCLE, { ab: 1, '': -13 }], []],
    ['a double root and two simple ones', [CIRCLE, { aa: 1, b: -1, '': -5 }], ['-3,4', '0,-5', '3,4']],
    [
      'a root at infinity',
      [
        { ab: 1, '': -1 },
        { aab: 1, ab: -2, a: 1, '': -2 },
      ],
      ['2,0.5'],
    ],
    [
      'equations that have nothing to do with each other',
      [
        { aa: 1, '': -1 },
        { bb: 1, '': -4 },
      ],
      ['-1,-2', '-1,2', '1,-2', '1,2'],
    ],
  ])('accounts for %s', (_, equations, roots) => {
    expect(realRootsOf(equations)).toEqual({ roots, whole: true });
  });

  // Both are zero on the line a = b, and at (2, 1).
  const WITH_A_LINE = [
    { aa: 1, ab: -1, a: -2, b: 2 },
    { ab: 1, bb: -1, a: -1, b: 1 },
  ];

  it('does not call a list whole beside a curve of roots', () => {
    expect(realRootsOf(WITH_A_LINE)).toEqual({ roots: ['2,1'], whole: false });
  });

  it('does so if something has collapsed on that curve', () => {
    expect(realRootsOf(WITH_A_LINE, [{ aa: 1, ab: -2, bb: 1 }])).toEqual({ roots: ['2,1'], whole: true });
  });

  it('passes the trace test only with every root', () => {
    const cubics = [
      { aaa: 1, abb: 0.7, b: -1.3 },
      { bbb: 1, aab: -0.4, ab: 0.9 },
    ].map((terms) => Object.entries(terms).map(([monomial, coefficient]) => ({ monomial, coefficient })));
    const outcomes = new Set();
    for (let paths = 0; paths < 120; paths += 3) {
      let left = paths;
      const monodromy = new Monodromy(cubics, randomStream(paths), () => left-- > 0, new Work());
      const count = [...monodromy.roots()].length;
      outcomes.add(monodromy.whole ? count : 'open');
    }
    expect(outcomes).toEqual(new Set(['open', 9]));
  });
});

describe('a block that is too hard to bisect', () => {
  it.each([
    [8, 3, 1],
    [9, 2, 1],
  ])('of %i points in %iD has all that Newton’s method finds', (count, space, seed) => {
    const graph = rigidGraph(count, space, seed);
    const { solutions, evidence } = allSolutions(analyse(graph.text).study);
    expect(evidence).toBeDefined();
    expect(checkAgainstNewton(graph, solutions, 200)).toBeGreaterThan(3);
  });

  it('is not called complete on a trace test, on any branch of the blocks before it', () => {
    const { study } = analyse(
      `${G48}point q near (1, -1, 1)\ndistance(q, p1) = 2\ndistance(q, p2) = 2\ndistance(q, p3) = 2.3`,
    );
    const found = allSolutions(study);
    expect(found).toMatchObject({ solutions: { length: 96 }, complete: false, evidence: 'trace-test' });
    expect(describeSolutions(study.analysis, found)).toContain(
      'trace test finds that there is no other, but that is not a proof',
    );
  });

  it('shows its paths, and keeps what they found when it is stopped', () => {
    let paths = 0;
    const found = allSolutions(analyse(G48).study, { progress: (now) => (paths = now.paths), stop: () => paths > 150 });
    expect(found).toMatchObject({ complete: false, shortfall: { type: 'stopped' } });
    expect(found.evidence).toBeUndefined();
    expect(found.solutions.length).toBeGreaterThan(10);
    expect(paths).toBeLessThan(160);
  });
});
