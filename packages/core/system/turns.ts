import type { Claim, Inequality } from '../sketch/sketch';
import { keyOf, linearFormOf } from './linear-form';
import { type BoundCall, DEGREE, goesRound, type Rule } from './rule';

/** By measure, the value that the lines give a direction or a turn: in radians, with its whole turns. */
export type Windings = ReadonlyMap<string, number>;

const keyOfCall = ({ entry, args }: BoundCall): string => keyOf({ type: 'measure', word: entry.word, args });
const hasDirection = ({ calls }: Rule): boolean => calls.some(({ entry }) => goesRound(entry));

/**
 * A crank at 400° points the same way as one at 40°, but the wheel that it drives does not. So inside a formula a
 * direction has the value that is written for it, or that follows from written ones along a train of gears.
 */
export function countingTurns(
  rules: readonly Rule[],
  claims: readonly Claim[],
): { rules: readonly Rule[]; windings: Windings } {
  const windings = new Map<string, number>();
  const turning = rules.filter(hasDirection);
  /** The rules that gave a direction its value, through a factor that makes whole turns matter. */
  const geared = new Set<Rule>();
  for (let before = -1; before < windings.size;) {
    before = windings.size;
    for (const rule of turning) {
      const claim = claims[rule.order];
      const form = claim.type === 'equation' ? linearFormOf(claim.left, claim.right) : undefined;
      const open = form?.terms.filter(({ measure }) => !windings.has(keyOf(measure)));
      if (open?.length !== 1 || !rule.calls.every(({ entry }) => goesRound(entry))) continue;
      const rest = form!.terms.reduce(
        (total, { measure, factor }) => total + factor.value * (windings.get(keyOf(measure)) ?? 0),
        form!.constant * DEGREE,
      );
      windings.set(keyOf(open[0].measure), -rest / open[0].factor.value);
      if (form!.terms.some(({ factor }) => !Number.isInteger(factor.value / open[0].factor.value))) geared.add(rule);
    }
  }
  if (!windings.size) return { rules, windings };
  const counted = (rule: Rule): Rule => {
    const { formula, calls, targets } = rule;
    if (formula.type !== 'sum' || !calls.some((call) => windings.has(keyOfCall(call))))
      return withWindings(rule, windings);
    const drivesFreely = calls.some(
      (call, i) => !windings.has(keyOfCall(call)) && Math.abs(formula.factors[i].value) !== 1,
    );
    if (!formula.countsTurns && !geared.has(rule) && !drivesFreely) return rule;
    // The drawing may be whole turns off, so this needs a target, even of zero, to be driven like a dimension.
    return withWindings({ ...rule, formula: { ...formula, countsTurns: true }, targets: [targets[0] ?? 0] }, windings);
  };
  return { rules: rules.map((rule) => (hasDirection(rule) ? counted(rule) : rule)), windings };
}

export function withWindings(rule: Rule, windings: Windings): Rule {
  if (!rule.calls.some((call) => windings.has(keyOfCall(call)))) return rule;
  return { ...rule, calls: rule.calls.map((call) => ({ ...call, written: windings.get(keyOfCall(call)) })) };
}

/** For a direction that inequalities compare with numbers: a value in their midst, so that it is read on the same turn. */
export function windingsWithin(inequalities: readonly Inequality[], windings: Windings): Windings {
  const bounds = new Map<string, { least?: number; most?: number }>();
  for (const { left, comparison, right } of inequalities) {
    const [measure, bound] = left.type === 'constant' ? [right, left] : [left, right];
    if (measure.type !== 'measure' || measure.word !== 'angle' || measure.args.length > 1 || bound.type !== 'constant')
      continue;
    const side = (comparison === '>=') === (measure === left) ? 'least' : 'most';
    bounds.set(keyOf(measure), { ...bounds.get(keyOf(measure)), [side]: bound.value });
  }
  const middles = [...bounds].map(([key, { least, most }]): [string, number] => {
    const oneSided = most !== undefined ? Math.min(180, most - 45) : least! < 0 ? least! + 90 : 180;
    return [key, DEGREE * (least !== undefined && most !== undefined ? (least + most) / 2 : oneSided)];
  });
  return new Map([...middles, ...windings]);
}
