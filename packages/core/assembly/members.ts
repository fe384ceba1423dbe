import { includesSorted } from '#basics/sorted';
import type { SolvedFigure } from '../completion/figure';
import type { LayoutEntity } from '../system/layout';

/** The rigid parts of an assembly. Every point, free line and free plane is in at least one. */
export class Members {
  readonly parts: LayoutEntity[][];
  /** For each entity, the parts that it is in, ascending. */
  readonly partsOf: number[][];
  /** The part that cannot move at all. */
  readonly ground?: number;

  constructor({ study: { analysis }, layout }: SolvedFigure) {
    this.parts = analysis.parts.map((part) => part.map((name) => layout.entity(name)));
    const isFixed = ({ index }: LayoutEntity): boolean => !analysis.entities[index].dof;
    const fixed = layout.entities.filter(isFixed);
    if (fixed.length) {
      const known = this.parts.findIndex((part) => part.every(isFixed));
      this.ground = known < 0 ? this.parts.push(fixed) - 1 : known;
    }
    this.partsOf = layout.entities.map(() => []);
    this.parts.forEach((part, i) => part.forEach(({ index }) => this.partsOf[index].push(i)));
    for (const entity of layout.entities) {
      if (entity.size > 1 && !this.partsOf[entity.index].length)
        this.partsOf[entity.index].push(this.parts.push([entity]) - 1);
    }
  }

  has(part: number, { index }: LayoutEntity): boolean {
    return includesSorted(this.partsOf[index], part);
  }

  shared(a: number, b: number): LayoutEntity[] {
    const [few, many] = this.parts[a].length < this.parts[b].length ? [a, b] : [b, a];
    return this.parts[few].filter((entity) => this.has(many, entity));
  }

  /** A few parts that between them hold some entities, or at least their points. `preferred` wins a tie. */
  covering(entities: readonly LayoutEntity[], preferred: number): number[] {
    let left = entities.flatMap((entity) => (this.partsOf[entity.index].length ? entity : entity.points));
    const cover: number[] = [];
    while (left.length) {
      const open = left;
      const worth = (part: number): number =>
        2 * open.filter((entity) => this.has(part, entity)).length + Number(part === preferred);
      const fewest = open.map(({ index }) => this.partsOf[index]).reduce((a, b) => (b.length < a.length ? b : a));
      const best = fewest.reduce((a, b) => (worth(b) > worth(a) ? b : a));
      cover.push(best);
      left = open.filter((entity) => !this.has(best, entity));
    }
    return cover;
  }
}
