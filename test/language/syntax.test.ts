import { describe, expect, test } from 'vitest';
import { callAt, isName, keywords, readDocument, units } from '#language';
import { below, contentOf, problemOf } from './helpers';

const statementsOf = (text) => {
  const { statements, problems } = contentOf(readDocument(text));
  expect(problems).toEqual([]);
  return statements;
};

describe('what parses', () => {
  test('every form of declaration', () => {
    const { sketch, problems } = readDocument(`point A near (1, 2), B, C near (-1, .5), D
      line l near (0, 0), (1, 1), m(A, B), n
      construction circle c(A) near 1/2 in
      ellipse e(A, B) near 3
      bezier b(A, A, C, D)`);
    expect(problems).toEqual([]);
    expect(sketch.entities.map(({ id, ...entity }) => entity)).toEqual([
      { name: 'A', kind: 'point', through: [], near: { points: [[1, 2]] } },
      { name: 'B', kind: 'point', through: [] },
      { name: 'C', kind: 'point', through: [], near: { points: [[-1, 0.5]] } },
      { name: 'D', kind: 'point', through: [] },
      {
        name: 'l',
        kind: 'line',
        through: [],
        near: {
          points: [
            [0, 0],
            [1, 1],
          ],
        },
      },
      { name: 'm', kind: 'line', through: ['A', 'B'] },
      { name: 'n', kind: 'line', through: [] },
      { name: 'c', kind: 'circle', through: ['A'], near: { points: [], radius: 12.7 }, construction: true },
      { name: 'e', kind: 'ellipse', through: ['A', 'B'], near: { points: [], radius: 3 } },
      { name: 'b', kind: 'bezier', through: ['A', 'A', 'C', 'D'] },
    ]);
    expect(new Set(sketch.entities.map(({ id }) => id)).size).toBe(10);
  });

  test('relations, equations and questions, with and without labels', () => {
    const { sketch } = below('pin: fix(B) = (1, 2 cm)\n5 = Length(s);\nask: x(B) + y(B) = ?');
    const measure = (word, ...args) => ({ type: 'measure', word, args });
    expect(sketch.constraints.slice(1)).toMatchObject([
      { label: 'pin', claim: { type: 'relation', word: 'fix', args: ['B'], at: [1, 20] } },
      { claim: { type: 'equation', left: { type: 'constant', value: 5 }, right: measure('length', 's') } },
    ]);
    expect(sketch.measurements).toMatchObject([
      { label: 'ask', term: { operator: '+', operands: [measure('x', 'B'), measure('y', 'B')] } },
    ]);
  });

  test('settings hold for the whole file, wherever they stand', () => {
    const document = readDocument('point A near (25.4 mm, 0, 1)\nSPACE 3D\nUnit IN\nexpect flexible 2');
    expect(document).toMatchObject({ unit: 'in', problems: [], expectations: [{ status: 'flexible', freedoms: 2 }] });
    expect(document.sketch).toMatchObject({ space: 3, entities: [{ near: { points: [[1, 0, 1]] } }] });
  });

  const words = [...keywords, ...units].map(({ word }) => word).filter(isName);
  test.each([...words, 'point', 'line', 'distance', 'x', 'sqrt', 'pi', 'constructor', '__proto__'])(
    '`%s` is not reserved',
    (word) => {
      const asPoint = `point ${word} near (0, 0), Q\nsegment s(${word}, Q)\nfix(${word})`;
      const asParameter = `param ${word} = 2\npoint P near (${word}, ${word} mm)\n${word} * 2 = x(P)\n${word} = y(P)`;
      expect(statementsOf(asPoint)[2]).toMatchObject({ through: [word, 'Q'] });
      expect(statementsOf(asParameter)[1]).toMatchObject({ claim: { left: { value: 4 } } });
      expect(statementsOf(`point P\n${word}: x(P) = 1`)[1]).toMatchObject({ label: word });
    },
  );

  test.each(["A'", 'A’', '_1', 'Überhang', 'точка', '点一', 'बिंदु', '𝒜'])('`%s` is a name', (name) => {
    expect(statementsOf(`point ${name}`)).toMatchObject([{ name }]);
    expect(isName(name)).toBe(true);
  });

  test.each(['', '1a', 'a b', ' a', 'a-b', "'a"])('"%s" is no name', (text) => expect(isName(text)).toBe(false));

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['tabs', (text) => text.replaceAll(' ', '\t')],
    ['no-break spaces', (text) => text.replaceAll(' ', '\u00a0')],
    ['zero-width spaces', (text) => text.replaceAll(' ', '\u200b ')],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['a typographic minus', (text) => text.replaceAll('-', '−')],
    ['other signs', (text) => text.replace('*', '×').replace('/', '÷').replace('°', 'º').replace('(-', '(–')],
    ['semicolons and comments', (text) => text.replaceAll('\n', '; # `"\n')],
  ])('%s change nothing', (_, retyped) => {
    const text = 'point A near (-1, 2e-1), B\nline l(A, B)\nangle(l) = 60° * 3 / 2 - 1\n';
    expect(statementsOf(retyped(text))).toEqual(statementsOf(text));
  });
});

