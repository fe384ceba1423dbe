import { append, range } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { Work } from '../work';
import { type Anchors, anchorsFor } from './anchors';
import { Bases } from './bases';
import { type Block, entitiesOf, Matched, unknownsOf } from './blocks';
import { withKnownLengths } from './known-lengths';
import { byVariable, type SlotEquation, type Workpiece, type Model } from './model';
import { buildingOrder } from './order';
import type { SlotFormula } from './slot-formula';
import { restatedTangencies } from './restated';
import { simplified } from './simplify';
import { type Gain, type Split, Splitter } from './split';
import { type Symmetry, symmetryOf } from './symmetry';

/** The work that may go into splitting blocks, and then into trying other bases. */
const SPLITTING = 1e8;
const OTHER_BASES = 4e7;

/** Variables that equations connect. */
interface Group {
  readonly variables: number[];
  readonly equations: SlotEquation[];
}

/** Blocks that solve a model in order. They are valid for every solution, and not only for the one at hand. */
export interface BlockSchedule {
  readonly model: Model;
  readonly blocks: readonly Block[];
  /** The rows that the blocks come from, which are independent at the witness. */
  readonly basis: Uint8Array;
  /** All the rows that are in force. */
  readonly active: Uint8Array;
  /** By constraint, a second form of it that may help to solve a block in closed form. */
  readonly restated: ReadonlyMap<number, SlotFormula>;
}

/** Finds a schedule whose blocks are small. */
export class Decomposition implements BlockSchedule {
  readonly sketch: Workpiece = { boundary: [], orientation: [] };
  readonly blocks: Block[] = [];
  readonly restated = new Map<number, SlotFormula>();
  /** The allowance of work ran out, so some blocks may be larger than they need be. */
  coarse = false;

  /** A block with more unknowns than `mostWhole` is split even where that only leaves it fewer roots. */
  constructor(
    readonly model: Model,
    readonly basis: Uint8Array,
    readonly active: Uint8Array,
    private readonly work: Work,
    private readonly mostWhole: number = Infinity,
  ) {
    const groups = groupsOf(
      model,
      model.rows.filter((_, row) => active[row]),
    );
    const spare = new Set(model.rows.filter((_, row) => !basis[row]));
    for (const { variables, equations } of groups) {
      const needed = equations.filter((equation) => !spare.has(equation));
      const again = restatedTangencies(model, new Set(needed.flatMap(({ constraint }) => constraint ?? [])));
      const group = { variables, equations: withKnownLengths(model, [...needed, ...again], work) };
      for (const { constraint, quantity } of group.equations.splice(needed.length))
        this.restated.set(constraint!, quantity);
      // A group's share of the allowance. The square root leaves a small group enough, however large the sketch is.
      const share = Math.sqrt(variables.length / model.system.variableCount);
      for (const block of this.planned(group, symmetryOf(model, equations), share)) this.blocks.push(block);
    }
  }

  /** Builds on one base after another, until no block is larger than one entity, and takes the best. */
  private planned(group: Group, symmetry: Symmetry, share: number): Block[] {
    const { model, work } = this;
    const candidates = this.anchorings(group, symmetry);
    const attempt = (anchors: Anchors): { anchors: Anchors; blocks: Block[] } => ({
      anchors,
      blocks: this.builtOn(anchors, group, share * SPLITTING),
    });
    let best = attempt(candidates.next().value!);
    const { coarse } = this;
    const finished = work.within(share * OTHER_BASES, () => {
      for (const anchors of best.blocks.some((block) => couplesEntities(block, model)) ? candidates : []) {
        const other = attempt(anchors);
        if (isFiner(other.blocks, best.blocks)) best = other;
        if (!best.blocks.some((block) => couplesEntities(block, model))) break;
      }
      return true;
    });
    this.coarse = coarse || !finished;
    this.sketch.orientation.push(...best.anchors.orientation);
    return best.blocks;
  }

