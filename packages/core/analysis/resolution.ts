// Takes one connected set of rules to a figure. Each round goes through the same stages: the ranks at a witness, the drawn
// figure followed to its values, the dependent rules checked, and the conclusion. A stage that fails ends the round with
// rules to leave out, or with another figure to start from.
import { errorOf } from '../solve/errors';
import { type Arrival, followDrawing, solveCalmly, type Stop, trackDrawing } from '../solve/follow';
import { isCalm } from '../solve/form';
import { ROW_COST } from '../solve/jacobian';
import { descendTo } from '../solve/search';
import type { Layout } from '../system/layout';
import { inOrder, type Rule } from '../system/rule';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { SOLVED } from '../tolerances';
import type { Elimination } from '../witness/exact';
import type { Linearisation } from '../witness/linearisation';
import { witnessBySubdivision } from '../witness/subdivision';
import { isWeak } from '../witness/values';
import { isOffBranch, lineariseAtWitness } from '../witness/witness';
import type { Work } from '../work';
import { confirmed, confirmedWithin, type Finding, WORK_PER_ROW, findingsByPrefix, firstOrderFindings } from './blame';
import { jumpFromConflict, jumpFromImpasse, solveAnywhere } from './branches';
import { compile, type Part, rulesOf } from './compile';
import { conclude, type Settled } from './conclusion';
import { brokenRows, conflictByValues, conflictsAmong, evadedConflict, hasStrayed } from './conflicts';
import { clashOnEveryFigure, failuresOf } from './failure';
import { overturnsOf, withContactsLanded } from './flips';
import type { Inquiry } from './inquiry';
import { type Oracle, witnessOracle } from './oracles';
import type { Fault, Jump, Overturn } from './verdict';

export interface Resolution {
  readonly settled: Settled;
  readonly faults: readonly Fault[];
  readonly overturns: readonly Overturn[];
  readonly jumps: readonly Jump[];
}

/** What the last version of the rules leaves to the next. It saves time, and changes no answer. */
interface Inheritance {
  readonly elimination: Elimination;
  readonly system?: System;
}

/** How a round ends. Some faults leave the figure as it is, so a settled round may have them too. */
type Round =
  | ({ readonly type: 'settled' } & Omit<Resolution, 'jumps'>)
  | { readonly type: 'faults'; readonly faults: readonly Fault[] }
  | { readonly type: 'jump'; readonly faults: readonly Fault[]; readonly jump: Jump };

interface Stage {
  readonly inquiry: Inquiry;
  /** Each constraint may cause one jump to another branch. If it fails there too, it is at fault. */
  readonly mayJump: (rule: Rule) => boolean;
}

/** Newton's method needs no more steps than this, unless it crawls. */
const BRISK_STEPS = 8;

