import fc from 'fast-check';
import { expect, it } from 'vitest';
import { range } from '#basics/collections';
import { minimalSubset } from '../../packages/core/analysis/minimise';

const ITEMS = range(12);

it('finds, of the sets that pass, the one whose last items are the earliest', () => {
  const sets = fc.array(fc.subarray(ITEMS), { minLength: 1, maxLength: 4 });
  const lateness = (set) => set.reduce((total, item) => total + 2 ** item, 0);
  const holds = (enough) => {
    const passes = (subset) => enough.some((set) => set.every((item) => subset.includes(item)));
    expect(minimalSubset(ITEMS, passes)).toEqual(enough.toSorted((a, b) => lateness(a) - lateness(b))[0]);
  };
  fc.assert(fc.property(sets, holds), { seed: 1 });
});

it.each([
  ['all are needed', range(1000), 1020],
  ['two are needed', [3, 700], 40],
])('needs few tests of 1,000 items if %s', (_, needed, most) => {
  let tests = 0;
  const passes = (subset) => (tests++, new Set([...subset, ...needed]).size === subset.length);
  expect(minimalSubset(range(1000), passes)).toEqual(needed);
  expect(tests).toBeLessThanOrEqual(most);
});
