import { around, exactly, type Interval, isEmpty, meet, midOf, widthOf } from '../algebra/interval';
import { rangeOf, slopesOf } from '../algebra/interval-tape';
import type { Work } from '../work';
import type { SquareSystem } from './problem';

/** About what one operation on intervals costs, in multiplications of floats. */
export const INTERVAL_COST = 40;

export type Box = readonly Interval[];

const radiusOf = (range: Interval): number =>
  Math.max(midOf(range) - range.lo, range.hi - midOf(range)) * (1 + 4 * Number.EPSILON);

/** Newton's method on boxes. It writes the values of its variables into the state as it goes. */
export class Krawczyk {
  /** For each equation, the place of each of its derivatives among the variables, or -1. */
  private readonly columns: number[][];
  private readonly cost: number;

  constructor(
    private readonly system: SquareSystem,
    private readonly state: Interval[],
    private readonly work: Work,
  ) {
    const { variables, equations } = system;
    const placeOf = new Map(variables.map((slot, i) => [slot, i]));
    this.columns = equations.map((quantity) => quantity.variables.map((slot) => placeOf.get(slot) ?? -1));
    this.cost = equations.reduce(
      (total, { tape }) => total + INTERVAL_COST * (tape.firstLength + tape.code.length / 3),
      0,
    );
    this.cost += 3 * variables.length ** 3;
  }

  /**
   * A box that holds every root in the given one. If it lies strictly inside, there is exactly one such root. Nothing
   * where the equations are not smooth, or their Jacobian is singular.
   */
  image(box: Box): Interval[] | undefined {
    const { equations } = this.system;
    const count = box.length;
    this.work.spend(this.cost);
    this.write(box);
    const slopes: Interval[][] = [];
    for (const { tape, inputs } of equations) {
      const row = slopesOf(tape, this.state, inputs);
      if (!row) return undefined;
      slopes.push(row);
    }
    const jacobian = slopes.map((row, k) => {
      const dense = new Float64Array(count);
      this.columns[k].forEach((column, i) => column >= 0 && (dense[column] = midOf(row[i])));
      return dense;
    });
    const inverse = inverted(jacobian);
    if (!inverse) return undefined;
    this.write(box.map((range) => exactly(midOf(range))));
    const residuals = equations.map(({ tape, inputs }) => rangeOf(tape, this.state, inputs));

    // The rest is in floats, as centres and radii. `rounding` bounds the error of a sum of so many products.
    const rounding = (count + 4) * Number.EPSILON;
    const blur = (range: Interval): number => radiusOf(range) + rounding * Math.abs(midOf(range));
    const radii = box.map(radiusOf);
    const spreads = slopes.map((row, k) =>
      this.columns[k].reduce(
        (total, column, i) => (column < 0 ? total : total + blur(row[i]) * radii[column]),
        blur(residuals[k]),
      ),
    );
    const product = new Float64Array(count);
    const image = inverse.map((factors, i) => {
      let step = 0;
      let radius = 0;
      product.fill(0)[i] = -1;
      for (let k = 0; k < count; k++) {
        step += factors[k] * midOf(residuals[k]);
        radius += Math.abs(factors[k]) * spreads[k];
        const columns = this.columns[k];
        for (let j = 0; j < columns.length; j++)
          if (columns[j] >= 0) product[columns[j]] += factors[k] * midOf(slopes[k][j]);
      }
      for (let j = 0; j < count; j++) radius += Math.abs(product[j]) * radii[j];
      const centre = midOf(box[i]) - step;
      return around(centre, (radius + rounding * radii[i]) * (1 + 4 * rounding) + Number.EPSILON * Math.abs(centre));
    });
    return image.every((range) => Number.isFinite(widthOf(range))) ? image : undefined;
  }

  /** A box round the same root, as narrow as rounding and the widths of the known values allow. */
  tightened(box: Box): Box {
    for (;;) {
      const next = this.image(box)?.map((range, i) => meet(range, box[i]));
      if (!next || next.some(isEmpty)) return box;
      if (next.every((range, i) => widthOf(range) >= 0.25 * widthOf(box[i]))) return next;
      box = next;
    }
  }

  /** The one root in a box, if the existence test proves that there is just one. */
  soleRootIn(box: Box): Box | undefined {
    const image = this.image(box);
    return image && isInside(image, box) ? this.tightened(image) : undefined;
  }

  write(box: Box): void {
    const { variables } = this.system;
    for (let i = 0; i < box.length; i++) this.state[variables[i]] = box[i];
  }
}

export const isInside = (inner: Box, outer: Box): boolean =>
  inner.every(({ lo, hi }, i) => lo > outer[i].lo && hi < outer[i].hi);

/** By Gauss-Jordan elimination, which uses up the matrix. It need not be exact: any matrix gives a true enclosure. */
function inverted(matrix: Float64Array[]): Float64Array[] | undefined {
  const count = matrix.length;
  const inverse = matrix.map((_, i) => new Float64Array(count).fill(1, i, i + 1));
  for (let column = 0; column < count; column++) {
    let best = column;
    for (let i = column + 1; i < count; i++) if (Math.abs(matrix[i][column]) > Math.abs(matrix[best][column])) best = i;
    for (const rows of [matrix, inverse]) [rows[column], rows[best]] = [rows[best], rows[column]];
    const [pivotRow, inverseRow] = [matrix[column], inverse[column]];
    const scale = 1 / pivotRow[column];
    if (!Number.isFinite(scale)) return undefined;
    for (let j = 0; j < count; j++) {
      pivotRow[j] *= scale;
      inverseRow[j] *= scale;
    }
    for (let i = 0; i < count; i++) {
      const factor = matrix[i][column];
      if (i === column || factor === 0) continue;
      for (let j = column; j < count; j++) matrix[i][j] -= factor * pivotRow[j];
      for (let j = 0; j < count; j++) inverse[i][j] -= factor * inverseRow[j];
    }
  }
  return inverse;
}
