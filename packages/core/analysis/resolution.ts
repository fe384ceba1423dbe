// Takes one connected set of constraints to a figure. Each round goes through the same stages: the ranks at a witness, the drawn
// figure followed to its values, the dependent constraints checked, and the conclusion. A stage that fails ends the round with
// constraints to leave out, or with another figure to start from.
import { errorOf } from '../solve/errors';
import { type Arrival, followDrawing, solveNearby, type Halted, trackDrawing } from '../solve/follow';
import { keepsOrientation } from '../solve/form';
import { factorCostOf, ROW_COST } from '../solve/jacobian';
import { descendTo } from '../solve/search';
import type { Layout } from '../system/layout';
import { inOrder, type CompiledConstraint } from '../system/constraint';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { SOLVED } from '../tolerances';
import type { Elimination } from '../witness/exact';
import type { Linearisation } from '../witness/linearisation';
import { witnessBySubdivision } from '../witness/subdivision';
import { isNearlySingular } from '../witness/values';
import { isOffBranch, lineariseAtWitness } from '../witness/witness';
import type { Work } from '../work';
import {
  confirmed,
  confirmedWithin,
  type Dependence,
  WORK_PER_ROW,
  dependencesByPrefix,
  firstOrderDependences,
} from './blame';
import { jumpFromConflict, jumpFromImpasse, solveOnAnyBranch } from './branches';
import { compile, type MaskedSystem, constraintsOf } from './compile';
import { conclude, type Settled } from './conclusion';
import { brokenRows, conflictByValues, conflictsAmong, evadedConflict, hasStrayed } from './conflicts';
import { clashOnEveryFigure, failuresOf } from './failure';
import { featureFlipsOf, withContactsOnArcs } from './flips';
import type { CheckBudget } from './check-budget';
import { Ledger } from './ledger';
import { type Oracle, witnessOracle } from './oracles';
import type { Exclusion, Jump, FeatureFlip } from './verdict';

export interface Resolution {
  readonly settled: Settled;
  readonly faults: readonly Exclusion[];
  readonly overturns: readonly FeatureFlip[];
  readonly jumps: readonly Jump[];
}

/** What the last version of the constraints leaves to the next. It saves time, and changes no answer. */
interface Reusable {
  readonly elimination: Elimination;
  readonly system?: System;
}

/** How a round ends. Some faults leave the figure as it is, so a settled round may have them too. */
type Round =
  | ({ readonly type: 'settled' } & Omit<Resolution, 'jumps'>)
  | { readonly type: 'faults'; readonly faults: readonly Exclusion[] }
  | { readonly type: 'jump'; readonly faults: readonly Exclusion[]; readonly jump: Jump };

interface Stage {
  readonly inquiry: CheckBudget;
  readonly mayJump: (constraint: CompiledConstraint) => boolean;
}

/** Newton's method needs no more steps than this, unless it crawls. */
const BRISK_STEPS = 8;

export function resolve(
  layout: Layout,
  constraints: readonly CompiledConstraint[],
  drawing: Float64Array,
  inheritance: Reusable,
  inquiry: CheckBudget,
): Resolution {
  const ledger = new Ledger();
  const stage = { inquiry, mayJump: (constraint: CompiledConstraint): boolean => ledger.mayJump(constraint) };
  for (let { system } = inheritance; ;) {
    const leftOut = new Set(ledger.faults.map(({ constraint }) => constraint));
    const inForce = leftOut.size ? constraints.filter((constraint) => !leftOut.has(constraint)) : constraints;
    system = compile(layout, inForce, ledger.jumps.at(-1)?.to ?? drawing, inquiry.work, system);
    const round = roundOf(system, inheritance.elimination, stage);
    const stands = ledger.enter(round.faults, round.type === 'jump' ? round.jump : undefined);
    if (stands && round.type === 'settled') return { ...round, faults: ledger.faults, jumps: ledger.jumps };
  }
}

