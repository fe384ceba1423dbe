import { constraintsGivingForm } from '../system/contacts';
import { ownersOf } from '../system/layout';
import { inOrder, isDirection, namesOf, type CompiledConstraint } from '../system/constraint';
import type { Dependence } from './blame';
import type { CheckBudget } from './check-budget';
import { minimalSubset, withoutSpare } from './minimise';
import { constraintsAt, constraintsWithin, neighbourhoodsOf } from './neighbourhoods';
import { equationsOf, impliedOf, type Oracle } from './oracles';
import type { Reason, Verdict } from './verdict';

/** A reason of up to so many constraints is pared down directly. For a longer one, short cuts are tried first. */
const FEW = 8;

const isArc = ({ calls: [{ entry }] }: CompiledConstraint): boolean => entry.word === 'arc';

/** A finding with its minimal reason, and without implied equations. Nothing if it is not to be reported. */
export function verdictOf(
  finding: Dependence,
  oracle: Oracle,
  inForce: (constraint: CompiledConstraint) => boolean,
  inquiry: CheckBudget,
): Verdict | undefined {
  const { system } = oracle;
  const { constraint, lost, implied, suspects } = finding;
  const of = equationsOf(system, constraint) - implied;
  const equations = Math.min(of, lost - implied);
  if (equations <= 0) return undefined;
  // A distance between two lines implies that they are parallel, but is never a reason to call `parallel` or the like
  // redundant.
  const counts = (each: CompiledConstraint): boolean =>
    inForce(each) && !(isDirection(constraint) && impliedOf(system, each));
  const stands = suspects.every(counts);
  if (finding.proof === 'minimal' && stands) return { constraint, equations, of, because: suspects, minimal: true };

  let enough = finding.proof && stands ? suspects : undefined;
  const result = inquiry.attempt('reason', constraint, () => {
    // The shortest reason so far is kept, in case the work runs out.
    const decides = (others: readonly CompiledConstraint[]): boolean => {
      const isReason = oracle.decides(others, constraint, equations);
      if (isReason && others.length < (enough?.length ?? Infinity)) enough = others;
      return isReason;
    };
    const above = (): CompiledConstraint[] =>
      system.constraints.filter((each) => each.order < constraint.order && counts(each));
    if (!enough || enough.length > FEW) {
      const beside = constraintsWithin(system, constraint).filter(counts);
      if (beside.length && decides(beside)) enough = beside;
    }
    if (!enough || enough.length > 2 * FEW) {
      const likely = guessedAmong(enough ?? above(), suspects, oracle, constraint, equations);
      if (likely && decides(likely)) enough = likely;
    }
    for (const others of enough ? [] : neighbourhoodsOf(oracle)(constraint, suspects.filter(counts), counts))
      if (decides(others)) break;
    enough ??= [above()].find(decides);
    return enough && leastOf(oracle, constraint, equations, enough, decides);
  });
  if (result.type === 'none' && isDirection(constraint)) return undefined;
  const reason: Reason =
    result.type === 'found'
      ? { because: result.value, minimal: true }
      : { because: inOrder(enough ?? suspects), minimal: false };
  return { constraint, equations, of, ...reason };
}

/** The reason that the oracle's estimates lead to, with as many of the suspects as may be. */
function guessedAmong(
  constraints: readonly CompiledConstraint[],
  suspects: readonly CompiledConstraint[],
  oracle: Oracle,
  constraint: CompiledConstraint,
  equations: number,
): CompiledConstraint[] | undefined {
  const first = new Set(suspects);
  const ordered = [...constraints.filter((each) => first.has(each)), ...constraints.filter((each) => !first.has(each))];
  const isLikely = (some: readonly CompiledConstraint[]): boolean =>
    (oracle.estimate(some, constraint)?.likely ?? 0) >= equations;
  return isLikely(constraints) ? minimalSubset(ordered, isLikely) : undefined;
}

/**
 * Pares a reason down. The user cannot remove an arc's own equation, so the written constraints go first, with the arcs
 * nearby in force, and then the arcs.
 */
function leastOf(
  oracle: Oracle,
  constraint: CompiledConstraint,
  equations: number,
  enough: readonly CompiledConstraint[],
  decides: (others: readonly CompiledConstraint[]) => boolean,
): CompiledConstraint[] {
  const { system } = oracle;
  const points = new Set(
    [constraint, ...enough].flatMap(namesOf).flatMap((name) => ownersOf(system.layout.entity(name))),
  );
  const nearby = [...points]
    .flatMap(({ index }) => constraintsAt(system, index))
    .map((index) => system.constraints[index]);
  const withNearby = inOrder(
    new Set([...enough, ...nearby].filter((each) => isArc(each) && each.order < constraint.order)),
  );
  const written = enough.filter((each) => !isArc(each));
  const arcs = decides([...withNearby, ...written]) ? withNearby : enough.filter(isArc);

  const pared = (candidates: CompiledConstraint[], fixed: readonly CompiledConstraint[]): CompiledConstraint[] => {
    const count = oracle.count([...fixed, ...candidates, constraint]);
    const circuit = new Set(count?.circuitOf(constraint));
    const [inside, outside] = [
      candidates.filter((each) => circuit.has(each)),
      candidates.filter((each) => !circuit.has(each)),
    ];
    // If this constraint's rows are the only dependent ones, every constraint in their circuit is needed.
    const isSure =
      count?.flagged?.size === 1 && count.flagged.get(constraint)?.length === equations && !oracle.withValues;
    const withInside = (some: CompiledConstraint[]): boolean => decides([...fixed, ...inside, ...some]);
    // Among a few, hardly any are spare, and halving them would only add to the tries below.
    const needed = (): CompiledConstraint[] =>
      outside.length > FEW ? minimalSubset(outside, withInside) : withInside([]) ? [] : outside;
    const fewer = outside.length ? [...inside, ...needed()] : inside;
    if (fewer.length < candidates.length && !(isSure && fewer.length === inside.length)) return pared(fewer, fixed);
    // The exception is one that decides the equations of others: without it they have other rows, which may be dependent
    // too.
    const givingForm = new Set(constraintsGivingForm([...fixed, ...fewer, constraint]));
    const sure = isSure ? inside.filter((each) => !givingForm.has(each)) : [];
    const doubtful = fewer.filter((each) => !sure.includes(each));
    const kept = withoutSpare(doubtful, (some) => decides([...fixed, ...sure, ...some]));
    return sure.length && kept.length < doubtful.length ? pared([...sure, ...kept], fixed) : [...sure, ...kept];
  };
  const lines = pared(written, arcs);
  return inOrder([...pared(arcs, lines), ...lines]);
}
