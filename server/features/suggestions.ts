// What to add to a loose sketch: as lenses, as quick fixes and as commands.
import { complete, suggest, type Suggestion } from '#core';
import type { SketchDocument } from '#language';
import {
  claimText,
  count,
  describeSuggestion,
  formatValue,
  insertClaims,
  insertCompletion,
  lastWrittenLine,
  roundedClaimText,
} from '#report';
import type { EditCommand } from '../edit-command';
import { type Current, oncePerVersion } from '../worker/current';
import type { About } from '../worker/messages';
import { defineQuery } from '../worker/query';
import type { Lens } from './lenses';
import type { Remedy } from './quick-fixes';

const MOST_FIXES = 5;
const MOST_LENSES = 3;

const bestSuggestions = oncePerVersion(({ study, checkpoint }) => suggest(study, MOST_FIXES, { checkpoint }));

/** A lens has no room to say what a suggestion stops, but it must not move anything unannounced. */
function lensTitle({ claim, tidies }: Suggestion, { unit }: SketchDocument): string {
  const title = `Add ${roundedClaimText(claim)}`;
  if (!tidies) return title;
  return `${title}, moving ${tidies.moves} ${formatValue({ value: tidies.by, kind: 'length' }, unit)}`;
}

export function suggestionLenses(current: Current): Lens[] {
  const { uri, document, analysis } = current;
  if (analysis.status !== 'flexible' || document.expectations.some(({ status }) => status === 'flexible')) return [];
  return bestSuggestions(current)
    .slice(0, MOST_LENSES)
    .map((suggestion) => ({
      line: Math.min(lastWrittenLine(document) + 1, document.lines.length - 1),
      title: lensTitle(suggestion, document),
      command: addSuggestion.query.method,
      arguments: [uri, { constraint: claimText(suggestion.claim) }],
    }));
}

/** The quick fixes of a loose entity. */
export function suggestionRemedies(current: Current, loose: string): Remedy[] {
  const { uri, document, study, checkpoint } = current;
  const own = suggest(study, MOST_FIXES, { about: loose, checkpoint });
  const suggestions = own.length > 0 ? own : bestSuggestions(current);
  const fixes = suggestions.map((suggestion) => ({
    title: `Add ${roundedClaimText(suggestion.claim)}: ${describeSuggestion(document, suggestion)}`,
    edits: insertClaims(document, [suggestion.claim]),
  }));
  const tidying = completionCommand(uri, 'Tidy and complete the sketch', { tidy: true });
  return [...fixes, completionCommand(uri), ...(suggestions.some(({ tidies }) => tidies) ? [tidying] : [])];
}

/** The quick fix of an `expect` that is not met, if more constraints would meet it. */
export function expectationRemedies({ uri, document }: Current, line: number): Remedy[] {
  const expected = document.expectations.find(({ range }) => range.start.line === line);
  return expected?.status === 'flexible' ? [] : [completionCommand(uri)];
}

function completionCommand(uri: string, title = completeSketch.title, details = {}): Remedy {
  return { title, command: completeSketch.query.method, arguments: [uri, details] };
}

/** A lens stays on show for a moment after an edit, and by then its constraint may be one too many. */
export const addSuggestion: EditCommand = {
  title: 'Add a suggested constraint',
  query: defineQuery('gcs.addSuggestion', (current, { constraint }: About & { readonly constraint: string }) => {
    const suggestion = bestSuggestions(current).find(({ claim }) => claimText(claim) === constraint);
    if (!suggestion) return { edits: [], message: 'The sketch has changed, and that is no longer suggested.' };
    return { edits: insertClaims(current.document, [suggestion.claim]) };
  }),
};

export const completeSketch: EditCommand = {
  title: 'Complete the sketch',
  query: defineQuery('gcs.complete', (current, { tidy }: About & { readonly tidy?: boolean }) => {
    const { document, study, analysis, checkpoint } = current;
    if (analysis.status === 'fixed') return { edits: [], message: 'Nothing can move, so there is nothing to add.' };
    const wantsFixed = analysis.status === 'rigid' || document.expectations.some(({ status }) => status === 'fixed');
    const isTaken = (name: string): boolean => document.occurrencesOf(name).length > 0;
    const completion = complete(study, { aim: wantsFixed ? 'fixed' : 'rigid', tidy, isTaken, checkpoint });
    const caveats = [
      ...(completion.left > 0 ? [`No constraint was found for ${count(completion.left, 'freedom')}.`] : []),
      ...(document.problems.length > 0 ? ['Lines with errors were not taken into account.'] : []),
    ];
    return { edits: insertCompletion(document, completion), message: caveats.join(' ') };
  }),
};
