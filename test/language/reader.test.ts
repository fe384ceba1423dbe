import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomStream } from '#basics/random';
import { readDocument, Reader } from '#language';
import { changedLines, linesOf } from '../../language/reading/changed-lines';
import { contentOf } from './helpers';

const TEXT = `param w = 4
point A near (0, 0)
point B near (4, 0)
segment s(A, B)
length(s) = w
horizontal(s)`;

function survivors(edited) {
  const reader = new Reader();
  const objects = ({ sketch }) => [...sketch.entities, ...sketch.constraints];
  const before = objects(reader.read(TEXT));
  const document = reader.read(edited);
  return objects(document).flatMap((each) => (before.includes(each) ? document.lines[document.lineOf(each.id)] : []));
}

test.each([
  ['a line is added', `// new\n${TEXT}\npoint C`, []],
  ['the lines are reversed', TEXT.split('\n').reverse().join('\n'), []],
  ['a point moves', TEXT.replace('(4, 0)', '(5, 0)'), ['point B near (4, 0)']],
  ['a parameter changes', TEXT.replace('w = 4', 'w = 5'), ['length(s) = w']],
])('when %s, the other statements stay the same objects', (_, edited, renewed) => {
  const others = TEXT.split('\n')
    .slice(1)
    .filter((line) => !renewed.includes(line));
  expect(survivors(edited).sort()).toEqual(others.sort());
});

// Few names, so that lines meet: they shadow, break and mend each other.
const name = fc.constantFrom('A', 'B', 'C', 's', 'p', 'q');
const line = fc
  .tuple(name, name, name)
  .chain(([a, b, c]) =>
    fc.constantFrom(
      ...[`point ${a}`, `point ${a} near (1, 2)`, `point ${a}, ${b} near (${c}, 0)`, `point ${a} near (`],
      ...[`segment ${a}(${b}, ${c})`, `circle ${a}(${b}) near ${c}`],
      ...[`param ${a} = 2`, `param ${a} = 1 in`, `param ${a} = ${b} + ${c}`, `param ${a} = ${b}`],
      ...[`fix(${a})`, `${a}: distance(${b}, ${c}) = 1`, `length(${a}) = ${b}`, `x(${a}) = ${b}`, `y(${a}) = ?`],
      ...['unit in', 'unit cm', 'space 3d', 'expect rigid', ''],
    ),
  );
const edit = fc.record({
  at: fc.nat(20),
  removes: fc.nat(2),
  adds: fc.array(line, { maxLength: 3 }),
  cancelAfter: fc.option(fc.nat(4), { freq: 2 }),
});

test('after any edits and cancellations, each version reads as it would afresh, and stays so', () => {
  // Enough lines for a read to reach its checkpoints in each of its stages.
  const padding = Array.from({ length: 250 }, (_, index) => `point Z${index}`);
  fc.assert(
    fc.property(fc.array(edit, { minLength: 10, maxLength: 25 }), (edits) => {
      const reader = new Reader();
      const lines = [];
      const versions = edits.flatMap(({ at, removes, adds, cancelAfter }) => {
        lines.splice(at % (lines.length + 1), removes, ...adds);
        const text = [...padding, ...lines].join('\n');
        const cancellation = new Error('cancelled');
        let calls = 0;
        const checkpoint = () => {
          if (calls++ === cancelAfter) throw cancellation;
        };
        try {
          return reader.read(text, { checkpoint });
        } catch (error) {
          if (error !== cancellation) throw error;
          return [];
        }
      });
      const asText = (document) =>
        JSON.stringify(contentOf(document), (_, value) => (typeof value === 'bigint' ? String(value) : value));
      for (const document of versions) expect(asText(document)).toBe(asText(readDocument(document.text)));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a read that is cancelled again and again still gets to its end', () => {
  const text = Array.from({ length: 3000 }, (_, index) => `point P${index}`).join('\n');
  const reader = new Reader();
  const checkpoint = () => {
    throw new Error('cancelled');
  };
  let document;
  for (let tries = 0; !document && tries < 100; tries++) {
    try {
      document = reader.read(text, { checkpoint });
    } catch {
      // The next try goes on from here.
    }
  }
  expect(document.sketch.entities).toHaveLength(3000);
});

test('the lines that an edit has changed, with those around them, are the lines of the text', () => {
  const random = randomStream(3);
  const below = (limit) => Math.floor(Math.abs(random()) * limit);
  let shortened = 0;
  for (const end of ['\n', '\r\n', '\r']) {
    const piece = () => Array.from({ length: below(40) }, () => ['a', 'bb', end, end][below(4)]).join('');
    let before = Array.from({ length: 80 }, piece).join('');
    for (let round = 0; round < 300; round++) {
      const at = [0, before.length, below(before.length)][Math.min(2, below(8))];
      const text = before.slice(0, at) + piece() + before.slice(at + below(60));
      const old = linesOf(before);
      const { head, tail, texts } = changedLines(before, old.length, text);
      expect([...old.slice(0, head), ...texts, ...old.slice(old.length - tail)]).toEqual(linesOf(text));
      shortened += Number(head > 0 && tail > 0);
      before = text;
    }
  }
  expect(shortened).toBeGreaterThan(100);
});
