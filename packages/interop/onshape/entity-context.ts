import type { Draft } from '../model/draft';
import type { Point, DraftEntity, Traits } from '../model/entities';
import type { Vector } from '../model/vector';
import type { Node } from './nodes';

/** One entity of the JSON, while it is being read. */
export interface EntityContext {
  readonly draft: Draft;
  readonly geometry: Node;
  readonly traits: Traits;
  /** Its stretch of the endless or closed curve. A whole curve has none. */
  readonly range?: readonly [from: number, to: number];
  /** Adds a point of the entity, known by the entity's id and a suffix. */
  point(suffix: string, at: Vector): Point;
  alias(suffix: string, point: Point): void;
  /** Whether the entity or a constraint speaks of that point. */
  isNamed(suffix: string): boolean;
  /** What that point is made to coincide with, if that has been read. */
  meets(suffix: string): DraftEntity | undefined;
}
