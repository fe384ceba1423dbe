// A line as a list: the entities of a declaration, or the arguments of a call.
import { commentsIn, type SketchDocument, type Span, type Token, tokenize, withoutLongComments } from '#language';

export interface ItemList {
  /** All before the first item, and all after the last. */
  readonly head: string;
  readonly tail: string;
  readonly items: readonly (Span & { readonly text: string })[];
  /** Those between the head and the tail, which stay when an item goes. */
  readonly comments: readonly string[];
}

const codeOf = (line: string): Token[] => tokenize(line).filter(({ type, text }) => type !== 'comment' && text !== ';');

/** `point A near (0, 0), B` has two items, and `line l near (0, 0), (1, 1)` has one. `code` is the line without long comments. */
export function declaredOn(line: string, code: string = line): ItemList | undefined {
  const tokens = codeOf(code);
  const first = tokens[0]?.keyword === 'construction' && tokens[2]?.type === 'name' ? 2 : 1;
  const isDeclaration =
    tokens[first]?.type === 'name' && tokens[first - 1].type === 'name' && !tokens[first - 1].keyword;
  if (!isDeclaration || (tokens[first].keyword === 'near' && tokens[first + 1]?.text === '(')) return undefined;
  return split(line, tokens.slice(first), (next) => next.type === 'name');
}

/** For a line that is one call, such as `equal(a, b, c)`. */
export function argumentsOn(line: string, code: string = line): (ItemList & { readonly word: string }) | undefined {
  const tokens = codeOf(code);
  const opening = tokens.findIndex(({ text }) => text === '(');
  if (opening < 1 || tokens.at(-1)!.text !== ')' || tokens.some(({ text }) => text === '=')) return undefined;
  const inner = tokens.slice(opening + 1, -1);
  return inner.length > 0
    ? { ...split(line, inner, () => true), word: tokens[opening - 1].text.toLowerCase() }
    : undefined;
}

function split(line: string, tokens: readonly Token[], startsItem: (next: Token) => boolean): ItemList {
  const runs: Token[][] = [[]];
  let depth = 0;
  tokens.forEach((token, index) => {
    depth += Number('(['.includes(token.text)) - Number(')]'.includes(token.text));
    const next = tokens[index + 1];
    if (depth === 0 && token.text === ',' && next && runs.at(-1)!.length > 0 && startsItem(next)) runs.push([]);
    else runs.at(-1)!.push(token);
  });
  const items = runs.map((run) => {
    const [start, end] = [run[0].start, run.at(-1)!.end];
    return { start, end, text: line.slice(start, end) };
  });
  const [start, end] = [items[0].start, items.at(-1)!.end];
  return { head: line.slice(0, start), tail: line.slice(end), items, comments: commentsIn(line.slice(start, end)) };
}

export function joined({ head, tail, items, comments }: ItemList): string {
  const kept = items.map(({ text }) => text).join(', ');
  return head + [kept, ...comments.filter((comment) => !kept.includes(comment))].join(' ') + tail;
}

/** The comments of a line, with the pieces of long ones at its start and its end. */
export function commentsOn(line: string, code: string): string[] {
  const [start, end] = [code.search(/\S/), code.trimEnd().length];
  return [line.slice(0, start).trim(), ...commentsIn(code), line.slice(end).trim()].filter(Boolean);
}

/** Each line of a text without the comments that run over several. */
export const codeLinesOf = ({ text }: SketchDocument): string[] => withoutLongComments(text).split(/\r\n?|\n/);

export const holds = ({ start, end }: Span, character: number): boolean => start <= character && character < end;
