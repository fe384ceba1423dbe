import type { Constraint, Entity, Inequality, Measurement, Space, StatementId, Status } from '#core';
import type { LengthUnit, SketchSymbol, ValueKind } from '../document';
import type { Identifier, Use } from '../generated/ast';
import type { Quantity } from '../values/quantity';

/** What a line without a fault says. */
export type Meaning =
  | { readonly type: 'entities'; readonly entities: readonly Entity[] }
  | { readonly type: 'constraint'; readonly constraint: Constraint; readonly kind?: ValueKind }
  | { readonly type: 'measurement'; readonly measurement: Measurement; readonly kind?: ValueKind }
  | { readonly type: 'inequality'; readonly inequality: Inequality; readonly kind?: ValueKind }
  | { readonly type: 'parameter'; readonly quantity: Quantity }
  | { readonly type: 'expectation'; readonly status: Status; readonly freedoms?: number }
  | { readonly type: 'setting'; readonly setting: Partial<Settings> };

export interface Settings {
  readonly space: Space;
  readonly unit: LengthUnit;
}

/** A line's meaning depends on these, on its own tree, and on the facts about the names that it uses. */
export interface Context extends Settings {
  readonly text: string;
  /** The id of the line's first statement. Further ones count on from it. */
  readonly id: StatementId;
  /** Where no measure may stand: what a message calls that place. */
  readonly constantPlace?: string;
}

/** All that a line may know about a name that it uses. While the facts stay the same objects, so does its meaning. */
export interface Facts {
  readonly kind: SketchSymbol['kind'];
  readonly leftOut: boolean;
  /** Whether an entity has a `near`. */
  readonly drawn?: boolean;
  /** A parameter's value. */
  readonly quantity?: Quantity;
}

/** What a cross-reference leads to. */
export interface Target extends Identifier {
  facts: Facts;
}

export function factsOf({ target }: Use): Facts | undefined {
  return (target.ref as Target | undefined)?.facts;
}
