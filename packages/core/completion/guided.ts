import { callsOf } from '../sketch/terms';
import { type LayoutEntity, nameOf } from '../system/layout';
import type { Work } from '../work';
import { Design } from './design/design';
import { guidesFor } from './design/guides';
import { isDrawing, type HintStage, stagesOf } from './design/stages';
import { SolvedFigure } from './figure';
import type { Hint } from './hint';
import { HintEvaluator, RelationPicker } from './relations';
import { wholeRegion } from './region';
import type { CompletionOptions, Guide } from './suggestion';

/** Trying guides doubles the time. In a larger sketch, equal margins and lengths stand in for them. */
const MOST_ENTITIES = 2000;

/** The figure with the construction entities that its relations need, if there are any. */
export function withGuides(figure: SolvedFigure, { aim, isTaken }: CompletionOptions, work: Work): SolvedFigure {
  if (!isTaken || !isDrawing(figure) || figure.layout.entities.length > MOST_ENTITIES) return figure;
  const { study, layout } = figure;
  const wantsDatum = aim === 'fixed' && study.analysis.dof.placement >= layout.space;
  const { guides, datum } = guidesFor(new Design(figure, layout.entities, figure.precision), isTaken, wantsDatum);
  if (!guides.length) return figure;
  const having = (some: readonly Guide[]): SolvedFigure => new SolvedFigure(study, wholeRegion(study, some), work);
  const trial = having(guides);
  const needed = neededIn(trial, datum, work);
  return needed.length === guides.length ? trial : needed.length ? having(needed) : figure;
}

/** The guides whose relations remove more freedoms than the guide adds, once simpler relations have been taken. */
function neededIn(figure: SolvedFigure, datum: string | undefined, work: Work): Guide[] {
  const { guides, layout } = figure;
  const lines = guides.filter(({ kind }) => kind === 'line').map(({ name }) => layout.entity(name));
  const stages = lastOf(lines, stagesOf(figure, layout.entities, false));
  const taken = new Map<string, number>();
  for (const { claim, rows } of new RelationPicker(new HintEvaluator(figure, work)).take(stages).chosen) {
    const named = new Set(callsOf(claim).flatMap(({ args }) => args));
    const owner = guides.findLast(({ name }) => named.has(name))?.name;
    if (owner) taken.set(owner, (taken.get(owner) ?? 0) + rows.length);
  }
  const gains = ({ name, kind }: Guide): boolean => (taken.get(name) ?? 0) > (kind === 'circle' ? 1 : 2);
  const centres = new Set(guides.filter(gains).flatMap(({ through }) => through));
  return guides.filter(
    (guide) => gains(guide) || centres.has(guide.name) || (guide.name === datum && taken.has(datum)),
  );
}

/** Moves every hint that names one of the lines to the stage of centre lines, grouped by line, so that it is tried late. */
function lastOf(lines: readonly LayoutEntity[], stages: readonly HintStage[]): HintStage[] {
  const all = stages.flatMap(({ hints }) => hints);
  const names = new Set(lines.map(nameOf));
  const isPlain = ({ entities }: Hint): boolean => !entities.some((entity) => names.has(nameOf(entity)));
  return stages.map(({ name, hints }) => ({
    name,
    hints:
      name === 'centre lines'
        ? lines.flatMap((line) => all.filter(({ entities }) => entities.includes(line)))
        : hints.filter(isPlain),
  }));
}
