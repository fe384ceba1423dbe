import { range } from '#basics/collections';
import { inputsRead } from '../algebra/interpret';
import { type LayoutEntity, isElliptical } from '../system/layout';
import { templateOf } from '../system/template-cache';
import type { SlotEquation, Model } from './model';
import { SlotFormula } from './slot-formula';

/**
 * Each tangency at a shared point, in its other form: a distance from the centre. That is redundant, but with both
 * forms a common tangent of two circles comes down to linear equations and square roots.
 */
export function restatedTangencies(model: Model, constraints: Iterable<number>): SlotEquation[] {
  const { layout, templates } = model.system;
  const isPlain = (name: string): boolean => !isElliptical(layout.entity(name));
  return [...constraints].flatMap((constraint) => {
    const { calls, formula } = model.system.constraints[constraint];
    const [{ entry, args }] = calls;
    if (entry.asks !== 'touch' || formula.type === 'sum' || formula.type === 'term' || !args.every(isPlain)) return [];
    const owners: LayoutEntity[] = [];
    const template = templateOf(model.system.constraints[constraint], layout, () => ({ aligned: false }), owners);
    const [{ tape, variables }] = template.forms;
    // Concentric circles have no other form, and neither have curves that share no point.
    if (template === templates[constraint] || templates[constraint].forms[0].unit === 'length') return [];
    const coordinates = owners.flatMap(({ offset, size }) => range(size).map((i) => offset + i));
    const inputs = Int32Array.from([...coordinates, ...template.settings.map(() => model.add('side', 1))]);
    const slotsOf = (some: readonly number[]): number[] => some.map((input) => inputs[input]);
    const quantity = new SlotFormula(
      inputs,
      slotsOf(variables),
      slotsOf(inputsRead(tape)).filter(model.isSide),
      () => tape,
    );
    return { quantity, source: 'constraint' as const, constraint };
  });
}
