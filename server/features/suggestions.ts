// What to add to a loose sketch: as lenses, as quick fixes and as commands.
import {
  type Addition,
  complete,
  type CompletionOptions,
  type PatternAddition,
  isLinkage,
  suggest,
  suggestGroups,
  type Suggestion,
} from '#core';
import type { SketchDocument, TextEdit } from '#language';
import { count, describeSuggestion, formatValue, insertLines, lastWrittenLine, roundedClaimText } from '#report';
import { describePattern, insertAddition, isTakenIn, suggestionText } from '#report/suggestion';
import type { EditCommand } from '../edit-command';
import { type Current, oncePerVersion } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery } from '../worker/query';
import type { Lens, QuickFix } from './offer';

const MOST_FIXES = 5;
const MOST_GROUPS = 3;
const MOST_LENSES = 3;

/** The details that `gcs.complete` takes. */
type Details = Pick<CompletionOptions, 'only' | 'tidy'> & { readonly fixed?: boolean };

const STEPS = { relations: 'Add the relations that the drawing shows', dimensions: 'Add the dimensions' } as const;

/** Lines that a lens adds. `key` finds them again when it is clicked. */
interface Offer {
  readonly title: string;
  readonly key: string;
  readonly edits: readonly TextEdit[];
}

const bestSuggestions = oncePerVersion(({ study, checkpoint }) => suggest(study, MOST_FIXES, { checkpoint }));

/** Groups of constraints that state a pattern. None for a linkage, where a pattern is an accident of its pose. */
function groupsOf({ study, document, checkpoint }: Current, most: number, about?: string): PatternAddition[] {
  return isLinkage(study) ? [] : suggestGroups(study, most, { about, isTaken: isTakenIn(document), checkpoint });
}

function groupOffer(document: SketchDocument, group: PatternAddition): Offer {
  const key = group.suggestions.map(suggestionText).join('\n');
  return { title: describePattern(group.pattern), key, edits: insertAddition(document, group) };
}

/** A linkage is most likely meant to move, so it is offered `expect flexible`. */
function expectationOffers({ study, document }: Current): Offer[] {
  if (document.expectations.length > 0 || !isLinkage(study)) return [];
  const line = `expect flexible ${study.analysis.dof.internal}`;
  return [{ title: `Add ${line}`, key: line, edits: insertLines(document, [line]) }];
}

const shortText = (suggestion: Suggestion): string =>
  suggestion.shareOfTurn ? suggestionText(suggestion) : roundedClaimText(suggestion.claim);

const alone = (suggestion: Suggestion): Addition => ({ guides: [], suggestions: [suggestion] });

/** The title leaves out the effect, for lack of room in a lens, but says if the constraint would move the drawing. */
function singleOffer(document: SketchDocument, suggestion: Suggestion): Offer {
  const { tidies } = suggestion;
  const move = tidies && `, moving ${tidies.moves} ${formatValue({ value: tidies.by, kind: 'length' }, document.unit)}`;
  const title = `Add ${shortText(suggestion)}${move ?? ''}`;
  return { title, key: suggestionText(suggestion), edits: insertAddition(document, alone(suggestion)) };
}

const lensOffers = oncePerVersion((current): Offer[] => [
  ...expectationOffers(current),
  ...groupsOf(current, 1).map((group) => groupOffer(current.document, group)),
  ...bestSuggestions(current).map((suggestion) => singleOffer(current.document, suggestion)),
]);

/** Which step of completion to offer: relations while the drawing shows some, then dimensions. None for one freedom. */
function nextSteps(current: Current): (keyof typeof STEPS)[] {
  const { study } = current;
  if (isLinkage(study) || study.analysis.dof.internal < 2) return [];
  return [bestSuggestions(current).some(({ shown, tidies }) => shown && !tidies) ? 'relations' : 'dimensions'];
}

