import { type LayoutEntity, isPoint } from '../system/layout';
import type { Work } from '../work';
import { anchorsFor } from './anchors';
import { Bases } from './bases';
import { type Block, entitiesOf, Matched, unknownsOf } from './blocks';
import { Boundary, cornersAmong } from './boundary';
import { isLineBorder, LineBoundary } from './line-boundary';
import type { SlotEquation, Workpiece, Model } from './model';
import { fullSymmetry } from './symmetry';

/** A block split in two: a rigid part that is solved first, and the rest, in which the part's boundary stands in for it. */
export interface Split {
  readonly part: Workpiece;
  /** The blocks that build the part, in its own coordinates. */
  readonly inside: readonly Block[];
  readonly rest: readonly Block[];
}

/** What a block can build on. */
export interface Ground {
  readonly placed: ReadonlySet<number>;
  /** The equations of the sketch or part that the block is in, by variable. */
  readonly equationsAt: ReadonlyMap<number, readonly SlotEquation[]>;
}

/**
 * What a split must gain. A part that leaves a block as large as it was still takes its own choices out of it, such as
 * the mirror image of a platform's deck, and so leaves it fewer roots.
 */
export type Gain = 'smaller blocks' | 'fewer roots';

const asWritten = (equation: SlotEquation): SlotEquation => equation.written ?? equation;
const variablesOf = (equations: readonly SlotEquation[]): number[] => [
  ...new Set(equations.flatMap(({ quantity }) => quantity.variables)),
];

/**
 * Splits a rigid part off a block: one node of Zhang and Gao's D-tree, with its faithful, cut and split subgraphs. It
 * anchors each base in turn and sees what that determines. This also finds the parts that W-decomposition does.
 */
export class Splitter {
  private readonly own: ReadonlySet<number>;
  /** The equations that survive a rigid motion: those of the block, and those among the placed variables that it reads. */
  private readonly invariantEquations: readonly SlotEquation[];

  constructor(
    private readonly model: Model,
    private readonly block: Block,
    { placed, equationsAt }: Ground,
    private readonly gain: Gain,
    private readonly work: Work,
  ) {
    const own = (this.own = new Set(block.variables));
    const isAtHand = (slot: number): boolean => own.has(slot) || placed.has(slot);
    const inBlock = block.equations
      .map(asWritten)
      .filter(({ absolute, quantity }) => !absolute && quantity.variables.every(isAtHand));
    const shared = new Set(variablesOf(inBlock).filter((slot) => !own.has(slot)));
    const between = [...shared]
      .flatMap((slot) => equationsAt.get(slot) ?? [])
      .map(asWritten)
      .filter(({ absolute, quantity }) => !absolute && quantity.variables.every((slot) => shared.has(slot)));
    this.invariantEquations = [...inBlock, ...new Set(between)];
  }

  split(): Split | undefined {
    const { model } = this;
    // A radius that is known is the same wherever the part lies.
    const variables = variablesOf(this.invariantEquations).filter(
      (slot) => this.own.has(slot) || model.slots[slot].role !== 'radius',
    );
    const tried = new Set<string>();
    for (const base of new Bases(model, this.invariantEquations)) {
      const anchors = anchorsFor(model, this.block.workpiece, base, fullSymmetry(model.space));
      const held = this.heldBlocks(variables, anchors.equations);
      const slots = new Set(held.flatMap((block) => block.variables));
      const key = [...slots].sort().join();
      const holdsBase =
        variablesOf(anchors.equations).every((slot) => slots.has(slot)) && this.isWhole(anchors.entities, slots);
      if (!holdsBase || anchors.entities.length < model.space || tried.has(key)) continue;
      tried.add(key);
      const split = this.splitAt(held, slots);
      if (!split) continue;
      const { slots: copies, orientation } = split.part;
      orientation.push(
        ...anchors.orientation.map((each) => each.movedTo((slot) => copies!.get(model.slots[slot].original)!)),
      );
      return split;
    }
    return undefined;
  }

  /** The blocks that follow from some anchors alone, and are smaller than the one to be split. */
  private heldBlocks(variables: readonly number[], anchors: readonly SlotEquation[]): Block[] {
    const { model, block, work } = this;
    const equations = [...anchors, ...this.invariantEquations];
    const matched = new Matched(model, block.workpiece, variables, equations, work);
    if (matched.count < equations.length) return [];
    const adrift = new Set<number>();
    return matched.finest().filter((each) => {
      const needsAdrift = each.equations.some(({ quantity }) => quantity.variables.some((slot) => adrift.has(slot)));
      const held = !each.free.length && !needsAdrift && unknownsOf(each) < unknownsOf(block);
      if (!held) for (const slot of [...each.variables, ...each.free]) adrift.add(slot);
      return held;
    });
  }

