import { describe, expect, test } from 'vitest';
import { declarations, fitsRole, signatures } from '#core';
import { declarationExample, readDocument } from '#language';
import { below, problemOf, textAt } from './helpers';

test.each([
  ['distance(A, «b») = 4', 'There is no `b`. Did you mean `B`?', { replacement: 'B', missingPoint: 'b' }],
  ['distance(A, «Z») = 4', 'There is no `Z`.', { replacement: undefined, missingPoint: 'Z' }],
  ['radius(«Z») = 4', 'There is no `Z`.', { missingPoint: undefined }],
  ['segment u(A, «Udnrawn»)', 'There is no `Udnrawn`. Did you mean `Undrawn`?', { missingPoint: 'Udnrawn' }],
  ['length(s) = «W»', 'There is no `W`. Did you mean `w`?', { missingPoint: undefined }],
  ['«paralel»(s, t)', 'There is no constraint, measure or function `paralel`. Did you mean `parallel`?', {}],
  ['«width» = 80', 'There is no `width`. Did you mean `param width = 80`?', {}],
])('%s has an unknown name', (line, message, advice) => {
  expect(problemOf(line)).toMatchObject({ code: 'unknown-name', message, ...advice });
});

test.each([
  ['«parallel(A, B)»', '`parallel` takes two lines. Here it has two points.'],
  ['«collinear(A, B)»', 'three or more points'],
  ['«fix()»', 'Here it has nothing.'],
  ['«z(A)» = 1', '`z` exists only in 3D.'],
  ['«sphere» ball(A)', '`sphere` exists only in 3D.'],
  ['distance(A, «A») = 4', '`A` is given twice'],
  ['segment u(A, «A»)', '`A` is given twice'],
  ['segment «u(A)»', 'Declare a segment like this: `segment s(A, B)`.'],
  ['segment u(A, «s»)', '`s` is a segment, but a point is needed here.'],
  ['distance(A, «w») = 4', '`w` is a parameter, not an entity.'],
  ['distance(A, B, «5»)', 'A value goes after the brackets'],
  ['vertical(t) «= 5»', '`vertical` is a constraint and has no value.'],
  ['length(s) = «vertical(t)»', '`vertical` is a constraint and has no value.'],
  ['length(s) = «max(1)»', '`max` takes two or more values.'],
])('%s has wrong arguments', (line, message) => {
  expect(problemOf(line)).toMatchObject({ code: 'wrong-arguments', message: expect.stringContaining(message) });
});

test('whatever the catalog offers can be written', () => {
  for (const space of [2, 3] as const) {
    const forms = declarations.filter(({ spaces }) => spaces.includes(space));
    for (const { word, takes, yields } of signatures.filter(({ spaces }) => spaces.includes(space))) {
      const lines = takes.flatMap(({ role }, index) => {
        const form = forms.find(({ kind }) => fitsRole(kind, role));
        const points = form.through.map((name) => `${name}_${index}`);
        const declaration = declarationExample({ ...form, through: points }, space).replace(/ \w/, ` e${index}`);
        return [...points.map((name) => `point ${name}`), declaration];
      });
      const call = `${word}(${takes.map((_, index) => `e${index}`).join(', ')})${yields ? ' = 1' : ''}`;
      const { problems, sketch } = readDocument([`space ${space}d`, ...lines, call].join('\n'));
      expect({ call, problems, constraints: sketch.constraints.length }).toEqual({
        call,
        problems: [],
        constraints: 1,
      });
    }
  }
});

test.each(['point «A»', 'param «s» = 1', '«w»: vertical(t)', 'point «first»'])('%s is declared twice', (line) => {
  const { code, message, clashesWith } = problemOf(line);
  expect(code).toBe('duplicate-name');
  expect(message).toContain(`is already declared on line ${clashesWith.start.line + 1}.`);
});

