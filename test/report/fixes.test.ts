// Each quick fix is applied, and the sketch that it leaves is analysed.
import { expect, test } from 'vitest';
import { applyEdits, fixesFor } from '#report';
import { open, openCase } from './sketches';

const BAR = `point A near (0, 0)
point B near (3, 4)
fix(A)
distance(A, B) = 5
`;

function mendings(text) {
  const { document, analysis, faults } = open(text);
  return fixesFor(document, faults[0], analysis).map(({ title, edits, preferred = false }) => {
    const after = open(applyEdits(text, edits));
    return { title, preferred, last: after.document.lines.findLast(Boolean), faults: after.faults.length };
  });
}

test('a conflict can take the forced value, go, become a question, or stay in place of its cause', () => {
  expect(mendings(`${BAR}d: distance(B, A) = 2 * 3 // too long`)).toEqual([
    { title: 'Use the forced value, 5', preferred: false, last: 'd: distance(B, A) = 5 // too long', faults: 1 },
    { title: 'Remove this constraint', preferred: false, last: '// too long', faults: 0 },
    { title: 'Turn into a measurement', preferred: false, last: 'd: distance(B, A) = ? // too long', faults: 0 },
    {
      title: 'Remove line 4 instead: distance(A, B) = 5',
      preferred: false,
      last: 'd: distance(B, A) = 2 * 3 // too long',
      faults: 0,
    },
  ]);
});

test('no fix loses a comment from within its line', () => {
  expect(mendings(`${BAR}distance(B, /* far */ A) = 5 /* measured */ + 1 // end`).map(({ last }) => last)).toEqual([
    'distance(B, /* far */ A) = 5 /* measured */ // end',
    '/* far */ /* measured */ // end',
    'distance(B, /* far */ A) = ? /* measured */ // end',
    'distance(B, /* far */ A) = 5 /* measured */ + 1 // end',
  ]);
});

test('removal is preferred only where nothing would come loose', () => {
  expect(mendings(`${BAR}distance(B, A) = 5`)[0]).toMatchObject({ title: 'Remove this constraint', preferred: true });
  const [weaker, removal] = mendings(`${BAR}fix(B)`);
  expect(weaker).toMatchObject({
    last: expect.stringMatching(/^(x\(B\) = 3|y\(B\) = 4)$/),
    preferred: true,
    faults: 0,
  });
  expect(removal).toMatchObject({ title: 'Remove this constraint', preferred: false });
});

test('a point that is fixed in two places can take the forced position', () => {
  expect(mendings(`${BAR}fix(A) = (1, 1)`)[0]).toMatchObject({ last: 'fix(A) = (0, 0)' });
});

test('every way out of values that cannot be met leaves a sound sketch', () => {
  const all = mendings('point A, B, C\ndistance(A, B) = 1\ndistance(B, C) = 1\ndistance(A, C) = 5');
  expect(all.map(({ faults }) => faults)).toEqual([0, 0, 0, 0, 0]);
  expect(all[0]).toMatchObject({ title: 'Use 1.99, just inside the range', last: 'distance(A, C) = 1.99' });
});

test('a cause is offered for removal only if that mends the fault', () => {
  const twice = `${BAR}distance(B, A) = 5\n`;
  const { document, analysis, faults } = open(`${twice}distance(A, B) = 6`);
  expect(faults.at(-1).code).toBe('conflict');
  expect(fixesFor(document, faults.at(-1), analysis).filter(({ title }) => title.includes('instead'))).toEqual([]);
});

test('a flip can go back inside its range, or be kept', () => {
  const plate = openCase('ranges/rounded-plate').document.text.replace('r = 5', 'r = 16');
  expect(mendings(plate)).toMatchObject([
    { title: 'Set r to 14.9, just inside the range', faults: 0 },
    { title: 'Set r to 5, as drawn', faults: 0 },
    { title: 'Keep the new figure, and write it into "near"', faults: 0 },
  ]);
});

test('a formula that differs from turn to turn of a loop is not replaced by one number', () => {
  const titles = (value) =>
    mendings(`for i from 1 to 2 {
      point P[i] near (3, i), Q[i] near (5, i)
      segment s[i](P[i], Q[i])
      fix(Q[i])
      horizontal(s[i])
      x(P[i]) = ${value}
    }`).map(({ title }) => title);
  expect(titles('6')).toContain('Use 4.99, just inside the range');
  expect(titles('2 + 2 * i')).toEqual(['Keep the new figure, and write it into "near"']);
});

test('an inequality that nothing meets can take a value that is in reach', () => {
  expect(mendings(`${BAR}x(B) >= 7`)[0]).toMatchObject({ last: 'x(B) >= 4.99', faults: 0 });
});

test('an unknown name can be respelt or declared', () => {
  expect(mendings(`${BAR}horizontal(A, b)`)).toMatchObject([
    { title: 'Change to B', last: 'horizontal(A, B)', faults: 0 },
    { title: 'Declare point b', last: 'horizontal(A, b)', faults: 0 },
  ]);
});
