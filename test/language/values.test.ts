import { expect, test } from 'vitest';
import { faultInOverrides, readDocument } from '#language';
import { below, problemOf } from './helpers';

function constantOf(expression, measure = 'x(A)', prelude?) {
  const { problems, sketch } = below(`${measure} = ${expression}`, prelude);
  expect(problems).toEqual([]);
  return sketch.constraints.at(-1).claim.right;
}

test.each([
  ['0.1 + 0.2', '3/10'],
  ['1e-3', '1/1000'],
  ['2.5E2', '250'],
  ['1 - 2 - 3', '-4'],
  ['12 / 2 / 3', '2'],
  ['2^3^2', '512'],
  ['-2^2', '-4'],
  ['2^-2', '1/4'],
  ['(-8)^(1/3)', '-2'],
  ['0^0', '1'],
  ['--3 + +1', '4'],
  ['sqrt(9/4)', '3/2'],
  ['abs(-w)', '3'],
  ['min(3, 1, 2) + max(1, 2 cm)', '21'],
  ['sin(30) + cos(60) + tan(45)', '2'],
  ['sin(-390) + cos(180) + tan(135) + sin(180)', '-5/2'],
  ['cos(pi/3 rad)', '1/2'],
  ['1/2 in', '127/10'],
  ['-1/2 in', '-127/10'],
  ['3 * 1/2 in', '381/10'],
  ['(1 + 1/2) in', '381/10'],
  ['1 in / 2', '127/10'],
  ['w cm', '30'],
  ['1 m - 1 ft', '3476/5'],
  ['6 mm * 4 mm / 2 mm', '12'],
  ['sqrt((3 mm)^2 + (4 mm)^2)', '5'],
])('%s is exactly %s', (expression, fraction) => {
  const { value, exact } = constantOf(expression);
  expect(exact.toFraction()).toBe(fraction);
  expect(value).toBe(exact.valueOf());
});

test.each([
  ['pi/3 rad', '60'],
  ['3 * pi/4 rad', '135'],
  ['π rad', '180'],
  ['60° + 1/2 deg', '121/2'],
  ['acos(-1/2)', '120'],
  ['asin(-1) + atan(1)', '-45'],
])('the angle %s is exactly %s degrees', (expression, fraction) => {
  expect(constantOf(expression, 'angle(s)').exact.toFraction()).toBe(fraction);
});

test.each([
  ['sqrt(2)', Math.SQRT2],
  ['pi', Math.PI],
  ['sin(1 rad)', Math.sin(1)],
  ['cos(200) + tan(100)', Math.cos((200 * Math.PI) / 180) + Math.tan((100 * Math.PI) / 180)],
  ['acos(0.3) / 1 deg', (Math.acos(0.3) * 180) / Math.PI],
  ['1.000001^1000000', 2.7182804691],
])('%s is not rational, or too long to keep so', (expression, value) => {
  expect(constantOf(expression)).toEqual({ type: 'constant', value: expect.closeTo(value, 9) });
});

test("lengths come out in the file's unit", () => {
  expect(constantOf('50.8 mm + 1 + 1 ft', 'x(A)', 'unit in\npoint A').exact.toFraction()).toBe('15');
});

test.each([
  'length(s)^2 = w * length(t)',
  'length(s) * length(t) = 100',
  'length(s) / length(t) = 2',
  'length(s) = sqrt(w * radius(c))',
  'length(s) = radius(c) * sin(angle(s, t))',
  'angle(s) = atan(y(B) / w)',
  'x(B) = angle(s) * 2 mm / 1 deg',
  'angle(s, t) = 270',
  'dx(A, B) = -4',
  'distance(A, B) = 0',
])('%s makes sense', (line) => expect(below(line).problems).toEqual([]));

