import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { noImportCycles } from './scripts/lib/import-cycles.mjs';

/** What a layer may know about, beside the files in its own folder. */
const knowledge = {
  core: ['#core'],
  language: ['#language'],
  report: ['#report.*'],
  draw: ['#draw'],
  interop: ['#interop', '#interop/size'],
  library: ['#library/.*'],
  server: ['#server'],
  Langium: ['langium', 'langium/.*', 'chevrotain'],
  LSP: ['vscode-languageserver.*', 'vscode-jsonrpc.*', 'langium/lsp'],
  'VS Code': ['vscode', 'vscode-languageclient.*'],
  Node: ['node:.*', ...builtinModules],
};

/** Data flows down this table, and every layer may use #basics. An entry for a folder or file inside a layer replaces the layer's entry there. */
const layers = [
  { files: 'packages/basics/**', knows: [] },
  { files: 'packages/core/**', knows: [] },
  { files: 'language/**', knows: ['core', 'Langium'] },
  { files: 'packages/report/**', knows: ['core', 'language'] },
  { files: 'packages/draw/**', knows: ['core', 'language', 'report'] },
  { files: 'packages/interop/**', knows: ['core', 'language', 'report'] },
  { files: 'packages/library/**/*.ts', knows: ['core', 'language', 'report', 'draw', 'interop'] },
  { files: 'packages/cli/**', knows: ['core', 'language', 'report', 'draw', 'interop', 'library', 'server', 'Node'] },
  { files: 'server/**', knows: ['core', 'language', 'report', 'draw', 'interop', 'LSP'] },
  { files: 'server/node/**', knows: ['LSP', 'Node'] },
  { files: 'client/**', knows: ['draw', 'interop', 'VS Code'] },
  { files: 'client/{node,import/node-thread}.ts', knows: ['VS Code', 'Node'] },
];

/** The engine's folders and files. Each may import only from those before it. */
const engine =
  `sketch work tolerances algebra catalog system solve decomposition roots witness rigidity analysis study engine
  motion explain plan enumerate completion assembly`.split(/\s+/);

const singleFiles = ['work', 'tolerances', 'study', 'engine'];

const engineLayers = engine.slice(0, -1).map((name, place) => ({
  files: `packages/core/${name}${singleFiles.includes(name) ? '.ts' : '/**'}`,
  knows: [],
  also: [
    {
      regex: String.raw`^${singleFiles.includes(name) ? '[.]/' : '([.][.]/)+'}(${engine.slice(place + 1).join('|')})(/|$)`,
      message: `${name} stands before that in the engine: see docs/architecture.md.`,
    },
  ],
}));

const intoAnotherLayer = {
  // The client and the server share the types of their own messages, in files named `protocol`.
  regex: String.raw`^(\.\./)+((packages/)?(basics|core|language|report|draw|interop|library|cli)(/|$)|(server|client)/(?!(.*/)?protocol$))`,
  message: 'Reach another layer through its index: #core, #language, #report, #draw or #interop.',
};

function layerRules({ files, knows, also = [] }) {
  const strangers = Object.entries(knowledge).filter(([name]) => !knows.includes(name));
  const patterns = strangers.map(([name, modules]) => ({
    regex: `^(${modules.join('|')})$`,
    message: `${files} must not know ${name}: see docs/architecture.md.`,
  }));
  const nodeGlobals = ['process', 'Buffer', 'require', '__dirname', 'setImmediate'];
  return {
    files: [files],
    rules: {
      'no-restricted-imports': ['error', { patterns: [...patterns, ...also, intoAnotherLayer] }],
      'no-restricted-globals': [
        knows.includes('Node') ? 'off' : 'error',
        ...nodeGlobals.map((name) => ({ name, message: 'This code also runs in a browser.' })),
      ],
    },
  };
}

const sameAnswer = 'The same text always gives the same answer: no clock and no unseeded randomness.';

export default defineConfig(
  globalIgnores(['dist/', '**/generated/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  {
    files: ['{language,packages,server,client}/**/*.ts'],
    plugins: { gcs: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'gcs/no-import-cycles': 'error',
    },
  },
  [...layers, ...engineLayers].map(layerRules),
  {
    files: ['language/**', 'packages/{basics,core,report,interop}/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: sameAnswer },
        { object: 'Date', property: 'now', message: sameAnswer },
        { object: 'performance', property: 'now', message: sameAnswer },
      ],
    },
  },
  {
    files: ['test/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'MemberExpression[object.name=/^(describe|it|test)$/][property.name=/^(skip|skipIf|only|todo)$/]',
          message: 'Every test runs, every time.',
        },
      ],
    },
  },
);
