import type { Draft } from '../model/draft';
import { type Expression, giving } from '../model/expression';
import { call, formula } from '../model/formula';
import type { Value } from '../model/measures';
import { anyEndsOf, asPoint, Inexpressible, isFreeForm, type Point, type DraftEntity } from '../model/entities';
import { isNear } from '../model/vector';
import type { Geometries } from './geometry';
import { TYPE, UNUSED } from './numbers';
import type { Element } from './xml';

/** An element of the sketch, and which of its points is meant: 0 for none. */
interface Reference {
  readonly id: number;
  readonly position: number;
}

/** One constraint of the XML. What it means depends on which of its three references name a point. */
export class FreeCadConstraint {
  readonly references: readonly Reference[];

  constructor(
    readonly element: Element,
    readonly draft: Draft,
    readonly geometries: Geometries,
    /** The formula that drives it. */
    readonly expression?: Expression,
  ) {
    this.references = ['First', 'Second', 'Third']
      .map((name) => ({ id: element.number(name, UNUSED), position: element.number(`${name}Pos`, 0) }))
      .filter(({ id }) => id !== UNUSED);
  }

  /** In millimetres or radians. */
  get amount(): number {
    return this.element.number('Value', 0);
  }

  get isReference(): boolean {
    return this.element.text('IsDriving') === '0';
  }

  get isTiedOutside(): boolean {
    return this.references.some(({ id }) => this.geometries.isUnknownOutside(id));
  }

  /** The point or the whole element that each reference names. */
  get things(): (DraftEntity | undefined)[] {
    return this.references.map(({ id, position }) => this.geometries.find(id, position));
  }

  thing(index: number): DraftEntity {
    return this.found(index, this.references[index]?.position);
  }

  /** The whole element, even where the reference names a point of it. */
  curve(index: number): DraftEntity {
    return this.found(index, 0);
  }

  /** The third reference, at which two curves meet. FreeCAD itself keeps it on a spline. */
  meetingPoint(): Point {
    const P = asPoint(this.thing(2));
    for (const curve of [this.curve(0), this.curve(1)].filter(isFreeForm))
      if (!anyEndsOf(curve).some(({ at }) => isNear(at, P.at))) this.draft.derive(call('on', P, curve));
    return P;
  }

  namesPoint(index: number): boolean {
    return this.references[index]?.position > 0;
  }

  /** In millimetres or degrees. */
  value(amount: number): Value {
    if (this.isReference) return 'reference';
    return giving(amount, this.expression, this.element.number('Type') === TYPE.angle) ?? formula`${amount}`;
  }

  private found(index: number, position: number): DraftEntity {
    const thing = index < this.references.length && this.geometries.find(this.references[index].id, position);
    if (!thing) throw new Inexpressible('what it refers to is missing');
    return thing;
  }
}
