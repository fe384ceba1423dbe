import { callsOf, measuresOf } from '../sketch/terms';
import type { Study } from '../study';
import { Work } from '../work';
import type { Draft } from './choice';
import { datumAt, datumPlaces, withDatums } from './datums';
import { valuesOf } from './dimensions';
import { type Figure, figureOf } from './figure';
import { Outcome } from './outcome';
import { Proposal } from './proposal';
import { CompletionSearch } from './search';
import type { Completion, CompletionOptions } from './suggestion';

const MOST_DATUMS_TRIED = 12;

/** The constraints that make a sketch rigid or fixed. None is dependent, and unless it may tidy, nothing moves. */
export function complete(study: Study, options: CompletionOptions): Completion {
  const { isTaken, checkpoint } = options;
  let best: Completion = { datums: [], ...byConstraints(study, options) };
  if (!best.left || !isTaken) return best;
  for (const place of datumPlaces(figureOf(study, new Work(checkpoint))).slice(0, MOST_DATUMS_TRIED)) {
    const datums = [...best.datums, datumAt(place, best.datums, isTaken)];
    const next = { datums, ...byConstraints(withDatums(study, datums, checkpoint), options) };
    if (next.left < best.left) best = next;
    if (!best.left) break;
  }
  return best;
}

function byConstraints(study: Study, options: CompletionOptions): Omit<Completion, 'datums'> {
  const open = study.analysis.dof[options.aim === 'fixed' ? 'total' : 'internal'];
  if (!open) return { suggestions: [], left: 0 };
  const figure = figureOf(study, new Work(options.checkpoint));
  const outcome = (options.tidy && tidied(figure, options)) || new CompletionSearch(figure, options).best(false);
  if (outcome.faults) return { suggestions: [], left: open };
  return {
    suggestions: outcome.drafts.map((draft) => outcome.told(draft, placesNamedBy(draft, figure))),
    left: outcome.left(options.aim),
  };
}

/** First the relations that are nearly drawn. The dimensions are then measured on the sketch as those leave it. */
function tidied(figure: Figure, options: CompletionOptions): Outcome | undefined {
  const { aim, checkpoint } = options;
  const work = new Work(checkpoint);
  const rough = new Proposal(figure, { aim, seed: 0, relations: 'rough', rounding: 'still' }, work);
  const relations = rough.takeRelations(figure.layout.bodies).drafts;
  let straightened = new Outcome(figure.study, relations, checkpoint);
  if (straightened.faults) straightened = new Outcome(figure.study, straightened.blameless, checkpoint);
  if (straightened.faults) straightened = new Outcome(figure.study, [], checkpoint);

  const { drafts } = new CompletionSearch(figureOf(straightened.study, work), options).best(true);
  const outcome = new Outcome(figure.study, [...straightened.drafts, ...asDrawn(drafts, figure, work)], checkpoint);
  return outcome.faults || outcome.left(aim) ? undefined : outcome;
}

/** Dimensions that tidy, with what they measure before anything has moved. */
function asDrawn(drafts: readonly Draft[], figure: Figure, work: Work): Draft[] {
  const measures = drafts.flatMap(({ claim, now }) => (now && claim.type === 'equation' ? measuresOf(claim.left) : []));
  const values = valuesOf(figure, measures, work).reverse();
  return drafts.map((draft) =>
    draft.now && draft.claim.type === 'equation' ? { ...draft, now: { ...draft.now, from: values.pop()! } } : draft,
  );
}

function placesNamedBy({ claim }: Draft, { layout }: Figure): number[] {
  const named = callsOf(claim).flatMap(({ args }) => args.map((name) => layout.body(name)));
  return named.flatMap((body) => [...body.points, body]).map(({ index }) => index);
}
