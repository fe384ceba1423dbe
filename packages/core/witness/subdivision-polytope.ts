import { type Constraint, solve } from 'yalps';
import type { Interval } from '../algebra/interval';
import type { Work } from '../work';

/** `factor` times at most two unknowns. */
export interface QuadraticTerm {
  readonly factor: number;
  readonly unknowns: readonly number[];
}

/** A sum of terms that is zero, or not negative. */
export interface Quadratic {
  readonly terms: readonly QuadraticTerm[];
  readonly relation: '=' | '>=';
}

/** A product that varies by less than this over the box gets no unknown of its own. */
const SLIGHT = 1e-3;

/**
 * Quadratics made linear over a box (Michelucci et al. 2010, section 2.2). Each unknown runs from 0 to 1 across the box.
 * Each product is a new unknown, held between the planes on which the Bernstein polynomials of its factors are zero.
 */
export class Polytope {
  private readonly constraints = new Map<number, Constraint>();
  private readonly columns = new Map<string, Map<number | string, number>>();

  constructor(
    quadratics: readonly Quadratic[],
    private readonly box: readonly Interval[],
    private readonly work: Work,
  ) {
    box.forEach((_, i) => this.require([[`${i}`, 1]], { max: 1 }));
    box.forEach((_, i) => this.columns.get(`${i}`)!.set(`${i}`, 1));
    for (const quadratic of quadratics) this.add(quadratic);
  }

  /** The point of the polytope at which an unknown is least or greatest. Nothing if the box holds no solution, or the simplex method takes too long. */
  extreme(unknown: number, direction: 'minimize' | 'maximize'): number[] | undefined {
    const { constraints, columns, box } = this;
    const maxPivots = 2 * columns.size;
    const { status, variables } = solve<string, number | string>(
      { direction, objective: `${unknown}`, constraints, variables: columns },
      { maxPivots },
    );
    // The library does not say how many pivots it took.
    this.work.spend(constraints.size * columns.size * (status === 'optimal' ? maxPivots / 4 : maxPivots));
    if (status !== 'optimal') return undefined;
    const shares = new Map(variables);
    return box.map(({ lo, hi }, i) => lo + (hi - lo) * Math.min(1, shares.get(`${i}`) ?? 0));
  }

  private add({ terms, relation }: Quadratic): void {
    const entries: [string, number][] = [];
    // The part that is not in `entries` lies between these.
    let [least, most] = [0, 0];
    for (const { factor, unknowns } of terms) {
      const [a, b] = unknowns;
      const [first, second] = [a, b].map((i) => this.box[i] ?? { lo: 1, hi: 1 });
      const [firstWidth, secondWidth] = [first.hi - first.lo, second.hi - second.lo];
      const bend = factor * firstWidth * secondWidth;
      const isSlight = Math.abs(bend) < SLIGHT;
      least += factor * first.lo * second.lo + (isSlight ? Math.min(0, bend) : 0);
      most += factor * first.lo * second.lo + (isSlight ? Math.max(0, bend) : 0);
      if (firstWidth) entries.push([`${a}`, factor * firstWidth * second.lo]);
      if (secondWidth) entries.push([`${b}`, factor * secondWidth * first.lo]);
      if (!isSlight) entries.push([this.productOf(a, b), bend]);
    }
    this.require(entries, relation === '=' ? { min: -most, max: -least } : { min: -most });
  }

  private productOf(a: number, b: number): string {
    const [s, t, product] = [`${a}`, `${b}`, `${a}*${b}`];
    if (this.columns.has(product)) return product;
    const atLeastZero = (constant: number, ofS: number, ofT: number, ofProduct: number): void =>
      this.require(
        [
          [s, ofS],
          [t, ofT],
          [product, ofProduct],
        ],
        { min: -constant },
      );
    // (1 - s)(1 - t), s(1 - t) and (1 - s)t. That st itself is not negative goes for every unknown of a linear program.
    atLeastZero(1, -1, -1, 1);
    atLeastZero(0, 1, 0, -1);
    if (a !== b) atLeastZero(0, 0, 1, -1);
    return product;
  }

  private require(entries: readonly [column: string, factor: number][], constraint: Constraint): void {
    const row = this.constraints.size;
    this.constraints.set(row, constraint);
    for (const [name, factor] of entries) {
      const column = this.columns.get(name) ?? new Map<number | string, number>();
      this.columns.set(name, column.set(row, (column.get(row) ?? 0) + factor));
    }
  }
}
