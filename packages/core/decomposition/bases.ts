import { append } from '#basics/collections';
import { type LayoutEntity, isPoint } from '../system/layout';
import type { SlotEquation, Model } from './model';

/** Points that share an equation. Two of them that one equation holds apart make the best base to build on. */
export class Bases {
  private readonly neighbours = new Map<LayoutEntity, LayoutEntity[]>();
  private readonly bars: [LayoutEntity, LayoutEntity][] = [];
  private readonly others: [LayoutEntity, LayoutEntity][] = [];

  constructor(model: Model, equations: readonly SlotEquation[]) {
    const seen = new Set<number>();
    const tied = equations.map(({ quantity }) => [...new Set(quantity.variables.map((slot) => model.entityOf(slot)))]);
    const isBar = (entities: LayoutEntity[]): boolean => entities.length === 2 && entities.every(isPoint);
    for (const entities of [...tied.filter(isBar), ...tied.filter((each) => !isBar(each))]) {
      const [a, b] = entities.filter(isPoint).sort((p, q) => p.index - q.index);
      const key = b && a.index * model.system.layout.entities.length + b.index;
      if (!b || seen.has(key)) continue;
      seen.add(key);
      (isBar(entities) ? this.bars : this.others).push([a, b]);
      append(this.neighbours, a, b);
      append(this.neighbours, b, a);
    }
  }

  /** Each is two points, and then the points round them: first those next to both. */
  *[Symbol.iterator](): Generator<LayoutEntity[]> {
    for (const [a, b] of [...this.bars, ...this.others]) {
      const [first, second] = [this.neighbours.get(a)!, new Set(this.neighbours.get(b))];
      yield [...new Set([a, b, ...first.filter((each) => second.has(each)), ...first, ...second])];
    }
  }

  around(point: LayoutEntity): readonly LayoutEntity[] {
    return this.neighbours.get(point) ?? [];
  }
}
