import { AstUtils } from 'langium';
import type { SketchDocument } from './document';
import type { Statement, Use } from './generated/ast';
import { limits } from './limits';
import { rangeOn, spanOf, type TextEdit } from './range';
import { readDocument } from './reading/reader';
import { withoutLongComments } from './syntax/comments';
import { isSign, parseLine } from './syntax/parse';
import { type Token, tokenize } from './syntax/tokens';
import { entityKindOf } from './words';

const INDENT = '  ';

/** Text whose likely meaning hangs on its spacing: `1-1/2`, `5ft-6in`, `5 +- 1`, and the decimal comma of `(2,5, 3)`. */
const DELICATE = /\d[-−–]\d+\/\d|ft[-−–]\d|\+[-−–]|\d,\d+, /i;

/**
 * The edits that give each line the standard form. No line is added or removed, so line numbers stay true.
 * A line with an error or with two readings is left exactly as it is.
 */
export function formatEdits(document: SketchDocument): TextEdit[] {
  const { lines, problems, ambiguities, blocks, refused } = document;
  if (refused) return [];
  const code = withoutLongComments(document.text).split(/\r\n?|\n/);
  const untouched = new Set([...problems, ...ambiguities].map(({ range }) => range.start.line));
  for (const { joined } of problems) {
    for (let line = joined?.range.start.line ?? 0; joined && line <= joined.range.end.line; line++) untouched.add(line);
  }
  // Ambiguities are found by elaboration, which skips these lines and may skip those in blocks. `DELICATE` guards them.
  const unread = new Set(problems.flatMap(({ takesAlong }) => takesAlong));
  const steps = new Int32Array(lines.length + 1);
  for (const { first, last } of blocks) {
    steps[first + 1]++;
    steps[/^\s*}/.test(lines[last]) ? last : last + 1]--;
  }
  // While a `}` is missing, indentation says where its block ends.
  const keepsIndent = blocks.some(({ closed }) => !closed);

  const shapes = new Set(document.shapes().map(({ word }) => word));
  const isKind = (word: string): boolean =>
    !shapes.has(word) && !shapes.has(word.toLowerCase()) && !!entityKindOf(word);

  let depth = 0;
  return lines.flatMap((text, line) => {
    depth += steps[line];
    if (untouched.has(line) || text !== code[line] || ((depth > 0 || unread.has(line)) && DELICATE.test(text)))
      return [];
    const newText = formatLine(text, keepsIndent ? /^\s*/.exec(text)![0] : INDENT.repeat(depth), isKind);
    return newText === text ? [] : [{ range: rangeOn(line, { start: 0, end: text.length }), newText }];
  });
}

/** The text with each line in the standard form and a last line end. It keeps its line ends. */
export function formatText(text: string, document = readDocument(text)): string {
  const parts = text.split(/(\r\n?|\n)/);
  for (const { range, newText } of formatEdits(document)) parts[2 * range.start.line] = newText;
  return parts.join('') + (parts.at(-1) === '' ? '' : document.eol);
}

function formatLine(text: string, indent: string, isKind: (word: string) => boolean): string {
  const { node, fault } = parseLine(text, { $type: 'SketchFile' });
  if (fault) return text;
  const tokens = tokenize(text);
  const comment = tokens.at(-1)?.type === 'comment' ? tokens.pop() : undefined;
  if (tokens.some(({ type }) => type === 'comment')) return text;
  const kept = tokens.filter(({ keyword }) => keyword !== ';');
  const code = kept.length > 0 ? indent + formatCode(kept, node, isKind) : '';
  if (code.length > limits.lineCharacters) return text;
  if (!comment) return code;

  // Comments that were lined up in a column stay in it.
  const gap = comment.start - (tokens.at(-1)?.end ?? 0);
  const column = code === '' ? indent.length : Math.max(code.length + 2, gap > 2 ? comment.start : 0);
  // In an encoding that is not known, what looks like another kind of space may be half of a character.
  return code.padEnd(column) + comment.text.replace(/(?<![ \t])[ \t]+$/, '');
}

/** Where names start, as against the words of the language. A shape keeps its case, as a name does. */
function namesIn(statement: Statement | undefined, isKind: (word: string) => boolean): Set<number> {
  const starts = new Set<number>();
  for (const node of statement ? AstUtils.streamAst(statement) : []) {
    const { start, end } = spanOf(node);
    const name = (node as Use).target?.$refText;
    if (node.$type === 'Member') starts.add(end - name.length);
    else if (node.$type === 'Identifier' || (name && !(node.$type === 'Kind' && isKind(name)))) starts.add(start);
  }
  return starts;
}

function formatCode(
  tokens: readonly Token[],
  statement: Statement | undefined,
  isKind: (word: string) => boolean,
): string {
  const names = namesIn(statement, isKind);
  const isWord = (token: Token): boolean => token.type === 'name' && !names.has(token.start);
  const opensValue = (index: number): boolean =>
    ['near', 'from', 'to'].includes(tokens[index]?.keyword ?? '') && isWord(tokens[index]);
  const isExpect = (index: number): boolean => index === 0 && statement?.$type === 'Expect';
  // `1/2` is one number to a reader.
  const inFraction = (index: number): boolean =>
    tokens[index].keyword === '/' && tokens[index - 1].type === 'number' && tokens[index + 1].type === 'number';

  const touchesLast = (token: Token, index: number): boolean => {
    const before = tokens[index - 1];
    if (token.type === 'symbol' && [')', '[', ']', '.', ',', ':', '^', '°'].includes(token.keyword!)) return true;
    if (token.keyword === '(' && (before.type === 'name' || before.keyword === ']'))
      return !opensValue(index - 1) && !isExpect(index - 1);
    if (['(', '[', '.', '^'].includes(before.keyword ?? '') || inFraction(index) || inFraction(index - 1)) return true;
    if (statement?.$type === 'SpaceSetting') return before.type === 'number';
    return isSign(tokens, index - 1) || (before.type === 'symbol' && (opensValue(index - 2) || isExpect(index - 2)));
  };
  const spelling = (token: Token): string => {
    if (token.type === 'symbol') return token.keyword!;
    if (token.type === 'number') return token.text.replace('−', '-');
    return isWord(token) ? token.text.toLowerCase() : token.text;
  };
  return tokens.map((token, index) => (index === 0 || touchesLast(token, index) ? '' : ' ') + spelling(token)).join('');
}
