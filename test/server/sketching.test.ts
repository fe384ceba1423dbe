import { describe, expect, test } from 'vitest';
import { read } from '../draw/sketches';
import { startEditor } from './start';

const editor = await startEditor();
const ask = ({ uri, version }, question, params = {}) =>
  editor.connection.sendRequest(`gcs/drawing/${question}`, { uri, version, ...params });
const figureOf = async ({ uri }) => (await editor.connection.sendRequest('gcs/drawing', { uri })).figure;
const lines = (...all) => `${all.join('\n')}\n`;

/** The text after a change, or why there is none. */
async function after(text, question, params) {
  const sketch = editor.open(text);
  const { edits, refusal } = await ask(sketch, question, typeof params === 'function' ? await params(sketch) : params);
  if (edits) sketch.edit(edits);
  return refusal ?? sketch.text;
}

const free = (...at) => ({ at, ties: [] });
const at = (point) => ({ point, at: [0, 0], ties: [] });
const drawn = (text, what) => after(text, 'draw', { drawn: { typed: {}, ties: [], ...what }, construction: false });

describe('drawing', () => {
  const level = lines('point A near (0, 0), B near (9, 0)', 'fix(A, B)');

  test('puts each line with its like, keeps comments and line ends, and takes no name that is in use', async () => {
    const text = lines(
      '// A part.',
      'point A near (0, 0) // left',
      'circle c(A) near 2',
      '',
      'fix(A)',
      'x(B) = ',
      'expect fixed',
    );
    const line = {
      tool: 'line',
      from: at('A'),
      to: free(5, 0),
      ties: [{ word: 'horizontal' }],
      typed: { length: '5' },
    };
    expect(await drawn(text.replaceAll('\n', '\r\n'), line)).toBe(
      lines(
        ...[
          '// A part.',
          'point A near (0, 0) // left',
          'point C near (5, 0)',
          'circle c(A) near 2',
          'segment AC(A, C)',
        ],
        ...['', 'fix(A)', 'horizontal(AC)', 'length(AC) = 5', 'x(B) = ', 'expect fixed'],
      ).replaceAll('\n', '\r\n'),
    );
  });

  test('stays out of a loop', async () => {
    const loop = ['for i from 1 to 2 {', '  point P[i] near (i, 0)', '}'];
    expect(await drawn(loop.join('\n'), { tool: 'point', at: free(1, 2) })).toBe(lines(...loop, 'point A near (1, 2)'));
  });

  test('leaves out a snap and a value that follow already, and refuses a value that conflicts', async () => {
    const line = { tool: 'line', from: at('A'), to: at('B'), ties: [{ word: 'horizontal' }] };
    expect(await drawn(level, { ...line, typed: { length: '9' } })).toBe(level.replace('fix', 'segment AB(A, B)\nfix'));
    expect(await drawn(level, { ...line, typed: { length: '8' } })).toMatch(/^Conflict.*9, not 8/);
  });

  test('takes a formula, and draws the figure that it gives', async () => {
    const line = {
      tool: 'line',
      from: at('A'),
      to: free(0, 4),
      ties: [{ word: 'vertical' }],
      typed: { length: '2 * w' },
    };
    expect(await drawn(`param w = 3\n${level}`, line)).toContain('C near (0, 6)');
    expect(await drawn(level, line)).toMatch(/`w`/);
  });
});

