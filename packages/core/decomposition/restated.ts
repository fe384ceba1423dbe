import { range } from '#basics/collections';
import { inputsRead } from '../algebra/interpret';
import { type Body, isElliptical } from '../system/layout';
import { templateOf } from '../system/templates';
import type { Equation, Model } from './model';
import { Quantity } from './quantity';

/**
 * Each tangency at a shared point, in its other form: a distance from the centre. That is redundant, but with both
 * forms a common tangent of two circles comes down to linear equations and square roots.
 */
export function restatedTangencies(model: Model, rules: Iterable<number>): Equation[] {
  const { layout, templates } = model.system;
  const isPlain = (name: string): boolean => !isElliptical(layout.body(name));
  return [...rules].flatMap((rule) => {
    const { calls, formula } = model.system.rules[rule];
    const [{ entry, args }] = calls;
    if (entry.asks !== 'touch' || formula.type === 'sum' || formula.type === 'term' || !args.every(isPlain)) return [];
    const owners: Body[] = [];
    const template = templateOf(model.system.rules[rule], layout, () => ({ aligned: false }), owners);
    const [{ tape, variables }] = template.forms;
    // Concentric circles have no other form, and neither have curves that share no point.
    if (template === templates[rule] || templates[rule].forms[0].unit === 'length') return [];
    const coordinates = owners.flatMap(({ offset, size }) => range(size).map((i) => offset + i));
    const inputs = Int32Array.from([...coordinates, ...template.settings.map(() => model.add('side', 1))]);
    const slotsOf = (some: readonly number[]): number[] => some.map((input) => inputs[input]);
    const quantity = new Quantity(
      inputs,
      slotsOf(variables),
      slotsOf(inputsRead(tape)).filter(model.isSide),
      () => tape,
    );
    return { quantity, source: 'rule' as const, rule };
  });
}
