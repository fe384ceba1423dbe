import type { System } from '../system/system';
import { Construction } from './construct';

/** The constraints that have a say in the witness: incidences, and those that keep something from collapsing. */
function shapingConstraints({ templates, firstRow, forms }: System): number[] {
  const constraints: number[] = [];
  for (let constraint = 0; constraint < templates.length; constraint++) {
    if (forms[firstRow[constraint]].target === undefined || templates[constraint].guards.length)
      constraints.push(constraint);
  }
  return constraints;
}

function sameDrawing(a: System, b: System): boolean {
  const [first, second] = [a.layout.entities, b.layout.entities];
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
export function carriedOver(previous: Construction<number>, system: System): Construction<number> | undefined {
  const { system: before, squaredRadii } = previous.recipe;
  if (!sameDrawing(before, system)) return undefined;
  if (!system.distinctForms.every((form) => form.template.exactTape(form, squaredRadii))) return undefined;
  const [was, is] = [shapingConstraints(before), shapingConstraints(system)];
  if (was.length !== is.length) return undefined;

  const witness = new Construction(
    { system, steps: [], squaredRadii, guide: system.start },
    previous.field,
    previous.seed,
  );
  for (let i = 0; i < is.length; i++) {
    const template = system.templates[is[i]];
    if (template !== before.templates[was[i]]) return undefined;
    for (let k = 0; k < template.inputCount; k++) {
      const from = before.inputs.items[before.inputs.start[was[i]] + k];
      const to = system.inputs.items[system.inputs.start[is[i]] + k];
      if (k < template.coordinateCount && from !== to) return undefined;
      witness.x[to] = previous.x[from];
    }
  }
  return witness;
}
