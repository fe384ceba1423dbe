import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';

export const pathOf = (page) => join(root, page);
export const read = (page) => readFileSync(pathOf(page), 'utf8');

export const pages = ['README.md', ...readdirSync(pathOf('docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && existsSync(pathOf(page)),
);

const FENCE = /^```(\w+)(.*)\n([^]*?)^```$/gm;

/** The fenced blocks. `words` are those that follow the language on the opening line. */
export function blocksOf(markdown) {
  return Array.from(markdown.matchAll(FENCE), (match) => ({
    language: match[1],
    words: match[2].split(' ').filter(Boolean),
    text: match[3],
    start: markdown.indexOf('\n', match.index) + 1,
  }));
}

/** The page with the text of each block replaced by what `rewrite` makes of it, in order. */
export function withBlocks(markdown, rewrite) {
  let [result, done] = ['', 0];
  for (const block of blocksOf(markdown)) {
    result += markdown.slice(done, block.start) + rewrite(block);
    done = block.start + block.text.length;
  }
  return result + markdown.slice(done);
}
