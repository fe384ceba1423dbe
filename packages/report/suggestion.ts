import type { Completion, Suggestion } from '#core';
import { count, listed, type SketchDocument } from '#language';
import { lastWrittenLine } from './lines';
import { formatValue, rounded } from './numbers';
import { claimText, datumText } from './source';

const MOST_NAMES = 3;

/** "stops C and D from moving", and for one that tidies the drawing "…, and moves C by 0.28 mm (now 89.6°)". */
export function describeSuggestion({ unit }: SketchDocument, { stops, motion, removes, tidies }: Suggestion): string {
  const effect =
    stops.length > 0 ? `stops ${listed(stops, MOST_NAMES)} from ${motion}` : `removes ${count(removes, 'freedom')}`;
  if (!tidies) return effect;
  const now = formatValue({ value: tidies.from, kind: tidies.yields }, unit);
  const distance = formatValue({ value: rounded(tidies.by, 2), kind: 'length' }, unit);
  return `${effect}, and moves ${tidies.moves} by ${distance} (now ${now})`;
}

export interface AdditionReport {
  /** Where it stands in the completed text. */
  line: number;
  text: string;
  /** How many freedoms it removes. */
  removes: number;
  stops: string[];
  /** For a constraint that tidies the drawing: the entity that moves farthest, and how far. */
  moves: { name: string; by: number } | null;
}

/** The lines that `insertCompletion` adds to the document. */
export function toAdditionReports(document: SketchDocument, { datums, suggestions }: Completion): AdditionReport[] {
  const first = lastWrittenLine(document) + 2;
  const additions = [
    ...datums.map((datum) => ({ text: datumText(datum), removes: 0, stops: [], moves: null })),
    ...suggestions.map(({ claim, removes, stops, tidies }) => ({
      text: claimText(claim),
      removes,
      stops: [...stops],
      moves: tidies ? { name: tidies.moves, by: rounded(tidies.by, 6) } : null,
    })),
  ];
  return additions.map((addition, index) => ({ line: first + index, ...addition }));
}
