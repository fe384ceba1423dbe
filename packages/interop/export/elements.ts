// A plain sketch's entities as FreeCAD's elements. There each curve has points of its own, which constraints join.
import { append } from '#basics/collections';
import { Groups } from '#basics/groups';
import { parametersOfArc, curvePointAt, pointOnEllipse, sharesOf } from '#basics/nurbs';
import { degreeOf, type Entity, isArc, knotCountOf, nurbsThrough } from '#core';
import { ALIGNMENTS, POSITION, TYPE, X_AXIS, Y_AXIS } from '../freecad/numbers';
import { distanceBetween, minus, norm, quarterTurn, times, unit, type Vector } from '../model/vector';
import type { ReducedSketch } from './reduced-sketch';
import type { Datums } from './datums';
import { type Attributes, tag } from './xml';

/** An element, or one of its points. */
export type Reference = readonly [id: number, position: number];

export interface ElementConstraint {
  readonly type: number;
  readonly references: readonly Reference[];
  /** In millimetres or radians. */
  readonly value?: number;
  readonly more?: Attributes;
}

export interface Element {
  readonly type: string;
  readonly data: string;
  readonly construction: boolean;
  /** What it is to an ellipse or a spline, if it is there for one. */
  readonly alignment?: number;
}

const placed = ([X, Y]: Vector, prefix = ''): Attributes => ({
  [`${prefix}X`]: X,
  [`${prefix}Y`]: Y,
  [`${prefix}Z`]: 0,
});
const FLAT = { NormalX: 0, NormalY: 0, NormalZ: 1 };

export class Elements {
  readonly all: Element[] = [];
  /** Those that belong to the elements themselves. */
  readonly constraints: ElementConstraint[] = [];
  private readonly ids = new Map<string, number>();
  private readonly vertices = new Map<string, Reference[]>();
  private readonly joined = new Groups<Reference>();
  private readonly extras = new Map<string, Reference>();

  constructor(
    private readonly plain: ReducedSketch,
    private readonly datums: Datums,
  ) {
    if (datums.origin !== undefined) this.vertices.set(datums.origin, [[X_AXIS, POSITION.start]]);
    const entities = [...plain.entities.values()];
    // The outline comes first, so that its elements have the low numbers.
    const curves = entities.filter(({ kind }) => kind !== 'point');
    for (const curve of curves.toSorted((a, b) => Number(!!a.construction) - Number(!!b.construction)))
      this.addCurve(curve);
    for (const { name, kind } of entities)
      if (kind === 'point' && !this.vertices.has(name)) this.holds(name, this.addPoint(this.at(name)), POSITION.start);
  }

  /** A curve, or some element's point for a point. */
  of(name: string): Reference {
    return this.vertices.get(name)?.[0] ?? [this.ids.get(name)!, POSITION.whole];
  }

  /** The two ends of a free line or a segment. An axis runs its own way. */
  courseOf(line: string): readonly Vector[] {
    const axis = this.datums.axes.get(line);
    return axis ? [[0, 0], axis === 'horizontal' ? [1, 0] : [0, 1]] : this.plain.positionsOf(line);
  }

  /** The end of an ellipse's second axis. */
  rimOf(ellipse: string): Reference {
    return this.extras.get(ellipse)!;
  }

  /** The ends that two curves have at a point, unless something else joins them. The caller must then do so. */
  join(point: string, curves: readonly string[]): Reference[] | undefined {
    const [a, b] = curves.map((curve) =>
      this.vertices.get(point)!.find(([id, position]) => id === this.ids.get(curve) && position !== POSITION.centre),
    );
    if (!a || !b || this.joined.together(a, b)) return undefined;
    this.joined.join(a, b);
    return [a, b];
  }

  /** What is still needed for the points of elements that are one point of the sketch to stay together. */
  coincidences(): ElementConstraint[] {
    return [...this.vertices.values()].flatMap(([first, ...others]) =>
      others.flatMap((other) => {
        if (this.joined.together(first, other)) return [];
        this.joined.join(first, other);
        return { type: TYPE.coincident, references: [other, first] };
      }),
    );
  }

