import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function brokenRules(folder, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${folder}/trial.ts` });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['packages/core', 'node:fs'],
  ['packages/core', 'langium'],
  ['packages/core', '#language'],
  ['packages/basics', '#core'],
  ['packages/core/solve', '../analysis/blame'],
  ['packages/core/analysis', '../study'],
  ['packages/library', 'node:fs'],
  ['language', '#report'],
  ['language', 'langium/lsp'],
  ['packages/report', 'vscode-languageserver'],
  ['packages/report', '../core/sketch/sketch'],
  ['server/features', 'vscode'],
  ['server/features', 'path'],
  ['client', '../server/start'],
])('the linter keeps %s from importing %s', async (folder, module) => {
  expect(await brokenRules(folder, `import '${module}';`)).toEqual(['no-restricted-imports']);
});

test('the linter keeps chance out of the engine', async () => {
  expect(await brokenRules('packages/core', 'Math.random();')).toEqual(['no-restricted-properties']);
});