test.each([
  ['length(s) = «30 deg»', 'This is an angle, but the left side is a length.'],
  ['angle(s) = «2 * length(t)»', 'This is a length, but the left side is an angle.'],
  ['length(s) = «2 mm * 3 mm»', 'This is an area'],
  ['length(s) = «w / 2 in»', 'This is one over a length'],
  ['length(s) = «5 mm + 3 deg»', 'This adds a length and an angle.'],
  ['length(s) = «max(1 mm, 1 deg)»', 'This compares a length and an angle.'],
  ['length(s) = «sin(5 mm)»', '`sin` takes an angle, but this is a length.'],
  ['length(s) = «(5 mm) in»', 'This is already a length'],
  ['length(s) = «5 mm^2»', 'A unit cannot have a power.'],
  ['length(s) = «2^3 mm»', 'An exponent cannot be a length.'],
  ['length(s) = «1 / (w - 3)»', 'This divides by zero.'],
  ['«length(s) / 0» = 1', 'This divides by zero.'],
  ['length(s) = «0^-1»', 'This divides by zero.'],
  ['length(s) = «(-1)^0.5»', 'A negative number has no such power.'],
  ['length(s) = «sqrt(-1)»', '`sqrt` needs a number that is not negative.'],
  ['length(s) = «tan(270)»', 'not a right angle'],
  ['angle(s) = «asin(2)»', 'from -1 to 1'],
  ['distance(A, B) = «-4»', 'This distance cannot be negative.'],
  ['«-4» = distance(A, B)', 'This distance cannot be negative.'],
  ['radius(c) = «0»', 'This radius must be above zero.'],
  ['angle(a) = «360»', 'must be below 360°'],
  ['length(s) = «(1, 2)»', 'A number is needed here'],
  ['length(s) = «A»', '`A` is a point, not a value.'],
  ['length(s) = «first»', '`first` is a label, not a value.'],
  ['«w = 4»', 'There is no measure in this line'],
  ['param p = «length(s)»', 'A parameter cannot depend on a measure.'],
  ['point E near (1 + «x(F)», 0), F', 'A position cannot depend on a measure.'],
  ['point E near (1, «2 deg»)', 'This is an angle, where a length is needed.'],
  ['point E near «(1, 2, 3)»', 'add the line `space 3d`'],
  ['line l near «(1, 2), (1, 2)»', 'These positions give no line'],
  ['line l near «(1, 2)»', 'takes two positions'],
  ['segment u(B, C) near «(1, 2)»', 'takes no `near`'],
  ['circle d(A) near «-1»', 'A radius must be above zero.'],
  ['fix(A) = «5»', 'A position is needed here'],
  ['«fix(Undrawn)»', 'Give it one, or write `fix(Undrawn) = (0, 0)`.'],
  ['«space 4d»', 'Write `space 2d` or `space 3d`.'],
  ['unit «inches»', 'Did you mean `in`?'],
  ['expect «rigd»', 'Did you mean `rigid`?'],
  ['expect rigid «2»', 'Only `expect flexible`'],
  ['expect flexible «1.5»', 'whole number'],
])('%s is a bad value', (line, message) => {
  expect(problemOf(line)).toMatchObject({ code: 'bad-value', message: expect.stringContaining(message) });
});

test('a setting may be repeated, but not contradicted', () => {
  expect(problemOf('«unit mm»', 'unit in\nspace 3d\nunit in').message).toContain('A line above says `unit in`');
});

test('an override replaces the value of a parameter, and all that follows from it', () => {
  const overrides = new Map([['a', '1 cm + c']]);
  const document = readDocument('param b = 2 * a\nparam a = 1\nparam c = 5', { overrides });
  expect(document.symbol('b').value).toEqual({ value: 30, kind: 'length' });
  expect(faultInOverrides(document, overrides)).toBeUndefined();
});

test.each([
  ['widht', '1', 'There is no parameter `widht`. Did you mean `width`?'],
  ['width', '1,5', 'decimal comma'],
  ['width', 'tall', 'uses `tall`, which is not declared'],
])('the override %s=%s is at fault', (name, value, message) => {
  const overrides = new Map([[name, value]]);
  expect(faultInOverrides(readDocument('param width = 1', { overrides }), overrides)).toContain(message);
});
