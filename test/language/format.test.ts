import { expect, test } from 'vitest';
import { formatEdits, formatText } from '#language';

test.each([
  ['  POINT  A   NEAR(−1 ,2),B ;', 'point A near (-1, 2), B'],
  ['point near near(0,0)', 'point near near (0, 0)'],
  ['Segment Line ( A,B )', 'segment Line(A, B)'],
  ['circle c(O)near+5MM', 'circle c(O) near +5 mm'],
  ['w :Distance(A,B)=-Width*2+1 / 2in', 'w: distance(A, B) = -Width * 2 + 1/2 in'],
  ['angle(l)=60 °-2 ^ - x×( a÷2 )', 'angle(l) = 60° - 2^-x * (a / 2)'],
  ['x(A)=?', 'x(A) = ?'],
  ['SPACE 3 D', 'space 3d'],
  ['fix(A)// Keep  THIS  ', 'fix(A)  // Keep  THIS'],
  ['fix( A )        # in a column', 'fix(A)          # in a column'],
  ['   // alone', '// alone'],
  ['  distance( A,  // half typed ', '  distance( A,  // half typed '],
])('%s', (line, formatted) => expect(formatText(`${line}\n`)).toBe(`${formatted}\n`));

test('line ends and blank lines are kept, and a last line end is added', () => {
  expect(formatText('point  A\r\n \r\n\r\nfix( A)')).toBe('point A\r\n\r\n\r\nfix(A)\r\n');
  expect(formatText('')).toBe('');
});

test('only the lines that change are edited', () => {
  expect(formatEdits(['point A', 'fix( A)'])).toEqual([
    { range: { start: { line: 1, character: 0 }, end: { line: 1, character: 7 } }, newText: 'fix(A)' },
  ]);
});