function roundOf(system: System, elimination: Elimination, stage: Stage, seed: number = 0): Round {
  const { inquiry } = stage;
  const generic = lineariseAtWitness(system, inquiry.work, { elimination, seed });
  const rows = generic ? system.allRows() : system.rowsWhere((row) => system.isIncidence(row));
  for (const row of generic?.dependentRows ?? []) rows[row] = 0;
  const basis = { system, rows };

  const followed = inquiry.attempt('solution', undefined, () => figureOf(basis, generic, inquiry.work));
  if (followed.type !== 'found') return undecided(basis);
  const end = followed.value.type === 'arrived' ? followed.value : afterStop(basis, followed.value, stage);
  if (end.type !== 'arrived') return end;
  if (generic) return checked(generic, basis, end, elimination, stage, !seed) ?? roundOf(system, elimination, stage, 1);
  // The incidences can be met after all, but not from close to the drawing.
  return stage.mayJump(system.constraints[0])
    ? { type: 'jump', faults: [], jump: { constraint: system.constraints[0], to: end.x } }
    : undecided(basis);
}

/**
 * Follows the drawing to its values. In a regular lattice the independent rows alone may be singular, so if Newton's
 * method is slow, all rows are tried together.
 */
function figureOf({ system, rows }: MaskedSystem, generic: Linearisation | undefined, work: Work): Arrival | Halted {
  if (!generic?.dependentRows.length) return followDrawing(system, rows, work);
  const { start, fill, rowCount } = system;
  const newtonAllowance = BRISK_STEPS * (factorCostOf(system) + 12 * fill.entries + 3 * ROW_COST * (rowCount + 30));
  const brisk = work.search(newtonAllowance, () => solveNearby(system, rows, start, work));
  const x = brisk.type === 'found' ? brisk.value : calmlyWithAll(system, start, work);
  if (x) return { type: 'arrived', x };
  return brisk.type === 'gave-up' ? followDrawing(system, rows, work) : trackDrawing(system, rows, work);
}

const calmlyWithAll = (system: System, from: Float64Array, work: Work): Float64Array | undefined =>
  descendTo(system, from, { rows: system.allRows(), accepts: (x) => keepsOrientation(system, from, x) }, work);

function afterStop(basis: MaskedSystem, stop: Halted, { inquiry, mayJump }: Stage): Round | Arrival {
  const { system } = basis;
  const [first] = system.constraints;
  if (!isMostlyDrawn(system.layout) && mayJump(first)) {
    const search = (): Float64Array | undefined =>
      solveOnAnyBranch(system, basis, inquiry.work) ??
      (stop.movesValues ? undefined : witnessBySubdivision(system, inquiry.work));
    const found = inquiry.attempt('solution', undefined, search);
    if (found.type === 'found') return { type: 'jump', faults: [], jump: { constraint: first, to: found.value } };
  }
  const found = inquiry.attempt('solution', undefined, () => failuresOf(basis, stop, inquiry));
  if (found.type !== 'found') return undecided(basis);
  if (!Array.isArray(found.value)) return found.value;
  const faults = found.value;
  const [failure] = faults;
  const isOpen = failure.type === 'conflict' ? !failure.forTheseValues : !failure.final;
  const jump = isOpen && mayJump(failure.constraint) && jumpFromImpasse(basis, { reaches: [], ...failure }, inquiry);
  if (jump === 'hopeless') return { type: 'faults', faults };
  if (jump) return { type: 'jump', faults: [], jump };
  const isClash = isOpen && failure.type === 'conflict' && !stop.movesValues;
  return { type: 'faults', faults: isClash ? [clashOnEveryFigure(basis, failure, inquiry)] : faults };
}

/** When the work has run out: leaves out the constraints that the drawing does not meet, or else the later half. */
function undecided(basis: MaskedSystem): Round {
  const { system } = basis;
  const isUnmet = (constraint: CompiledConstraint): boolean =>
    system
      .rowsOf(system.indexOf(constraint))
      .some((row) => !(errorOf(system, row, system.start, system.size) <= SOLVED));
  const unmet = constraintsOf(basis).filter(isUnmet);
  const constraints = unmet.length ? unmet : system.constraints.slice(system.constraints.length >> 1);
  return { type: 'faults', faults: constraints.map((constraint) => ({ type: 'undecided', constraint })) };
}

/**
 * Checks the dependent rows at a solution of the independent ones, and concludes. Nothing if the witness was special by
 * chance.
 */
