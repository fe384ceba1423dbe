import { expect, it } from 'vitest';
import { analyze } from '../../packages/library';
import { sketch as benchmark } from '../../bench/sketches.mjs';

const faultsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'info');

function warrenStrip(bays) {
  return [
    'point L[0] near (0, 0)',
    `for i from 1 to ${bays} {`,
    '  point L[i] near (20 * i, 0), T[i] near (20 * i - 10, 8)',
    '  distance(L[i - 1], L[i]) = 20',
    '  distance(L[i - 1], T[i]) = 13',
    '  distance(L[i], T[i]) = 13',
    '}',
    `for i from 2 to ${bays} { distance(T[i - 1], T[i]) = 20 }`,
  ].join('\n');
}

it('does not take a slender truss for a singular one', () => {
  expect(analyze(warrenStrip(7000))).toMatchObject({ status: 'rigid', diagnostics: [], unchecked: [] });
});

it('says how far a changed value can go where each step is dear, and that the blame is not settled', () => {
  const lines = benchmark('tangle', 3000, 1, true).split('\n');
  const at = lines.findIndex((line) => line.startsWith('distance(p82, p110) = 346.0289'));
  const report = analyze(lines.with(at, 'distance(p82, p110) = 346.375').join('\n'));
  expect(faultsOf(report)).toMatchObject([{ line: at + 1, message: expect.stringContaining('346.067 at most') }]);
  expect(report.unchecked.map(({ check }) => check)).toEqual(['reason', 'other-branches']);
  expect(analyze(lines.with(at, 'distance(p82, p110) = 346.06').join('\n'))).toMatchObject({ diagnostics: [] });
});

it('says that it has not looked for another figure when the reason of a conflict is very long', () => {
  const report = analyze(benchmark('truss', 1000, 1, true).replace(/= [\d.]+ +\/\/~ redundant/, '= 1'));
  expect(faultsOf(report)).toMatchObject([{ code: 'conflict' }]);
  expect(report.unchecked).toMatchObject([{ check: 'other-branches' }]);
});

it.each([
  [20, true],
  [21, false],
])('sees what the values hold together in a small corner of a large sketch (coupler of %i)', (length, isRigid) => {
  // The middles of the two cranks keep their distance only in a parallelogram.
  const linkage = [
    'point A near (-100, 0), B near (-80, 0), C near (-75, 20), D near (-95, 20), M near (-97, 10), N near (-77, 10)',
    'fix(A)',
    'fix(B)',
    'dx(A, p0) = 100',
    'distance(A, D) = 20',
    'distance(B, C) = 20',
    `distance(C, D) = ${length}`,
    'midpoint(M, A, D)',
    'midpoint(N, B, C)',
    'segment middle(M, N)',
  ];
  const plate = benchmark('plate', 300, 1, true).replace(/^fix.*/m, 'y(p0) = 0');
  const { parts } = analyze([plate, ...linkage].join('\n'));
  expect(parts.some((part) => part.includes('M') && part.includes('N'))).toBe(isRigid);
});