describe('a faulty declaration spoils no other line', () => {
  const users = 'segment s(A, B)\nlength(s) = 4\nx(A) = 1';

  test.each(['point B,', 'pont B', 'point C neer (0, 0), B'])(
    'the lines that depend on `%s` are left out with it, and not blamed',
    (faulty) => {
      const { problems, sketch } = readDocument(`point A\n${faulty}\n${users}`);
      expect(problems).toMatchObject([{ range: { start: { line: 1 } }, takesAlong: [2, 3] }]);
      expect(sketch).toMatchObject({ entities: [{ name: 'A' }], constraints: [{ claim: { left: { word: 'x' } } }] });
    },
  );

  test.each([
    'point B near',
    'point B near (1,',
    'point B near (1, )',
    'point B near (1, 1/0)',
    'point B near (1, $',
    'point A, B',
    'point C near (, B near (1, 2)',
  ])('`%s` still declares B', (faulty) => {
    const { problems, sketch } = readDocument(`point A\n${faulty}\n${users}`);
    expect(problems).toMatchObject([{ range: { start: { line: 1 } }, takesAlong: [] }]);
    expect(sketch.constraints).toHaveLength(2);
  });

  test('only a `fix` that needs the half-typed position is left out with it', () => {
    expect(readDocument('point A near (1,\nfix(A)\nx(A) = 1').problems).toMatchObject([{ takesAlong: [1] }]);
  });

  test('a half-typed copy does not take the name from the original below it', () => {
    const { problems, sketch } = readDocument(`point B near (\npoint A, B\n${users}`);
    expect(problems).toMatchObject([{ code: 'syntax', takesAlong: [] }]);
    expect(sketch.constraints).toHaveLength(2);
  });

  test('only the parameters in a circle are blamed for it', () => {
    const { problems } = readDocument('param r = p\nparam p = q\nparam q = p\nparam own = own\npoint A near (r, 0)');
    expect(problems).toMatchObject([
      { message: '`p` depends on itself, by way of `q`.', takesAlong: [0, 4] },
      { message: '`q` depends on itself, by way of `p`.' },
      { message: '`own` depends on itself.' },
    ]);
  });
});

describe('a document knows where things stand', () => {
  const document = below(
    'line l near (0, 0), (1, 1), m // two\nsize:  w = length(s); // one\nangle(s) = ?\nx(A) = w +',
  );
  const texts = (statement, ...parts) => parts.map((part) => statement[part] && textAt(document, statement[part]));

  test('the parts of statements', () => {
    const [l, m] = document.statementsOn(6);
    expect(texts(l, 'range', 'name', 'near')).toEqual(['l near (0, 0), (1, 1)', 'l', '(0, 0), (1, 1)']);
    expect(texts(m, 'range', 'near')).toEqual(['m', undefined]);

    const size = document.statement(document.symbol('size').id);
    expect(texts(size, 'range', 'claim', 'subject', 'value')).toEqual([
      'size:  w = length(s)',
      'w = length(s)',
      'length(s)',
      'w',
    ]);
    expect(size).toMatchObject({ parameter: 'w', kind: 'length' });
    expect(textAt(document, document.definitionOf('w'))).toBe('3');
    expect(document.statementsOn(8)).toMatchObject([{ type: 'measurement', kind: 'angle' }]);
  });

  test('the occurrences of a name, also in a line that does not parse', () => {
    const occurrences = document.occurrencesOf('w').map(({ range, declares }) => [range.start.line, declares]);
    expect(occurrences).toEqual([
      [4, true],
      [7, false],
      [9, false],
    ]);
    expect(document.occurrenceAt({ line: 9, character: 3 })).toMatchObject({ name: 'A' });
  });

  test.each([
    ['x(x) = m * 2 m + pi // x', ['x', 'm']],
    ['x(x) = m * 2 m + pi +', ['x', 'm']],
    ['circle near(point) near near, in(', ['near', 'point', 'near', 'in']],
  ])('in `%s` words and units are no occurrences', (line, names) => {
    expect(
      readDocument(line)
        .occurrencesOn(0)
        .map(({ name }) => name),
    ).toEqual(names);
  });
});
