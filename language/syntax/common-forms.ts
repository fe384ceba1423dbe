// The forms of line that most sketches keep to. The build has Langium parse them ahead of time, so that the command
// loads Langium only when it meets another form. Any name or number stands for all, and so does any word.
import { parseForm, type Stencil } from './parser';
import { formText, tokenize } from './tokens';

/** Each way to put one choice from every list after another. */
function sequences(...lists: readonly (readonly string[])[]): string[] {
  return lists.reduce<string[]>(
    (starts, list) => starts.flatMap((start) => list.map((end) => `${start} ${end}`)),
    [''],
  );
}

/** `a`, `a, a` and so on. */
function repeated(item: string, most: number): string[] {
  return Array.from({ length: most }, (_, index) =>
    Array(index + 1)
      .fill(item)
      .join(', '),
  );
}

const terms = ['1', 'a'];
const numbers = ['1', '-1'];
const operators = ['+', '-', '*', '/'];
const calls = sequences(['f('], repeated('a', 4), [')']);

const simpleValues = [...terms, '-1', '-a', ...sequences(['1'], ['mm', 'cm', 'm', 'in', 'ft', 'deg', '°', 'rad'])];
const binaryValues = sequences(terms, operators, terms);
const values = [...simpleValues, ...binaryValues, 'f(1)', '1 * f(1)', '1/1 in', '-a / 1', ...calls];
const longValues = [...sequences(binaryValues, operators, terms), ...sequences(['('], binaryValues, [') / 1'])];

const coordinates = [...numbers, 'a'];
const flatPositions = sequences(['('], coordinates, [','], coordinates, [')']);
const positions = [...flatPositions, ...sequences(['('], numbers, [','], numbers, [','], numbers, [')'])];
const plainPositions = sequences(['('], numbers, [','], numbers, [')']);

const entities = [
  ...repeated('a', 8),
  ...sequences(['a('], repeated('a', 4), [')']),
  ...repeated('a(a, a)', 4),
  ...sequences(['a(a) near', 'a(a, a) near'], [...terms, '1 / 1', 'a / 1']),
  ...sequences(['a near'], positions),
  ...sequences(['a near'], ['(1, 1, 1), (1, 1, 1)', '(1, 1, 1), (1, 1, 1), (1, 1, 1)']),
  ...sequences(['a near'], plainPositions, [',', ', a near'], plainPositions),
];

const claims = [
  ...calls,
  ...sequences(['f(a) ='], positions),
  ...sequences(calls, ['='], [...values, '?']),
  ...sequences(['f(a) =', 'f(a, a) ='], ['1 *', 'a *', '-'], calls),
  ...sequences(['f(a) + f(a) =', 'f(a, a) + f(a, a) ='], [...simpleValues, ...binaryValues, '?']),
];

const lines = [
  ...['space 1d', 'unit a', 'unit mm', 'unit cm', 'unit in', 'unit ft', 'expect a', 'expect a 1'],
  ...sequences(['param a ='], [...values, ...longValues]),
  ...sequences(['kind', 'construction kind'], entities),
  ...sequences(['', 'label:'], claims),
  ...sequences(['f(a) =', 'f(a, a) ='], longValues),
];

export function commonStencils(): Map<string, Stencil | number> {
  const forms = lines.map((line) => formText(tokenize(line)));
  return new Map(forms.map((form) => [form, parseForm(form)]));
}
