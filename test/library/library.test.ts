import { expect, test } from 'vitest';
import { analyze } from '../../packages/library';

const BAR = 'param w = 4\npoint A near (0, 0), B near (4, 0)\nfix(A)\nhorizontal(A, B)\ndistance(A, B) = w\n';

test('a text gives plain data', () => {
  const report = analyze(`\ufeff${BAR}`);
  expect(report).toMatchObject({
    status: 'fixed',
    entities: [{ at: [0, 0] }, { name: 'B', at: [4, 0] }],
    diagnostics: [],
  });
  expect(JSON.parse(JSON.stringify(report))).toStrictEqual(report);
});

test('parameters can be set to numbers and to expressions', () => {
  expect(analyze(BAR, { set: { w: 7.5 } }).entities[1].at).toEqual([7.5, 0]);
  expect(analyze(BAR, { set: { w: '1/2 in' } }).entities[1].at).toEqual([12.7, 0]);
});

test('a fault in the text is a diagnostic, and a fault in the call is thrown', () => {
  expect(analyze(`${BAR}fix(b)`).diagnostics).toEqual([
    { line: 6, column: 5, severity: 'error', code: 'unknown-name', message: 'There is no `b`. Did you mean `B`?' },
  ]);
  expect(() => analyze(BAR, { set: { W: 1 } })).toThrow(new RangeError('There is no parameter `W`. Did you mean `w`?'));
  expect(() => analyze(BAR, { set: { w: NaN } })).toThrow(RangeError);
  expect(() => analyze(Buffer.from(BAR))).toThrow(TypeError);
});
