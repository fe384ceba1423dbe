import { expect, test } from 'vitest';
import { limits, readDocument, Reader } from '#language';
import { below } from './helpers';

test.each([
  ['a huge power', 'x(A) = 9^9^9', 'too large: the limit is 1e30'],
  ['a huge exponent', 'x(A) = 1e999999999', 'too large'],
  ['a huge coordinate', 'point E near (1e31, 0)', 'too large'],
  ['a tiny power', 'x(A) = 0.5^9^9', 'too tiny'],
  ['a tiny exponent', 'x(A) = 1e-999999999', 'too tiny'],
  ['a high power of a measure', 'x(A)^1000000 = 1', 'too high'],
  ['brackets', `x(A) = ${'('.repeat(4000)}`, 'nested too deeply: the limit is 50 levels'],
  ['signs', `x(A) = ${'-'.repeat(4000)}1`, 'nested too deeply'],
  ['powers', `x(A) = ${'1^'.repeat(4000)}1`, 'nested too deeply'],
  ['powers with signs and brackets', `x(A) = ${'(1)^-'.repeat(1000)}1`, 'nested too deeply'],
  ['a long line', `x(A) = ${'1 + '.repeat(100_000)}1`, 'too long: the limit is 10,000 characters'],
  ['a long sum of measures', `${'x(A) + '.repeat(600)}1 = 1`, 'the limit is 500 operations'],
])('%s is too large, and spoils only its line', (_, line, message) => {
  const { problems, sketch } = below(line);
  expect(problems).toMatchObject([{ code: 'too-large', message: expect.stringContaining(message) }]);
  expect(sketch.constraints).toHaveLength(1);
});

test.each([
  ['brackets', `x(A) = ${'('.repeat(limits.nesting)}1${')'.repeat(limits.nesting)}`],
  ['a sum of numbers', `x(A) = ${'-1^2+'.repeat(1900)}1`],
  ['digits', `x(A) = 0.${'3'.repeat(9000)} * 1e30^0.${'3'.repeat(100)}`],
  ['zero', 'x(A) = 0e999999999 + 1^1e30'],
  ['a list of points', `point ${Array.from({ length: 1500 }, (_, index) => `P${index}`).join(',')}`],
  ['a comment', `x(A) = 1 // ${'long '.repeat(100_000)}`],
])('within the limits, %s can be of any size', (_, line) => expect(below(line).problems).toEqual([]));

test.each(
  [
    [' '.repeat(limits.fileCharacters + 1), '20,000,000 characters'],
    ['x\n'.repeat(limits.fileLines + 1), '500,000 lines'],
    [`${'$'.repeat(4000)}\n`.repeat(1001), '4,000,000 words and symbols'],
  ].map(([text, limit]) => ({ text, limit })),
)('a file of more than $limit is refused whole', ({ text, limit }) => {
  const { problems, sketch } = readDocument(text);
  expect(problems).toMatchObject([{ code: 'too-large', message: `This file is too large: the limit is ${limit}.` }]);
  expect(sketch.entities).toEqual([]);
});

test('long lines are limited by their different forms, whatever was read before', () => {
  const sum = (index, terms) => `param p${index} = 1${' + 1'.repeat(terms)}`;
  const alike = Array.from({ length: 110 }, (_, index) => sum(index, 1000));
  const unlike = alike.map((_, index) => sum(index, 1000 + index));
  const reader = new Reader();
  const read = (lines) => reader.read(lines.join('\n'));

  expect(read(alike).problems).toEqual([]);
  expect(read(unlike.slice(0, 90)).problems).toEqual([]);
  const refusal = { code: 'too-large', message: expect.stringContaining('200,000 words and symbols') };
  expect(read(unlike).problems).toMatchObject([refusal]);
  expect(read(unlike).problems).toMatchObject([refusal]);
  expect(read(unlike.slice(0, 90)).symbol('p1').value.value).toBe(1002);
});

test('a chain of parameters may be longer than the call stack', () => {
  const chain = Array.from({ length: 20_000 }, (_, index) => `param p${index} = p${index + 1} + 1`).join('\n');
  expect(readDocument(`${chain}\nparam p20000 = 0`).symbol('p0').value.value).toBe(20_000);
  expect(readDocument(`${chain}\nparam p20000 = 1/0`).problems).toMatchObject([{ takesAlong: { length: 20_000 } }]);
  expect(readDocument(`${chain}\nparam p20000 = p0`).problems).toHaveLength(20_001);
});
