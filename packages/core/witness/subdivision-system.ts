import { range } from '#basics/collections';
import { type Interval, midOf, multiply, square } from '../algebra/interval';
import type { Model } from '../decomposition/model';
import { Expansion } from '../roots/expansion';
import { limitsOf } from '../roots/limits';
import { indexOfLetter, letterOf, type Monomial, Polynomial } from '../roots/polynomial';
import { given } from '../roots/fingerprint';
import type { Work } from '../work';
import type { Quadratic } from './subdivision-polytope';

/** No two points that must differ come nearer than this share of the domain, so that the search shuns collapsed figures. */
const APART = 0.1;

/**
 * The incidences of a model as quadratics, for one choice of sides. The first unknowns are the model's variables, each
 * from -1 to 1 across the domain. Further ones stand for square roots and for parts of higher products.
 */
export class QuadraticSystem {
  readonly quadratics: Quadratic[] = [];
  readonly domain: Interval[];
  readonly variables: readonly number[];
  private readonly products = new Map<Monomial, number>();

  constructor(
    private readonly model: Model,
    isFlipped: () => boolean,
    work: Work,
  ) {
    const { system, slots } = model;
    const incidences = [...model.rows.filter((_, row) => system.isIncidence(row)), ...model.flatEquations];
    const variables = (this.variables = range(slots.length).filter(model.isVariable));
    const values = slots.map(({ role, value }, slot) => {
      if (!model.isVariable(slot)) return Polynomial.constant(given(role === 'side' && isFlipped() ? -value : value));
      const [centre, reach] = this.spanOf(slot);
      return Polynomial.unknown(letterOf(variables.indexOf(slot)), given(reach)).plus(
        Polynomial.constant(given(centre)),
      );
    });
    const expansion = new Expansion((slot) => values[slot], variables.length, work);
    // An incidence that is no polynomial is left to the projection.
    const equations = incidences.flatMap(({ quantity }) => expansion.vanishing(quantity) ?? []);
    const limits = limitsOf(model, range(system.constraints.length), APART * model.size).flatMap(
      (limit) => expansion.equalTo(limit) ?? [],
    );

    this.domain = variables.map(() => ({ lo: -1, hi: 1 }));
    const roots = expansion.rootsIn(equations).reverse();
    for (const { letter, definition } of roots) {
      while (this.domain.length < indexOfLetter(letter)) this.domain.push({ lo: 0, hi: 0 });
      this.domain.push({ lo: 0, hi: Math.sqrt(this.mostOf(definition.without(letter + letter))) });
    }
    for (const equation of [...equations, ...roots.map(({ definition }) => definition)]) this.add(equation, '=');
    for (const limit of limits) if (limit.degree <= 2 && this.isBounded(limit)) this.add(limit, '>=');
  }

  /** A state of the model's system for some values of the unknowns. */
  stateAt(unknowns: readonly number[]): Float64Array {
    const { model } = this;
    const x = model.state.slice();
    this.variables.forEach((slot, i) => {
      const [centre, reach] = this.spanOf(slot);
      if (slot < model.system.layout.size) x[slot] = centre + reach * unknowns[i];
    });
    return model.system.stateAt(model.restored(x));
  }

  private spanOf(slot: number): [centre: number, reach: number] {
    const { size, slots, system } = this.model;
    const { role, entity } = slots[slot];
    if (role === 'direction') return [0, 1];
    if (role === 'radius' || role === 'parameter') return [size / 2, size / 2];
    if (role === 'position') return [slots[slot].value, 2 * size];
    const first = system.layout.entities.find((each) => each.size > 1)!;
    return [slots[first.offset + slot - entity!.offset].value, size];
  }

  private isBounded(polynomial: Polynomial): boolean {
    return polynomial.letters.every((letter) => indexOfLetter(letter) < this.variables.length);
  }

  private mostOf({ terms }: Polynomial): number {
    const sizeOf = (monomial: Monomial): number =>
      [...monomial].reduce((size, letter) => size * this.domain[indexOfLetter(letter)].hi, 1);
    return [...terms].reduce((total, [monomial, factor]) => total + Math.abs(midOf(factor)) * sizeOf(monomial), 0);
  }

  private add(polynomial: Polynomial, relation: Quadratic['relation']): void {
    const terms = [...polynomial.normalised().terms].map(([monomial, factor]) => ({
      factor: midOf(factor),
      unknowns: this.halvesOf(monomial),
    }));
    this.quadratics.push({ terms, relation });
  }

  /** At most two unknowns whose product is the monomial. */
  private halvesOf(monomial: Monomial): number[] {
    const middle = monomial.length >> 1;
    return [monomial.slice(0, middle), monomial.slice(middle)].filter(Boolean).map((half) => this.unknownFor(half));
  }

  private unknownFor(monomial: Monomial): number {
    if (monomial.length === 1) return indexOfLetter(monomial);
    if (!this.products.has(monomial)) {
      const [a, b] = this.halvesOf(monomial);
      const product = this.domain.push(a === b ? square(this.domain[a]) : multiply(this.domain[a], this.domain[b])) - 1;
      this.products.set(monomial, product);
      const terms = [
        { factor: 1, unknowns: [a, b] },
        { factor: -1, unknowns: [product] },
      ];
      this.quadratics.push({ terms, relation: '=' });
    }
    return this.products.get(monomial)!;
  }
}
