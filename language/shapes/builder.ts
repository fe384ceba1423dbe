import { type Claim, declarationOf, type EntityKind, type Measure, type Position, type Shape, type Term } from '#core';
import type { Premise, ValueKind } from '../document';
import type { Argument } from '../elaboration/arguments';
import { nearOf } from '../elaboration/members';
import { type Context, type Emitted, CellFailure, type NamedEntity, type NamedValue } from '../elaboration/model';
import type { Expression } from '../generated/ast';
import { positionCell } from '../lowering/declaration';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { BARE } from '../values/dimension';
import { realOf, termOf } from '../values/quantity';
import { Real } from '../values/real';
import { oneOf } from '../values/units';

type Extras = Partial<Pick<NamedEntity, 'clauses' | 'construction' | 'implied' | 'corner' | 'radius'>>;

export const measure = (word: string, ...entities: NamedEntity[]): Measure => ({
  type: 'measure',
  word,
  args: entities.map(({ name }) => name),
});

export const constant = (amount: Real): Term => termOf({ amount, dimension: BARE });

export const difference = (a: Term, b: Term): Term => ({ type: 'operation', operator: '-', operands: [a, b] });

/** Where entities lie: in the drawing, or in a solved figure. */
export type Figure = Pick<Builder, 'nearOf' | 'positionOf' | 'rejection'>;

/** Collects the entities and constraints of one instance of a built-in shape. */
export class Builder {
  readonly entities: NamedEntity[] = [];
  readonly claims: Emitted[] = [];
  premise?: Premise;
  private readonly drawn = new Map<NamedEntity, Shape | undefined>();

  constructor(
    readonly context: Context,
    /** The line itself says `construction`. */
    private readonly construction: boolean,
    /** The first argument, on which errors are reported. */
    private readonly subject: Expression,
  ) {}

  private get isInGuide(): boolean {
    return this.context.cell.frame.scope.instance?.construction === true;
  }

  /** Whether an entity is a guide, as seen from this shape. */
  isGuide({ construction, isInGuide }: NamedEntity): boolean {
    return construction && !(isInGuide && this.isInGuide);
  }

  entity(
    name: string,
    kind: EntityKind,
    through: readonly NamedEntity[],
    near?: Shape,
    extras: Extras = {},
  ): NamedEntity {
    const isGuide = this.construction || extras.construction === true;
    const entity: NamedEntity = {
      ...extras,
      type: 'entity',
      name,
      kind,
      through,
      construction: isGuide || this.isInGuide,
      isInGuide: !isGuide && this.isInGuide,
      near: declarationOf({ kind, through }).near === 0 ? undefined : positionCell(this.context.cell, name, () => near),
    };
    this.entities.push(entity);
    this.drawn.set(entity, near);
    return entity;
  }

  point(name: string, at: Position | undefined, extras?: Extras): NamedEntity {
    return this.entity(name, 'point', [], at && { points: [at.map((coordinate) => coordinate + 0)] }, extras);
  }

  relate(word: string, ...entities: NamedEntity[]): void {
    this.claim({ type: 'relation', word, args: entities.map(({ name }) => name) });
  }

  equate(left: Term, right: Term, written?: Expression, kind: ValueKind = 'length'): void {
    this.claim({ type: 'equation', left, right }, { kind, written });
  }

  private claim(claim: Claim, rest?: Pick<Emitted, 'kind' | 'written'>): void {
    const { context } = this;
    this.claims.push({ type: 'constraint', cell: context.cell, statement: { id: context.newId(), claim }, ...rest });
  }

  /** The value of an argument, as a length in the sketch's unit. */
  lengthOf({ named }: Argument): Real {
    const { unit, sketchUnit } = this.context;
    return realOf((named as NamedValue).quantity)!.times(
      unit === sketchUnit ? Real.fraction(1) : oneOf(unit, sketchUnit).size,
    );
  }

  nearOf(entity: NamedEntity): Shape | undefined {
    return this.drawn.has(entity) ? this.drawn.get(entity) : nearOf(entity, this.context);
  }

  /** Where a point is drawn. It must have a `near`, since fillets and offsets take their side from the drawing. */
  positionOf(point: NamedEntity): Position {
    const near = this.nearOf(point);
    if (near) return near.points[0];
    if (point.near?.value instanceof CellFailure) throw point.near.value;
    throw this.rejection(`${quoted(point.name)} needs a \`near\` position, to tell on which side this lies.`);
  }

  rejection(message: string): Rejection {
    return new Rejection('wrong-arguments', message, spanOf(this.subject), { dependsOnArguments: true });
  }
}
