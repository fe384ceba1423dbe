import { callsOf } from '../sketch/terms';
import type { Study } from '../study';
import { largestOf } from '../solve/jacobian';
import { Work } from '../work';
import type { Choice, Style } from './choice';
import { Figure } from './figure';
import { Outcome } from './outcome';
import { Proposal } from './proposal';
import type { Completion, CompletionOptions, Suggestion } from './suggestion';

/** A completion that has been put to the engine. */
interface Attempt {
  readonly proposal: Proposal;
  readonly outcome: Outcome;
  /** What is wrong with it, the gravest first. All zero if nothing is. */
  readonly flaws: readonly number[];
}

/** A sketch with more rules than this is given fewer attempts. */
const SMALL = 400;
/** Shares of the sketch's size by which a point may move: not to be noticed, and to be borne. */
const UNNOTICED = 1e-4;
const BEARABLE = 4e-3;

/** The constraints that make a sketch rigid or fixed. None is dependent, and unless it may tidy, nothing moves. */
export function complete(study: Study, options: CompletionOptions): Completion {
  const { aim, tidy, checkpoint } = options;
  const open = study.analysis.dof[aim === 'fixed' ? 'total' : 'internal'];
  if (!open) return { suggestions: [], left: 0 };
  const work = new Work(checkpoint);
  const figure = new Figure(study, work);
  const tidied = tidy ? tidyCompletion(figure, options, work) : undefined;
  if (tidied) return tidied;
  const { proposal, outcome } = bestAttempt(figure, options, 'still', work);
  if (outcome.faults) return { suggestions: [], left: open };
  return { suggestions: proposal.choices.map((choice) => proposal.describe(choice)), left: outcome.left(aim) };
}

function stylesFor({ system }: Figure, aim: Style['aim'], rounding: Style['rounding']): Style[] {
  const natural: Style = { aim, seed: 0, relations: 'exact', rounding };
  const plain: Style = { aim, seed: 0, relations: 'none', rounding: 'fine' };
  if (system.rules.length > SMALL) return [natural, { ...plain, cautious: true }, { ...plain, seed: 1 }];
  return [
    natural,
    { ...natural, rounding: 'fine' },
    ...[1, 2, 3].map((seed) => ({ ...natural, seed })),
    plain,
    ...[0, 4, 5, 6].map((seed) => ({ ...plain, seed, cautious: true })),
  ];
}

function bestAttempt(figure: Figure, options: CompletionOptions, rounding: Style['rounding'], work: Work): Attempt {
  const { aim, checkpoint } = options;
  const { size } = figure.system;
  // The solver sets out from the drawing. The rougher that is, the less it matters just where it ends.
  const roughness = largestOf(figure.drawing.map((value, i) => value - figure.x[i]));
  const unnoticed = Math.min(BEARABLE * size, Math.max(UNNOTICED * size, roughness / 10));
  let best: Attempt | undefined;
  for (const style of stylesFor(figure, aim, rounding)) {
    const proposal = new Proposal(figure, style, work);
    const claims = proposal.choices.map(({ claim }) => claim);
    const outcome = new Outcome(figure.study, claims, checkpoint);
    const moved = outcome.farthest().by / (rounding === 'tidy' ? 10 : 1);
    const flaws = [outcome.faults, outcome.left(aim), Number(moved > BEARABLE * size), Number(moved > unnoticed)];
    if (!best || isLess(flaws, best.flaws)) best = { proposal, outcome, flaws };
    if (flaws.every((flaw) => !flaw)) break;
  }
  return best!;
}

function isLess(a: readonly number[], b: readonly number[]): boolean {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first >= 0 && a[first] < b[first];
}

/** First the relations that are nearly drawn. The dimensions are then measured on the sketch as those leave it. */
function tidyCompletion(figure: Figure, options: CompletionOptions, work: Work): Completion | undefined {
  const { aim, checkpoint } = options;
  const { study } = figure;
  const rough = new Proposal(figure, { aim, seed: 0, relations: 'rough', rounding: 'still' }, work);
  const shown = rough.relations.some(({ now }) => now) ? rough.relations : [];
  const straightened = new Outcome(study, claimsOf(shown), checkpoint);
  const [relations, from] = straightened.faults ? [[], study] : [shown, straightened.study];

  const { proposal, outcome } = bestAttempt(new Figure(from, work), options, 'tidy', work);
  if (outcome.faults || outcome.left(aim)) return undefined;
  const result = new Outcome(study, claimsOf([...relations, ...proposal.choices]), checkpoint);
  const told = (by: Proposal, choice: Choice): Suggestion => {
    if (!choice.now) return by.describe(choice);
    const named = callsOf(choice.claim).flatMap(({ args }) => args.map((name) => figure.layout.body(name)));
    const { name, by: distance } = result.farthest(
      named.flatMap((each) => [...each.points, each]).map(({ index }) => index),
    );
    return { ...by.describe(choice), tidies: { ...choice.now, moves: name, by: distance } };
  };
  return {
    suggestions: [
      ...relations.map((each) => told(rough, each)),
      ...proposal.choices.map((each) => told(proposal, each)),
    ],
    left: 0,
  };
}

const claimsOf = (choices: readonly Choice[]): Choice['claim'][] => choices.map(({ claim }) => claim);