describe('offers', () => {
  const corner = lines(
    'point A near (0, 0), B near (4, 0), C near (4, 3)',
    'segment a(A, B), b(B, C)',
    'horizontal(a)',
    'vertical(b)',
    'length(a) = 4',
  );

  test.each([
    [['a'], 'horizontal(a) vertical(a) length(a) angle(a)'],
    [['a', 'C'], 'on(C, a) midpoint(C, a) distance(C, a) ring(a, C)'],
    [['C', 'A'], 'fix(C, A) coincident(C, A) horizontal(C, A) vertical(C, A) distance(C, A) dx(A, C) dy(A, C)'],
  ])('for %j come from the catalog', async (names, expected) => {
    const texts = (await ask(editor.open(corner), 'offers', { names })).map(({ text }) => text);
    expect(texts).toEqual(expect.arrayContaining(expected.split(/(?<=\)) /)));
    expect(texts.join()).not.toMatch(/tangent|radius|parallel/);
  });

  test.each([
    [['a', 'b'], 'perpendicular', undefined, 'redundant', /lines 3 and 4/],
    [['a', 'b'], 'horizontal', undefined, 'conflict', /Conflict/],
    [['a', 'b'], 'equal', undefined, 'new', /Removes 1 freedom, and leaves 2/],
    [['A', 'B'], 'distance', undefined, 'redundant', /line 5/],
    [['A', 'B'], 'distance', '5', 'conflict', /makes this 4, not 5/],
    [['A', 'C'], 'distance', '3', 'conflict', /solution/i],
  ])('%j %s = %s is foreseen as %s', async (names, word, value, verdict, message) => {
    const forecast = await ask(editor.open(corner), 'forecast', { names, word, value });
    expect(forecast).toMatchObject({ verdict, message: expect.stringMatching(message) });
  });

  test('each forecast is what the text then gets', async () => {
    const names = ['a', 'b'];
    const relations = (await ask(editor.open(corner), 'offers', { names })).filter(({ kind }) => kind === 'relation');
    expect(relations.length).toBeGreaterThan(4);
    for (const { word } of relations) {
      const sketch = editor.open(corner);
      const { verdict, message } = await ask(sketch, 'forecast', { names, word });
      sketch.edit((await ask(sketch, 'acceptOffer', { names, word })).edits);
      const [fault] = (await sketch.diagnostics()).filter(({ severity }) => severity <= 2);
      expect(fault?.message.replaceAll('`', '')).toBe(verdict === 'new' ? undefined : message.replaceAll('`', ''));
    }
  });

  test('a shape is mirrored as a whole, in the line that was selected last', async () => {
    const text = `${corner}point O near (1, 1)\nrectangle r(O, 1, 1)\n`;
    expect(await after(text, 'acceptOffer', { names: ['r.top', 'r.left', 'b'], word: 'mirror' })).toBe(
      `${text}mirror mirror1(r, b)\n`,
    );
  });

  test('a point is fixed where it is shown, and not where it was first drawn', async () => {
    const text = lines('point A near (0, 0), B near (3, 0)', 'fix(A)', 'distance(A, B) = 5');
    expect(await after(text, 'acceptOffer', { names: ['B'], word: 'fix' })).toContain('fix(B) = (5, 0)');
  });
});

describe('deleting', () => {
  const text = lines(
    'point A near (0, 0), B near (9, 0), C near (9, 9), D near (0, 9)',
    'segment a(A, B), b(B, C), c(C, D)',
    'fillet f(B, 2)',
    'horizontal(a, c) // level',
    'equal(a, c) // alike',
    'fix(A)',
    'radius(f) = ?',
  );
  const named =
    (...names) =>
    async (sketch) => ({
      ids: (await figureOf(sketch)).entities.filter(({ name }) => names.includes(name)).map(({ id }) => id),
    });

  test('an edge takes along its fillet and its share of each list, but no comment', async () => {
    expect(await after(text, 'remove', named('a'))).toBe(
      lines(
        'point A near (0, 0), B near (9, 0), C near (9, 9), D near (0, 9)',
        'segment b(B, C), c(C, D)',
        'horizontal(c) // level',
        '// alike',
        'fix(A)',
      ),
    );
  });

  test('an edge takes along a point that nothing else needs', async () => {
    expect(await after(text, 'remove', named('c'))).toMatch(
      /^point A near \(0, 0\), B near \(9, 0\), C near \(9, 9\)\n/,
    );
  });

  test('a point that is only drawn from a deleted one stays where it is', async () => {
    expect(await after(lines('point A near (1, 2)', 'point B near A + (3, 0)'), 'remove', named('A'))).toBe(
      lines('point B near (4, 2)'),
    );
  });

  test('a point leaves the others of its `collinear` in line, and its comments behind', async () => {
    const row = 'point A near (0, 0), B near (1, 0), C near (2, 0)';
    const all = lines(row, 'point D near (3, 0) /* far', 'end */', 'collinear(A, B, D /* spare */, C)');
    expect(await after(all, 'remove', named('D'))).toBe(
      lines(row, '/* far', 'end */', 'collinear(A, B, C /* spare */)'),
    );
  });

  test('what a dimension held stays where it is', async () => {
    const bar = lines('point A near (0, 0), B near (20, 0)', 'fix(A)', 'dx(A, B) = 45');
    const tile = async (sketch) => ({ ids: [(await figureOf(sketch)).notes.find(({ word }) => word === 'dx').id] });
    expect(await after(bar, 'remove', tile)).toBe(lines('point A near (0, 0), B near (45, 0)', 'fix(A)'));
  });

  test('one tile of a list takes only its own argument', async () => {
    const tile = async (sketch) => ({
      ids: [(await figureOf(sketch)).notes.find(({ word, args }) => word === 'horizontal' && args[0] === 'a').id],
    });
    expect(await after(text, 'remove', tile)).toBe(text.replace('horizontal(a, c)', 'horizontal(c)'));
  });

  test.each(['motor-plate', 'bracket', 'scissor-lift', 'i-beam'])(
    'no entity of %s leaves a broken line behind',
    async (name) => {
      const example = read(`examples/${name}.gcs`);
      for (const entity of (await figureOf(editor.open(example))).entities.filter((_, index) => index % 7 === 0)) {
        const sketch = editor.open(await after(example, 'remove', named(entity.name)));
        const { figure, linesLeftOut } = await editor.connection.sendRequest('gcs/drawing', { uri: sketch.uri });
        expect([entity.name, linesLeftOut, figure.entities.some((each) => each.name === entity.name)]).toEqual([
          entity.name,
          0,
          false,
        ]);
      }
    },
  );
});

