// Whatever the edits, and however they interrupt each other, the server says what a fresh analysis says.
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine, fitsRole, signatures } from '#core';
import { readDocument } from '#language';
import { diagnose, summarizeWithFindings } from '#report';
import { startEditor } from './start';

const editor = await startEditor();

const points = (coordinates) => coordinates.map((at, index) => `point P${index} near (${at})`);
const everyKind = {
  2: [
    ...points(['0, 0', '9, 1', '8, 7', '1, 6', '4, 3', '12, 4', '6, 11', '-3, 4']),
    ...['segment s(P0, P1)', 'segment t(P2, P3)', 'line l(P4, P5)', 'line m near (0, 9), (9, 12)'],
    ...['circle c(P4) near 3', 'circle d(P5) near 2', 'arc a(P4, P2, P6)', 'arc n(P3, P6, P0)'],
    ...['ellipse e(P6, P7) near 2', 'ellipse g(P1, P5) near 1', 'bezier b(P1, P5, P6, P7)', 'bezier f(P7, P3, P0, P4)'],
    ...['spline h(P0, P4, P2, P6, P7)', 'curve k(P3, P4, P5)', 'elliptical_arc q(P4, P5, P5, P6) near 7'],
  ],
  3: [
    'space 3d',
    ...points(['0, 0, 0', '9, 1, 1', '8, 7, -1', '1, 6, 2', '4, 3, 8', '12, 4, 5']),
    ...['segment s(P0, P1)', 'segment t(P2, P3)', 'line l near (0, 9, 3), (9, 12, 4)'],
    ...['plane v(P0, P2, P4)', 'plane w near (0, 0, 9), (9, 0, 8), (0, 9, 11)'],
    ...['sphere c(P4) near 3', 'sphere d(P5) near 2'],
  ],
};

/** A line that calls `signature` on some of the entities, each at most once. */
function calls({ word, takes, yields }, entities) {
  let choices = [[]];
  for (const { role } of takes) {
    const fitting = entities.filter(({ kind }) => fitsRole(kind, role)).map(({ name }) => name);
    choices = choices.flatMap((args) => fitting.filter((name) => !args.includes(name)).map((name) => [...args, name]));
  }
  const values = yields ? fc.constantFrom(' = ?', ' = 4', ' = 7.5', ' = 60', ' = 0') : fc.constant('');
  return fc.tuple(fc.constantFrom(...choices), values).map(([args, value]) => `${word}(${args.join(', ')})${value}\n`);
}

/** An edit replaces one match of `pattern`. Unless it is `awaited`, the next follows at once and interrupts it. */
function edits(newLines) {
  const replacing = (weight, pattern, newText) => ({
    weight,
    arbitrary: fc.record({ pattern: fc.constant(pattern), which: fc.nat(), newText, awaited: fc.boolean() }),
  });
  const edit = fc.oneof(
    replacing(4, /(?![^])/g, newLines),
    replacing(3, /^/gm, newLines),
    replacing(3, /^\w+\(.*\n/gm, fc.constant('')),
    replacing(3, /(?<== )[\d.]+/g, fc.constantFrom('3', '5.25', '45', '90')),
    replacing(1, /(?<=near \()[-\d.]+/g, fc.constantFrom('-5', '2.5', '20')),
    replacing(1, /^.*\n/gm, fc.constant('')),
    replacing(1, /[^]/g, fc.constantFrom('', '(', '\n', '//', 'é')),
  );
  return fc.array(edit, { minLength: 4, maxLength: 12 });
}

async function expectFresh(sketch) {
  const document = readDocument(sketch.text);
  const { analysis } = new Engine().study(document.sketch);
  const gist = ({ code, message, range }) => ({ code, message, range });
  expect((await sketch.diagnostics()).map(gist), sketch.text).toEqual(diagnose(document, analysis).map(gist));
  expect((await sketch.analysed()).summary, sketch.text).toBe(
    summarizeWithFindings(analysis, diagnose(document, analysis)),
  );
}

async function replay(text, steps) {
  const sketch = editor.open(text);
  for (const { pattern, which, newText, awaited } of steps) {
    const matches = [...sketch.text.matchAll(pattern)];
    const match = matches[which % matches.length];
    if (match) sketch.splice(match.index, match[0].length, newText);
    if (awaited) await expectFresh(sketch);
  }
  await expectFresh(sketch);

  // Positions show in no diagnostic, so compare what the two would write.
  const twin = editor.open(sketch.text);
  for (const each of [sketch, twin]) await each.run('gcs.writePositions');
  expect(sketch.text).toBe(twin.text);
  for (const each of [sketch, twin]) await each.close();
}

test.each([2, 3])('constraints from the whole catalog, in %id', async (space) => {
  const text = `${everyKind[space].join('\n')}\n`;
  const { entities } = readDocument(text).sketch;
  const catalog = signatures.filter(({ spaces }) => spaces.includes(space)).map((entry) => calls(entry, entities));
  const steps = edits(fc.oneof(...catalog));
  // Every signature starts one run, so that none is left to chance.
  for (const [seed, first] of catalog.entries()) {
    const property = fc.asyncProperty(first, steps, (line, steps) => replay(text + line, steps));
    await fc.assert(property, { seed, numRuns: 1 });
  }
});

test.each(readdirSync('examples'))('edits to %s', async (file) => {
  const text = readFileSync(`examples/${file}`, 'utf8');
  const steps = edits(fc.constantFrom(...text.match(/^\w+\(.*\n/gm)));
  const property = fc.asyncProperty(steps, (steps) => replay(text, steps));
  await fc.assert(property, { seed: 1, numRuns: 3 });
});
