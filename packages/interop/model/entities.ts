// The entities of an imported sketch. They are told apart by identity, and get their names only when they are written.
import { type Clauses, endsOf as ownEndsOf, type EntityKind, fitsRole } from '#core';
import { minus, type Vector } from './vector';

export interface Traits {
  /** What the other program calls it, if that is worth keeping. */
  readonly name?: string;
  readonly construction?: boolean;
}

export interface Point extends Traits {
  readonly kind: 'point';
  readonly at: Vector;
}

export interface Curve extends Traits {
  readonly kind: Exclude<EntityKind, 'point' | 'sphere'>;
  /** The points of its declaration. A free line has none, and is drawn through `near`. */
  readonly through: readonly Point[];
  readonly near?: readonly Vector[];
  readonly radius?: number;
  readonly clauses?: Clauses;
}

/** An end of a spline, with the point that it leaves towards. */
export type Handle = readonly [end: Point, handle: Point];

/** An entity that the language has no word for. Those of its points that are known are kept. */
export interface Foreign extends Traits {
  readonly kind: 'foreign';
  /** A noun, such as "spline". */
  readonly what: string;
  readonly through: readonly Point[];
  readonly handles?: readonly Handle[];
  /** Its points have all of its freedoms, so that only its outline is lost. */
  readonly keepsFreedoms?: boolean;
}

export type DraftEntity = Point | Curve | Foreign;

/** Thrown where a constraint cannot be said in the language. Its message, if any, is the reason. */
export class Inexpressible extends Error {}

export const isPoint = (thing: DraftEntity | undefined): thing is Point => thing?.kind === 'point';

export const isStraight = (thing: DraftEntity | undefined): thing is Curve & { kind: 'segment' | 'line' } =>
  thing?.kind === 'segment' || thing?.kind === 'line';

export const isRound = (thing: DraftEntity | undefined): thing is Curve & { kind: 'circle' | 'arc'; radius: number } =>
  thing?.kind === 'circle' || thing?.kind === 'arc';

export const isElliptical = (
  thing: DraftEntity | undefined,
): thing is Curve & { kind: 'ellipse' | 'elliptical_arc'; radius: number } =>
  thing?.kind === 'ellipse' || thing?.kind === 'elliptical_arc';

export const isFreeForm = (thing: DraftEntity): thing is Curve & { kind: 'bezier' | 'spline' | 'curve' } =>
  thing.kind !== 'foreign' && fitsRole(thing.kind, 'curve');

/** None for what is closed or endless. */
export const anyEndsOf = (thing: DraftEntity): readonly Point[] =>
  thing.kind === 'point' || thing.kind === 'foreign' ? [] : ownEndsOf(thing);

export function asPoint(thing: DraftEntity | undefined): Point {
  if (!isPoint(thing)) throw new Inexpressible();
  return thing;
}

/** The point itself, or the centre of a circle, arc or ellipse. */
export function centreOf(thing: DraftEntity): Point {
  return isRound(thing) || isElliptical(thing) ? thing.through[0] : asPoint(thing);
}

export function endsOf(thing: DraftEntity): readonly [Point, Point] {
  const [start, end] = anyEndsOf(thing);
  if (!start) throw new Inexpressible();
  return [start, end];
}

/** A position on a line or segment, and its direction. */
export function courseOf(thing: DraftEntity): { from: Vector; direction: Vector } {
  if (!isStraight(thing)) throw new Inexpressible();
  const [from, to] = thing.near ?? thing.through.map(({ at }) => at);
  return { from, direction: minus(to, from) };
}
