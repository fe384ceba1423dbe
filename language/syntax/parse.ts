import { limits } from '../limits';
import { count } from '../phrases';
import { Rejection } from '../rejection';
import { entityKindOf } from '../words';
import { foreignHabit } from './habits';
import { formOf, type Resolver, spanOf, type Tree, treeOf } from './stencil';
import { explainSyntax, unknownOpening } from './syntax-errors';
import { codeTokens, spanning, type Token } from './tokens';

/** A line has a tree or a rejection, unless it holds no statement. */
export interface ParsedLine {
  readonly tree?: Tree;
  readonly rejection?: Rejection;
  readonly tokenCount: number;
  /** Absent if the line never came before the grammar. */
  readonly form?: string;
}

export function parseLine(text: string, resolve: Resolver = () => undefined): ParsedLine {
  const tokens = codeTokens(text, limits.lineCharacters);
  const tokenCount = tokens.length;
  if (tokenCount === 0) return { tokenCount };
  const unfit = excessOf(tokens) ?? strayIn(tokens);
  if (unfit) return { tokenCount, rejection: unfit };

  const { text: form, stencil } = formOf(tokens);
  if (typeof stencil === 'number') return { tokenCount, form, rejection: explainSyntax(tokens, stencil) };
  const tree = treeOf(stencil, tokens, resolve);
  const { statement } = tree.root;
  if (statement?.$type === 'Declaration' && !entityKindOf(statement.kind.text)) {
    const rejection = foreignHabit(tokens) ?? unknownOpening(statement.kind.text, spanOf(statement.kind));
    return { tokenCount, form, rejection };
  }
  return { tokenCount, form, tree: statement && tree };
}

function strayIn(tokens: readonly Token[]): Rejection | undefined {
  const stray = tokens.findIndex(({ type }) => type === 'stray');
  return stray < 0 ? undefined : explainSyntax(tokens, stray);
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
    if (keyword === '(') outer.push(depth++);
    else if (keyword === ')') depth = outer.pop() ?? 0;
    else if (keyword === '^' || isSign(tokens, index)) depth++;
    else if (type === 'symbol' && keyword !== '°') depth = (outer.at(-1) ?? -1) + 1;
    deepest = Math.max(deepest, depth);
  });
  return deepest;
}

/** Whether a token is the `+` or `-` of one value, rather than an operator between two. */
export function isSign(tokens: readonly Token[], index: number): boolean {
  if (tokens[index].keyword !== '+' && tokens[index].keyword !== '-') return false;
  const before = tokens[index - 1];
  return !before || (before.type === 'symbol' && before.keyword !== ')' && before.keyword !== '°');
}