  private *anchorings({ variables, equations }: Group, symmetry: Symmetry): Generator<Anchors, undefined> {
    const { model, sketch } = this;
    if (!symmetry.slides.length && !symmetry.turns.length) {
      yield { equations: [], orientation: [], entities: [] };
      return;
    }
    const all = [...new Set(variables.map((slot) => model.entityOf(slot)))];
    const others = [...all.filter(isPoint), ...all.filter((entity) => !isPoint(entity))];
    const bases = new Bases(model, equations);
    const { pivot } = symmetry;
    const roundPivot = (pivot && symmetry.turns.length ? bases.around(pivot) : []).map((point) => [
      point,
      ...bases.around(point),
    ]);
    const seen = new Set<string>();
    const level = model.upright?.ends.filter((end) => all.includes(end)) ?? [];
    for (const list of [level.length ? [level] : [], roundPivot, bases, [[] as LayoutEntity[]]]) {
      for (const base of list) {
        this.work.spend(10 * others.length);
        const anchors = anchorsFor(model, sketch, [...base, ...others], symmetry);
        const key = anchors.entities.map(({ index }) => index).join();
        if (!seen.has(key)) yield anchors;
        seen.add(key);
      }
    }
  }

  private builtOn(anchors: Anchors, group: Group, allowance: number): Block[] {
    const { model, work } = this;
    const equations = simplified(model, [...anchors.equations, ...group.equations], work);
    const first = new Matched(
      model,
      this.sketch,
      buildingOrder(model, group.variables, equations),
      equations,
      work,
    ).blocks();
    if (!first.some((block) => couplesEntities(block, model))) return first;

    const done: Block[] = [];
    const pending = first.reverse();
    const placed = new Set<number>();
    const indexes = new Map([[this.sketch, byVariable(equations)]]);
    const finished = work.within(allowance, () => {
      while (pending.length) {
        const block = pending[pending.length - 1];
        for (const slot of block.free) placed.add(slot);
        const ground = { placed, equationsAt: indexes.get(block.workpiece)! };
        const splitFor = (gain: Gain): Split | undefined => new Splitter(model, block, ground, gain, work).split();
        const split =
          couplesEntities(block, model) &&
          (splitFor('smaller blocks') ?? (unknownsOf(block) > this.mostWhole && splitFor('fewer roots')));
        pending.pop();
        if (split) {
          indexes.set(split.part, byVariable(split.inside.flatMap((each) => each.equations)));
          for (const each of [...split.inside, ...split.rest].reverse()) pending.push(each);
        } else {
          done.push(block);
          for (const slot of block.variables) placed.add(slot);
        }
      }
      return true;
    });
    this.coarse ||= !finished;
    return [...done, ...pending.reverse()];
  }
}

/** It places several points or flats at once. */
const couplesEntities = (block: Block, model: Model): boolean =>
  block.variables.length > 1 && entitiesOf(block, model).filter(({ size }) => size > 1).length > 1;

/** Its largest block is smaller, or else its second largest, and so on, among those larger than two. Or it is shorter. */
function isFiner(blocks: readonly Block[], than: readonly Block[]): boolean {
  const [first, second] = [blocks, than].map((list) =>
    list
      .map(unknownsOf)
      .filter((size) => size > 2)
      .sort((a, b) => b - a),
  );
  const differs = second.findIndex((size, i) => size !== first[i]);
  if (differs < 0) return first.length === second.length && blocks.length < than.length;
  return (first[differs] ?? 0) < second[differs];
}

function groupsOf(model: Model, rows: readonly SlotEquation[]): Group[] {
  const { entities } = model.system.layout;
  const equations = [...model.flatEquations, ...rows].filter(({ quantity }) => quantity.variables.length);
  const sets = new DisjointSets(entities.length);
  const indexOf = (slot: number): number => model.entityOf(slot).index;
  for (const { quantity } of equations)
    for (const slot of quantity.variables) sets.join(indexOf(quantity.variables[0]), indexOf(slot));
  for (const { index, points, size } of entities) if (size && points.length) sets.join(index, points[0].index);
  const [variablesOf, equationsOf] = [new Map<number, number[]>(), new Map<number, SlotEquation[]>()];
  for (const slot of range(model.slots.length).filter(model.isVariable))
    append(variablesOf, sets.find(indexOf(slot)), slot);
  for (const equation of equations) append(equationsOf, sets.find(indexOf(equation.quantity.variables[0])), equation);
  return [...variablesOf].map(([key, variables]) => ({ variables, equations: equationsOf.get(key) ?? [] }));
}