export function resolve(
  layout: Layout,
  rules: readonly Rule[],
  drawing: Float64Array,
  inheritance: Inheritance,
  inquiry: Inquiry,
): Resolution {
  const faults: Fault[] = [];
  const jumps: Jump[] = [];
  const stage = { inquiry, mayJump: (rule: Rule): boolean => !jumps.some((jump) => jump.rule === rule) };
  for (let { system } = inheritance; ;) {
    const leftOut = new Set(faults.map(({ rule }) => rule));
    const inForce = leftOut.size ? rules.filter((rule) => !leftOut.has(rule)) : rules;
    system = compile(layout, inForce, jumps.at(-1)?.to ?? drawing, inquiry.work, system);
    const round = roundOf(system, inheritance.elimination, stage);
    for (const fault of round.faults) faults.push(fault);
    if (round.type === 'jump') jumps.push(round.jump);
    if (round.type === 'settled') return { ...round, faults, jumps };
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
  return stage.mayJump(system.rules[0])
    ? { type: 'jump', faults: [], jump: { rule: system.rules[0], to: end.x } }
    : undecided(basis);
}

/**
 * Follows the drawing to its values. In a regular lattice the independent rows alone may be singular, so if Newton's
 * method is slow, all rows are tried together.
 */
function figureOf({ system, rows }: Part, generic: Linearisation | undefined, work: Work): Arrival | Stop {
  if (!generic?.dependentRows.length) return followDrawing(system, rows, work);
  const { start, fill, rowCount } = system;
  const patience = BRISK_STEPS * (fill.cost + 20 * fill.entries + 3 * ROW_COST * (rowCount + 30));
  const brisk = work.search(patience, () => solveCalmly(system, rows, start, work));
  const x = brisk.type === 'found' ? brisk.value : calmlyWithAll(system, start, work);
  if (x) return { type: 'arrived', x };
  return brisk.type === 'gave-up' ? followDrawing(system, rows, work) : trackDrawing(system, rows, work);
}

const calmlyWithAll = (system: System, from: Float64Array, work: Work): Float64Array | undefined =>
  descendTo(system, from, { rows: system.allRows(), accepts: (x) => isCalm(system, from, x) }, work);

function afterStop(basis: Part, stop: Stop, { inquiry, mayJump }: Stage): Round | Arrival {
  const { system } = basis;
  const [first] = system.rules;
  if (!isMostlyDrawn(system.layout) && mayJump(first)) {
    const search = (): Float64Array | undefined =>
      solveAnywhere(system, basis, inquiry.work) ??
      (stop.movesValues ? undefined : witnessBySubdivision(system, inquiry.work));
    const found = inquiry.attempt('solution', undefined, search);
    if (found.type === 'found') return { type: 'jump', faults: [], jump: { rule: first, to: found.value } };
  }
  const found = inquiry.attempt('solution', undefined, () => failuresOf(basis, stop, inquiry));
  if (found.type !== 'found') return undecided(basis);
  if (!Array.isArray(found.value)) return found.value;
  const faults = found.value;
  const [failure] = faults;
  const isOpen = failure.type === 'conflict' ? !failure.forTheseValues : !failure.final;
  const jump = isOpen && mayJump(failure.rule) && jumpFromImpasse(basis, { reaches: [], ...failure }, inquiry);
  if (jump) return { type: 'jump', faults: [], jump };
  const isClash = isOpen && failure.type === 'conflict' && !stop.movesValues;
  return { type: 'faults', faults: isClash ? [clashOnEveryFigure(basis, failure, inquiry)] : faults };
}

/** When the work has run out: leaves out the constraints that the drawing does not meet, or else the later half. */
function undecided(basis: Part): Round {
  const { system } = basis;
  const isUnmet = (rule: Rule): boolean =>
    system.rowsOf(system.indexOf(rule)).some((row) => !(errorOf(system, row, system.start, system.size) <= SOLVED));
  const unmet = rulesOf(basis).filter(isUnmet);
  const rules = unmet.length ? unmet : system.rules.slice(system.rules.length >> 1);
  return { type: 'faults', faults: rules.map((rule) => ({ type: 'undecided', rule })) };
}

/**
 * Checks the dependent rows at a solution of the independent ones, and concludes. Nothing if the witness was special by
 * chance.
 */
function checked(
  generic: Linearisation,
  basis: Part,
  arrival: Arrival,
  elimination: Elimination,
  { inquiry, mayJump }: Stage,
  mayDoubt: boolean,
): Round | undefined {
  const { system, rows } = basis;
  const { work } = inquiry;
  const special = isWeak(system, arrival.x, rows, work) || isOffBranch(generic, arrival.x, work);
  const evaded = (special || arrival.path) && hasStrayed(basis, arrival.x, special) && evadedConflict(basis, inquiry);
  if (evaded) return { type: 'faults', faults: [{ type: 'conflict', ...evaded }] };

  // At a singular solution the independent rows give few correct digits, so the dependent ones are solved with them.
  let x = (special && generic.dependentRows.length && calmlyWithAll(system, arrival.x, work)) || arrival.x;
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
  const isUnblamed = first && !findings.some(({ rule }) => rule === first);
  const byValues = isUnblamed && conflictByValues(system, first, x, inquiry);
  if (byValues) return { type: 'faults', faults: [{ type: 'conflict', ...byValues }] };

  const faults: Fault[] = [];
  const leftOut = new Set<Rule>();
  const inForce = (rule: Rule): boolean => !leftOut.has(rule);
  for (const conflict of conflictsAmong(generic, findings, broken, atWitness, inForce, inquiry)) {
    const counts = (rule: Rule): boolean => inForce(rule) && (rule.order < conflict.rule.order || !broken.has(rule));
    const jump = mayJump(conflict.rule) && jumpFromConflict(basis, x, conflict, counts, inquiry);
    if (jump) return { type: 'jump', faults, jump };
    faults.push({ type: 'conflict', ...conflict, figure: x });
    leftOut.add(conflict.rule);
    // Leaving out a wholly dependent dimension changes neither the witness nor the figure. Any other needs a new round.
    const hadSay = system.rowsOf(system.indexOf(conflict.rule)).some((row) => rows[row] || system.isIncidence(row));
    if (hadSay) return { type: 'faults', faults };
  }
  // Where the blame has gone to another rule, the broken one has still to be met.
  if ([...broken.keys()].some(inForce))
    return faults.length ? { type: 'faults', faults } : undecided({ system, rows: system.allRows() });

  x = withContactsLanded({ system, rows: system.rowsWhere((row) => inForce(system.ruleAt(row))) }, x, work);
  const standing = findings.filter(({ rule }) => inForce(rule));
  const settled = conclude({ generic, findings: standing, atWitness, basis: rows, x, inForce, special }, inquiry);
  return { type: 'settled', faults, settled, overturns: overturnsOf(basis, arrival, x, work) };
}

/** The dependent rules, with the blame settled for those that do not hold. */
function findingsOf(
  generic: Linearisation,
  broken: ReadonlyMap<Rule, unknown>,
  oracle: Oracle,
  inquiry: Inquiry,
): readonly Finding[] {
  const first = firstOrderFindings(generic, inquiry.work);
  if (!broken.size) return first;
  const failing = confirmedWithin(generic, first, oracle, inquiry, ({ rule }) => broken.has(rule));
  if (failing.every(({ rule, proof }) => proof || !broken.has(rule))) return failing;
  const byPrefix = (): Finding[] => findingsByPrefix(generic.system.rules, confirmed(generic, failing, oracle), oracle);
  const result = inquiry.attempt('reason', first[0].rule, byPrefix, WORK_PER_ROW * generic.system.rowCount);
  return result.type === 'found' ? result.value : failing;
}
