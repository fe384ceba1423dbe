// Compiles a sketch so that one number in its text can be varied: every constant that depends on it becomes a target.
import type { Component } from '../analysis/component';
import type { Claim, Constant, Inequality, Sketch, Term } from '../sketch/sketch';
import { callsOf, differenceOf, measuresOf, slackOf } from '../sketch/terms';
import type { TrackerSetup, Homotopy } from '../solve/tracker';
import type { Workings } from '../study';
import {
  dimensionConstraint,
  folded,
  goesRound,
  type CompiledConstraint,
  termConstraint,
  unitOf,
} from '../system/constraint';
import { System } from '../system/system';
import { withWindings } from '../system/turns';
import { SAME_VALUE } from '../tolerances';

/** A number in the text of a sketch, and what becomes of the sketch when it changes. */
export interface Variation {
  readonly value: number;
  readonly isAngle: boolean;
  /** Nothing where the text has no meaning with that value. */
  sketchAt(value: number): Sketch | undefined;
}

export interface VariedSystem extends TrackerSetup {
  readonly system: System;
  readonly schedule: Homotopy;
  /** The statement of each wall. */
  readonly stopIds: readonly number[];
  /** The number is an angle, or acts as one: the sketch is the same a whole turn on. */
  readonly isAngle: boolean;
}

/** A constraint or an inequality, by its place in the sketch, with the numbers in it. */
interface VariedStatement {
  readonly statement: Claim | Inequality;
  numbersIn(sketch: Sketch): readonly number[];
}

const constantsOf = (term: Term): Constant[] =>
  term.type === 'operation' ? term.operands.flatMap(constantsOf) : term.type === 'constant' ? [term] : [];

const termOf = (statement: Inequality | (Claim & { type: 'equation' })): Term =>
  'comparison' in statement ? slackOf(statement) : differenceOf(statement.left, statement.right);

function linesOf({ constraints, inequalities = [], entities }: Sketch): Map<number, VariedStatement> {
  const placeOf = new Map(entities.map(({ name }, place) => [name, place]));
  const numbersOf = (statement: Claim | Inequality, sketch: Sketch): readonly number[] => {
    if ('left' in statement) return constantsOf(termOf(statement)).map(({ value }) => value);
    const drawn = statement.word === 'fix' ? sketch.entities[placeOf.get(statement.args[0])!].near?.points[0] : [];
    return statement.at ?? drawn ?? [];
  };
  return new Map([
    ...constraints.map(({ id, claim }, i): [number, VariedStatement] => [
      id,
      { statement: claim, numbersIn: (sketch) => numbersOf(sketch.constraints[i].claim, sketch) },
    ]),
    ...inequalities.map((statement, i): [number, VariedStatement] => [
      statement.id,
      { statement, numbersIn: (sketch) => numbersOf(sketch.inequalities![i], sketch) },
    ]),
  ]);
}

const formOf = (claim: Claim): string => (claim.type === 'relation' ? claim.word : claim.left.type);

const hasSameLines = (a: Sketch, b: Sketch): boolean =>
  a.entities.length === b.entities.length &&
  a.constraints.length === b.constraints.length &&
  a.constraints.every(({ claim }, i) => formOf(claim) === formOf(b.constraints[i].claim)) &&
  a.inequalities?.length === b.inequalities?.length;

