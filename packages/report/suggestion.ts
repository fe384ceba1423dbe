import type { Addition, Completion, Guide, Pattern, Suggestion } from '#core';
import { count, listed, type SketchDocument, type TextEdit } from '#language';
import { insertLines } from './edits';
import { lastWrittenLine } from './lines';
import { formatValue, rounded } from './numbers';
import type { AdditionReport } from './schema';
import { claimText, datumText, positionText, termText } from './source';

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

/** What adding a group does: "Make the 6 holes equal". */
export function describePattern({ kind, members, noun, about }: Pattern): string {
  const named = members.length <= MOST_NAMES ? listed(members, MOST_NAMES) : undefined;
  const all = (plural: string): string => named ?? `the ${members.length} ${plural}`;
  switch (kind) {
    case 'equal':
      return `Make ${noun ? `the ${members.length} ${noun}s` : listed(members, MOST_NAMES)} equal`;
    case 'ring':
      return `Space ${all('points')} evenly round ${about ?? 'their centre'}`;
    case 'polygon':
      return `Make the polygon of ${members.length} sides regular`;
    case 'row':
      return `Space ${all('points')} evenly in their row`;
    case 'mirror':
      return `Mirror ${count(members.length / 2, 'pair')} of points in ${about}`;
    case 'centre':
      return `Centre ${count(members.length / 2, 'pair')} of points on ${about}`;
    case 'margin':
      return `Make the margins of ${listed(members, MOST_NAMES)} equal`;
  }
}

/** The line to write. An even spacing reads `360 / 6`, so that nobody takes its 60 for a value to choose. */
export function suggestionText({ claim, shareOfTurn }: Suggestion): string {
  return shareOfTurn && claim.type === 'equation' ? `${termText(claim.left)} = 360 / ${shareOfTurn}` : claimText(claim);
}

function guideText({ kind, name, through, near }: Guide): string {
  const points = through.length > 0 ? `(${through.join(', ')})` : '';
  return `construction ${kind} ${name}${points} near ${near!.radius ?? near!.points.map(positionText).join(', ')}`;
}

/** For a completion, which must not give a new entity a name that stands anywhere in the text. */
export function isTakenIn(document: SketchDocument): (name: string) => boolean {
  return (name) => document.occurrencesOf(name).length > 0;
}

/** What is declared, before the constraints that name it. */
export function declarationsOf({ datums = [], guides }: Addition & Partial<Completion>): string[] {
  return [...datums.map(datumText), ...guides.map(guideText)];
}

export function insertAddition(document: SketchDocument, addition: Addition): TextEdit[] {
  return insertLines(document, [...declarationsOf(addition), ...addition.suggestions.map(suggestionText)]);
}

/** The lines that `insertAddition` adds to the document. */
export function toAdditionReports(document: SketchDocument, completion: Completion): AdditionReport[] {
  const first = lastWrittenLine(document) + 2;
  const additions = [
    ...declarationsOf(completion).map((text) => ({ text, removes: 0, stops: [], moves: null })),
    ...completion.suggestions.map((suggestion) => ({
      text: suggestionText(suggestion),
      removes: suggestion.removes,
      stops: [...suggestion.stops],
      moves: suggestion.tidies ? { name: suggestion.tidies.moves, by: rounded(suggestion.tidies.by, 6) } : null,
    })),
  ];
  return additions.map((addition, index) => ({ line: first + index, ...addition }));
}
