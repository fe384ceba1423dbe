import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatText, readDocument, Reader } from '#language';
import { contentOf } from './helpers';

const MAIN = `use "lib.gcs"
param n = 3
point O near (0, 0), Q near (9, 0)
shape arm(A: point, r = n) {
  point tip near A + (r, 1)
  distance(A, tip) = r
}
for i from 1 to n {
  point P[i] near polar(10, 100 * i)
  arm a[i](P[i])
}
outline o(P)
fillet f(P[1], 1)
offset w(o, 1)
tab t(O, Q)`.split('\n');
const LIBRARY = 'param k = 2\nshape tab(A: point, B: point) {\n  slot tab(A, B, k)\n}'.split('\n');
const OTHERS = [
  ...[
    '}',
    '{',
    'for j from 1 to 2 {',
    'for i from 1 to',
    'shape tab(A: point, B: point) {',
    'shape arm(',
    '/*',
    '*/',
    'unit in',
    'space 3d',
  ],
  ...[
    'param n = 4',
    'param k = n',
    'point P[2] near (',
    'point P[4] near a[1].tip',
    'point O near P[1]',
    'a[1].tip near (1, 1)',
    'P[1] near (7, 7)',
  ],
  ...[
    'chamfer c(o, 1)',
    'fillet g(w, 1)',
    'mirror m(t, o.side[1])',
    'ring r(f, O, n)',
    'segment s(P[1], O)',
    'arm b(O)',
    'fix(P)',
    'x(w.corner[1]) = ?',
  ],
  ...['use "main.gcs"', 'param z = 1-1/2', 'pont Q'],
];
const edit = fc.record({
  inLibrary: fc.nat(3).map((value) => value === 0),
  at: fc.nat(30),
  removes: fc.nat(1),
  adds: fc.array(fc.constantFrom(...MAIN, ...LIBRARY, ...OTHERS, ...OTHERS), { maxLength: 2 }),
  undoes: fc.boolean(),
});
const asText = (document) =>
  JSON.stringify([contentOf(document), document.ambiguities], (_, value) =>
    typeof value === 'bigint' ? String(value) : value,
  );
const filesWith = (library) => ({ address: 'main.gcs', resolve: (path) => path, read: () => library().join('\n') });

test('after any edits of blocks and of a used file, a sketch reads as it would afresh', () => {
  fc.assert(
    fc.property(fc.array(edit, { minLength: 8, maxLength: 16 }), (edits) => {
      let texts = [MAIN, LIBRARY];
      const files = filesWith(() => texts[1]);
      const reader = new Reader({ files });
      for (const { inLibrary, at, removes, adds, undoes } of edits) {
        const before = texts;
        texts = texts.map((lines, file) =>
          file === Number(inLibrary) ? lines.toSpliced(at % (lines.length + 1), removes, ...adds) : lines,
        );
        const document = reader.read(texts[0].join('\n'));
        expect(asText(document)).toBe(asText(readDocument(document.text, { files })));
        for (const { message } of document.problems) expect(message).not.toMatch(/undefined|NaN|\[object/);
        document.lines.forEach((text, line) => {
          for (const { name, range } of document.occurrencesOn(line))
            expect(text.slice(range.start.character, range.end.character)).toBe(name);
        });
        const formatted = readDocument(formatText(document.text, document), { files });
        expect(formatted.sketch.entities.map(({ name }) => name)).toEqual(
          document.sketch.entities.map(({ name }) => name),
        );
        if (undoes) texts = before;
      }
    }),
    { seed: 3, numRuns: 40 },
  );
});

test.each([
  ['a loop runs once more', 'n = 3', 'n = 4', (count) => count > 20],
  ['a line of a shape changes', 'tip) = r', 'tip) = 2 * r', (count) => count === 3],
  ['a comment is added in a block', '  arm a', '  // an arm\n  arm a', (count) => count === 0],
])('when %s, what says the same stays the same object', (_, from, to, isRight) => {
  const reader = new Reader({ files: filesWith(() => LIBRARY) });
  const objects = ({ sketch }) => [...sketch.entities, ...sketch.constraints];
  const before = new Set(objects(reader.read(MAIN.join('\n'))));
  const after = objects(reader.read(MAIN.join('\n').replace(from, to)));
  expect(after.filter((each) => !before.has(each)).length).toSatisfy(isRight);
  expect(after.filter(({ name }) => /^(t\.|P\[1\])/.test(name)).every((each) => before.has(each))).toBe(true);
});

test('a chain of positions may be longer than the call stack', () => {
  const { sketch, problems } = readDocument(
    'for i from 1 to 9999 {\npoint P[i] near P[i + 1] + (1, 0)\n}\npoint P[10000] near (0, 0)',
  );
  expect({ problems, near: sketch.entities[0].near }).toEqual({ problems: [], near: { points: [[9999, 0]] } });
});
