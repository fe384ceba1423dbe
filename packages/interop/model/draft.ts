// The one model that every format is read into, and that is written as a .gcs file.
import { Groups } from '#basics/groups';
import type { Space } from '#core';
import type { LengthUnit } from '#language';
import { finite } from '../import-error';
import { call, coordinate, type Formula, formula, position } from './formula';
import type { Count } from './tally';
import { type Curve, type Foreign, Inexpressible, type Point, type Thing, type Traits } from './things';
import { distanceBetween, isNear, plus, TOLERANCE, type Vector } from './vector';

/** A constraint of the other program. It may take several lines to say. */
export interface Source {
  /** A noun, such as "tangent constraint". */
  readonly what: string;
  readonly of: readonly (Thing | undefined)[];
  /** The name that its author gave it. */
  readonly label?: string;
  /** A comment for its lines, such as its number in the other program. */
  readonly note?: string;
  /** The value of a dimension, for the comment that stays when it is not written as one. */
  readonly value?: string;
  readonly switchedOff?: boolean;
}

export interface Claim {
  readonly formula: Formula;
  /** The same in single equations, for when some of them are spare. */
  readonly parts?: readonly Formula[];
}

/**
 * Where a line stands in the file. `datum` fixes the origin, the axes and known outside geometry. `stated` is what the
 * author wrote. `derived` and `pinned` are our own reading of a pattern or of a tie to unknown outside geometry: the
 * author is not to blame if those say too much, so whatever is spare in them is left out.
 */
export type Section = 'datum' | 'stated' | 'derived' | 'pinned';

export type Statement = { readonly section: Section; readonly source?: Source } & (
  | { readonly type: 'claim'; readonly claim: Claim }
  | { readonly type: 'join'; readonly points: readonly [Point, Point] }
  | { readonly type: 'omission'; readonly source: Source; readonly reason: string }
  | { readonly type: 'remark'; readonly text: string }
);

export interface Heading {
  readonly name: string;
  readonly space?: Space;
  readonly unit?: LengthUnit;
  /** The other program counts a coincidence that says nothing new as a fault, so merging must not hide one. */
  readonly strict?: boolean;
  /** What its reader left out without a trace, replaced by something close, or put right. */
  readonly omitted?: readonly Count[];
  readonly approximated?: readonly Count[];
  readonly mended?: readonly Count[];
  /** Sentences for the top of the file. */
  readonly remarks?: readonly string[];
}

/** Numbers that are each in order can still give no position, as an axis of no length does. */
const checked = (at: Vector): Vector => at.map((each) => finite(each, 'a position that follows from its numbers'));

export class Draft {
  readonly things: Thing[] = [];
  readonly statements: Statement[] = [];
  /** Points that are fixed from outside. A merged point keeps their name and position. */
  readonly datums = new Set<Point>();
  private readonly joined = new Groups<Point>();
  private readonly landmarks = new Map<string, Thing>();
  private source?: Source;

  constructor(readonly heading: Heading) {}

  point(at: Vector, traits: Traits = {}): Point {
    return this.add({ kind: 'point', at: checked(at), ...traits });
  }

  /** One that has shrunk to nothing cannot be declared, and comes back as foreign. */
  curve(kind: Curve['kind'], through: readonly Point[], traits: Traits & { radius?: number } = {}): Curve | Foreign {
    const sizes = through.slice(1).map(({ at }) => distanceBetween(at, through[0].at));
    const radius = kind === 'arc' ? sizes[0] : traits.radius;
    if (kind !== 'bezier' && [...sizes, radius ?? Infinity].some((size) => size < TOLERANCE / 100)) {
      return this.foreign(`${kind} of no size`, through, traits);
    }
    if (kind !== 'arc' || !isNear(through[1].at, through[2].at)) return this.add({ ...traits, kind, through, radius });

    // An arc cannot go all the way round.
    const circle = this.add<Curve>({ ...traits, kind: 'circle', through: [through[0]], radius });
    for (const end of through.slice(1)) this.derive(call('on', end, circle));
    return circle;
  }

