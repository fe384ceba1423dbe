// The one model that every format is read into, and that is written as a .gcs file.
import { Groups } from '#basics/groups';
import { type Clauses, isArc, placesApart, type Space } from '#core';
import type { LengthUnit } from '#language';
import { finite } from '../import-error';
import { call, coordinate, type Formula, formula, position } from './formula';
import { type Count, Tally } from './tally';
import { type Curve, type Foreign, Inexpressible, type Point, type DraftEntity, type Traits } from './entities';
import { distanceBetween, isNear, minus, plus, TOLERANCE, turnBetween, type Vector } from './vector';

/** A constraint of the other program. It may take several lines to say. */
export interface SourceConstraint {
  /** A noun, such as "tangent constraint". */
  readonly what: string;
  readonly of: readonly (DraftEntity | undefined)[];
  /** The name that its author gave it. */
  readonly label?: string;
  /** A comment for its lines, such as its number in the other program. */
  readonly note?: string;
  /** The value of a dimension, for the comment that stays when it is not written as one. */
  readonly value?: string;
  readonly switchedOff?: boolean;
  /** Other dimensions refer to it, so its value is a parameter of its name. */
  readonly isParameter?: boolean;
  /** The formula that drives it, for the comment that stays if only its value is written. */
  readonly driver?: string;
  /** One of the program's tools added it, not the author, so it is left out if it is redundant. */
  readonly byTool?: boolean;
}

export interface DraftClaim {
  readonly formula: Formula;
  /** The same as single equations, to take its place if only some of them are redundant. */
  readonly parts?: readonly Formula[];
  /** For a pin: the pin at right angles to it, to take its place if this one is at a dead point. */
  readonly crosswise?: Formula;
}

/**
 * Where a line stands in the file. `datum` fixes the origin, the axes and known outside geometry. `stated` is what the
 * author wrote. `derived` and `pinned` are our own reading of a pattern or of a tie to unknown outside geometry, so
 * whatever is redundant in those is left out.
 */
export type Section = 'datum' | 'stated' | 'derived' | 'pinned';

export type DraftStatement = { readonly section: Section; readonly source?: SourceConstraint } & (
  | { readonly type: 'claim'; readonly claim: DraftClaim }
  | { readonly type: 'join'; readonly points: readonly [Point, Point] }
  | { readonly type: 'omission'; readonly source: SourceConstraint; readonly reason: string }
  | { readonly type: 'remark'; readonly text: string }
);

export interface DraftHeader {
  readonly name: string;
  readonly space?: Space;
  readonly unit?: LengthUnit;
  /** The other program reports a redundant coincidence as a fault, so merging points must not hide one. */
  readonly strict?: boolean;
  /** What the importer dropped with no comment in its place, and what it repaired. */
  readonly omitted?: readonly Count[];
  readonly mended?: readonly Count[];
  /** In millimetres: how coarsely its positions are stored, if that shows. */
  readonly precision?: number;
  /** Sentences for the top of the file. */
  readonly remarks?: readonly string[];
}

/** Valid numbers can still give a position that is not finite, as an axis of zero length does. */
const checked = (at: Vector): Vector => at.map((each) => finite(each, 'a position that follows from its numbers'));

/** An entity that an instance makes, and what follows the instance's name in a reference to it. */
export interface Member {
  readonly thing: Point | Curve;
  readonly path: string;
  /** For a copied point: its original, and the motion that takes that to it. */
  readonly copies?: readonly [original: Point, motion: unknown];
}

export interface Instance {
  readonly word: 'mirror' | 'ring' | 'row' | 'polygon';
  readonly name?: string;
  readonly construction?: boolean;
  readonly args: Formula;
  /** The entity that it is made from, and then those about which it is mirrored or turned. */
  readonly inputs: readonly DraftEntity[];
  readonly members: readonly Member[];
}

/** Instances that can stand for some statements. They are written if that keeps the sketch's freedoms. */
export interface ShapeSubstitution {
  readonly instances: readonly Instance[];
  readonly replaces: (statement: DraftStatement) => boolean;
  readonly source?: SourceConstraint;
}

export class Draft {
  readonly things: DraftEntity[] = [];
  readonly statements: DraftStatement[] = [];
  /** Points that are fixed from outside. A merged point keeps their name and position. */
  readonly datums = new Set<Point>();
  readonly offers: ShapeSubstitution[] = [];
  /** What its reader replaced by something close. */
  readonly approximated = new Tally();
  private readonly fixings = new Map<Point, DraftStatement>();
  private readonly joined = new Groups<Point>();
  private readonly landmarks = new Map<string, unknown>();
  private source?: SourceConstraint;

