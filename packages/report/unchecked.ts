import type { Analysis, Check } from '#core';
import type { SketchDocument } from '#language';
import { lineList, linesOf } from './lines';
import type { UncheckedReport } from './schema';

/** What each kind of check left open, given the lines that it concerns. It follows "Not checked: ". */
const QUESTIONS: Record<Check, (lines: string) => string> = {
  solution: () => 'whether there is a solution. The search reached its limit of work',
  'other-branches': (lines) =>
    `whether another figure than the drawn one meets ${lines}. The search reached its limit of work`,
  reason: (lines) => `which lines are the reason for ${lines}. The search reached its limit of work`,
  'special-values': () => 'what the particular values change. That reached its limit of work',
  'dead-points': () => 'a dead point that rests on several others. There may be fewer freedoms',
  expectation: (lines) => `whether ${lines} holds over the whole motion. It holds wherever it was tried`,
};

export function uncheckedOf(document: SketchDocument, { unchecked }: Analysis): UncheckedReport[] {
  return unchecked.map(({ check, ids }) => {
    const lines = linesOf(document, ids);
    const message = `Not checked: ${QUESTIONS[check](lines.length > 0 ? lineList(lines) : 'a line')}.`;
    return { check, lines: lines.map((line) => line + 1), message };
  });
}