  /** The point of the knot of a spline that lies at a point. */
  knotOf(spline: string, point: string): Reference {
    const gaps = this.knotsOf(spline).map((at) => distanceBetween(at, this.at(point)));
    return this.knot(spline, gaps.indexOf(Math.min(...gaps)));
  }

  private knotsOf(spline: string): Vector[] {
    const entity = this.plain.get(spline);
    const curve = nurbsThrough(
      entity,
      entity.through.map((name) => this.at(name)),
    );
    return sharesOf(curve, 1).map((share) => curvePointAt(curve, share).at);
  }

  private knot(spline: string, index: number): Reference {
    const key = `${spline} ${index}`;
    if (!this.extras.has(key)) {
      this.extras.set(key, [this.addPoint(this.knotsOf(spline)[index], ALIGNMENTS.knot), POSITION.start]);
      this.align(this.extras.get(key)!, spline, ALIGNMENTS.knot, index);
    }
    return this.extras.get(key)!;
  }

  private at(point: string): Vector {
    return times(this.plain.at(point), this.plain.millimetres);
  }

  private add(type: string, data: string, construction: boolean = true, alignment?: number): number {
    return this.all.push({ type: `Part::Geom${type}`, data, construction, alignment }) - 1;
  }

  private addPoint(at: Vector, alignment?: number): number {
    return this.add('Point', tag('GeomPoint', placed(at)), true, alignment);
  }

  private addSegment([from, to]: readonly Vector[], construction?: boolean, alignment?: number): number {
    return this.add(
      'LineSegment',
      tag('LineSegment', { ...placed(from, 'Start'), ...placed(to, 'End') }),
      construction,
      alignment,
    );
  }

  private holds(point: string, id: number, position: number): void {
    append(this.vertices, point, [id, position] as const);
  }

  private align(
    helper: Reference,
    curve: string,
    InternalAlignmentType: number,
    InternalAlignmentIndex: number = -1,
  ): void {
    const more = { InternalAlignmentType, InternalAlignmentIndex };
    this.constraints.push({ type: TYPE.alignment, references: [helper, [this.ids.get(curve)!, POSITION.whole]], more });
  }

  private addCurve(entity: Entity): void {
    const { plain } = this;
    const { name, kind, through } = entity;
    const axis = this.datums.axes.get(name);
    if (axis) return void this.ids.set(name, axis === 'horizontal' ? X_AXIS : Y_AXIS);
    const id = this.all.length;
    this.ids.set(name, id);
    const positions = plain.positionsOf(name).map((at) => times(at, plain.millimetres));
    const construction = entity.construction === true || kind === 'line';
    const ends = kind === 'line' ? through : plain.endsOf(name);
    ends.forEach((end, i) => this.holds(end, id, i ? POSITION.end : POSITION.start));

    if (plain.is(name, 'curve')) return this.addSpline(entity, positions, construction);
    if (!plain.is(name, 'line')) return this.addConic(entity, positions, construction);
    this.addSegment(positions, construction);
    if (through.length > 0) return;
    // FreeCAD has no endless line. The two freedoms that the ends of a segment add are taken away again.
    const [dx, dy] = minus(positions[1], positions[0]).map(Math.abs);
    const [type, along] = dx > dy ? [TYPE.distanceX, 0] : [TYPE.distanceY, 1];
    positions.forEach((at, i) =>
      this.constraints.push({ type, references: [[id, i ? POSITION.end : POSITION.start]], value: at[along] }),
    );
  }

