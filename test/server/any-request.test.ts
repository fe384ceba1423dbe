// Every request, all over sketches of every kind, has an answer that is fit to show. `startEditor` checks the log.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startEditor } from './start';

const editor = await startEditor();

const AT_A_PLACE = ['hover', 'completion', 'signatureHelp', 'definition', 'documentHighlight', 'prepareRename'];
const ON_THE_WHOLE = ['codeLens', 'documentSymbol', 'semanticTokens/full', 'inlayHint', 'formatting'];

const cases = [
  ...readdirSync('test/cases/typing').map((file) => `typing/${file}`),
  ...['flat-triangle', 'impossible-triangle', 'parallelogram', 'tiny-and-huge'].map((name) => `values/${name}.gcs`),
  'cad/slot-parallel.gcs',
  'space/hinge.gcs',
];

const sketches = [
  ...cases.map((file) => [file, readFileSync(`test/cases/${file}`, 'utf8')]),
  ['nothing', ''],
  ['odd line ends', '\uFEFFpoint A, B\r\npoint C\rdistance(A, B) = 1\r\n\r\ndistance(A, B) = 2'],
  ['other scripts', "point 𝒜 near (0, 0), 点 near (1, 0), B' near (0, 1) // 😀\nα: angle(𝒜, 点, B') = ?\nfix(𝒜)"],
  ['no value', 'point A near (0, 0), B near (0, 0)\nx(A) / x(B) = ?\nparam p = 1 / 0\nparam q = q\nx(A) = p'],
  ['left out', 'point A near (\nsegment s(A, A)\ncircle c(s)\nw: radius(c) = w\npoint A\nexpect'],
  ['free figures', 'space 3d\nline l\nplane w\npoint P\nsphere s(P)\non(l, w)\ndistance(P, w) = ?\nexpect rigid'],
];

test.each(sketches)('%s', async (_, text) => {
  const sketch = editor.open(text);
  const answers = [await sketch.diagnostics()];
  const ask = async (name, params) => answers.push(await sketch.request(name, undefined, params));

  const lines = text.split(/\r\n?|\n/);
  const whole = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
  for (const name of ON_THE_WHOLE) await ask(name, { range: whole, options: {} });
  // One more line than there is: an editor's request may cross its own edit.
  for (const [line, source] of [...lines, ''].entries()) {
    for (const character of [0, source.indexOf(' ') + 1, source.indexOf('(') + 1, source.length + 1]) {
      const position = { line, character };
      await Promise.all(AT_A_PLACE.map((name) => ask(name, { position })));
    }
    const start = { line, character: 0 };
    await ask('codeAction', { range: { start, end: start }, context: { diagnostics: [] } });
    answers.push(await editor.connection.sendRequest('gcs/explain', { uri: sketch.uri, line }));
  }
  answers.push(await editor.connection.sendRequest('gcs/plan', { uri: sketch.uri }));
  for (const command of ['gcs.writePositions', 'gcs.complete']) await sketch.run(command);

  expect(JSON.stringify([answers, sketch.text]).match(/.{0,80}(NaN|undefined|Infinity|\[object).{0,40}/g)).toBeNull();
  await sketch.close();
});
