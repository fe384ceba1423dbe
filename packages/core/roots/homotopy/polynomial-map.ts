import { indexOfLetter, letterOf, type Monomial } from '../polynomial';
import { ComplexMatrix, type ComplexVector } from './complex';

export interface PolynomialTerm {
  readonly monomial: Monomial;
  readonly coefficient: number;
}

/** The highest power in a Taylor series. */
export const ORDER = 5;
/** The numbers in the series of one monomial. */
const STRIDE = 2 * (ORDER + 1);

/** Terms in a form that runs fast: each adds a coefficient times a monomial to a place. */
class Sums {
  /** For each term, the place and the start of the monomial's series. */
  private readonly places: Int32Array;
  private readonly coefficients: Float64Array;

  constructor(terms: readonly (readonly [place: number, node: number, coefficient: number])[]) {
    this.places = Int32Array.from(terms.flatMap(([place, node]) => [2 * place, STRIDE * node]));
    this.coefficients = Float64Array.from(terms, ([, , coefficient]) => coefficient);
  }

  get count(): number {
    return this.places.length / 2;
  }

  write(series: Float64Array, power: number, sums: ComplexVector): void {
    const { places, coefficients } = this;
    sums.fill(0);
    for (let i = 0; i < coefficients.length; i++) {
      const to = places[2 * i];
      const from = places[2 * i + 1] + 2 * power;
      sums[to] += coefficients[i] * series[from];
      sums[to + 1] += coefficients[i] * series[from + 1];
    }
  }
}

/** Real polynomials in complex unknowns, evaluated at a point or on a Taylor series. Each monomial is a product of two others. */
export class PolynomialMap {
  readonly jacobian: ComplexMatrix;
  /** About the multiplications of floats in one evaluation, or in one term of a series. */
  readonly cost: number;
  private readonly series: Float64Array;
  /** The starts of the series of a product and of its two factors. */
  private readonly products: Int32Array;
  /** Those products that are factors of others. */
  private readonly inner: Int32Array;
  private readonly values: Sums;
  private readonly slopes: Sums;

  constructor(
    rows: readonly (readonly PolynomialTerm[])[],
    readonly size: number,
  ) {
    const nodes = new Map<Monomial, number>(Array.from({ length: size }, (_, i) => [letterOf(i), i]));
    nodes.set('', size);
    const products: number[][] = [];
    const nodeOf = (monomial: Monomial): number => {
      if (!nodes.has(monomial)) {
        const factors = [nodeOf(monomial.slice(0, -1)), nodeOf(monomial.slice(-1))];
        products.push([nodes.size, ...factors].map((node) => STRIDE * node));
        nodes.set(monomial, nodes.size);
      }
      return nodes.get(monomial)!;
    };
    const terms = rows.flatMap((row, i) => row.map((term) => ({ ...term, row: i })));
    this.values = new Sums(terms.map(({ row, monomial, coefficient }) => [row, nodeOf(monomial), coefficient]));
    this.slopes = new Sums(
      terms.flatMap(({ row, monomial, coefficient }) =>
        [...monomial].map(
          (letter) => [row * size + indexOfLetter(letter), nodeOf(monomial.replace(letter, '')), coefficient] as const,
        ),
      ),
    );
    const factors = new Set(products.map(([, left]) => left));
    this.products = Int32Array.from(products.flat());
    this.inner = Int32Array.from(products.filter(([product]) => factors.has(product)).flat());
    this.series = new Float64Array(STRIDE * nodes.size);
    this.series[STRIDE * size] = 1;
    this.jacobian = new ComplexMatrix(size);
    this.cost = 4 * (this.values.count + 3 * products.length + size * size);
  }

  /** Moves to a point, and writes the values there. */
  evaluate(x: ComplexVector, values: ComplexVector): void {
    this.setTerm(0, x, this.products);
    this.values.write(this.series, 0, values);
  }

  /** Factors the Jacobian of a square map at the point. False if it is singular. */
  linearise(): boolean {
    this.slopes.write(this.series, 0, this.jacobian.entries);
    return this.jacobian.factor();
  }

  /**
   * The Taylor series of the path through the point on which the values change by `rates[0]·h + rates[1]·h² + …`.
   * It fills `terms` from the first power on, and needs the Jacobian factored.
   */
  expand(rates: readonly ComplexVector[], terms: readonly ComplexVector[]): void {
    for (let power = 1; power <= terms.length; power++) {
      const term = terms[power - 1].fill(0);
      if (power > 1) {
        this.setTerm(power, term, this.products);
        this.values.write(this.series, power, term);
        for (let i = 0; i < term.length; i++) term[i] = -term[i];
      }
      if (power <= rates.length) for (let i = 0; i < term.length; i++) term[i] += rates[power - 1][i];
      this.jacobian.solve(term);
      this.setTerm(power, term, this.inner);
    }
  }

  /** Sets one term in the series of the unknowns, and works it out for some products. */
  private setTerm(power: number, x: ComplexVector, products: Int32Array): void {
    const { series, size } = this;
    const offset = 2 * power;
    for (let i = 0; i < size; i++) {
      series[STRIDE * i + offset] = x[2 * i];
      series[STRIDE * i + offset + 1] = x[2 * i + 1];
    }
    for (let i = 0; i < products.length; i += 3) {
      let re = 0;
      let im = 0;
      for (let a = products[i + 1], last = a + offset, b = products[i + 2] + offset; a <= last; a += 2, b -= 2) {
        re += series[a] * series[b] - series[a + 1] * series[b + 1];
        im += series[a] * series[b + 1] + series[a + 1] * series[b];
      }
      series[products[i] + offset] = re;
      series[products[i] + offset + 1] = im;
    }
  }
}