test.each([
  ['«point»', 'Write it like this: `point A near (0, 0)`.'],
  ['point «near» (0, 0)', 'The point needs a name before `near`.'],
  ['«pont» D', 'No statement starts with `pont`. Did you mean `point`?', 'point'],
  ['«parm» z = 3', 'Did you mean `param`?', 'param'],
  ['point E «neer» (0, 0)', 'Did you mean `near`?', 'near'],
  ['point E «=» (0, 0)', 'write `near` in place of `=`', 'near'],
  ['circle d(«(0, 0)», 5)', 'Only the names of points stand in these brackets.'],
  ['point E near «1, 2»', 'A position stands in brackets', '(1, 2)'],
  ['point E, «(1, 2)»', 'A position needs `near` before it.'],
  ['point E «near»', 'a position or a radius must follow `near`'],
  ['point E «F»', 'A comma is missing between `E` and `F`.'],
  ['point E near «(»1, 2', 'This bracket is never closed.'],
  ['point E near «[»1, 2]', 'Use round brackets.'],
  ['point E near «(1, 2) in»', 'Give each coordinate its own unit'],
  ['param x «3»', 'Write it like this: `param width = 80`.'],
  ['distance(A«,»', 'This line is not finished'],
  ['distance(A, B) «=» // to do', 'a value must follow `=`'],
  ['«distance(A, B)»', 'This needs `=` and a value, or `= ?` to ask for it.'],
  ['distance(A, B) «5»', 'An `=` is missing'],
  ['distance«(»A, B = 5', 'This bracket is not closed before the `=`.'],
  ['distance(A «B») = 5', 'A comma is missing between `A` and `B`.'],
  ['distance(A,«,» B) = 5', 'Something is missing between `,` and `,`.'],
  ['length(s) «=>» 5', 'Write this comparison as `>=`.', '>='],
  ['expect length(s) «=<» 5', 'Write this comparison as `<=`.', '<='],
  ['length(s) «< =» 5', 'Write this comparison as `<=`.', '<='],
  ['expect length(s) «=» 5', 'with `<=` or `>=`. To make this a constraint, drop `expect`.'],
  ['«expect» horizontal(s)', 'drop `expect`'],
  ['«h near 5»', 'A plain name gets its `near` where it is declared'],
  ['length(s) =«=» 5', 'One `=` is enough.'],
  ['length(s) = 5 «=» 6', 'A line holds only one equation.'],
  ['length(s) = 5«)»', 'This bracket was never opened.'],
  ['length(s) = 5 «kg»', '`kg` is not a unit.'],
  ['length(s) = 5 «inches»', 'Did you mean `in`?', 'in'],
  ['length(s) = 2«(»w)', 'A `*` is missing'],
  ['length(s) = 1 «1»/2 in', '`(1 + 1/2) in`'],
  ['length(s) = 5«"»', 'For inches, write `in`.'],
  ['length(s) = 5«\u001b»[2J', 'The character U+001B has no meaning'],
  ['length(s) = 5; «fix»(A)', 'Each statement needs a line of its own.'],
  ['length(s) = 5 «fix»(A)', 'Each statement needs a line of its own.'],
  ['length(s) = «4,5»', '`4,5` has a decimal comma. Write it with a point: `4.5`.', '4.5'],
  ['length(s) = «1,000»', 'Write `1.000` or `1000`.'],
  ['length(s) = «1,000.5»', 'has a comma between its thousands', '1000.5'],
  ['length(s) = 2 * («4,5»)', 'decimal comma', '4.5'],
  ['length(s) = sqrt(«4,5»)', 'decimal comma', '4.5'],
  ['point E near («1,5», 2)', 'decimal comma', '1.5'],
  ['point E near (1; «2,5»)', 'decimal comma', '2.5'],
  ['circle d(A) near «4,5»', 'decimal comma', '4.5'],
])('%s is a syntax error', (line, message, replacement?) => {
  const problem = problemOf(line);
  expect(problem).toMatchObject({ code: 'syntax', message: expect.stringContaining(message) });
  expect(problem.replacement).toBe(replacement);
});

test.each([
  ['distance(A, |', { word: 'distance', start: 0, argument: 1, args: ['A', ''] }],
  ['w: angle(A|, B, C) = 5', { word: 'angle', start: 3, argument: 0, args: ['A', 'B', 'C'] }],
  ['x(A) = max(1, (2 + |', { word: 'max', argument: 1 }],
  ['x(A) = max(y(A), y(|), 3)', { word: 'y', argument: 0, args: [''] }],
  ['construction segment s(A, B), t(|', { word: 't', declares: 'segment' }],
  ['point A near (1, |', undefined],
  ['distance(A, B)| = 5', undefined],
])('the open call in %s', (marked, call) => {
  expect(callAt(marked.replace('|', ''), marked.indexOf('|'))).toEqual(call && expect.objectContaining(call));
});