  /** A guide that constraints have yet to place. */
  freeLine(from: Vector, direction: Vector, name: string): Curve {
    return this.add({
      kind: 'line',
      through: [],
      near: [from, plus(from, direction)].map(checked),
      name,
      construction: true,
    });
  }

  foreign(what: string, through: readonly Point[], traits: Partial<Omit<Foreign, 'kind' | 'what'>> = {}): Foreign {
    return this.add({ ...traits, kind: 'foreign', what, through });
  }

  origin(): Point {
    return this.landmark('origin', () => this.fixedPoint(Array(this.heading.space ?? 2).fill(0), 'origin'));
  }

  axis(axis: 'x' | 'y'): Curve {
    return this.landmark(axis, () => {
      const origin = this.origin();
      const line = this.freeLine(origin.at, axis === 'x' ? [1, 0] : [0, 1], `${axis}Axis`);
      this.datum(call('on', origin, line));
      this.datum(call(axis === 'x' ? 'horizontal' : 'vertical', line));
      return line;
    });
  }

  /** A point of the geometry outside the sketch. */
  fixedPoint(at: Vector, name = 'outside'): Point {
    const point = this.point(at, { name, construction: true });
    this.datums.add(point);
    this.datum(formula`${call('fix', point)} = ${position(at)}`);
    return point;
  }

  /** A curve of the geometry outside the sketch, through points that are fixed. */
  fixedCurve(kind: Curve['kind'], through: readonly Point[], radius?: number): Curve | Foreign {
    const name = `outside${kind[0].toUpperCase()}${kind.slice(1)}`;
    const curve = this.curve(kind, through, { name, construction: true, radius });
    if (radius && curve.kind !== 'foreign') this.datum(formula`${call('radius', curve)} = ${coordinate(radius)}`);
    return curve;
  }

  /** Makes something the first time that it is asked for. */
  landmark<T extends Thing>(key: string, make: () => T): T {
    if (!this.landmarks.has(key)) this.landmarks.set(key, make());
    return this.landmarks.get(key) as T;
  }

  /** Says one constraint of the other program. If that turns out to be impossible, a comment takes its place. */
  translate(source: Source, say: () => void): void {
    const [things, statements, landmarks] = [this.things.length, this.statements.length, this.landmarks.size];
    this.source = source;
    try {
      if (source.switchedOff) this.statements.push({ type: 'remark', section: 'stated', source, text: 'Switched off' });
      else say();
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      // A landmark may be asked for again, so nothing can be taken back once one has been made.
      if (this.landmarks.size === landmarks) {
        this.things.length = things;
        this.statements.length = statements;
      }
      this.statements.push({ type: 'omission', section: 'stated', source, reason: error.message });
    } finally {
      this.source = undefined;
    }
  }

  state(formula: Formula): void {
    this.claim('stated', { formula });
  }

  derive(formula: Formula, parts?: readonly Formula[]): void {
    this.claim('derived', { formula, parts });
  }

  claim(section: Section, claim: Claim): void {
    this.statements.push({ type: 'claim', section, claim, source: this.source });
  }

  /** The two points coincide. They are written as one wherever that hides nothing. */
  join(first: Point, second: Point): void {
    if (first === second) return;
    this.joined.join(first, second);
    this.statements.push({ type: 'join', section: 'stated', points: [first, second], source: this.source });
  }

  areJoined(first: Point, second: Point): boolean {
    return this.joined.together(first, second);
  }

  /** The same for all points that are joined. */
  placeOf(point: Point): Point {
    return this.joined.find(point);
  }

  remark(text: string): void {
    this.statements.push({ type: 'remark', section: 'stated', text });
  }

  private datum(formula: Formula): void {
    this.statements.push({ type: 'claim', section: 'datum', claim: { formula } });
  }

  private add<T extends Thing>(thing: T): T {
    this.things.push(thing);
    return thing;
  }
}