function checked(
  generic: Linearisation,
  basis: MaskedSystem,
  arrival: Arrival,
  elimination: Elimination,
  { inquiry, mayJump }: Stage,
  mayDoubt: boolean,
): Round | undefined {
  const { system, rows } = basis;
  const { work } = inquiry;
  const special = isNearlySingular(system, arrival.x, rows, work) || isOffBranch(generic, arrival.x, work);
  const evaded = (special || arrival.path) && hasStrayed(basis, arrival.x, special) && evadedConflict(basis, inquiry);
  if (evaded) return { type: 'faults', faults: [{ type: 'conflict', ...evaded }] };

  // At a singular solution the independent rows give few correct digits, and at a singular witness they may leave along
  // a branch that only a dependent row rules out. So the dependent ones are solved with them.
  const isSingular = special || generic.deadRows.size > 0;
  let x = (isSingular && generic.dependentRows.length && calmlyWithAll(system, arrival.x, work)) || arrival.x;
  const broken = brokenRows(generic, x);
  const atWitness = witnessOracle(system, x, work, {
    numeric: !generic.tangent.exact,
    elimination: elimination.second,
  });
  const findings = findingsOf(generic, broken, atWitness, inquiry);
  const lost = findings.reduce((total, finding) => total + finding.lost, 0);
  if (mayDoubt && generic.tangent.exact && lost < generic.dependentRows.length) return undefined;

  // A broken constraint may not be blamed at the witness, and yet be decided by the values of those above it.
  const [first] = inOrder(broken.keys());
  const isUnblamed = first && !findings.some(({ constraint }) => constraint === first);
  const byValues = isUnblamed && conflictByValues(system, first, x, inquiry);
  if (byValues) return { type: 'faults', faults: [{ type: 'conflict', ...byValues }] };

  const isCalm = !special && !arrival.path;
  const faults: Exclusion[] = [];
  const leftOut = new Set<CompiledConstraint>();
  const inForce = (constraint: CompiledConstraint): boolean => !leftOut.has(constraint);
  for (const conflict of conflictsAmong({ generic, broken, isCalm }, findings, atWitness, inForce, inquiry)) {
    const counts = (constraint: CompiledConstraint): boolean =>
      inForce(constraint) && (constraint.order < conflict.constraint.order || !broken.has(constraint));
    const jump = mayJump(conflict.constraint) && jumpFromConflict(basis, x, conflict, counts, inquiry);
    if (jump) return { type: 'jump', faults, jump };
    faults.push({ type: 'conflict', ...conflict, figure: x });
    leftOut.add(conflict.constraint);
    // Leaving out a wholly dependent dimension changes neither the witness nor the figure. Any other needs a new round.
    const hadSay = system
      .rowsOf(system.indexOf(conflict.constraint))
      .some((row) => rows[row] || system.isIncidence(row));
    if (hadSay) return { type: 'faults', faults };
  }
  // Where the blame has gone to another constraint, the broken one has still to be met.
  if ([...broken.keys()].some(inForce))
    return faults.length ? { type: 'faults', faults } : undecided({ system, rows: system.allRows() });

  x = withContactsOnArcs({ system, rows: system.rowsWhere((row) => inForce(system.constraintAt(row))) }, x, work);
  const standing = findings.filter(({ constraint }) => inForce(constraint));
  const settled = conclude({ generic, findings: standing, atWitness, basis: rows, x, inForce, special }, inquiry);
  return { type: 'settled', faults, settled, overturns: featureFlipsOf(basis, arrival, x, work) };
}

/** The dependent constraints, with the blame settled for those that do not hold. */
function findingsOf(
  generic: Linearisation,
  broken: ReadonlyMap<CompiledConstraint, unknown>,
  oracle: Oracle,
  inquiry: CheckBudget,
): readonly Dependence[] {
  const first = firstOrderDependences(generic, inquiry.work);
  if (!broken.size) return first;
  const failing = confirmedWithin(generic, first, oracle, inquiry, ({ constraint }) => broken.has(constraint));
  if (failing.every(({ constraint, proof }) => proof || !broken.has(constraint))) return failing;
  const byPrefix = (): Dependence[] =>
    dependencesByPrefix(generic.system.constraints, confirmed(generic, failing, oracle), oracle);
  const result = inquiry.attempt('reason', first[0].constraint, byPrefix, WORK_PER_ROW * generic.system.rowCount);
  return result.type === 'found' ? result.value : failing;
}