  private addConic(entity: Entity, positions: readonly Vector[], construction: boolean): void {
    const { name, through } = entity;
    const [centre, vertex] = positions;
    const own = this.plain.radiusOf(name) * this.plain.millimetres;
    const isRound = this.plain.is(name, 'circle');
    const first = isRound ? [own, 0] : minus(vertex, centre);
    // FreeCAD's first axis is the longer one.
    const isTurned = norm(first) < own;
    const shape = isTurned
      ? { centre, axis: times(quarterTurn(unit(first)), own), radius: norm(first) }
      : { centre, axis: first, radius: own };
    const span = isArc(entity) ? parametersOfArc(shape, positions.at(-2)!, positions.at(-1)!) : undefined;
    const turn = span && span[0] < 0 ? 2 * Math.PI : 0;
    const type = `${span ? 'ArcOf' : ''}${isRound ? 'Circle' : 'Ellipse'}`;
    const data = tag(type, {
      ...placed(centre, 'Center'),
      ...FLAT,
      ...(isRound ? { Radius: own } : { MajorRadius: norm(shape.axis), MinorRadius: shape.radius }),
      AngleXU: Math.atan2(shape.axis[1], shape.axis[0]),
      ...(span && { StartAngle: span[0] + turn, EndAngle: span[1] + turn }),
    });
    const id = this.add(type, data, construction);
    this.holds(through[0], id, POSITION.centre);
    if (isRound) return;

    const [major, minor] = [ALIGNMENTS.majorAxis, ALIGNMENTS.minorAxis].map((alignment, i) => {
      const ends = [0, Math.PI].map((angle) => pointOnEllipse(shape, angle + (i * Math.PI) / 2));
      const line = this.addSegment(ends, true, alignment);
      this.align([line, POSITION.whole], name, alignment);
      return line;
    });
    const [axis, position] = isTurned ? [minor, POSITION.end] : [major, POSITION.start];
    this.extras.set(name, [isTurned ? major : minor, POSITION.start]);
    // An end of the arc is on the ellipse already, so one equation takes it to the end of the axis.
    const end = through.slice(2).indexOf(through[1]);
    if (end < 0) this.holds(through[1], axis, position);
    else
      this.constraints.push({
        type: TYPE.pointOnObject,
        references: [
          [id, end ? POSITION.end : POSITION.start],
          [axis, POSITION.whole],
        ],
      });
  }

  private addSpline({ name, through, clauses = {} }: Entity, poles: readonly Vector[], construction: boolean): void {
    const {
      closed,
      weights = poles.map(() => 1),
      knots = [...Array(knotCountOf(poles.length, clauses)).keys()],
    } = clauses;
    const degree = degreeOf(poles.length, clauses);
    const values = [...new Set(knots)];
    const repeats = values.map((value) => knots.filter((knot) => knot === value).length);
    repeats[0] = repeats[values.length - 1] = closed ? repeats.at(-1)! : degree + 1;
    const counts = { PolesCount: poles.length, KnotsCount: values.length, Degree: degree, IsPeriodic: closed ? 1 : 0 };
    const data = [
      ...poles.map((at, i) => tag('Pole', { ...placed(at), Weight: weights[i] })),
      ...values.map((Value, i) => tag('Knot', { Value, Mult: repeats[i] })),
    ];
    this.add('BSplineCurve', tag('BSplineCurve', counts, data), construction);
    // A pole is the centre of a circle, whose radius is its weight.
    poles.forEach((at, i) => {
      const circle = this.add(
        'Circle',
        tag('Circle', { ...placed(at, 'Center'), ...FLAT, AngleXU: 0, Radius: weights[i] }),
        true,
        ALIGNMENTS.pole,
      );
      this.align([circle, POSITION.centre], name, ALIGNMENTS.pole, i);
      this.constraints.push({ type: TYPE.weight, references: [[circle, POSITION.whole]], value: weights[i] });
      if (closed || (i > 0 && i < poles.length - 1)) this.holds(through[i], circle, POSITION.centre);
    });
    // FreeCAD leaves the two ends of a closed spline loose until their knots have points.
    for (const index of closed ? [0, values.length - 1] : []) this.knot(name, index);
  }
}
