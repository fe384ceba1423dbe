import { append, range } from '#basics/collections';
import type { Block } from '../decomposition/blocks';
import type { BlockSchedule } from '../decomposition/decompose';
import { type SlotEquation, type Workpiece, type Model, quantityIn, slotIn } from '../decomposition/model';
import type { SlotFormula } from '../decomposition/slot-formula';
import { limitsOf } from './limits';
import { type BlockProblem, Problems } from './problem';

/** A block, with all that can be checked once it is solved. */
export interface BlockStage {
  readonly block: Block;
  readonly problem: BlockProblem;
  readonly constraints: readonly number[];
  /** The stages whose values it reads, in its equations or its checks. */
  readonly parents: readonly number[];
}

interface Duty {
  readonly constraints: number[];
  readonly limits: SlotFormula[];
  readonly reads: number[];
}

/** The slots that an equation reads. A boundary also reads the solved part's variables, which are not its unknowns. */
const readsOf = ({ quantity, part }: SlotEquation, model: Model): number[] => [
  ...quantity.variables,
  ...(part ? quantity.inputs.filter((slot) => part.slots!.get(model.slots[slot].original) === slot) : []),
];

export function stagesOf(schedule: BlockSchedule): BlockStage[] {
  const { model, blocks, active } = schedule;
  const problems = new Problems(schedule);
  const { system } = model;
  const stageOf = problems.blockOf;
  const duties = blocks.map(({ equations }): Duty => ({
    constraints: [],
    limits: [],
    reads: equations.flatMap((equation) => readsOf(equation, model)),
  }));
  const dutyFor = (slots: readonly number[]): Duty | undefined => {
    if (!slots.every((slot) => stageOf.has(slot))) return undefined;
    const duty = duties[slots.reduce((last, slot) => Math.max(last, stageOf.get(slot)!), 0)];
    duty.reads.push(...slots);
    return duty;
  };

  const rowsOf = (constraint: number): number[] => system.rowsOf(constraint).filter((row) => active[row]);
  const constraints = range(system.constraints.length).filter((constraint) => rowsOf(constraint).length);
  const variablesOf = (constraint: number): number[] =>
    rowsOf(constraint).flatMap((row) => model.rows[row].quantity.variables);
  const constraintsAt = indexed(constraints, variablesOf);
  const limitsAt = indexed(limitsOf(model, constraints), (limit) => limit.variables);
  for (const workpiece of new Set(blocks.map((block) => block.workpiece))) {
    for (const constraint of within(workpiece, constraintsAt)) {
      const fits =
        !workpiece.slots ||
        (!model.rows[system.firstRow[constraint]].absolute &&
          variablesOf(constraint).every((slot) => workpiece.slots!.has(slot)));
      if (fits) dutyFor(variablesOf(constraint).map((slot) => slotIn(workpiece, slot)))?.constraints.push(constraint);
    }
    const limits = within(workpiece, limitsAt).flatMap((limit) => quantityIn(workpiece, limit) ?? []);
    for (const limit of [...workpiece.orientation, ...limits]) dutyFor(limit.variables)?.limits.push(limit);
  }
  return blocks.map((block, i) => {
    const problem = problems.of(block, duties[i].limits);
    const reads = [...duties[i].reads, ...problem.consequences.flatMap(({ variables }) => variables)];
    const parents = [...new Set(reads.map((slot) => stageOf.get(slot) ?? i))].filter((parent) => parent !== i);
    return { block, problem, constraints: duties[i].constraints, parents };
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
