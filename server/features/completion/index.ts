import { callAt, type Place, rangeOn, type SketchDocument, tokenize } from '#language';
import { type CompletionItem, type CompletionList, InsertTextFormat } from 'vscode-languageserver';
import type { Abilities } from '../../abilities';
import type { Feature } from '../../feature';
import { markup } from '../../markup';
import { offersAfter } from './offers';
import type { WordCompletion } from './words';

/** An editor asks again as the word grows, so a sketch with thousands of names need not send them all. */
const MOST_ITEMS = 300;

function complete(document: SketchDocument, { line, character }: Place, client: Abilities): CompletionList {
  const text = document.lines[line] ?? '';
  const before = tokenize(text.slice(0, character));
  if (before.at(-1)?.type === 'comment') return { isIncomplete: false, items: [] };
  const typing = before.at(-1)?.type === 'name' && before.at(-1)?.end === character ? before.pop() : undefined;
  const range = rangeOn(line, typing ?? { start: character, end: character });

  let offers = offersAfter(before, callAt(text, character), document, line);
  const isIncomplete = offers.length > MOST_ITEMS;
  if (isIncomplete) {
    const start = typing?.text.toLowerCase() ?? '';
    offers = offers.filter(({ label }) => label.toLowerCase().startsWith(start)).slice(0, MOST_ITEMS);
  }

  // If a parenthesis follows already, a snippet would add a second list of arguments.
  const withSnippet = client.snippets && !/^\s*\(/.test(text.slice(character));
  const toItem = ({ snippet, kind, documentation, ...item }: WordCompletion): CompletionItem => ({
    ...item,
    kind: kind && client.completionKind(kind),
    documentation: documentation && markup(documentation, client.markdownIn.completion),
    ...(snippet && withSnippet
      ? { textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
      : { textEdit: { range, newText: item.label } }),
  });
  return { isIncomplete, items: offers.map(toItem) };
}

export const completion: Feature = {
  capabilities: { completionProvider: { triggerCharacters: ['(', '.'] } },
  register({ connection, sketches, client }) {
    connection.onCompletion(async ({ textDocument, position }) =>
      complete(await sketches.read(textDocument.uri), position, client),
    );
  },
};
