// A line as a list: the entities of a declaration, or the arguments of a call.
import { type Span, type Token, tokenize } from '#language';

export interface ItemList {
  /** All before the first item, and all after the last. */
  readonly head: string;
  readonly tail: string;
  readonly items: readonly (Span & { readonly text: string })[];
}

const codeOf = (line: string): Token[] => tokenize(line).filter(({ type, text }) => type !== 'comment' && text !== ';');

/** `point A near (0, 0), B` has two items, and `line l near (0, 0), (1, 1)` has one. */
export function declaredOn(line: string): ItemList | undefined {
  const tokens = codeOf(line);
  const first = tokens[0]?.keyword === 'construction' && tokens[2]?.type === 'name' ? 2 : 1;
  const isDeclaration =
    tokens[first]?.type === 'name' && tokens[first - 1].type === 'name' && !tokens[first - 1].keyword;
  if (!isDeclaration || (tokens[first].keyword === 'near' && tokens[first + 1]?.text === '(')) return undefined;
  return split(line, tokens.slice(first), (next) => next.type === 'name');
}

/** For a line that is one call, such as `equal(a, b, c)`. */
export function argumentsOn(line: string): (ItemList & { readonly word: string }) | undefined {
  const tokens = codeOf(line);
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
  return { head: line.slice(0, items[0].start), tail: line.slice(items.at(-1)!.end), items };
}

export function joined({ head, tail, items }: ItemList): string {
  return head + items.map(({ text }) => text).join(', ') + tail;
}

export const holds = ({ start, end }: Span, character: number): boolean => start <= character && character < end;
