import { expect, test } from 'vitest';
import { formatEdits, formatText, readDocument } from '#language';

const NAMES = 'point O, Z near (0, 0), Y\nline l(O, Y)\nparam Width = 1\nparam x = 1\nparam a = 2\n';

test.each([
  ['  POINT  A   NEAR(−1 ,2),B ;', 'point A near (-1, 2), B'],
  ['point near near(0,0)', 'point near near (0, 0)'],
  ['Segment Line ( O,Z )', 'segment Line(O, Z)'],
  ['circle c(O)near+5MM', 'circle c(O) near +5 mm'],
  ['w :Distance(O,Z)=-Width*2+1 / 2in', 'w: distance(O, Z) = -Width * 2 + 1/2 in'],
  ['angle(l)=60 °-2 ^ - x×( a÷2 )', 'angle(l) = 60° - 2^-x * (a / 2)'],
  ['x(Z)=?', 'x(Z) = ?'],
  ['SPACE 3 D', 'space 3d'],
  ['fix(Z)// Keep  THIS  ', 'fix(Z)  // Keep  THIS'],
  ['fix( Z )        # in a column', 'fix(Z)          # in a column'],
  ['Rectangle r ( O,2,height=3 )', 'Rectangle r(O, 2, height = 3)'],
  ['point P [ a+1 ] near O+POLAR( 1,-2 )', 'point P[a + 1] near O + polar(1, -2)'],
  ['x( l . end )=?', 'x(l.end) = ?'],
  ['FOR i FROM-1 TO(a){point P[i]}', 'for i from -1 to (a) { point P[i] }'],
  [
    'shape s ( P:Point,w=3 ){\nfor i from 1 to 2{\n// c\n x(P)>=w\n}\n    }',
    'shape s(P: point, w = 3) {\n  for i from 1 to 2 {\n    // c\n    x(P) >= w\n  }\n}',
  ],
  ['   // alone', '// alone'],
  ['  distance( A,  // half typed ', '  distance( A,  // half typed '],
])('%s', (line, formatted) => expect(formatText(`${NAMES}${line}\n`)).toBe(`${NAMES}${formatted}\n`));

test('line ends and blank lines are kept, and a last line end is added', () => {
  expect(formatText('point  A\r\n \r\n\r\nx( A) = 1')).toBe('point A\r\n\r\n\r\nx(A) = 1\r\n');
  expect(formatText('')).toBe('');
});

test('only the lines that change are edited', () => {
  expect(formatEdits(readDocument('point A near (0, 0)\nfix( A)'))).toEqual([
    { range: { start: { line: 1, character: 0 }, end: { line: 1, character: 7 } }, newText: 'fix(A)' },
  ]);
});

test.each([
  'point A near (2,5, 3)',
  'distance(O,Unknown)=5',
  'param p=1-1/2 in',
  'param p=5ft-6in',
  'param p=5 +- 0.1',
  'param m = 2\nparam p=20m',
  'param p = 1/0\nparam q=p+1-1/2',
  'x(O)/* here */=1',
  '/* one\n   two */',
  'for i from 1 to 2 {\n      point P[i]',
])('%s is left as it is', (text) => expect(formatText(`${NAMES}${text}\n`)).toBe(`${NAMES}${text}\n`));
