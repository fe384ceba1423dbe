// The other shapes that meet the same constraints: how many there are, and a command that steps through them.
import { allSolutions, type SearchProgress, type Solutions } from '#core';
import { applyEdits, count, describeProgress, describeSolutions, writePositions } from '#report';
import type { EditCommand, Rewrite } from '../edit-command';
import { type Current, oncePerVersion } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery, type ReportProgress } from '../worker/query';
import type { Lens } from './offer';

/** Nobody steps through more. */
const MOST_SOLUTIONS = 256;

interface Tour {
  readonly found: Solutions;
  readonly index: number;
  /** The text that shows that solution. */
  readonly text: string;
}

/**
 * A search lists the solution on show first, so searching again after each step would only go back and forth.
 * The first list is therefore kept, for as long as the text is the one that the last step wrote.
 */
const tours = new Map<string, Tour>();

/** The tours of so many files are kept. */
const MOST_TOURS = 16;

function tourOf({ uri, document }: Current): Tour | undefined {
  const tour = tours.get(uri);
  return tour?.text === document.text ? tour : undefined;
}

const quickSearch = oncePerVersion(({ study, checkpoint }) =>
  allSolutions(study, { quick: true, limit: MOST_SOLUTIONS, checkpoint }),
);

function describeTour({ found: { solutions, complete }, index }: Tour): string {
  return `Solution ${index + 1} of ${solutions.length}${complete ? '' : ' found'}`;
}

export function solutionLenses(current: Current): Lens[] {
  const { uri, analysis } = current;
  if (analysis.status === 'flexible' || !analysis.solved) return [];
  const lens = { line: 0, command: nextSolution.query.method, arguments: [uri] };
  const begun = tourOf(current);
  if (begun) return [{ ...lens, title: describeTour(begun) }];
  const { solutions, complete } = quickSearch(current);
  return complete && solutions.length > 0 ? [{ ...lens, title: count(solutions.length, 'solution') }] : [];
}

function step(current: Current, _: DocumentParams, report: ReportProgress): Rewrite {
  const { uri, document, study, analysis, checkpoint } = current;
  const begun = tourOf(current);
  const progress = (now: SearchProgress): void => report(describeProgress(now));
  const found = begun?.found ?? allSolutions(study, { limit: MOST_SOLUTIONS, checkpoint, progress });
  // A figure that leaves lines out is none of the solutions.
  const shown = begun?.index ?? (analysis.solved ? 0 : -1);
  if (found.solutions.every((_, i) => i === shown)) return { edits: [], message: describeSolutions(analysis, found) };
  const index = (shown + 1) % found.solutions.length;
  const edits = writePositions(document, found.solutions[index], true);
  tours.delete(uri);
  tours.set(uri, { found, index, text: applyEdits(document.text, edits) });
  for (const stale of [...tours.keys()].slice(0, -MOST_TOURS)) tours.delete(stale);
  return { edits };
}

export const nextSolution: EditCommand = {
  title: 'Go to the next solution',
  query: defineQuery('gcs.nextSolution', step),
};
