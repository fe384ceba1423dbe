import type { Interval } from '../algebra/interval';
import type { Block } from '../decomposition/blocks';
import type { BlockSchedule } from '../decomposition/decompose';
import { type Model, quantityIn } from '../decomposition/model';
import type { SlotFormula } from '../decomposition/slot-formula';
import { roomOf } from '../system/scale';
import { given, type Fingerprinted } from './fingerprint';

/** Nothing is looked for farther off than so many times the size of the sketch: lines that meet there are parallel. */
const HORIZON = 1e6;

/** As many equations as variables. */
export interface SquareSystem {
  readonly variables: readonly number[];
  readonly equations: readonly SlotFormula[];
}

/** A block as its solvers see it. All other slots that it reads have their values in a state. */
export interface BlockProblem extends SquareSystem {
  readonly sides: readonly number[];
  /** Quantities that may not be negative. */
  readonly limits: readonly SlotFormula[];
  /** Those of the limits that keep something from shrinking to nothing. */
  readonly extents: readonly SlotFormula[];
  /** The extents that lie between two points, with the places of the coordinates of each among the variables. */
  readonly apart: readonly (readonly [extent: SlotFormula, first: readonly number[], second: readonly number[]])[];
  /** More quantities that are zero at every root, for some choice of their own sides. */
  readonly consequences: readonly SlotFormula[];
  readonly horizon: number;

  // For each variable:
  readonly domains: readonly Interval[];
  /** The size of the details round it. */
  readonly scales: readonly number[];
  /** The size of the whole block, or 1 for a direction. */
  readonly units: readonly number[];
  /** A known slot with a value near its own. It is measured from that, to lose no digits far from the origin. */
  readonly centres: readonly number[];
}

export interface RootBoxes {
  /** Every root is in one of these boxes, unless there is a doubt. */
  readonly roots: readonly (readonly Fingerprinted[])[];
  readonly doubt?: 'continuum';
}

const SIGNS = [given(1), given(-1)];

export function* sideChoices(count: number): Generator<Fingerprinted[]> {
  if (!count) yield [];
  else for (const rest of sideChoices(count - 1)) for (const sign of SIGNS) yield [...rest, sign];
}

export function write(state: Interval[], slots: readonly number[], values: readonly Interval[]): void {
  for (let i = 0; i < slots.length; i++) state[slots[i]] = values[i];
}

/** Sets up the blocks of one model. */
export class Problems {
  private readonly model: Model;
  /** The index of the block that places each variable. */
  readonly blockOf = new Map<number, number>();
  private readonly horizon: number;
  private readonly room: Float64Array;
  private readonly reaches = new Map<number, number>();

  constructor(private readonly schedule: BlockSchedule) {
    const model = (this.model = schedule.model);
    const { system, state } = model;
    schedule.blocks.forEach(({ variables, free }, i) =>
      [...variables, ...free].forEach((slot) => this.blockOf.set(slot, i)),
    );
    this.room = roomOf(system, state);
    // A drawing that is not yet solved may be much smaller than its dimensions.
    const lengths = system.constraints.flatMap(({ calls, targets }) =>
      calls[0].entry.yields === 'angle' ? [] : targets,
    );
    this.horizon = HORIZON * lengths.reduce((most, length) => Math.max(most, Math.abs(length)), model.size);
    system.templates.forEach(({ settings }, constraint) => {
      const inputs = system.settingsOf(constraint);
      settings.forEach(({ type }, k) => type === 'unknown' && this.reaches.set(inputs[k], state[inputs[k - 1]]));
    });
  }

  private scaleOf(slot: number): number {
    const { role, original } = this.model.slots[slot];
    return role === 'direction' ? 1 : (this.room[original] ?? this.model.size);
  }

