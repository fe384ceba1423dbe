import { placeBefore } from '#basics/list-diff';
import { IntList, type Lists } from '#basics/packed-lists';
import { factsFrom } from './facts';
import type { LayoutEntity, Layout } from './layout';
import type { CompiledConstraint } from './constraint';
import type { Template } from './template';
import { templateOf } from './template-cache';

/** Constraints tied to a layout. */
export interface BoundConstraints {
  readonly layout: Layout;
  readonly constraints: readonly CompiledConstraint[];
  readonly templates: readonly Template[];
  /** For each constraint, the indexes of the entities whose unknowns it may touch. */
  readonly owners: Lists;
}

/** A template can be reused only if its catalog entries ask nothing about the other constraints. */
const sameTemplate = (a: CompiledConstraint, b: CompiledConstraint): boolean =>
  a.calls === b.calls && !a.calls.some(({ entry }) => entry.asks);

export function boundConstraints(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  typical: Float64Array,
  previous?: BoundConstraints,
): BoundConstraints {
  const factsOf = factsFrom(layout, constraints, typical);
  const templates = new Array<Template>(constraints.length);
  const start = new Int32Array(constraints.length + 1);
  const owners = new IntList(3 * constraints.length);
  const known = previous?.layout === layout ? previous : undefined;
  for (let i = 0; i < constraints.length; i++) {
    const before = known ? placeBefore(known.constraints, constraints, i, sameTemplate) : -1;
    if (before >= 0) {
      templates[i] = known!.templates[before];
      owners.pushList(known!.owners, before);
    } else {
      const blocks: LayoutEntity[] = [];
      templates[i] = templateOf(constraints[i], layout, factsOf, blocks);
      for (const { index } of blocks) owners.push(index);
    }
    start[i + 1] = owners.length;
  }
  return { layout, constraints, templates, owners: { start, items: owners.view() } };
}
