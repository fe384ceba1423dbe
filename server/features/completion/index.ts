import { callAt, type Place, rangeOn, type SketchDocument, tokenize } from '#language';
import { type CompletionItem, type CompletionList, InsertTextFormat } from 'vscode-languageserver';
import type { Feature } from '../../feature';
import { offersAfter } from './offers';
import type { Offer } from './words';

/** An editor asks again as the word grows, so a sketch with thousands of names need not send them all. */
const MOST_ITEMS = 300;

function complete(document: SketchDocument, { line, character }: Place, snippets: boolean): CompletionList {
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

  // A word that is put in front of its arguments needs no new ones.
  const withSnippet = snippets && !/^\s*\(/.test(text.slice(character));
  const toItem = ({ snippet, ...item }: Offer): CompletionItem =>
    snippet && withSnippet
      ? { ...item, textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
      : { ...item, textEdit: { range, newText: item.label } };
  return { isIncomplete, items: offers.map(toItem) };
}

export const completion: Feature = {
  capabilities: { completionProvider: { triggerCharacters: ['(', '.'] } },
  register({ connection, sketches, client }) {
    const snippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
    connection.onCompletion(async ({ textDocument, position }) =>
      complete(await sketches.read(textDocument.uri), position, snippets),
    );
  },
};
