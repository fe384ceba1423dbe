import type { Measure } from '../sketch/sketch';
import { callsOf, measuresOf } from '../sketch/terms';
import type { Study } from '../study';
import { Work } from '../work';
import { limitedCheckpoint, withinLimit } from './allowance';
import type { DraftSuggestion, Strategy } from './choice';
import { datumAt, datumPlaces, withDatums } from './datums';
import { valuesOf } from './dimensions';
import { type SolvedFigure, figureOf } from './figure';
import { withGuides } from './guided';
import { freedomsOf, Rehearsal } from './rehearsal';
import { Proposal } from './proposal';
import { CompletionSearch } from './search';
import type { Completion, CompletionOptions } from './suggestion';

const MOST_DATUMS_TRIED = 12;

/** The constraints that make a sketch rigid or fixed. None is dependent, and unless it may tidy, nothing moves. */
export function complete(study: Study, given: CompletionOptions): Completion {
  const options = { ...given, checkpoint: limitedCheckpoint(study, given.checkpoint) };
  const found = withinLimit(() => byConstraints(study, options)) ?? nothingFor(study, options);
  const plain = { datums: [], ...found };
  return (plain.left && withinLimit(() => byDatums(study, plain, options))) || plain;
}

/** Tries again with new points, since free lines and planes may have nothing else to be measured from. */
function byDatums(study: Study, plain: Completion, options: CompletionOptions): Completion {
  const { isTaken, checkpoint } = options;
  if (!isTaken) return plain;
  let best = plain;
  for (const place of datumPlaces(figureOf(study, new Work(checkpoint))).slice(0, MOST_DATUMS_TRIED)) {
    const datums = [...best.datums, datumAt(place, best.datums, isTaken)];
    const next = { datums, ...byConstraints(withDatums(study, datums, checkpoint), options) };
    if (next.left < best.left) best = next;
    if (!best.left) break;
  }
  return best;
}

function nothingFor(study: Study, { aim, only }: CompletionOptions): Omit<Completion, 'datums'> {
  return { guides: [], suggestions: [], left: only === 'relations' ? 0 : freedomsOf(study, aim) };
}

function byConstraints(study: Study, options: CompletionOptions): Omit<Completion, 'datums'> {
  if (!freedomsOf(study, options.aim)) return nothingFor(study, options);
  const figure = figureOf(study, new Work(options.checkpoint));
  const wantsAll = options.only !== 'relations';
  const outcome = wantsAll
    ? (options.tidy && tidied(figure, options)) || new CompletionSearch(figure, options).best(false)
    : related(withGuides(figure, options, new Work(options.checkpoint)), options);
  if (outcome.faults) return nothingFor(study, options);
  return {
    guides: outcome.guides,
    suggestions: outcome.drafts.map((draft) => outcome.suggestionFor(draft, placesNamedBy(draft, figure))),
    left: wantsAll ? outcome.left(options.aim) : 0,
  };
}

/** The relations alone, without any that the engine finds fault with. */
function related(figure: SolvedFigure, { aim, tidy, checkpoint }: CompletionOptions): Rehearsal {
  const style: Strategy = { aim, seed: 0, relations: tidy ? 'rough' : 'exact', rounding: 'still' };
  const { drafts } = new Proposal(figure, style, new Work(checkpoint)).takeRelations(figure.layout.entities);
  const outcomeOf = (some: readonly DraftSuggestion[]): Rehearsal =>
    new Rehearsal(figure.study, some, checkpoint, figure.guides);
  const outcome = outcomeOf(drafts);
  return outcome.faults && outcome.blameless.length < drafts.length ? outcomeOf(outcome.blameless) : outcome;
}

/** First the relations that are nearly drawn. The dimensions are then measured on the sketch as those leave it. */
function tidied(figure: SolvedFigure, options: CompletionOptions): Rehearsal | undefined {
  const { aim, checkpoint } = options;
  const work = new Work(checkpoint);
  const tried = options.only === 'dimensions' ? undefined : related(figure, options);
  const straightened = tried && !tried.faults && tried.drafts.some(({ now }) => now) ? tried : undefined;
  if (!straightened) {
    const outcome = new CompletionSearch(figure, options).best(true);
    return outcome.faults || outcome.left(aim) ? undefined : outcome;
  }
  const { drafts, guides } = new CompletionSearch(figureOf(straightened.study, work), options).best(true);
  const all = [...straightened.drafts, ...asDrawn(drafts, figure, work)];
  const outcome = new Rehearsal(figure.study, all, checkpoint, guides);
  return outcome.faults || outcome.left(aim) ? undefined : outcome;
}

/** Sets the "before" value of each tidying dimension to what it measures in the original drawing. */
function asDrawn(drafts: readonly DraftSuggestion[], figure: SolvedFigure, work: Work): DraftSuggestion[] {
  const measureOf = ({ claim, now }: DraftSuggestion): Measure[] =>
    now && claim.type === 'equation'
      ? measuresOf(claim.left).filter(({ args }) => args.every((name) => figure.layout.find(name)))
      : [];
  const values = valuesOf(figure, drafts.flatMap(measureOf), work).reverse();
  return drafts.map((draft) =>
    measureOf(draft).length ? { ...draft, now: { ...draft.now!, from: values.pop()! } } : draft,
  );
}

function placesNamedBy({ claim }: DraftSuggestion, { layout }: SolvedFigure): number[] | undefined {
  const named = callsOf(claim).flatMap(({ args }) => args.flatMap((name) => layout.find(name) ?? []));
  return named.length ? named.flatMap((entity) => [...entity.points, entity]).map(({ index }) => index) : undefined;
}
