// The examples of docs/library.md, in a new project that has installed the tarball of the last build.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { blocksOf, read } from '../docs/markdown';

const cwd = mkdtempSync(join(tmpdir(), 'gcs-library-'));
const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });
const examples = (wanted) =>
  blocksOf(read('docs/library.md')).flatMap(({ language, text }) => (language === wanted ? text : []));

beforeAll(() => {
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  const tarball = run('npm', 'pack', root, '--ignore-scripts', '--silent').trim().split('\n').at(-1);
  run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund', '--silent');
  symlinkSync(join(root, 'node_modules/@jscad'), join(cwd, 'node_modules/@jscad'), 'junction');
});
afterAll(() => rmSync(cwd, { recursive: true }));

test.each(examples('js').map((text, index) => [index + 1, text]))(
  'example %i prints what its comments say',
  (_, text) => {
    writeFileSync(join(cwd, 'example.js'), text);
    const printed = text.match(/(?<=^console\.log.* \/\/ ).*/gm);
    expect(run(process.execPath, 'example.js').trimEnd().split('\n')).toEqual(printed);
  },
);

test('the typings accept the example, and catch a mistake', () => {
  writeFileSync(join(cwd, 'right.ts'), examples('ts')[0]);
  writeFileSync(join(cwd, 'wrong.ts'), examples('ts')[0].replace("'error'", "'fatal'"));
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2022'];
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags, 'right.ts', 'wrong.ts'], { cwd, encoding: 'utf8' });
  expect(stdout.trimEnd().split('\n')).toEqual([expect.stringMatching(/^wrong\.ts.*'Severity' and '"fatal"'/)]);
});