  constructor(readonly heading: DraftHeader) {}

  point(at: Vector, traits: Traits = {}): Point {
    return this.add({ kind: 'point', at: checked(at), ...traits });
  }

  /** A curve of zero size cannot be declared, so it is returned as `foreign`. */
  curve(
    kind: Curve['kind'],
    through: readonly Point[],
    traits: Traits & { radius?: number; clauses?: Clauses } = {},
  ): Curve | Foreign {
    const radius = kind === 'arc' ? distanceBetween(through[0].at, through[1].at) : traits.radius;
    const apart = placesApart({ ...traits, kind, through }).filter(([, place]) => place === 0 || kind === 'curve');
    const gaps = apart.map(([i, k]) => distanceBetween(through[i].at, through[k].at));
    if ([...gaps, radius ?? Infinity].some((size) => size < TOLERANCE / 100)) {
      return this.foreign(`${kind.replace('_', ' ')} of no size`, through, traits);
    }
    const [start, end] = through.slice(-2);
    if (!isArc({ kind, through }) || !isNear(start.at, end.at)) return this.add({ ...traits, kind, through, radius });

    // An arc cannot go all the way round.
    const whole = this.add<Curve>({
      ...traits,
      kind: kind === 'arc' ? 'circle' : 'ellipse',
      through: through.slice(0, -2),
      radius,
    });
    for (const each of [start, end]) this.derive(call('on', each, whole));
    return whole;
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
    if (name !== 'origin') this.fixings.set(point, this.statements.at(-1)!);
    return point;
  }

  /** A curve of the geometry outside the sketch, through points that are fixed. It is a guide unless `traits` say otherwise. */
  fixedCurve(
    kind: Curve['kind'],
    through: readonly Point[],
    traits: Parameters<Draft['curve']>[2] = {},
  ): Curve | Foreign {
    const name = `outside_${kind}`.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
    const curve = this.curve(kind, through, { name, construction: true, ...traits });
    if (curve.kind === 'foreign') return curve;
    if (curve.radius && curve.kind !== 'arc')
      this.datum(formula`${call('radius', curve)} = ${coordinate(curve.radius)}`);
    if (!isArc(curve)) return curve;

    // An arc keeps its ends on itself, so they need only be held along it. The first radius of a round one sets its size.
    const [centre, first, second] = through;
    const [arm, ends] =
      curve.kind !== 'arc'
        ? [first, through.slice(2)]
        : this.fixings.has(second)
          ? [first, [second]]
          : [second, [first]];
    for (const end of ends.filter((each) => this.fixings.has(each))) {
      this.statements.splice(this.statements.lastIndexOf(this.fixings.get(end)!), 1);
      const turn = Number(turnBetween(minus(arm.at, centre.at), minus(end.at, centre.at)).toFixed(10));
      this.datum(formula`${call('turn', arm, centre, end)} = ${turn}`);
    }
    return curve;
  }

  /** Makes something the first time that it is asked for. */
  landmark<T>(key: string, make: () => T): T {
    if (!this.landmarks.has(key)) this.landmarks.set(key, make());
    return this.landmarks.get(key) as T;
  }

  /** Runs `say` to translate one constraint of the other program. On `Inexpressible`, a comment takes its place. */
  translate(source: SourceConstraint, say: () => void): void {
    const [things, statements, landmarks] = [this.things.length, this.statements.length, this.landmarks.size];
    this.source = source;
    try {
      if (source.switchedOff) this.statements.push({ type: 'remark', section: 'stated', source, text: 'Switched off' });
      else say();
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
      // Undo what was added, unless that includes something cached, such as the origin, which may be used again.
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

  /** Instances that can stand for the constraint that is being translated, and for the statements that pass `also`. */
  offer(instances: readonly (Instance | undefined)[], also?: ShapeSubstitution['replaces']): void {
    const { source } = this;
    if (!instances.every((each) => each !== undefined)) return;
    this.offers.push({
      instances,
      source,
      replaces: (statement) => statement.source === source || also?.(statement) === true,
    });
  }

  derive(formula: Formula, parts?: readonly Formula[]): void {
    this.claim('derived', { formula, parts });
  }

  claim(section: Section, claim: DraftClaim): void {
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

  /** One representative for all points that are joined with this one. */
  placeOf(point: Point): Point {
    return this.joined.find(point);
  }

  remark(text: string): void {
    this.statements.push({ type: 'remark', section: 'stated', text });
  }

  private datum(formula: Formula): void {
    this.statements.push({ type: 'claim', section: 'datum', claim: { formula } });
  }

  private add<T extends DraftEntity>(thing: T): T {
    this.things.push(thing);
    return thing;
  }
}
