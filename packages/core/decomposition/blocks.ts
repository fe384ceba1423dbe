import { append } from '#basics/collections';
import type { LayoutEntity } from '../system/layout';
import type { Work } from '../work';
import { EDGE_COST, matching, strongComponents } from './graphs';
import type { SlotEquation, Workpiece, Model } from './model';

/** As many equations as variables, which can be solved once the blocks before it are. */
export interface Block {
  readonly workpiece: Workpiece;
  readonly variables: readonly number[];
  readonly equations: readonly SlotEquation[];
  /** Variables that no equation is left for. They are chosen at will. */
  readonly free: readonly number[];
  /** Set if it only moves entities of this finished part into place, from the part's corners. */
  readonly carries?: Workpiece;
}

/** The size of a block as a geometer counts it: without anchors, or the equations that normalise free lines and planes. */
export const unknownsOf = ({ equations }: Block): number =>
  equations.filter(({ source }) => source === 'constraint' || source === 'boundary').length;

export const entitiesOf = (block: Block, model: Model): LayoutEntity[] =>
  [...new Set([...block.variables, ...block.free].map((slot) => model.entityOf(slot)))].sort(
    (a, b) => a.index - b.index,
  );

/** Equations matched to variables, from which the blocks of Dulmage and Mendelsohn follow. */
export class Matched {
  private readonly equationOf = new Map<number, SlotEquation>();

  /** Where equations run short, the first `variables` are left free. Slots that are not among them count as known. */
  constructor(
    private readonly model: Model,
    private readonly workpiece: Workpiece,
    private readonly variables: readonly number[],
    equations: readonly SlotEquation[],
    work: Work,
  ) {
    const rowsOf = new Map(variables.map((slot) => [slot, [] as number[]]));
    equations.forEach(({ quantity }, row) => quantity.variables.forEach((slot) => rowsOf.get(slot)?.push(row)));
    work.spend(120 * EDGE_COST * (variables.length + equations.length));
    matching([...rowsOf.values()], equations.length, work).forEach((row, i) => {
      if (row >= 0) this.equationOf.set(variables[i], equations[row]);
    });
  }

  get count(): number {
    return this.equationOf.size;
  }

  /** The smallest blocks, in an order in which they can be solved. */
  finest(): Block[] {
    return strongComponents(this.inWrittenOrder(this.variables), this.needs).map((slots) => this.blockOf(slots));
  }

  /** The same, but the coordinates of one entity share a block wherever that does not couple it to another entity. */
  blocks(): Block[] {
    const { model, needs } = this;
    const variables = this.inWrittenOrder(this.variables);
    const siblings = new Map<LayoutEntity, number[]>();
    for (const slot of variables) append(siblings, model.entityOf(slot), slot);
    const soleEntity = (slots: number[]): LayoutEntity | undefined =>
      slots.every((slot) => model.entityOf(slot) === model.entityOf(slots[0])) ? model.entityOf(slots[0]) : undefined;
    const groups: number[][] = [];
    for (const whole of strongComponents(variables, (slot) => [
      ...needs(slot),
      ...siblings.get(model.entityOf(slot))!,
    ])) {
      for (const slots of soleEntity(whole) ? [whole] : strongComponents(this.inWrittenOrder(whole), needs)) {
        const last = groups[groups.length - 1];
        if (last && soleEntity(slots) && soleEntity(slots) === soleEntity(last)) last.push(...slots);
        else groups.push(slots);
      }
    }
    return groups.map((slots) => this.blockOf(slots));
  }

  private readonly needs = (slot: number): readonly number[] => this.equationOf.get(slot)?.quantity.variables ?? [];

  private inWrittenOrder(slots: readonly number[]): number[] {
    const { model } = this;
    const rank = (slot: number): number => model.entityOf(slot).index;
    return [...slots].sort((a, b) => rank(a) - rank(b) || model.slots[a].original - model.slots[b].original);
  }

  private blockOf(slots: readonly number[]): Block {
    const ordered = this.inWrittenOrder(slots);
    const variables = ordered.filter((slot) => this.equationOf.has(slot));
    return {
      workpiece: this.workpiece,
      variables,
      equations: variables.map((slot) => this.equationOf.get(slot)!),
      free: ordered.filter((slot) => !this.equationOf.has(slot)),
    };
  }
}
