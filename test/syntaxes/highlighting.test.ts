import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(readFileSync('syntaxes/gcs.tmLanguage.json', 'utf8')),
});
const grammar = await registry.loadGrammar('source.gcs');

/** The last line's words, each with the first part of its scope. Punctuation and operators are left out. */
function colours(text) {
  let state = textmate.INITIAL;
  let words;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    words = tokens
      .filter(({ scopes }) => !/^(source|punctuation|keyword\.operator)/.test(scopes.at(-1)))
      .map(({ startIndex, endIndex, scopes }) => `${line.slice(startIndex, endIndex)}:${scopes.at(-1).split('.')[0]}`);
  }
  return words.join(' ');
}

test.each([
  ['point A near (1, .5)', 'point:storage A:variable near:keyword 1:constant .5:constant'],
  ['construction LINE l(A, B)', 'construction:storage LINE:storage l:variable A:variable B:variable'],
  ['w: length(s) = 1/2 in', 'w:entity length:support s:variable 1:constant 2:constant in:keyword'],
  ['angle(l) = 30° # steep', 'angle:support l:variable 30:constant °:keyword # steep:comment'],
  ['x(A) = ?', 'x:support A:variable ?:keyword'],
  ['space 3d', 'space:keyword 3d:constant'],
  ['expect flexible 2', 'expect:keyword flexible:constant 2:constant'],
  ["point Ω, 点, B2'", "point:storage Ω:variable 点:variable B2':variable"],
])('colours %s', (line, expected) => {
  expect(colours(line)).toBe(expected);
});

test.each([
  ['line line(near, point)', 'line:storage line:variable near:variable point:variable'],
  ['point near near (0, pin)', 'point:storage near:variable near:keyword 0:constant pin:variable'],
  ['param length = 2 * in', 'param:storage length:variable 2:constant in:variable'],
  ['point: fix(unit)', 'point:entity fix:support unit:variable'],
])('reserves no word in %s', (line, expected) => {
  expect(colours(line)).toBe(expected);
});

test('a half-typed line does not spoil the next', () => {
  expect(colours('point A near ((1,\npoint B')).toBe('point:storage B:variable');
});