export function suggestionLenses(current: Current): Lens[] {
  const { uri, document, analysis } = current;
  if (analysis.status !== 'flexible' || document.expectations.some(({ status }) => status === 'flexible')) return [];
  const line = Math.min(lastWrittenLine(document) + 1, document.lines.length - 1);
  const steps = nextSteps(current).map((only) => ({ line, ...completionCommand(uri, STEPS[only], { only }) }));
  const offers = lensOffers(current).map(({ title, key }) => ({
    line,
    title,
    command: addSuggestion.query.method,
    arguments: [uri, { constraint: key }],
  }));
  return [...steps, ...offers].slice(0, MOST_LENSES);
}

/** The quick fixes of a loose entity. */
export function suggestionRemedies(current: Current, loose: string): QuickFix[] {
  const { uri, document, study, checkpoint } = current;
  const own = suggest(study, MOST_FIXES, { about: loose, checkpoint });
  const suggestions = own.length > 0 ? own : bestSuggestions(current);
  const fixes = suggestions.map((suggestion) => ({
    title: `Add ${shortText(suggestion)}: ${describeSuggestion(document, suggestion)}`,
    edits: insertAddition(document, alone(suggestion)),
  }));
  const tidying = completionCommand(uri, 'Tidy and complete the sketch', { tidy: true });
  return [
    ...expectationOffers(current).map(({ title, edits }) => ({ title: `${title}: it is meant to move`, edits })),
    ...groupsOf(current, MOST_GROUPS, loose).map((group) => groupOffer(document, group)),
    ...fixes,
    ...nextSteps(current).map((only) => completionCommand(uri, STEPS[only], { only })),
    completionCommand(uri),
    ...(suggestions.some(({ tidies }) => tidies) ? [tidying] : []),
  ];
}

/** The quick fix of an `expect` that is not met, if more constraints would meet it. */
export function expectationRemedies({ uri, document }: Current, line: number): QuickFix[] {
  const expected = document.expectations.find(({ range }) => range.start.line === line);
  return !expected || expected.status === 'flexible' ? [] : [completionCommand(uri)];
}

function completionCommand(uri: string, title = completeSketch.title, details: Details = {}): Omit<Lens, 'line'> {
  return { title, command: completeSketch.query.method, arguments: [uri, details] };
}

/** A lens stays on show for a moment after an edit, and by then its constraint may be one too many. */
export const addSuggestion: EditCommand = {
  title: 'Add a suggested constraint',
  query: defineQuery(
    'gcs.addSuggestion',
    (current, { constraint }: DocumentParams & { readonly constraint: string }) => {
      const offer = lensOffers(current).find(({ key }) => key === constraint);
      return offer
        ? { edits: offer.edits }
        : { edits: [], message: 'The sketch has changed, and that is no longer suggested.' };
    },
  ),
};

export const completeSketch: EditCommand = {
  title: 'Complete the sketch',
  query: defineQuery('gcs.complete', (current, { only, tidy, fixed }: DocumentParams & Details) => {
    const { document, study, analysis, checkpoint } = current;
    if (analysis.status === 'fixed') return { edits: [], message: 'Nothing can move, so there is nothing to add.' };
    const wantsFixed =
      fixed || analysis.status === 'rigid' || document.expectations.some(({ status }) => status === 'fixed');
    const aim = wantsFixed ? 'fixed' : 'rigid';
    const completion = complete(study, { aim, only, tidy, isTaken: isTakenIn(document), checkpoint });
    const showsNothing = only === 'relations' && completion.suggestions.length === 0;
    const caveats = [
      ...(showsNothing ? ['The drawing shows no relation that is not yet held.'] : []),
      ...(completion.left > 0 ? [`No constraint was found for ${count(completion.left, 'freedom')}.`] : []),
      ...(document.problems.length > 0 ? ['Lines with errors were not taken into account.'] : []),
    ];
    return { edits: insertAddition(document, completion), message: caveats.join(' ') };
  }),
};
