import type { Draft } from '../model/draft';
import { type Formula, formula, millimetres } from '../model/formula';
import { dimension, type Value } from '../model/measures';
import { asPoint, Inexpressible, type Point, type DraftEntity } from '../model/entities';
import type { SlvsRecord } from './records';
import type { GroupEntities } from './group-entities';

export const ARGUMENTS = ['ptA', 'ptB', 'entityA', 'entityB', 'entityC', 'entityD'] as const;
export type Argument = (typeof ARGUMENTS)[number];

/** One constraint of the file. */
export class SolveSpaceConstraint {
  readonly draft: Draft;

  constructor(
    readonly scene: GroupEntities,
    readonly item: SlvsRecord,
    readonly isReference: boolean,
  ) {
    this.draft = scene.draft;
  }

  has(argument: Argument): boolean {
    return this.item.handle(argument) !== 0;
  }

  handle(argument: Argument): number {
    if (!this.has(argument)) throw new Inexpressible('what it refers to is missing');
    return this.item.handle(argument);
  }

  point(argument: 'ptA' | 'ptB'): Point {
    return asPoint(this.scene.thing(this.handle(argument)));
  }

  curve(argument: Argument): DraftEntity {
    return this.scene.line(this.handle(argument));
  }

  /** The end of an arc or a spline that a flag picks. */
  end(argument: Argument, flag: 'other' | 'other2'): Point {
    const points = this.scene.pointsOf(this.handle(argument));
    const isArc = points.length === 3;
    return asPoint(this.item.flag(flag) ? points.at(-1) : points[isArc ? 1 : 0]);
  }

  get amount(): number {
    return this.item.number('valA');
  }

  value(written: Formula): Value {
    return this.isReference ? 'reference' : written;
  }

  /** Sets a measure to the value. The sign of a distance only gives the side, which the drawing gives too. */
  setSize(measure: Formula, scale = 1): void {
    dimension(this.draft, measure, this.value(millimetres(Math.abs(this.amount) / scale)));
  }

  equate(left: Formula, right: Formula): void {
    this.draft.state(formula`${left} = ${right}`);
  }
}
