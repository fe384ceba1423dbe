// Runs the snippets of the README and the manual.
//
// A `gcs` block is a whole sketch, with an error or a warning only where a comment names its code. After the language,
// `continued` goes on from the block above, `fragment` is checked for syntax alone, and NAME.gcs saves it as a file.
// In a `console` block each `$ gcs` line is run, and must be followed by its output.
//
// When an output or a generated table has rightly changed, `npx vitest run test/docs -u` rewrites the pages.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tokenize } from '#language';
import { analyze } from '../../packages/library';
import { buildCommand } from '../cli/command';
import { pages, pathOf, read, withBlocks } from './markdown';
import { withTables } from './reference';

const { gcs, save, folder } = await buildCommand();
cpSync(pathOf('examples'), join(folder, 'examples'), { recursive: true });

const CODES = read('docs/diagnostics.md').match(/(?<=^## )[a-z-]+$/gm);

const files = {};

function checkSketch(text, firstLine, isFragment) {
  const { diagnostics } = analyze(text, { readFile: (path) => files[path] });
  text.split('\n').forEach((source, index) => {
    if (index < firstLine) return;
    const comment =
      tokenize(source)
        .find(({ type }) => type === 'comment')
        ?.text.toLowerCase() ?? '';
    const found = diagnostics.filter(({ line, code }) => line === index + 1 && (!isFragment || code === 'syntax'));
    const unnamed = found.filter(({ code, severity }) => severity !== 'info' && !comment.includes(code));
    expect(unnamed, source).toEqual([]);
    const promised = CODES.find((code) => comment.startsWith(`// ${code}:`) || comment === `// ${code}`);
    if (promised && !isFragment)
      expect(
        found.map(({ code }) => code),
        source,
      ).toContain(promised);
  });
}

function transcript(text) {
  const commands = text.split('\n').filter((line) => line.startsWith('$ gcs '));
  if (commands.length === 0) return text;
  const outputs = commands.map((command) => {
    const args = command
      .match(/"[^"]*"|\S+/g)
      .slice(2)
      .map((word) => word.replaceAll('"', ''));
    const { stdout, stderr, status } = gcs(args);
    expect(status, `${command}\n${stderr}`).toBeLessThan(2);
    return `${command}\n${stderr}${stdout}`;
  });
  return outputs.join('');
}

test.each(pages)('%s', async (page) => {
  let above = '';
  const refreshed = withBlocks(await withTables(read(page)), ({ language, words, text }) => {
    if (language === 'console') return transcript(text);
    if (language !== 'gcs') return text;
    const before = words.includes('continued') ? above : '';
    checkSketch(before + text, before.split('\n').length - 1, words.includes('fragment'));
    if (!words.includes('fragment')) above = before + text;
    const name = words.find((word) => word.endsWith('.gcs'));
    if (name) save(name, (files[name] = above));
    return text;
  });
  await expect(refreshed).toMatchFileSnapshot(pathOf(page));
});
