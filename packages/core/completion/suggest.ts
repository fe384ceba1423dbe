import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import { Work } from '../work';
import type { Style } from './choice';
import { Figure } from './figure';
import { Outcome } from './outcome';
import { Proposal } from './proposal';
import type { Suggestion } from './suggestion';

/** Up to so many rules, each suggestion is put to the engine. Only then can it be said what tidying moves. */
const TRIED_OUT = 200;
/** In multiplications: a second or two. */
const ALLOWANCE = 1e9;

/**
 * The best few constraints to add to a flexible sketch, each of which can be added on its own. First come those of a
 * completion, and then others that would do in their stead.
 */
export function suggest(study: Study, most: number, { checkpoint }: StudyOptions = {}): Suggestion[] {
  if (study.analysis.status !== 'flexible' || most <= 0) return [];
  const work = new Work(checkpoint);
  const small = study.sketch.entities.length + study.sketch.constraints.length <= TRIED_OUT;
  const style: Style = small
    ? { aim: 'rigid', seed: 0, relations: 'rough', rounding: 'evident' }
    : { aim: 'rigid', seed: 0, relations: 'exact', rounding: 'still' };
  const proposal = work.within(ALLOWANCE, () => new Proposal(new Figure(study, work), style, work, most));
  if (!proposal) return [];

  const suggestions: Suggestion[] = [];
  const seen = new Set<string>();
  for (const choice of [...proposal.choices, ...proposal.runnersUp]) {
    if (suggestions.length === most || seen.size === 3 * most) break;
    const key = JSON.stringify(choice.claim);
    if (seen.has(key)) continue;
    seen.add(key);
    const outcome = small ? new Outcome(study, [choice.claim], checkpoint) : undefined;
    if (outcome?.faults) continue;
    const suggestion = proposal.describe(choice);
    const shift = choice.now && outcome?.farthest();
    suggestions.push(
      shift ? { ...suggestion, tidies: { ...choice.now, moves: shift.name, by: shift.by } } : suggestion,
    );
  }
  return suggestions;
}
