import { gathered } from '#basics/packed-lists';
import { mix } from '#basics/random';
import type { PrimeField } from '../algebra/field';
import { type SparseRow, sparseRowAt } from '../algebra/float-echelon';
import { IncrementalEchelon, type ModularRows } from '../algebra/incremental-echelon';
import type { Layout } from '../system/layout';
import type { System } from '../system/system';
import { Work } from '../work';
import { Construction, type Recipe } from './construct';
import { absoluteRows, type Linearisation } from './linearisation';
import { Peeling } from './peel';

const MOST_PEELINGS = 6;

export interface ExactLinearisation extends Linearisation {
  readonly witness: Construction<number>;
}

/** A witness in a prime field on the branch of `guide`, if the incidences have a rational construction that is found. */
export function exactWitness(
  system: System,
  guide: Float64Array,
  field: PrimeField,
  work: Work,
  seed: number = 0,
): Construction<number> | undefined {
  const forms = system.distinctForms;
  const hasRadii = system.layout.sizes.includes(1);
  for (const squaredRadii of hasRadii ? [true, false] : [false]) {
    if (!forms.every((form) => form.template.exactTape(form, squaredRadii))) continue;
    const build = (steps: Recipe['steps']): Construction<number> =>
      new Construction({ system, steps, squaredRadii, guide }, field, field.prime + seed);
    if (forms.every(({ target }) => target !== undefined)) return build([]);
    const barred = new Set<number>();
    for (let attempt = 0; attempt < MOST_PEELINGS; attempt++) {
      // The latest of some dependent rows is set aside first; if the rest still sticks, others are tried.
      const reorder = (rows: number[]): number[] =>
        attempt ? rows.sort((a, b) => mix(attempt, a) - mix(attempt, b)) : rows;
      const peeling = new Peeling(system, guide, squaredRadii, barred, work);
      const steps = peeling.plan(reorder);
      const witness = steps && build(steps);
      if (witness?.sound) return witness;
      if (witness?.failed?.type === 'quadric') barred.add(witness.failed.variables[0]);
      else if (!peeling.hadChoice) break;
    }
  }
  return undefined;
}

/** An elimination that is kept from one edit to the next, with the columns that it has given to entities. */
export class Elimination {
  /** The last witness, if it may serve the next version too. */
  witness?: Construction<number>;
  private echelon?: IncrementalEchelon;
  /** The layout of the last system, and the column of each of its unknowns. */
  private last?: { readonly layout: Layout; readonly columnOf: Int32Array };
  private columnCount = 0;
  /** Counts its updates. A linearisation from before the last one must eliminate its own rows again. */
  private version = 0;
  private knownSecond?: Elimination;

  /** Its twin for the second prime. */
  get second(): Elimination {
    return (this.knownSecond ??= new Elimination());
  }

  /** How many rows have been eliminated since it last started afresh. */
  get eliminated(): number {
    return this.echelon?.eliminated ?? 0;
  }

  linearise(witness: Construction<number>, work: Work): ExactLinearisation {
    const { system } = witness.recipe;
    const field = witness.field as PrimeField;
    const values = valuesOf(witness);
    work.spend(20 * values.length);
    const version = ++this.version;
    const previous = this.echelon;
    // If the work is cancelled half-way, nothing half-done may be left.
    this.echelon = undefined;
    let columnOf = previous && this.knownColumns(system);
    const rows = (): ModularRows => ({
      start: system.columns.start,
      items: gathered(columnOf!, system.columns.items),
      values,
    });
    if (previous?.follow(rows(), this.columnCount, work)) this.echelon = previous;
    else {
      columnOf = system.fill.placeOf;
      this.columnCount = system.variableCount;
      this.echelon = new IncrementalEchelon(field, rows(), this.columnCount, work);
    }
    this.last = { layout: system.layout, columnOf: columnOf! };

    let own = { echelon: this.echelon, columnOf: columnOf! };
    let ownVersion = version;
    const current = (): typeof own => {
      if (ownVersion >= 0 && ownVersion !== this.version) {
        columnOf = system.fill.placeOf;
        own = { echelon: new IncrementalEchelon(field, rows(), system.variableCount, new Work()), columnOf };
        ownVersion = -1;
      }
      return own;
    };
    return {
      system,
      witness,
      dependentRows: this.echelon.dependent(),
      circuit: (row) => current().echelon.circuit(row),
      deadRows: new Map(),
      tangent: {
        exact: true,
        field,
        at: witness.x,
        velocity: (seed) => gathered(current().echelon.kernelVector(seed), own.columnOf),
        *anchors(): Iterable<SparseRow> {
          for (const row of absoluteRows(system)) yield sparseRowAt(system.columns, values, row);
        },
      },
    };
  }

  /** New entities and hidden unknowns get new columns at the end. */
  private knownColumns({ layout, variableCount }: System): Int32Array {
    const last = this.last!;
    const columnOf = new Int32Array(variableCount);
    for (const { declared, index, offset, size } of layout.entities) {
      const inPlace = last.layout.entities[index];
      const before = inPlace?.declared.name === declared.name ? inPlace : last.layout.find(declared.name);
      for (let i = 0; i < size; i++)
        columnOf[offset + i] = before?.size === size ? last.columnOf[before.offset + i] : this.columnCount++;
    }
    for (let i = layout.size; i < variableCount; i++) columnOf[i] = this.columnCount++;
    return columnOf;
  }
}

function valuesOf(witness: Construction<number>): Int32Array {
  const { columns, rowCount } = witness.recipe.system;
  const values = new Int32Array(columns.items.length);
  for (let row = 0; row < rowCount; row++) {
    const outputs = witness.evaluate(row);
    for (let k = 1; k < outputs.length; k++) values[columns.start[row] + k - 1] = outputs[k];
  }
  return values;
}
