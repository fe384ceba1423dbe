import { append, range } from '#basics/collections';
import type { Block } from '../decomposition/blocks';
import type { Schedule } from '../decomposition/decompose';
import { type Equation, type Workpiece, type Model, quantityIn, slotIn } from '../decomposition/model';
import type { Quantity } from '../decomposition/quantity';
import { limitsOf } from './limits';
import { type Problem, Problems } from './problem';

/** A block, with all that can be checked once it is solved. */
export interface Stage {
  readonly block: Block;
  readonly problem: Problem;
  readonly rules: readonly number[];
  /** The stages whose values it reads, in its equations or its checks. */
  readonly parents: readonly number[];
}

interface Duty {
  readonly rules: number[];
  readonly limits: Quantity[];
  readonly reads: number[];
}

/** The slots that an equation reads. A boundary also reads the solved part's variables, which are not its unknowns. */
const readsOf = ({ quantity, part }: Equation, model: Model): number[] => [
  ...quantity.variables,
  ...(part ? quantity.inputs.filter((slot) => part.slots!.get(model.slots[slot].original) === slot) : []),
];

export function stagesOf(schedule: Schedule): Stage[] {
  const { model, blocks, active } = schedule;
  const problems = new Problems(schedule);
  const { system } = model;
  const stageOf = problems.blockOf;
  const duties = blocks.map(({ equations }): Duty => ({
    rules: [],
    limits: [],
    reads: equations.flatMap((equation) => readsOf(equation, model)),
  }));
  const dutyFor = (slots: readonly number[]): Duty | undefined => {
    if (!slots.every((slot) => stageOf.has(slot))) return undefined;
    const duty = duties[slots.reduce((last, slot) => Math.max(last, stageOf.get(slot)!), 0)];
    duty.reads.push(...slots);
    return duty;
  };

  const rowsOf = (rule: number): number[] => system.rowsOf(rule).filter((row) => active[row]);
  const rules = range(system.rules.length).filter((rule) => rowsOf(rule).length);
  const variablesOf = (rule: number): number[] => rowsOf(rule).flatMap((row) => model.rows[row].quantity.variables);
  const rulesAt = indexed(rules, variablesOf);
  const limitsAt = indexed(limitsOf(model, rules), (limit) => limit.variables);
  for (const workpiece of new Set(blocks.map((block) => block.workpiece))) {
    for (const rule of within(workpiece, rulesAt)) {
      const fits =
        !workpiece.slots ||
        (!model.rows[system.firstRow[rule]].absolute && variablesOf(rule).every((slot) => workpiece.slots!.has(slot)));
      if (fits) dutyFor(variablesOf(rule).map((slot) => slotIn(workpiece, slot)))?.rules.push(rule);
    }
    const limits = within(workpiece, limitsAt).flatMap((limit) => quantityIn(workpiece, limit) ?? []);
    for (const limit of [...workpiece.orientation, ...limits]) dutyFor(limit.variables)?.limits.push(limit);
  }
  return blocks.map((block, i) => {
    const problem = problems.of(block, duties[i].limits);
    const reads = [...duties[i].reads, ...problem.consequences.flatMap(({ variables }) => variables)];
    const parents = [...new Set(reads.map((slot) => stageOf.get(slot) ?? i))].filter((parent) => parent !== i);
    return { block, problem, rules: duties[i].rules, parents };
  });
}

/** Each item under its first variable. */
function indexed<T>(items: readonly T[], variablesOf: (item: T) => readonly number[]): Map<number, T[]> {
  const index = new Map<number, T[]>();
  for (const item of items) append(index, variablesOf(item)[0], item);
  return index;
}

const within = <T>({ slots }: Workpiece, index: Map<number, T[]>): T[] =>
  [...(slots ?? index).keys()].flatMap((slot) => index.get(slot) ?? []);
