import { append } from '#basics/collections';
import type { Problem } from '../document';
import type { Outcome } from '../lowering/statement';
import { rangeOn } from '../range';
import { Casualty, Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { spanOf } from '../syntax/stencil';
import type { Scope } from './scope';
import type { SourceLine } from './source-line';

/** Each costs a look at every declared name, and a file can have as many unknown names as lines. */
const MOST_SPELLINGS = 100;
const MOST_COMPARISONS = 1_000_000;

/** Adds to each line's rejection what only the whole document can tell. */
export function problemsOf(
  outcomes: readonly (Outcome | undefined)[],
  sources: readonly SourceLine[],
  scope: Scope,
  lineOf: (source: SourceLine) => number,
): Problem[] {
  const casualties = casualtiesByCause(outcomes, (name) => lineOf(scope.get(name)!.line));
  const spellings = Math.min(MOST_SPELLINGS, MOST_COMPARISONS / scope.size);
  const problems: Problem[] = [];
  outcomes.forEach((outcome, line) => {
    if (!(outcome instanceof Rejection)) return;
    const { code, message, span, advice } = outcome;
    const problem = { code, message, range: rangeOn(line, span), takesAlong: casualties.get(line) ?? [] };

    const earlier = scope.clashes.get(sources[line])?.earlier;
    if (earlier) {
      const first = lineOf(earlier.line);
      const place = first === line ? 'this line' : `line ${first + 1}`;
      problems.push({ ...problem, message: `${message} on ${place}.`, clashesWith: rangeOn(first, spanOf(earlier)) });
    } else if (advice.wanted) {
      const name = sources[line].text.slice(span.start, span.end);
      const replacement =
        (advice.fitsAsLetters ? pointsSpelt(name, scope) : undefined) ??
        (problems.length < spellings ? scope.spellingOf(name, advice.wanted) : undefined);
      const missingPoint = advice.wanted === 'point' ? name : undefined;
      problems.push({ ...problem, message: message + didYouMean(replacement), replacement, missingPoint });
    } else {
      problems.push({ ...problem, replacement: advice.replacement });
    }
  });
  return problems;
}

/** `A, B` for `AB`, if those are points. */
function pointsSpelt(name: string, scope: Scope): string | undefined {
  const letters = [...name];
  return letters.every((letter) => scope.get(letter)?.facts.kind === 'point') ? letters.join(', ') : undefined;
}

/** For each rejected line, the lines that it takes along, directly or by way of other declarations. */
function casualtiesByCause(
  outcomes: readonly (Outcome | undefined)[],
  lineDeclaring: (name: string) => number,
): Map<number, number[]> {
  const causes = new Map<number, number>();
  const casualties = new Map<number, number[]>();
  outcomes.forEach((outcome, line) => {
    if (!(outcome instanceof Casualty)) return;
    const path: number[] = [];
    let cause = line;
    for (let step = outcomes[cause]; step instanceof Casualty; step = outcomes[cause]) {
      path.push(cause);
      cause = causes.get(cause) ?? lineDeclaring(step.uses);
    }
    for (const each of path) causes.set(each, cause);
    append(casualties, cause, line);
  });
  return casualties;
}
