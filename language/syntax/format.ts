import { limits } from '../limits';
import { rangeOn, type TextEdit } from '../range';
import { isSign, parseLine } from './parse';
import { spanOf, type Tree } from './stencil';
import { type Token, tokenize } from './tokens';

/** The edits that give each line the standard form. No line is added or removed, so line numbers stay true. */
export function formatEdits(lines: readonly string[]): TextEdit[] {
  return lines.flatMap((text, line) => {
    const newText = formatLine(text);
    return newText === text ? [] : [{ range: rangeOn(line, { start: 0, end: text.length }), newText }];
  });
}

/** The text with each line in the standard form and a last line end. It keeps its line ends. */
export function formatText(text: string): string {
  const formatted = text.replace(/[^\r\n]+/g, formatLine);
  return /[^\r\n]$/.test(formatted) ? formatted + (/\r\n?|\n/.exec(text)?.[0] ?? '\n') : formatted;
}

/** A line that does not parse is left exactly as it is. */
function formatLine(text: string): string {
  const { tree, rejection } = parseLine(text);
  if (rejection) return text;
  const tokens = tokenize(text);
  const comment = tokens.at(-1)?.type === 'comment' ? tokens.pop() : undefined;
  const kept = tokens.filter(({ keyword }) => keyword !== ';');
  const code = tree ? formatCode(kept, tree) : '';
  if (code.length > limits.lineCharacters) return text;
  if (!comment) return code;

  // Comments that were lined up in a column stay in it.
  const gap = comment.start - (tokens.at(-1)?.end ?? 0);
  const column = code === '' ? 0 : Math.max(code.length + 2, gap > 2 ? comment.start : 0);
  return code.padEnd(column) + comment.text.trimEnd();
}

function formatCode(tokens: readonly Token[], { root, identifiers, uses }: Tree): string {
  const names = new Set([...identifiers, ...uses].map((node) => spanOf(node).start));
  const isWord = (token: Token): boolean => token.type === 'name' && !names.has(token.start);
  const isNear = (index: number): boolean => tokens[index]?.keyword === 'near' && isWord(tokens[index]);
  // `1/2` is one number to a reader.
  const inFraction = (index: number): boolean =>
    tokens[index].keyword === '/' && tokens[index - 1].type === 'number' && tokens[index + 1].type === 'number';

  const touchesLast = (token: Token, index: number): boolean => {
    const before = tokens[index - 1];
    if (token.type === 'symbol' && [')', ',', ':', '^', '°'].includes(token.keyword!)) return true;
    if (token.keyword === '(' && before.type === 'name') return !isNear(index - 1);
    if (before.keyword === '(' || before.keyword === '^' || inFraction(index) || inFraction(index - 1)) return true;
    if (root.statement?.$type === 'SpaceSetting') return before.type === 'number';
    return isSign(tokens, index - 1) || (before.type === 'symbol' && isNear(index - 2));
  };
  const spelling = (token: Token): string => {
    if (token.type === 'symbol') return token.keyword!;
    if (token.type === 'number') return token.text.replace('−', '-');
    return isWord(token) ? token.text.toLowerCase() : token.text;
  };
  return tokens.map((token, index) => (index === 0 || touchesLast(token, index) ? '' : ' ') + spelling(token)).join('');
}