test('a guide leaves the line that it shared, and can come back', async () => {
  const text = lines('point A near (0, 0), B near (9, 0), C near (9, 9)', 'segment a(A, B), b(B, C) // edges');
  const guided = await after(text, 'toggleConstruction', { names: ['a'] });
  expect(guided).toContain('segment b(B, C) // edges\nconstruction segment a(A, B)\n');
  expect(await after(guided, 'toggleConstruction', { names: ['a'] })).toBe(guided.replace('construction ', ''));
});

describe('dragging', () => {
  async function dragged(text, names, at, to) {
    return Object.fromEntries((await ask(editor.open(text), 'drag', { to, grip: { names, at, from: [] } })).pose);
  }
  const near = (...position) => ({ points: [position.map((value) => expect.closeTo(value, 3))] });
  const bar = lines('point A near (0, 0), B near (10, 0)', 'segment s(A, B)', 'length(s) = 10');

  test('an edge moves as a whole, or turns about its fixed end', async () => {
    expect(await dragged(bar, ['s'], [2, 0], [3, 5])).toMatchObject({ A: near(1, 5), B: near(11, 5) });
    expect(await dragged(`${bar}fix(A)`, ['s'], [5, 0], [3, 4])).toMatchObject({ B: near(6, 8) });
  });

  test('a rim changes a free radius, and carries a circle that has its size', async () => {
    const circle = lines('point O near (0, 0)', 'circle c(O) near 5');
    expect(await dragged(circle, ['c'], [5, 0], [0, 8])).toEqual({ c: { ...near(0, 0), radius: expect.closeTo(8) } });
    expect(await dragged(`${circle}radius(c) = 5`, ['c'], [5, 0], [6, 8])).toMatchObject({ O: near(1, 8) });
  });

  test('things that nothing connects move together', async () => {
    expect(await dragged(`${bar}point C near (0, 9)`, ['s', 'C'], [0, 9], [1, 9])).toMatchObject({
      B: near(11, 0),
      C: near(1, 9),
    });
  });
});

test('a dimension is scrubbed inside its range, and a formula not at all', async () => {
  const sketch = editor.open(
    lines(
      'param w = 5',
      'point A near (0, 0), B near (4, 0), C near (4, 3)',
      'distance(A, B) = 4',
      'distance(B, C) = 3',
      'distance(A, C) = w',
      'x(A) = w - 5',
    ),
  );
  const [, , { id }, formula] = (await figureOf(sketch)).notes;
  expect(await ask(sketch, 'leeway', { id })).toMatchObject({
    value: 5,
    from: expect.closeTo(1, 3),
    to: expect.closeTo(7, 3),
  });
  expect((await ask(sketch, 'scrub', { id, value: '6' })).notes.map(({ value }) => value)).toEqual([4, 3, 6, 1]);
  expect(await ask(sketch, 'scrub', { id, value: '8' })).toBeNull();
  expect(await ask(sketch, 'leeway', { id: formula.id })).toEqual({ refusal: expect.stringContaining('formula') });
});

