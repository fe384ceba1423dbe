import { formatText, readDocument } from '#language';
import { expect, test } from 'vitest';

const POINTS = 'param w = 2\npoint A near (0, 0), B near (3, 0), C near (0, 4)\n';
const read = (line: string) => readDocument(POINTS + line);

test.each([
  ['x(A) >= 1', { comparison: '>=', right: { value: 1 }, expected: false }],
  ['stop: 2 * w ≤ distance(A, B)', { comparison: '<=', left: { value: 4 }, label: 'stop' }],
  ['expect angle(A, B, C) ≥ 40', { comparison: '>=', left: { word: 'angle' }, expected: true }],
  ['expect w <= x(B) - x(A)', { comparison: '<=', right: { operator: '-' }, expected: true }],
])('`%s` is an inequality, and no constraint', (line, inequality) => {
  const { sketch, problems } = read(line);
  expect(problems).toEqual([]);
  expect(sketch).toMatchObject({ constraints: [], inequalities: [inequality] });
});

test.each([
  ['x(A) > 1', 'write `<=` or `>=`'],
  ['1 <= x(A) <= 3', 'only one inequality'],
  ['x(A) >=', 'a value must follow'],
  ['w >= 1', 'There is no measure'],
  ['x(A) >= 30 deg', 'the left side is a length'],
  ['expect x(Z) >= 1', '`Z`'],
])('`%s` is refused with its cause', (line, cause) => {
  expect(read(line).problems.map(({ message }) => message)).toEqual([expect.stringContaining(cause)]);
});

test('the formatter spells an inequality one way', () => {
  expect(formatText(`${POINTS}expect x(A)≥-1\n`)).toBe(`${POINTS}expect x(A) >= -1\n`);
});
