import type { Study } from '../study';
import { nameOf, ownersOf } from '../system/layout';
import { Work } from '../work';
import { draftOf } from './choice';
import { isDrawing, stagesOf } from './design/stages';
import { figureOf } from './figure';
import { withGuides } from './guided';
import { Rehearsal } from './rehearsal';
import { HintEvaluator, relationsOf, RelationPicker } from './relations';
import type { PatternAddition, Pattern, SuggestionOptions } from './suggestion';

/** A sketch with more entities than this is not searched for patterns while its user waits. */
const MOST_ENTITIES = 300;

/** The largest patterns that the drawing shows and the sketch does not yet hold. Each can be added on its own. */
export function suggestGroups(
  study: Study,
  most: number,
  { about, isTaken, checkpoint }: SuggestionOptions = {},
): PatternAddition[] {
  if (study.analysis.status !== 'flexible' || study.sketch.entities.length > MOST_ENTITIES) return [];
  const work = new Work(checkpoint);
  const plain = figureOf(study, work);
  if (!isDrawing(plain)) return [];
  const figure = withGuides(plain, { aim: 'rigid', isTaken }, work);
  const { layout } = figure;
  const subject = about === undefined ? undefined : layout.find(about);
  const own = new Set(subject && [subject, ...ownersOf(subject), ...layout.usersOf(subject)].map(nameOf));
  const concerns = ({ members }: Pattern): boolean => about === undefined || members.some((name) => own.has(name));

  // Only patterns that a full completion would use are offered. The others follow from simpler relations.
  const relations = relationsOf(figure, layout.entities, { aim: 'fixed', relations: 'exact' }, work);
  const patterns = new Map(
    relations.flatMap(({ hint: { pattern } }) => (pattern && concerns(pattern) ? [[keyOf(pattern), pattern]] : [])),
  );
  const hints = patterns.size ? stagesOf(figure, layout.entities, false).flatMap((stage) => stage.hints) : [];
  const judge = new HintEvaluator(figure, work);
  const groups: PatternAddition[] = [];
  for (const [key, pattern] of [...patterns]
    .sort(([, a], [, b]) => b.members.length - a.members.length)
    .slice(0, 2 * most)) {
    const stage = {
      name: 'other',
      hints: hints.filter((hint) => hint.pattern && keyOf(hint.pattern) === key),
    } as const;
    const drafts = new RelationPicker(judge).take([stage]).chosen.map((choice) => draftOf(choice));
    if (drafts.length < 2) continue;
    const outcome = new Rehearsal(study, drafts, checkpoint, figure.guides);
    if (!outcome.faults) groups.push({ pattern, guides: outcome.guides, suggestions: drafts });
    if (groups.length === most) break;
  }
  return groups;
}

const keyOf = ({ kind, about, members }: Pattern): string => [kind, about, members.length, members[0]].join();
