import { placeBefore } from '#basics/earlier';
import { IntPool, type Lists } from '#basics/pool';
import { factsFrom } from './facts';
import type { Body, Layout } from './layout';
import type { Rule } from './rule';
import type { Template } from './template';
import { templateOf } from './templates';

/** Rules tied to a layout. */
export interface BoundRules {
  readonly layout: Layout;
  readonly rules: readonly Rule[];
  readonly templates: readonly Template[];
  /** For each rule, the indexes of the bodies whose unknowns it may touch. */
  readonly owners: Lists;
}

/** A template can be reused only if its catalog entries ask nothing about the other constraints. */
const sameTemplate = (a: Rule, b: Rule): boolean => a.calls === b.calls && !a.calls.some(({ entry }) => entry.asks);

export function boundRules(
  layout: Layout,
  rules: readonly Rule[],
  typical: Float64Array,
  earlier?: BoundRules,
): BoundRules {
  const factsOf = factsFrom(layout, rules, typical);
  const templates = new Array<Template>(rules.length);
  const start = new Int32Array(rules.length + 1);
  const owners = new IntPool(3 * rules.length);
  const known = earlier?.layout === layout ? earlier : undefined;
  for (let i = 0; i < rules.length; i++) {
    const before = known ? placeBefore(known.rules, rules, i, sameTemplate) : -1;
    if (before >= 0) {
      templates[i] = known!.templates[before];
      owners.pushList(known!.owners, before);
    } else {
      const blocks: Body[] = [];
      templates[i] = templateOf(rules[i], layout, factsOf, blocks);
      for (const { index } of blocks) owners.push(index);
    }
    start[i + 1] = owners.length;
  }
  return { layout, rules, templates, owners: { start, items: owners.view() } };
}
