// The examples of docs/library.md, in a new project that has installed the tarball of the last build.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { root } from '../../scripts/lib/project.mjs';
import { blocksOf, read } from '../docs/markdown';

const cwd = mkdtempSync(join(tmpdir(), 'gcs-library-'));
const run = (program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });
const example = (wanted) => blocksOf(read('docs/library.md')).find(({ language }) => language === wanted).text;

beforeAll(() => {
  writeFileSync(join(cwd, 'package.json'), '{ "private": true, "type": "module" }');
  const tarball = run('npm', 'pack', root, '--ignore-scripts', '--silent').trim().split('\n').at(-1);
  run('npm', 'install', `./${tarball}`, '--offline', '--no-audit', '--no-fund', '--silent');
});
afterAll(() => rmSync(cwd, { recursive: true }));

test('the example prints what its comments say', () => {
  writeFileSync(join(cwd, 'example.js'), example('js'));
  const printed = example('js').match(/(?<=^console\.log.* \/\/ ).*/gm);
  expect(run(process.execPath, 'example.js').trimEnd().split('\n')).toEqual(printed);
});

test('the typings accept the example, and catch a mistake', () => {
  writeFileSync(join(cwd, 'right.ts'), example('ts'));
  writeFileSync(join(cwd, 'wrong.ts'), example('ts').replace("'error'", "'fatal'"));
  const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2022'];
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags, 'right.ts', 'wrong.ts'], { cwd, encoding: 'utf8' });
  expect(stdout.trimEnd().split('\n')).toEqual([expect.stringMatching(/^wrong\.ts.*'Severity' and '"fatal"'/)]);
});
