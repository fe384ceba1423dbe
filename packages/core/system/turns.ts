import type { Claim, Inequality } from '../sketch/sketch';
import { keyOf, linearFormOf } from './linear-form';
import { type BoundCall, DEGREE, goesRound, type CompiledConstraint } from './constraint';

/** By measure, the value that the lines give a direction or a turn: in radians, with its whole turns. */
export type Windings = ReadonlyMap<string, number>;

const keyOfCall = ({ entry, args }: BoundCall): string => keyOf({ type: 'measure', word: entry.word, args });
const hasDirection = ({ calls }: CompiledConstraint): boolean => calls.some(({ entry }) => goesRound(entry));

/**
 * A crank at 400° points the same way as one at 40°, but the wheel that it drives does not. So inside a formula a
 * direction has the value that is written for it, or that follows from written ones along a train of gears.
 */
export function countingTurns(
  constraints: readonly CompiledConstraint[],
  claims: readonly Claim[],
): { constraints: readonly CompiledConstraint[]; windings: Windings } {
  const windings = new Map<string, number>();
  const turning = constraints.filter(hasDirection);
  /** The constraints that gave a direction its value, through a factor that makes whole turns matter. */
  const geared = new Set<CompiledConstraint>();
  for (let before = -1; before < windings.size;) {
    before = windings.size;
    for (const constraint of turning) {
      const claim = claims[constraint.order];
      const form = claim.type === 'equation' ? linearFormOf(claim.left, claim.right) : undefined;
      const open = form?.terms.filter(({ measure }) => !windings.has(keyOf(measure)));
      if (open?.length !== 1 || !constraint.calls.every(({ entry }) => goesRound(entry))) continue;
      const rest = form!.terms.reduce(
        (total, { measure, factor }) => total + factor.value * (windings.get(keyOf(measure)) ?? 0),
        form!.constant * DEGREE,
      );
      windings.set(keyOf(open[0].measure), -rest / open[0].factor.value);
      if (form!.terms.some(({ factor }) => !Number.isInteger(factor.value / open[0].factor.value)))
        geared.add(constraint);
    }
  }
  if (!windings.size) return { constraints, windings };
  const counted = (constraint: CompiledConstraint): CompiledConstraint => {
    const { formula, calls, targets } = constraint;
    if (formula.type !== 'sum' || !calls.some((call) => windings.has(keyOfCall(call))))
      return withWindings(constraint, windings);
    const drivesFreely = calls.some(
      (call, i) => !windings.has(keyOfCall(call)) && Math.abs(formula.factors[i].value) !== 1,
    );
    if (!formula.countsTurns && !geared.has(constraint) && !drivesFreely) return constraint;
    // The drawing may be whole turns off, so this needs a target, even of zero, to be driven like a dimension.
    return withWindings(
      { ...constraint, formula: { ...formula, countsTurns: true }, targets: [targets[0] ?? 0] },
      windings,
    );
  };
  return {
    constraints: constraints.map((constraint) => (hasDirection(constraint) ? counted(constraint) : constraint)),
    windings,
  };
}

export function withWindings(constraint: CompiledConstraint, windings: Windings): CompiledConstraint {
  if (!constraint.calls.some((call) => windings.has(keyOfCall(call)))) return constraint;
  return {
    ...constraint,
    calls: constraint.calls.map((call) => ({ ...call, written: windings.get(keyOfCall(call)) })),
  };
}

/** An inequality that compares a direction with a number. */
interface DirectionBound {
  readonly key: string;
  readonly isLeast: boolean;
  readonly value: number;
}

function directionBoundOf({ left, comparison, right }: Inequality): DirectionBound | [] {
  const [measure, bound] = left.type === 'constant' ? [right, left] : [left, right];
  if (measure.type !== 'measure' || measure.word !== 'angle' || measure.args.length > 1 || bound.type !== 'constant')
    return [];
  return { key: keyOf(measure), isLeast: (comparison === '>=') === (measure === left), value: bound.value };
}

/**
 * Adds a value for each direction that `own` inequalities bound, so that it is read on their turn. That is the middle of the
 * sector from the bound to the nearest opposite one among `all`.
 */
export function windingsWithin(own: readonly Inequality[], all: readonly Inequality[], windings: Windings): Windings {
  const open = own.flatMap(directionBoundOf).filter(({ key }) => !windings.has(key));
  if (!open.length) return windings;
  const bounds = all.flatMap(directionBoundOf);
  const middles = open.map(({ key, isLeast, value }): [string, number] => {
    const sense = isLeast ? 1 : -1;
    const width = bounds
      .filter((other) => other.key === key && other.isLeast !== isLeast)
      .map((other) => sense * (other.value - value))
      .reduce((least, each) => (each >= 0 ? Math.min(least, each) : least), Infinity);
    const oneSided = !isLeast ? Math.min(180, value - 45) : value < 0 ? value + 90 : 180;
    return [key, DEGREE * (width < Infinity ? value + (sense * width) / 2 : oneSided)];
  });
  return new Map([...middles, ...windings]);
}
