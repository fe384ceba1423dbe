import { errorOf } from '../solve/errors';
import { followDrawing } from '../solve/follow';
import { type CompiledConstraint, inOrder } from '../system/constraint';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { ROUGH } from '../tolerances';
import type { Linearisation } from '../witness/linearisation';
import type { Work } from '../work';
import { confirmed, type Dependence, dependencesByPrefix, firstOrderDependences } from './blame';
import type { CheckBudget } from './check-budget';
import { minimalSubset, withoutSpare } from './minimise';
import type { Oracle } from './oracles';
import { verdictOf } from './reasons';
import type { Verdict } from './verdict';

export interface Redundancy {
  /** For each constraint, how many of its equations take no freedom. */
  readonly lost: ReadonlyMap<CompiledConstraint, number>;
  readonly redundant: readonly Verdict[];
}

/** The constraints in force, their findings at the witness, and the oracles for typical and for written values. */
export interface RedundancyContext {
  readonly constraints: readonly CompiledConstraint[];
  readonly inForce: (constraint: CompiledConstraint) => boolean;
  readonly generic: readonly Dependence[];
  readonly atWitness: Oracle;
  readonly atValues: Oracle;
}

export function redundancyAtWitness(
  { generic, atWitness, inForce }: RedundancyContext,
  inquiry: CheckBudget,
): Redundancy {
  return {
    lost: new Map(generic.map(({ constraint, lost }) => [constraint, lost])),
    redundant: generic.flatMap((finding) => verdictOf(finding, atWitness, inForce, inquiry) ?? []),
  };
}

/** `linear` has the ranks at a typical solution for the values as written. */
export function redundancyAtValues(
  linear: Linearisation,
  evidence: RedundancyContext,
  inquiry: CheckBudget,
): Redundancy {
  const { constraints, atValues } = evidence;
  const findings = findingsAtValues(linear, constraints, atValues, inquiry);
  let redundant = findings.flatMap((finding) => verdictAtValues(finding, evidence, inquiry) ?? []);

  // Where branches cross, a constraint may take no freedom and yet be needed, because it selects the branch.
  const removed = atValues.count(constraints)?.removed;
  const needed = new Set<CompiledConstraint>();
  for (let tried = 0; ;) {
    const spare = new Set(redundant.filter(isRemovable).map(({ constraint }) => constraint));
    if (spare.size === tried) break;
    const lean = constraints.filter((constraint) => !spare.has(constraint));
    const keepsFreedoms = (kept: CompiledConstraint[]): boolean =>
      atValues.count([...lean, ...kept])?.removed === removed;
    const kept = withoutSpare(minimalSubset([...spare], keepsFreedoms), keepsFreedoms);
    for (const constraint of kept) needed.add(constraint);
    redundant = redundant.filter(({ constraint }) => !needed.has(constraint));
    tried = spare.size - kept.length;

    // Without the spare lines, others may turn out to be spare too.
    const left = constraints.filter((constraint) => !spare.has(constraint) || needed.has(constraint));
    const inLean = tried && atValues.count(left)?.flagged?.size !== 0 && atValues.linearise(left);
    const again = { ...evidence, inForce: (constraint: CompiledConstraint): boolean => left.includes(constraint) };
    const more = (inLean ? findingsAtValues(inLean, left, atValues, inquiry) : [])
      .filter(
        ({ constraint, lost }) =>
          !needed.has(constraint) && lost > (findings.find((each) => each.constraint === constraint)?.lost ?? 0),
      )
      .flatMap((finding) => verdictAtValues(finding, again, inquiry) ?? [])
      .filter(isRemovable);
    redundant = [
      ...redundant.filter(({ constraint }) => !more.some((each) => each.constraint === constraint)),
      ...more,
    ];
  }
  return { lost: new Map(findings.map(({ constraint, lost }) => [constraint, lost])), redundant };
}

const isRemovable = ({ constraint, equations, of }: Verdict): boolean =>
  equations === of && constraint.calls[0].entry.word !== 'arc';

function findingsAtValues(
  linear: Linearisation,
  constraints: readonly CompiledConstraint[],
  oracle: Oracle,
  { work }: CheckBudget,
): Dependence[] {
  const dead = [...linear.deadRows.keys()].map((row) => ({
    constraint: linear.system.constraintAt(row),
    lost: 1,
    implied: 0,
    suspects: [],
  }));
  // At a dead point the elimination cannot tell whether it is the implied equation that is lost.
  const isTold = ({ constraint, implied }: Dependence): boolean =>
    !implied || !dead.some((each) => each.constraint === constraint);
  const known = confirmed(linear, firstOrderDependences(linear, work).filter(isTold), oracle);
  return dependencesByPrefix(constraints, [...dead, ...known], oracle);
}

/** A reason that holds for all values is better than a shorter one that holds only for these. */
function verdictAtValues(
  finding: Dependence,
  { generic, atWitness, atValues, inForce }: RedundancyContext,
  inquiry: CheckBudget,
): Verdict | undefined {
  const { constraint, lost, implied } = finding;
  const always = generic.find(
    (each) => each.constraint === constraint && each.lost === lost && each.implied === implied && lost > implied,
  );
  const holds = always && (always.proof || atWitness.decided(always.suspects, constraint) >= lost - implied);
  const general = holds && verdictOf({ ...always, proof: always.proof ?? 'enough' }, atWitness, inForce, inquiry);
  if (general && atValues.decided(general.because, constraint) >= general.equations) return general;
  const verdict = verdictOf(finding, atValues, inForce, inquiry);
  if (!verdict) return undefined;
  const forTheseValues = atWitness.decided(verdict.because, constraint) < verdict.equations;
  return forTheseValues && drivesFigure(verdict, atValues.system, inquiry.work)
    ? undefined
    : { ...verdict, forTheseValues };
}

/**
 * Whether the drawing would be far from meeting a constraint without it. It has then taken the figure to another branch,
 * and follows from its reason only on that one.
 */
function drivesFigure({ constraint, because, equations, of }: Verdict, system: System, work: Work): boolean {
  if (equations < of) return false;
  const part = system.restrictedTo([...inOrder(because), constraint], system.start);
  const own = part.rowsOf(because.length);
  const isFar = (x: Float64Array): boolean => own.some((row) => errorOf(part, row, x, part.size) > ROUGH);
  if (!isMostlyDrawn(part.layout) || !isFar(part.start)) return false;
  const end = followDrawing(
    part,
    part.rowsWhere((row) => row < own[0]),
    work,
  );
  return end.type === 'arrived' && isFar(end.x);
}
