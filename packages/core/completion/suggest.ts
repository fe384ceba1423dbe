import type { Call } from '../sketch/sketch';
import { callsOf } from '../sketch/terms';
import type { Study } from '../study';
import { type LayoutEntity, ownersOf } from '../system/layout';
import { Work } from '../work';
import type { DraftSuggestion, Strategy } from './choice';
import { SolvedFigure, figureOf } from './figure';
import { Rehearsal } from './rehearsal';
import { Proposal } from './proposal';
import { closeUp } from './region';
import type { Suggestion, SuggestionOptions } from './suggestion';

/** In a sketch of up to so many statements, each suggestion is put to the engine. Only then can one tidy the drawing. */
const TRIED_OUT = 150;
/**
 * With more entities than this, a close-up is tried first. If that finds nothing, the whole is searched for dimensions
 * only.
 */
const SEEN_WHOLE = 300;
/** In multiplications: a second or two. */
const ALLOWANCE = 1e9;

/**
 * The best few constraints to add to a flexible sketch, each of which can be added on its own. First come those of a
 * completion, and then others that would do in their stead.
 */
export function suggest(study: Study, most: number, { about, checkpoint }: SuggestionOptions = {}): Suggestion[] {
  if (study.analysis.status !== 'flexible' || most <= 0) return [];
  const work = new Work(checkpoint);
  const small = study.sketch.entities.length + study.sketch.constraints.length <= TRIED_OUT;
  const style: Strategy = {
    aim: 'rigid',
    seed: 0,
    oneAtATime: true,
    ...(small ? { relations: 'rough', rounding: 'evident' } : { relations: 'exact', rounding: 'still' }),
  };
  const draftsIn = (figure: SolvedFigure, searched: readonly LayoutEntity[]): DraftSuggestion[] => {
    const proposal = (): Proposal => new Proposal(figure, style, work).takeRelations(searched).takeRadii(searched);
    if (about !== undefined) return forEntity(proposal(), figure, about);
    const best = overall(proposal(), most);
    // If there are too few suggestions, add some for the entities that move along with the loose ones.
    const followers = best.length < most && small ? best.flatMap(({ stops }) => stops.slice(1)).slice(0, 2) : [];
    return [...best, ...followers.flatMap((name) => forEntity(proposal(), figure, name))];
  };
  const drafts = work.within(ALLOWANCE, () => {
    const large = study.sketch.entities.length > SEEN_WHOLE;
    const scene = large ? closeUp(study, about) : undefined;
    const near = scene ? draftsIn(new SolvedFigure(study, scene, work), scene.system.layout.entities) : [];
    if (near.length) return near;
    const figure = figureOf(study, work);
    return draftsIn(figure, large ? [] : figure.layout.entities);
  });

  const distinct = (drafts ?? [])
    .slice(0, 10 * most)
    .filter((draft, i, all) => all.findIndex((each) => keyOf(each) === keyOf(draft)) === i);
  const suggestions: Suggestion[] = [];
  for (const draft of distinct.slice(0, 3 * most)) {
    const outcome = small ? new Rehearsal(study, [draft], checkpoint) : undefined;
    if (!outcome?.faults) suggestions.push(outcome?.suggestionFor(draft) ?? draft);
    if (suggestions.length === most) break;
  }
  return suggestions;
}

/** The same for two that differ only in the order of their arguments. */
function keyOf({ claim }: DraftSuggestion): string {
  const [{ word, args }] = callsOf(claim);
  return `${word}(${(args.length === 3 ? [args[1], ...[args[0], args[2]].sort()] : [...args].sort()).join()})`;
}

function overall(proposal: Proposal, most: number): DraftSuggestion[] {
  if (proposal.drafts.length < most) proposal.holdInSequence(most);
  return [...proposal.drafts, ...proposal.alternatives];
}

/** Those that name the entity, or the points that define it, or a curve through those. */
function forEntity(proposal: Proposal, figure: SolvedFigure, name: string): DraftSuggestion[] {
  const { layout } = figure;
  const entity = layout.find(name);
  if (!entity) return [];
  const own = ownersOf(entity);
  const names = ({ args }: Call): boolean =>
    args.some((each) => ownersOf(layout.entity(each)).some((owner) => own.includes(owner)));
  const concerns = ({ claim }: DraftSuggestion): boolean => callsOf(claim).some(names);
  proposal.hold(own, 'any');
  return [...proposal.drafts, ...proposal.alternatives].filter(concerns);
}
