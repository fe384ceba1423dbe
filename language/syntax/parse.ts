// Parses one line on its own, so that a half-typed line spoils no other. blocks.ts puts the lines of a block together.
import type { AstNode } from 'langium';
import type { Statement } from '../generated/ast';
import { limits } from '../limits';
import { count } from '../phrases';
import { spanning } from '../range';
import { Rejection } from '../rejection';
import { declaresEntities, openingOf } from './partial-line';
import { formOf, treeOf } from './stencil';
import { explainSyntax } from './syntax-errors';
import { codeTokens, endsValue, type Token } from './tokens';

/** A line that holds a statement has a tree or a fault. It has both if the fault is in a `near`, which the tree lacks. */
export interface ParsedLine {
  readonly node?: Statement;
  readonly fault?: Rejection;
  readonly tokenCount: number;
  /** Its key in the cache of forms. Absent if the line was rejected before parsing. */
  readonly form?: string;
  /** How many blocks of earlier lines it closes, and how many it leaves open. */
  readonly closes: number;
  readonly opens: number;
}

const BLANK: ParsedLine = { tokenCount: 0, closes: 0, opens: 0 };

export function parseLine(text: string, container: AstNode): ParsedLine {
  const all = text === '' ? [] : codeTokens(text, limits.lineCharacters);
  const tokenCount = all.length;
  if (tokenCount === 0) return BLANK;
  const { tokens, closes, opens } = braced(all);
  if (tokens.length === 0) return { tokenCount, closes, opens };
  const excess = excessOf(all);
  if (excess) return { tokenCount, closes, opens: opensIfBroken(tokens, opens), fault: excess };

  const stray = tokens.findIndex(isStray);
  const { text: form, stencil } = stray < 0 ? formOf(tokens, opens) : { text: undefined, stencil: stray };
  if (typeof stencil !== 'number') {
    return { tokenCount, closes, opens, form, node: stencil && treeOf(stencil, tokens, container) };
  }
  const node = withoutFaultyNear(tokens, stencil, container);
  const fault = explainInBlock(tokens, stencil);
  return { tokenCount, closes, opens: node ? 0 : opensIfBroken(tokens, opens), form, node, fault };
}

const isStray = ({ type }: Token): boolean => type === 'stray';

/** Counts the braces without a partner in the line, and drops the closing ones at its end. */
function braced(all: Token[]): { tokens: Token[]; closes: number; opens: number } {
  let [closes, opens] = [0, 0];
  for (const { keyword } of all) {
    if (keyword === '{') opens++;
    else if (keyword === '}' && opens > 0) opens--;
    else if (keyword === '}') closes++;
  }
  if (closes === 0 || opens > 0) return { tokens: all, closes, opens };
  const tokens = all.slice(0, all.at(-1)!.keyword === ';' ? -1 : undefined);
  for (let left = closes; left > 0 && tokens.at(-1)!.keyword === '}'; left--) tokens.pop();
  return { tokens, closes, opens };
}

/** A `for` or `shape` line opens its block even before its `{` is typed, so that the lines below are not blamed. */
function opensIfBroken(tokens: readonly Token[], opens: number): number {
  const [first, second] = tokens;
  if (first.keyword !== 'for' && first.keyword !== 'shape') return tokens.at(-1)!.keyword === '{' ? opens : 0;
  return second?.type === 'name' && !tokens.some(({ keyword }) => keyword === '{') ? 1 : opens;
}

/** In a block on one line, a fault after the `{` is explained as that of the inner statement. */
function explainInBlock(tokens: readonly Token[], at: number): Rejection {
  const isBlock = tokens[0].keyword === 'for' || tokens[0].keyword === 'shape';
  const start = isBlock ? tokens.findLastIndex(({ keyword }, index) => keyword === '{' && index < at) + 1 : 0;
  const end = tokens.findIndex(({ keyword }, index) => keyword === '}' && index > start);
  const inner = start > 0 && end !== at - 1 ? tokens.slice(start, end < 0 || end < at ? undefined : end) : [];
  return inner.length > 0 ? explainSyntax(inner, at - start) : explainSyntax(tokens, at);
}

const MOST_DROPPED = 4;

/** The tree of a declaration without each `near` that does not parse, so that what it declares stays in the sketch. */
function withoutFaultyNear(tokens: readonly Token[], gaveUpAt: number, container: AstNode): Statement | undefined {
  const { declares, body } = openingOf(tokens);
  if (!declaresEntities(declares)) return undefined;
  for (let [dropped, at] = [0, gaveUpAt]; dropped < MOST_DROPPED; dropped++) {
    const near = tokens.findLastIndex(({ keyword }, index) => keyword === 'near' && index > body && index <= at);
    if (near < 0) return undefined;
    tokens = [...tokens.slice(0, near), ...tokens.slice(nextItem(tokens, near))];
    const stray = tokens.findIndex(isStray);
    const stencil = stray < 0 ? formOf(tokens, 0).stencil! : stray;
    if (typeof stencil !== 'number') return treeOf(stencil, tokens, container);
    if (stencil < near) return undefined;
    at = stencil;
  }
  return undefined;
}

/** The comma before the next entity of a declaration. In an open bracket, only one with a `near` of its own counts. */
function nextItem(tokens: readonly Token[], near: number): number {
  let depth = 0;
  for (let index = near + 1; index < tokens.length; index++) {
    const { keyword } = tokens[index];
    depth += Number(keyword === '(') - Number(keyword === ')');
    if (keyword !== ',' || tokens[index + 1]?.type !== 'name') continue;
    const next = tokens.findIndex((token, at) => at > index + 1 && (token.keyword === 'near' || token.keyword === ','));
    if (depth <= 0 || tokens[next]?.keyword === 'near') return index;
  }
  return tokens.length;
}

function excessOf(tokens: readonly Token[]): Rejection | undefined {
  if (tokens.at(-1)!.end > limits.lineCharacters) {
    const most = count(limits.lineCharacters, 'character');
    return new Rejection('too-large', `This line is too long: the limit is ${most}.`, tokens[0]);
  }
  if (tokens.length > limits.nesting && depthOf(tokens) > limits.nesting) {
    const message = `Brackets, signs and powers are nested too deeply: the limit is ${count(limits.nesting, 'level')}.`;
    return new Rejection('too-large', message, spanning(tokens[0], tokens.at(-1)!));
  }
  return undefined;
}

/** How deep the parser would have to recurse: once for each open bracket, and each sign or `^` still in force. */
function depthOf(tokens: readonly Token[]): number {
  const outer: number[] = [];
  let [depth, deepest] = [0, 0];
  tokens.forEach(({ keyword, type }, index) => {
    if (keyword === '(' || keyword === '[' || keyword === '{') outer.push(depth++);
    else if (keyword === ')' || keyword === ']' || keyword === '}') depth = outer.pop() ?? 0;
    else if (keyword === '^' || isSign(tokens, index)) depth++;
    else if (type === 'symbol' && keyword !== '°' && keyword !== '.') depth = (outer.at(-1) ?? -1) + 1;
    deepest = Math.max(deepest, depth);
  });
  return deepest;
}

/** Whether a token is the `+` or `-` of one value, rather than an operator between two. */
export function isSign(tokens: readonly Token[], index: number): boolean {
  if (tokens[index].keyword !== '+' && tokens[index].keyword !== '-') return false;
  const before = tokens[index - 1];
  return !before || (before.type === 'symbol' && !endsValue(before));
}
