import { describe, expect, test } from 'vitest';
import { startEditor } from './start';

const editor = await startEditor();

const declared = 'param w = 5\npoint A, B\nsegment s(A, B)\nline l\ncircle c(A)\nside: length(s) = w\n';

/** Asks at the `|` of a line that follows the declarations. */
function ask(request, line, above = declared) {
  const sketch = editor.open(`${above}${line.replace('|', '')}`);
  const position = { line: above.split('\n').length - 1, character: line.indexOf('|') };
  return sketch.request(request, undefined, { position });
}

const items = async (line, above?) => (await ask('completion', line, above)).items;
const labels = async (line, above?) => (await items(line, above)).map(({ label }) => label);
const insertion = async (line, word) => (await items(line)).find(({ label }) => label === word).textEdit;

describe('completion', () => {
  test.each([
    ['length(|', 's'],
    ['radius(|)', 'c'],
    ['parallel(s, |', 'l'],
    ['tangent(l, |', 'c'],
    ['on(A, |', 's l c'],
    ['on(c, |', 'A B'],
    ['on(|, l)', 'A B'],
    ['midpoint(A, B, B, |', ''],
    ['symmetric(A, B, |', 's l'],
    ['collinear(A, X, Y, |', 'B'],
    ['segment t(A, |', 'B'],
    ['length(s) = 2 * RADIUS(|', 'c'],
    ['point P |', 'near'],
    ['circle d(B) n|', 'near'],
    ['point |', ''],
    ['point P, Q|', ''],
    ['point P near (0, 0), s|', ''],
    ['param |', ''],
    ['expect |', 'fixed rigid flexible'],
    ['space |', '2d 3d'],
    ['unit |', 'mm cm m in ft'],
    ['fix(A) |', ''],
    ['// para|', ''],
  ])('after %s offers only: %s', async (line, expected) => {
    expect((await labels(line)).join(' ')).toBe(expected);
  });

  test('a line starts with a word of its space, and not with a name', async () => {
    const flat = await labels('|');
    expect(flat).toEqual(expect.arrayContaining(['point', 'param', 'circle', 'horizontal', 'distance']));
    expect(flat.filter((label) => ['plane', 'coplanar', 'A'].includes(label))).toEqual([]);
    const solid = await labels('|', 'space 3d\n');
    expect(solid).toEqual(expect.arrayContaining(['plane', 'coplanar']));
    expect(solid).not.toContain('horizontal');
  });

  test('a value takes parameters and functions, and measures only in a constraint', async () => {
    expect(await labels('x(A) = |')).toEqual(expect.arrayContaining(['w', 'sqrt', 'radius']));
    for (const line of ['param h = 2 * |', 'point P near (1, |']) {
      expect(await labels(line)).toEqual(expect.arrayContaining(['w', 'sqrt']));
      expect(await labels(line)).not.toContain('radius');
    }
    expect(await labels('x(A) = 3 |')).toContain('in');
  });

  test('a word comes with a snippet, and replaces what was typed of it', async () => {
    expect(await insertion('top: rad|', 'radius')).toEqual({
      range: { start: { line: 6, character: 5 }, end: { line: 6, character: 8 } },
      newText: 'radius(${1:c}) = ${2:?}',
    });
    expect((await insertion('cir|', 'circle')).newText).toBe('circle ${1:name}(${2:O}) near ${3:10}');
    expect((await insertion('rad|(c) = 3', 'radius')).newText).toBe('radius');
  });

  test('of very many names it sends those that start as typed', async () => {
    const many = Array.from({ length: 1000 }, (_, index) => `point P${index}\n`).join('');
    const { isIncomplete, items } = await ask('completion', 'fix(P99|', many);
    expect([isIncomplete, items.length]).toEqual([true, 11]);
  });
});

describe('signature help', () => {
  async function active(line) {
    const { signatures, activeSignature, activeParameter } = await ask('signatureHelp', line);
    const { label, parameters } = signatures[activeSignature];
    return [label, parameters[activeParameter].label];
  }

  test('follows the arguments typed so far, in either order', async () => {
    expect(await active('on(c, |')).toEqual(['on(P: point, c: circle)', 'P: point']);
    expect(await active('x(A) = 2 * distance(A|, l)')).toEqual(['distance(P: point, l: line)', 'P: point']);
  });

  test('knows declarations', async () => {
    expect(await active('arc a(A, |')).toEqual(['arc a(O: point, P: point, Q: point)', 'P: point']);
  });

  test('is silent outside a call', async () => {
    expect(await ask('signatureHelp', 'fix(A) |')).toBeNull();
  });
});
