// A statement that is broken over several lines gives a misleading syntax error on each. This finds the real cause.
import type { Problem } from '../document';
import { limits } from '../limits';
import { parseLine } from '../syntax/parse';
import { codeTokens, endsValue, type Token, tokenize } from '../syntax/tokens';
import type { SourceFile } from './source-file';

const MOST_LINES = 20;
const MOST_TRIED = 100;

const callsForMore = (last: Token | undefined): boolean =>
  last?.keyword === 'near' || (last?.type === 'symbol' && !endsValue(last) && !';?{}'.includes(last.keyword!));

const goesOn = (first: Token | undefined): boolean =>
  first?.keyword === 'near' || (first?.type === 'symbol' && first.keyword !== '}');

/** Puts one problem, which names the cause, in place of those of lines that parse once they are joined. */
export function joinBrokenLines(problems: Problem[], file: SourceFile): Problem[] {
  if (problems.length === 0) return problems;
  const { lines } = file;
  const faulty = new Set(problems.flatMap(({ code, range }) => (code === 'syntax' ? range.start.line : [])));
  const tokensOn = (line: number): Token[] => codeTokens(lines[line], limits.lineCharacters);
  const codeOn = (line: number): string => lines[line].slice(tokensOn(line)[0].start, tokensOn(line).at(-1)!.end);
  const isJoint = (line: number): boolean =>
    line > 0 &&
    faulty.has(line) &&
    tokensOn(line - 1).length > 0 &&
    (callsForMore(tokensOn(line - 1).at(-1)) || goesOn(tokensOn(line)[0]));

  let result = problems;
  for (const second of [...faulty].slice(0, MOST_TRIED)) {
    if (!isJoint(second)) continue;
    const first = second - 1;
    let [joined, last, whole] = [codeOn(first), first, ''];
    for (let line = second; line < first + MOST_LINES && isJoint(line); line++) {
      joined += (/[([]$/.test(joined) || /^[),\]]/.test(codeOn(line)) ? '' : ' ') + codeOn(line);
      if (!parseLine(joined, { $type: 'SketchFile' }).fault) [last, whole] = [line, joined];
    }
    if (last === first) continue;

    const isPart = ({ range: { start } }: Problem): boolean => first <= start.line && start.line <= last;
    const range = {
      start: { line: first, character: tokensOn(first)[0].start },
      end: { line: last, character: tokensOn(last).at(-1)!.end },
    };
    const hasComment = lines.slice(first, last).some((text) => tokenize(text).some(({ type }) => type === 'comment'));
    const blamed = faulty.has(first) ? first : second;
    const problem: Problem = {
      code: 'syntax',
      message: `A statement stands on one line, and this one runs from line ${first + 1} to line ${last + 1}.`,
      range: {
        start: { line: blamed, character: tokensOn(blamed)[0].start },
        end: { line: blamed, character: tokensOn(blamed).at(-1)!.end },
      },
      joined: hasComment ? undefined : { range, newText: whole },
      takesAlong: result.filter(isPart).flatMap(({ takesAlong }) => takesAlong),
    };
    result = [...result.filter((each) => !isPart(each)), problem].sort(
      (a, b) => a.range.start.line - b.range.start.line,
    );
    for (let line = first; line <= last; line++) faulty.delete(line);
  }
  return result;
}
