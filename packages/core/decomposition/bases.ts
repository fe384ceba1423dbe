import { append } from '#basics/collections';
import { type Body, isPoint } from '../system/layout';
import type { Equation, Model } from './model';

/** Points that share an equation. Two of them that one equation holds apart make the best base to build on. */
export class Bases {
  private readonly neighbours = new Map<Body, Body[]>();
  private readonly bars: [Body, Body][] = [];
  private readonly others: [Body, Body][] = [];

  constructor(model: Model, equations: readonly Equation[]) {
    const seen = new Set<number>();
    const tied = equations.map(({ quantity }) => [...new Set(quantity.variables.map((slot) => model.bodyOf(slot)))]);
    const isBar = (bodies: Body[]): boolean => bodies.length === 2 && bodies.every(isPoint);
    for (const bodies of [...tied.filter(isBar), ...tied.filter((each) => !isBar(each))]) {
      const [a, b] = bodies.filter(isPoint).sort((p, q) => p.index - q.index);
      const key = b && a.index * model.system.layout.bodies.length + b.index;
      if (!b || seen.has(key)) continue;
      seen.add(key);
      (isBar(bodies) ? this.bars : this.others).push([a, b]);
      append(this.neighbours, a, b);
      append(this.neighbours, b, a);
    }
  }

  /** Each is two points, and then the points round them: first those next to both. */
  *[Symbol.iterator](): Generator<Body[]> {
    for (const [a, b] of [...this.bars, ...this.others]) {
      const [first, second] = [this.neighbours.get(a)!, new Set(this.neighbours.get(b))];
      yield [...new Set([a, b, ...first.filter((each) => second.has(each)), ...first, ...second])];
    }
  }

  around(point: Body): readonly Body[] {
    return this.neighbours.get(point) ?? [];
  }
}
