import { type Lists, sameLists } from '#basics/packed-lists';
import { Cholesky } from '../algebra/cholesky/cholesky';
import type { Fill } from '../algebra/fill';
import type { System } from '../system/system';

/** Changing a value keeps the sparsity pattern, so a large system's slots are kept for the next version. */
const keptSlots = new WeakMap<Fill, { columns: Lists; slots: Int32Array }>();
const FEWEST_KEPT = 5000;

/** The matrix JᵀJ of a system, and its factor. */
class NormalEquations {
  readonly cholesky: Cholesky;
  /** How often the matrix has been assembled. */
  version = 0;
  private readonly columns: Lists;
  /** For each row in turn, where the product of each two of its entries goes. */
  private readonly slots: Int32Array;

  constructor({ fill, columns }: System) {
    this.cholesky = new Cholesky(fill);
    this.columns = columns;
    const kept = keptSlots.get(fill);
    this.slots = kept && sameLists(kept.columns, columns) ? kept.slots : slotsOf(columns, this.cholesky);
    if (this.slots.length >= FEWEST_KEPT) keptSlots.set(fill, { columns, slots: this.slots });
  }

  assemble(values: Float64Array, active: Uint8Array): void {
    const { slots } = this;
    const { start } = this.columns;
    const entries = this.cholesky.entries.fill(0);
    this.version++;
    for (let row = 0, slot = 0; row < active.length; row++) {
      const first = start[row];
      const end = start[row + 1];
      if (!active[row]) slot += pairsAmong(end - first);
      else {
        for (let i = first; i < end; i++) {
          const value = values[i];
          for (let k = first; k <= i; k++) entries[slots[slot++]] += value * values[k];
        }
      }
    }
  }
}

const pairsAmong = (count: number): number => (count * (count + 1)) >> 1;

function pairsInRows({ start }: Lists): number {
  let count = 0;
  for (let row = 1; row < start.length; row++) count += pairsAmong(start[row] - start[row - 1]);
  return count;
}

function slotsOf(columns: Lists, cholesky: Cholesky): Int32Array {
  const { start, items } = columns;
  const slots = new Int32Array(pairsInRows(columns));
  for (let row = 0, slot = 0; row + 1 < start.length; row++) {
    for (let i = start[row]; i < start[row + 1]; i++) {
      for (let k = start[row]; k <= i; k++) slots[slot++] = cholesky.indexOf(items[i], items[k]);
    }
  }
  return slots;
}

const known = new WeakMap<System, NormalEquations>();

/** All the Jacobians of a system share them. */
export function normalEquationsOf(system: System): NormalEquations {
  let equations = known.get(system);
  if (!equations) known.set(system, (equations = new NormalEquations(system)));
  return equations;
}

/** Lets go of their memory. */
export function releaseFactor(system: System): void {
  known.get(system)?.cholesky.release();
  known.delete(system);
}
