import { includesSorted } from '#basics/sorted';
import type { Figure } from '../completion/figure';
import type { Body } from '../system/layout';

/** The rigid parts of an assembly. Every point, free line and free plane is in at least one. */
export class Members {
  readonly parts: Body[][];
  /** For each body, the parts that it is in, ascending. */
  readonly partsOf: number[][];
  /** The part that cannot move at all. */
  readonly ground?: number;

  constructor({ study: { analysis }, layout }: Figure) {
    this.parts = analysis.parts.map((part) => part.map((name) => layout.body(name)));
    const isFixed = ({ index }: Body): boolean => !analysis.entities[index].dof;
    const fixed = layout.bodies.filter(isFixed);
    if (fixed.length) {
      const known = this.parts.findIndex((part) => part.every(isFixed));
      this.ground = known < 0 ? this.parts.push(fixed) - 1 : known;
    }
    this.partsOf = layout.bodies.map(() => []);
    this.parts.forEach((part, i) => part.forEach(({ index }) => this.partsOf[index].push(i)));
    for (const body of layout.bodies) {
      if (body.size > 1 && !this.partsOf[body.index].length) this.partsOf[body.index].push(this.parts.push([body]) - 1);
    }
  }

  has(part: number, { index }: Body): boolean {
    return includesSorted(this.partsOf[index], part);
  }

  shared(a: number, b: number): Body[] {
    const [few, many] = this.parts[a].length < this.parts[b].length ? [a, b] : [b, a];
    return this.parts[few].filter((body) => this.has(many, body));
  }

  /** A few parts that between them hold some entities, or at least their points. `preferred` wins a tie. */
  covering(bodies: readonly Body[], preferred: number): number[] {
    let left = bodies.flatMap((body) => (this.partsOf[body.index].length ? body : body.points));
    const cover: number[] = [];
    while (left.length) {
      const open = left;
      const worth = (part: number): number =>
        2 * open.filter((body) => this.has(part, body)).length + Number(part === preferred);
      const fewest = open.map(({ index }) => this.partsOf[index]).reduce((a, b) => (b.length < a.length ? b : a));
      const best = fewest.reduce((a, b) => (worth(b) > worth(a) ? b : a));
      cover.push(best);
      left = open.filter((body) => !this.has(best, body));
    }
    return cover;
  }
}
