import { parametersIn } from '../model/formula';
import { type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';

/** FreeCAD's own origin and axes, and the steps that they make needless. */
export interface Datums {
  readonly origin?: string;
  readonly axes: ReadonlyMap<string, 'horizontal' | 'vertical'>;
  readonly steps: readonly ReducedConstraint[];
}

export function withDatums(plain: ReducedSketch, steps: readonly ReducedConstraint[]): Datums {
  const usual = steps.filter(
    ({ role, label, formula }) => !role && !label && !parametersIn(formula?.formula ?? []).size,
  );
  const byKey = new Map(usual.map((each) => [`${each.word} ${each.args} ${each.value}`, each]));
  const find = ({ word, args }: ReducedConstraint, value?: number): ReducedConstraint | undefined =>
    byKey.get(`${word} ${args} ${value}`);
  const origin = usual.find(({ word, args, value }) => word === 'x' && value === 0 && find(step('y', ...args), 0))
    ?.args[0];
  if (origin === undefined) return { axes: new Map(), steps };
  const given = ['x', 'y'].map((axis) => find(step(axis, origin), 0)!);
  const axes = new Map<string, 'horizontal' | 'vertical'>();
  for (const word of ['horizontal', 'vertical'] as const) {
    const axis = usual.find(
      (each) =>
        each.word === word &&
        plain.get(each.args[0]).kind === 'line' &&
        !plain.get(each.args[0]).through.length &&
        find(step('on', origin, each.args[0])),
    );
    if (!axis) continue;
    axes.set(axis.args[0], word);
    given.push(axis, find(step('on', origin, axis.args[0]))!);
  }
  return {
    origin,
    axes,
    steps: [
      ...given.map((each): ReducedConstraint => ({ ...each, role: 'given' })),
      ...steps.filter((each) => !given.includes(each)),
    ],
  };
}
