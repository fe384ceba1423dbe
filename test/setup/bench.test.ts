// The benchmarks reach into the sources, and are not run with the tests.
import { readdirSync, readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('all that the benchmarks take from the sources is there', async () => {
  const scripts = readdirSync('bench', { recursive: true }).filter((name) => name.endsWith('.mjs'));
  const imports = scripts.flatMap((name) =>
    Array.from(readFileSync(`bench/${name}`, 'utf8').matchAll(/loadSources\(\s*`([^`]*)`/g), (found) => found[1]),
  );
  expect(imports.length).toBeGreaterThan(1);
  for (const contents of imports) {
    const stdin = { contents, resolveDir: process.cwd() };
    expect((await build({ stdin, bundle: true, format: 'esm', write: false })).errors).toEqual([]);
  }
});