  private isWhole(points: readonly LayoutEntity[], slots: ReadonlySet<number>): boolean {
    const count = [...slots].filter(
      (slot) => this.model.slots[slot].role === 'coordinate' && points.includes(this.model.entityOf(slot)),
    );
    return count.length === points.length * this.model.space;
  }

  private splitAt(held: readonly Block[], slots: ReadonlySet<number>): Split | undefined {
    const { model, block, own, work } = this;
    const equations = held.flatMap((each) => each.equations);
    const taken = new Set(equations.filter(({ source }) => source !== 'flat'));
    const kept = block.equations.filter((equation) => !taken.has(asWritten(equation)));
    const entities = [...new Set(held.flatMap((each) => entitiesOf(each, model)))];
    const entitiesAt = (some: number[]): Set<LayoutEntity> => new Set(some.map((slot) => model.entityOf(slot)));
    const placed = entitiesAt([...slots].filter((slot) => !own.has(slot)));
    const touched = entitiesAt(variablesOf(kept.filter(({ source }) => source !== 'flat')));
    const border = [...new Set([...placed, ...entities.filter((entity) => touched.has(entity))])];
    const corners = cornersAmong(model, [...border, ...entities]);
    const gains =
      this.gain === 'smaller blocks'
        ? border.length < entities.length
        : entities.length > model.space &&
          entities.every(isPoint) &&
          block.equations.some((equation) => equation.source === 'constraint' && taken.has(asWritten(equation)));
    if (!corners || !gains) return undefined;

    const copies = new Map([...slots].map((slot) => [model.slots[slot].original, model.copy(slot)]));
    const part: Workpiece = { slots: copies, within: block.workpiece, boundary: border, orientation: [] };
    const restWith = (boundary: Boundary): Block[] | undefined => this.restOf(boundary, part, entities, kept);
    const rest =
      (isLineBorder(model, part) && restWith(new LineBoundary(model, part, corners))) ||
      restWith(new Boundary(model, part, corners));
    if (!rest) return undefined;

    const copyOf = (slot: number): number => (slots.has(slot) ? copies.get(model.slots[slot].original)! : slot);
    const copied = equations.map((equation) => ({ ...equation, quantity: equation.quantity.movedTo(copyOf) }));
    const inside = new Matched(model, part, [...copies.values()], copied, work).blocks();
    return { part, inside, rest };
  }

  /** The split subgraph, and then the blocks that bring the part's other entities along. Nothing if that gains nothing. */
  private restOf(
    boundary: Boundary,
    part: Workpiece,
    entities: readonly LayoutEntity[],
    kept: readonly SlotEquation[],
  ): Block[] | undefined {
    const { model, block } = this;
    const held = new Set(boundary.held());
    const inner = new Set(entities.filter((entity) => !held.has(entity)));
    const isInPart = (slot: number): boolean => part.slots!.has(model.slots[slot].original);
    const isInner = (slot: number): boolean => isInPart(slot) && inner.has(model.entityOf(slot));
    const isInside = ({ quantity }: SlotEquation): boolean => quantity.variables.every(isInner);
    // The place of a point along a curve is of no use outside the part.
    const wanted = block.variables.filter((slot) => !isInPart(slot) || model.slots[slot].role !== 'parameter');
    const rest = this.square(
      wanted.filter((slot) => !isInner(slot)),
      [...boundary.cut(), ...kept.filter((equation) => !isInside(equation))],
    );
    const isSmaller = inner.size > 0 && rest?.every((each) => unknownsOf(each) < unknownsOf(block));
    if (!rest || (this.gain === 'smaller blocks' && !isSmaller)) return undefined;
    const carrying = [...inner].flatMap((entity) => boundary.carrying(entity));
    const carried = this.square(wanted.filter(isInner), [...carrying, ...kept.filter(isInside)]);
    return carried && [...rest, ...carried.map((each) => ({ ...each, carries: part }))];
  }

  /** The blocks of some variables, if the equations that speak of them are just enough. */
  private square(variables: readonly number[], all: readonly SlotEquation[]): Block[] | undefined {
    const unknown = new Set(variables);
    const equations = all.filter(({ quantity }) => quantity.variables.some((slot) => unknown.has(slot)));
    const matched = new Matched(this.model, this.block.workpiece, variables, equations, this.work);
    return matched.count === variables.length && matched.count === equations.length ? matched.blocks() : undefined;
  }
}
