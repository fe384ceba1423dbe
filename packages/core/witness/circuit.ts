import { range } from '#basics/collections';
import { mix, awayFromZero } from '#basics/random';
import { FloatEchelon, type SparseRow } from '../algebra/float-echelon';
import { largestOf, ROW_COST } from '../solve/jacobian';
import type { Work } from '../work';

/** A function of some unknowns that is zero at the solutions, scaled to be about a distance. */
export interface NumericEquation {
  readonly columns: readonly number[];
  /** 0 for a row of the system. One more than its circuit's highest for an equation that a circuit gave. */
  readonly level: number;
  valueAt(x: Float64Array): number;
  gradientAt(x: Float64Array): number[];
}

/** A motion that all equations of a circuit but the last allow, and the last one's slope along it. */
interface Motion {
  readonly rates: Float64Array;
  readonly slope: number;
  /** The factors with which the gradients all but cancel. The last is -1. */
  readonly stress: Float64Array;
}

/** Random motions can be nearly dependent by chance. A rank is believed when so many more of them add nothing to it. */
const SPARE_MOTIONS = 2;

/**
 * Equations whose gradients are linearly dependent. At a typical solution they are so at all solutions nearby, so the
 * last one's slope is zero along any motion that the others allow. Deflation adds that as a new equation, which makes a
 * dead point regular.
 */
export class Circuit {
  private readonly columns: number[];
  private readonly level: number;
  /** For each of the equations, where its unknowns are among the circuit's. */
  private readonly places: number[][];
  /** The unknowns whose rates make up a motion, and for each equation its others. */
  private readonly isFree: boolean[];
  private readonly bound: number[][];

  /** `extent` is a length over which the equations bend noticeably. */
  constructor(
    private readonly equations: readonly NumericEquation[],
    private readonly extent: number,
    private readonly x: Float64Array,
    private readonly work: Work,
  ) {
    this.columns = [...new Set(equations.flatMap(({ columns }) => columns))];
    const placeOf = new Map(this.columns.map((column, place) => [column, place]));
    this.places = equations.map(({ columns }) => columns.map((column) => placeOf.get(column)!));
    this.level = 1 + Math.max(...equations.map(({ level }) => level));
    this.isFree = this.columns.map(() => false);
    for (const place of this.echelonOf(this.rowsAt(x).slice(0, -1)).freeColumns()) this.isFree[place] = true;
    this.bound = this.places.map((places) => places.filter((place) => !this.isFree[place]));
  }

  /** The new equations. None if it bends by less than `least`, as where the last one simply follows from the others. */
  deflate(least: number, blur: number): NumericEquation[] {
    const { columns, level, x, extent } = this;
    const echelon = this.echelonOf(this.rowsAt(x).slice(0, -1));
    const found: NumericEquation[] = [];
    for (let seed = 0, misses = 0, flat = least; misses < SPARE_MOTIONS; seed++) {
      const free = columns.map((column, place) => (this.isFree[place] ? awayFromZero(mix(seed, column)) : 0));
      const motion = this.motionAt(x, free);
      const scale = motion ? extent / (largestOf(motion.rates) * largestOf(motion.stress)) : 0;
      const remainder = echelon.reduce({ columns: range(columns.length), values: this.bendingAt(x, motion, scale) });
      if (!(remainder.size > flat)) misses++;
      else {
        echelon.keep(remainder);
        flat = Math.max(flat, blur * remainder.size);
        const weight = scale / remainder.size;
        found.push({
          columns,
          level,
          valueAt: (state) => weight * (this.motionAt(state, free)?.slope ?? NaN),
          gradientAt: (state) => this.bendingAt(state, this.motionAt(state, free), weight),
        });
      }
    }
    return found;
  }

  /** Nothing where the other equations no longer decide it. */
  private motionAt(x: Float64Array, free: readonly number[]): Motion | undefined {
    const { isFree } = this;
    const rows = this.rowsAt(x);
    const bound = rows.map(({ values }, i) => ({
      columns: this.bound[i],
      values: values.filter((_, k) => !isFree[this.places[i][k]]),
    }));
    const echelon = this.echelonOf(bound.slice(0, -1));
    if (echelon.rank < rows.length - 1 || !free.some((rate) => rate)) return undefined;
    const slopeOf = ({ columns, values }: SparseRow, rates: ArrayLike<number>): number => {
      let slope = 0;
      for (let k = 0; k < columns.length; k++) slope += values[k] * rates[columns[k]];
      return slope;
    };
    const rates = echelon.solve(rows.slice(0, -1).map((row) => -slopeOf(row, free)));
    for (let place = 0; place < rates.length; place++) rates[place] += free[place];
    const stress = new Float64Array(rows.length).fill(-1);
    stress.set(echelon.combination(echelon.reduce(bound.at(-1)!)));
    return { rates, stress, slope: slopeOf(rows.at(-1)!, rates) };
  }

  /** The gradient of the slope, by central differences of the stressed gradients. */
  private bendingAt(x: Float64Array, motion: Motion | undefined, weight: number): number[] {
    const { columns } = this;
    const gradient = columns.map(() => 0);
    if (!motion) return gradient;
    const { rates, stress } = motion;
    // Differences of differences need a longer step.
    const step = ((this.level > 1 ? 5e-4 : 1e-5) * this.extent) / largestOf(rates);
    const before = columns.map((column) => x[column]);
    try {
      for (const sign of [1, -1]) {
        for (let place = 0; place < columns.length; place++)
          x[columns[place]] = before[place] + sign * step * rates[place];
        this.rowsAt(x).forEach(({ columns: places, values }, i) => {
          for (let k = 0; k < places.length; k++)
            gradient[places[k]] -= (sign * weight * stress[i] * values[k]) / (2 * step);
        });
      }
    } finally {
      columns.forEach((column, place) => (x[column] = before[place]));
    }
    return gradient;
  }

  private rowsAt(x: Float64Array): SparseRow[] {
    this.work.spend(5 * ROW_COST * this.equations.length);
    return this.equations.map((equation, i) => ({ columns: this.places[i], values: equation.gradientAt(x) }));
  }

  private echelonOf(rows: readonly SparseRow[]): FloatEchelon {
    const echelon = new FloatEchelon(range(this.columns.length));
    for (const row of rows) echelon.keepIfClear(row, 0);
    this.work.spend(4 * echelon.work);
    return echelon;
  }
}