  of(block: Block, limits: readonly SlotFormula[]): BlockProblem {
    const { variables } = block;
    const equations = block.equations.map(({ quantity }) => quantity);
    const own = new Set(variables);
    const known = [...new Set(equations.flatMap((quantity) => quantity.variables))].filter((slot) => !own.has(slot));
    const isAtHand = ({ variables: slots }: SlotFormula): boolean =>
      slots.every((slot) => this.blockOf.get(slot)! <= this.blockOf.get(variables[0])!);
    const consequences = [...new Set(block.equations.flatMap(({ constraint }) => constraint ?? []))]
      .flatMap((constraint) => this.schedule.restated.get(constraint) ?? [])
      .flatMap((quantity) => quantityIn(block.workpiece, quantity) ?? [])
      .filter(isAtHand);
    const { horizon, model } = this;
    const extents = limits.filter((limit) => this.failsAtOrigin(limit));
    const centres = variables.map((slot) => this.centreOf(slot, known));
    const isDirection = (slot: number): boolean => model.slots[slot].role === 'direction';
    const spans = variables.map((slot, i) =>
      isDirection(slot)
        ? 0
        : Math.max(this.scaleOf(slot), Math.abs(model.slots[slot].value - model.slots[centres[i]].value)),
    );
    const size = Math.hypot(...spans) / Math.sqrt(spans.length);
    return {
      variables,
      equations,
      sides: [...new Set(equations.flatMap(({ sides }) => sides))],
      limits,
      extents,
      apart: extents.flatMap((extent) => this.endsOf(extent, variables)),
      consequences,
      horizon,
      domains: variables.map((slot) => this.domainOf(slot, horizon)),
      scales: variables.map((slot) => this.scaleOf(slot)),
      units: variables.map((slot) => (isDirection(slot) ? 1 : size)),
      centres,
    };
  }

  /**
   * Whether a limit guards against a collapse. Those fail when all variables are zero, where every entity has
   * collapsed.
   */
  private failsAtOrigin({ tape, inputs }: SlotFormula): boolean {
    const { model } = this;
    const x = Float64Array.from(inputs, (slot) => (model.isVariable(slot) ? 0 : model.slots[slot].value));
    return tape.value(x, Int32Array.from(x.keys()), 0) < 0;
  }

  /** The two points that an extent lies between, if it has no other variables and the block places both. */
  private endsOf(extent: SlotFormula, variables: readonly number[]): BlockProblem['apart'] {
    const { model } = this;
    const { slots, space } = model;
    const sorted = extent.variables.toSorted((a, b) => slots[a].original - slots[b].original);
    const isOwn = (slot: number): boolean => slots[slot].role === 'coordinate' && variables.includes(slot);
    const entities = new Set(sorted.map((slot) => model.entityOf(slot)));
    if (entities.size !== 2 || sorted.length !== 2 * space || !sorted.every(isOwn)) return [];
    const places = sorted.map((slot) => variables.indexOf(slot));
    return [[extent, places.slice(0, space), places.slice(space)]];
  }

  private domainOf(slot: number, horizon: number): Interval {
    const { role, value, original } = this.model.slots[slot];
    if (role === 'direction') return { lo: -1.01, hi: 1.01 };
    if (role === 'parameter')
      return { lo: -0.01 * this.reaches.get(original)!, hi: 1.01 * this.reaches.get(original)! };
    return { lo: role === 'radius' ? 0 : value - horizon, hi: value + horizon };
  }

  /** The same coordinate of the nearest known point. Failing that, a constant for the value that the variable has now. */
  private centreOf(slot: number, known: readonly number[]): number {
    const { model } = this;
    const { role, value, original, entity } = model.slots[slot];
    const gapTo = (other: number): number =>
      model.system.layout.distance(model.state, entity!.offset, model.entityOf(other).offset);
    const alike = known.filter((other) => {
      const each = model.slots[other];
      return (
        role === 'coordinate' && each.role === role && each.original - each.entity!.offset === original - entity!.offset
      );
    });
    if (!alike.length) return model.add('constant', role === 'direction' ? 0 : value);
    return alike.reduce((best, other) => (gapTo(other) < gapTo(best) ? other : best));
  }
}