test('a travel has the transmission angle at each pose, and its extremes by the law of cosines', async () => {
  const { measurements, driver } = await ask(editor.open(read('examples/four-bar.gcs')), 'travel', { freedom: 0 });
  const across = (diagonal) => (Math.acos((65 ** 2 + 45 ** 2 - diagonal ** 2) / (2 * 65 * 45)) * 180) / Math.PI;
  const diagonals = driver.values.map((crank) =>
    Math.sqrt(25 ** 2 + 75 ** 2 - 2 * 25 * 75 * Math.cos((crank * Math.PI) / 180)),
  );
  expect(measurements[0].values).toEqual(diagonals.map((each) => expect.closeTo(across(each), 4)));
  expect(measurements[0].extremes.map(({ text }) => parseFloat(text))).toEqual(
    [50, 100].map((each) => expect.closeTo(across(each), 2)),
  );
});

test('an explanation gives its reason in words, apart from its algebra', async () => {
  const sketch = editor.open(
    lines(
      'point A near (0, 0), B near (4, 0), C near (4, 3)',
      'segment a(A, B), b(B, C)',
      'horizontal(a)',
      'vertical(b)',
      'perpendicular(a, b)',
    ),
  );
  const { reason, proof } = await editor.connection.sendRequest('gcs/explainInParts', { uri: sketch.uri, line: 4 });
  expect(reason).toContain(
    'You have said that `a` is level; `b` is upright. Then `a` and `b` are square to each other anyway',
  );
  expect([reason, proof].map((text) => text.includes('gradient'))).toEqual([false, true]);
});

describe('a fault that is blamed on a line which is already there', () => {
  const lever = lines(
    'point A near (0, 0), B near (9, 3)',
    'segment s(A, B)',
    'fix(A)',
    'angle(s) >= 10',
    'angle(s) <= 80',
  );

  test('is foreseen', async () => {
    const forecast = await ask(editor.open(lever), 'forecast', { names: ['s'], word: 'horizontal' });
    expect(forecast).toMatchObject({ verdict: 'conflict', message: expect.stringMatching(/^No solution/) });
  });

  test('refuses a typed value', async () => {
    const text = lines('point A near (0, 0), B near (9, 3)', 'fix(A)', 'distance(A, B) <= 12');
    const line = { tool: 'line', from: at('A'), to: at('B'), typed: { length: '20' } };
    expect(await drawn(text, line)).toMatch(/^No solution/);
  });

  test('refuses to make a guide of an edge that a fillet needs', async () => {
    const text = lines(
      'point A near (0, 0), B near (9, 0), C near (9, 9)',
      'segment a(A, B), b(B, C)',
      'fillet f(B, 2)',
    );
    expect(await after(text, 'toggleConstruction', { names: ['a'] })).toMatch(/^Two edges must end at `B`/);
    expect(
      await drawn(text.replace('fillet f(B, 2)', 'fix(A, B, C)'), { tool: 'fillet', at: 'B', typed: { radius: '20' } }),
    ).toContain('Flipped');
  });
});

describe('block comments', () => {
  test('get no new line inside them', async () => {
    const text = lines('point A near (0, 0) /* the', '', 'datum */');
    expect(await drawn(text, { tool: 'line', from: at('A'), to: free(9, 9) })).toBe(
      text + lines('point B near (9, 9)', 'segment AB(A, B)'),
    );
  });

  test('stay when a line is split', async () => {
    const text = lines('/* ends */ point A near (0, 0), /* hinge */ B near (4, 4) /* and', 'so on */');
    expect(await after(text, 'toggleConstruction', { names: ['B'] })).toBe(
      lines('/* ends */ point A near (0, 0) /* hinge */', 'construction point B near (4, 4) /* and', 'so on */'),
    );
  });
});

test('a corner of a shape is fixed by its position, which a new size then leaves alone', async () => {
  const text = lines('point O near (10, 10)', 'rectangle plate(O, 40, 20)');
  expect(await after(text, 'acceptOffer', { names: ['plate.A'], word: 'fix' })).toContain('fix(plate.A) = (-10, 0)');
});
