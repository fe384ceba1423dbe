import type { System } from '../system/system';
import { Construction } from './construct';

/** The rules that have a say in the witness: incidences, and those that keep something from collapsing. */
function shapingRules({ templates, firstRow, forms }: System): number[] {
  const rules: number[] = [];
  for (let rule = 0; rule < templates.length; rule++) {
    if (forms[firstRow[rule]].target === undefined || templates[rule].guards.length) rules.push(rule);
  }
  return rules;
}

function sameDrawing(a: System, b: System): boolean {
  const [first, second] = [a.layout.bodies, b.layout.bodies];
  if (first.length !== second.length || a.variableCount !== b.variableCount) return false;
  for (let i = 0; i < a.variableCount; i++) if (a.start[i] !== b.start[i]) return false;
  return first.every(({ hash, type, points }, i) => {
    const other = second[i];
    return (
      hash === other.hash && type === other.type && points.every(({ index }, k) => index === other.points[k].index)
    );
  });
}

/** The witness of an earlier version of a system, if only dimensions have changed since. */
export function carriedOver(earlier: Construction<number>, system: System): Construction<number> | undefined {
  const { system: before, squaredRadii } = earlier.recipe;
  if (!sameDrawing(before, system)) return undefined;
  if (!system.distinctForms.every((form) => form.template.exactTape(form, squaredRadii))) return undefined;
  const [was, is] = [shapingRules(before), shapingRules(system)];
  if (was.length !== is.length) return undefined;

  const witness = new Construction(
    { system, steps: [], squaredRadii, guide: system.start },
    earlier.field,
    earlier.seed,
  );
  for (let i = 0; i < is.length; i++) {
    const template = system.templates[is[i]];
    if (template !== before.templates[was[i]]) return undefined;
    for (let k = 0; k < template.inputCount; k++) {
      const from = before.inputs.items[before.inputs.start[was[i]] + k];
      const to = system.inputs.items[system.inputs.start[is[i]] + k];
      if (k < template.coordinateCount && from !== to) return undefined;
      witness.x[to] = earlier.x[from];
    }
  }
  return witness;
}