/** Nothing if the number cannot change at all, as a count cannot, or if a line that uses it is left out. */
export function variedSystemOf(workings: Workings, variation: Variation): VariedSystem | 'unused' | undefined {
  const { sketch } = workings;
  const { value } = variation;
  const sketchAt = (t: number): Sketch | undefined => {
    const other = variation.sketchAt(t);
    return other && hasSameLines(other, sketch) ? other : undefined;
  };
  // Far values too, for a line such as `max(r, 5)`.
  const probes = [value + 1e-3, value - 1e-3, 10 * value + 1, value / 10, -value].map(sketchAt);
  if (!probes[0] && !probes[1]) return undefined;
  const changing = new Map<number, VariedStatement & { readonly changes: readonly boolean[] }>();
  for (const [id, line] of linesOf(sketch)) {
    const others = probes.flatMap((probe) => (probe ? [line.numbersIn(probe)] : []));
    const changes = line.numbersIn(sketch).map((number, i) => others.some((numbers) => numbers[i] !== number));
    if (changes.includes(true) && !('expected' in line.statement && line.statement.expected))
      changing.set(id, { ...line, changes });
  }
  if (!changing.size) return 'unused';
  const turned = variation.isAngle ? undefined : sketchAt(value + 360);
  const repeats = ({ numbersIn }: VariedStatement): boolean => {
    const [own, other] = [sketch, turned!].map(numbersIn);
    return own.every((number, i) => Math.abs(number - other[i]) <= SAME_VALUE * Math.hypot(...own));
  };
  const isAngle = variation.isAngle || (!!turned && [...changing.values()].every(repeats));

  const componentOf = ({ statement }: VariedStatement): Component =>
    workings.componentOf(('left' in statement ? measuresOf(termOf(statement)) : callsOf(statement))[0].args[0])!;
  const whole = workings.joined([...new Set([...changing.values()].map(componentOf))]);
  const { layout, start, typical } = whole.system;
  const ids = [...whole.ids, ...whole.stopIds];
  if (ids.filter((id) => changing.has(id)).length < changing.size) return undefined;

  const setters: { constraint: number; targetsIn: (sketch: Sketch) => readonly number[] | undefined }[] = [];
  const constraints = [...whole.system.constraints, ...whole.stops].map((constraint, i): CompiledConstraint => {
    const line = changing.get(ids[i]);
    if (!line) return constraint;
    const { statement, changes, numbersIn } = line;
    if (!('left' in statement)) {
      setters.push({ constraint: i, targetsIn: numbersIn });
      return constraint;
    }
    const measure = [statement.left, statement.right].find((side) => side.type === 'measure');
    if (
      measure &&
      !('comparison' in statement) &&
      [statement.left, statement.right].some(({ type }) => type === 'constant')
    ) {
      const [written] = numbersIn(sketch);
      setters.push({ constraint: i, targetsIn: (other) => targetOf(constraint, written, numbersIn(other)[0]) });
      return dimensionConstraint(measure, targetOf(constraint, written, written)![0], constraint.order, layout);
    }
    const term = termOf(statement);
    setters.push({ constraint: i, targetsIn: (other) => [0, ...numbersIn(other).filter((_, k) => changes[k])] });
    const varying = termConstraint(
      term,
      constraint.order,
      layout,
      constantsOf(term).filter((_, k) => changes[k]),
    );
    const windings = 'comparison' in statement ? componentOf(line).stopWindings : componentOf(line).windings;
    return withWindings({ ...varying, reads: constraint.reads }, windings);
  });

  const system = new System(layout, constraints, start, typical);
  const known = new Map<number, (readonly number[] | undefined)[] | undefined>();
  const set: Homotopy['set'] = (t, x) => {
    if (!known.has(t)) {
      const other = t === value ? sketch : sketchAt(t);
      known.set(t, other && setters.map(({ targetsIn }) => targetsIn(other)));
    }
    const all = known.get(t);
    if (!all?.every((targets) => targets !== undefined)) return false;
    setters.forEach(({ constraint }, i) =>
      all[i].forEach((target, k) => (x[system.settingsOf(constraint)[k]] = target)),
    );
    return true;
  };
  const count = whole.system.constraints.length;
  return {
    system,
    rows: system.rowsWhere((row) => system.constraintOfRow[row] < count),
    walls: whole.stops.map((_, i) => system.firstRow[count + i + 1] - 1),
    keepsShape: workings.analysis.dof.total > 0,
    schedule: { set, scale: isAngle ? 90 : Math.abs(value) || system.size / 10 },
    stopIds: whole.stopIds,
    isAngle,
  };
}

/** The target for another value of a measure. Nothing outside its domain, or past where an angle folds back. */
function targetOf({ calls: [{ entry }] }: CompiledConstraint, written: number, value: number): number[] | undefined {
  if (goesRound(entry) || entry.signed) return [value * unitOf(entry)];
  const most = entry.upTo ?? (entry.yields === 'angle' ? 360 : Infinity);
  const least = entry.upTo && (written < 0 || written > most) ? most * Math.floor(written / most) : 0;
  return value >= least && value <= least + most ? [folded(value, entry) * unitOf(entry)] : undefined;
}
