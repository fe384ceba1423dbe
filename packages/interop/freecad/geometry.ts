import { type EllipseShape, pointOnEllipse } from '#basics/nurbs';
import type { Clauses } from '#core';
import { Draft } from '../model/draft';
import { checkSpline, declaredFor, wrapped } from '../model/splines';
import { type Curve, isPoint, type Point, type DraftEntity } from '../model/entities';
import { plus, quarterTurn, times, TOLERANCE, type Vector } from '../model/vector';
import { axesOf, isReversed, missOf } from './axes';
import type { Helpers } from './helpers';
import { X_AXIS, Y_AXIS } from './numbers';
import type { Element } from './xml';

/** An element of a sketch, with the points that a constraint can name. */
export interface Geometry {
  readonly whole: DraftEntity;
  readonly start?: Point;
  readonly end?: Point;
  readonly centre?: Point;
}

/** How a sketch's own geometry, or that from outside, is added. */
interface Maker {
  point(at: Vector, isGuide?: boolean): Point;
  curve(kind: Curve['kind'], through: readonly Point[], rest?: { radius?: number; clauses?: Clauses }): DraftEntity;
  foreign(what: string, through: readonly Point[]): DraftEntity;
}

const partOf = ({ whole, start, end, centre }: Geometry, position: number): DraftEntity | undefined =>
  [whole, start, end, centre][position];

/** The elements of a sketch by their ids: its own from 0, then the axes, and outside geometry from -3 down. */
export class Geometries {
  private readonly own: readonly (Geometry | undefined)[];
  private readonly outside = new Map<number, Geometry>();

  constructor(
    private readonly draft: Draft,
    elements: readonly Element[],
    private readonly outsideElements: readonly Element[],
    readonly helpers: Helpers,
  ) {
    this.own = elements.map((element, id) =>
      helpers.weights.has(id) ? undefined : read(element, ownMaker(draft, element, id)),
    );
    outsideElements.forEach((element, index) => index > 1 && isDefining(element) && this.find(-index - 1, 0));
  }

  /** Before version 1.0, FreeCAD saved only a link to outside geometry. */
  isUnknownOutside(id: number): boolean {
    return id < Y_AXIS && !this.outsideElements[-id - 1];
  }

  /** `position` is 0 for the whole, 1 for the start, 2 for the end and 3 for the centre. */
  find(id: number, position: number): DraftEntity | undefined {
    if (id === X_AXIS || id === Y_AXIS) {
      return position === 0 ? this.draft.axis(id === X_AXIS ? 'x' : 'y') : this.draft.origin();
    }
    const pole = this.helpers.weights.get(id);
    if (pole) {
      const spline = this.own[pole[0]]?.whole;
      return spline && !isPoint(spline) ? spline.through[pole[1]] : undefined;
    }
    const element = this.outsideElements[-id - 1];
    if (element && !this.outside.has(id))
      this.outside.set(id, read(element, outsideMaker(this.draft, isDefining(element)), this.guessFor(id, element)));
    const geometry = this.own[id] ?? this.outside.get(id);
    return geometry && partOf(geometry, position);
  }

  /** Where the file leaves open how an outside arc is turned, the sketch's own points that are tied to its ends tell. */
  private guessFor(id: number, element: Element): number {
    const data = dataOf(element);
    if (!data?.tag.startsWith('ArcOf') || axesOf(data).length < 2) return 0;
    const [likely, other] = [0, 1].map((guess) => {
      const trial = read(element, outsideMaker(new Draft({ name: '' }), false), guess);
      const misses = (this.helpers.tiesOutside.get(id) ?? []).map((constraint) => {
        const [P, Q] = ['First', 'Second'].map((name) => {
          const geometry = constraint.number(name) === id ? trial : this.own[constraint.number(name)];
          return geometry && partOf(geometry, constraint.number(`${name}Pos`, 0));
        });
        return isPoint(P) && isPoint(Q) ? missOf(constraint, P.at, Q.at) : 0;
      });
      return misses.reduce((sum, miss) => sum + miss, 0);
    });
    return Number(other < likely / 2 - TOLERANCE);
  }
}

/** Curves are numbered as in FreeCAD's list of elements. */
function ownMaker(draft: Draft, element: Element, id: number): Maker {
  const construction = isConstruction(element);
  const stems: Partial<Record<Curve['kind'], string>> = { segment: 'line', elliptical_arc: 'ellipse' };
  return {
    point: (at, isGuide) => draft.point(at, { construction: construction || isGuide }),
    curve: (kind, through, rest) =>
      draft.curve(kind, through, { name: `${stems[kind] ?? kind}${id + 1}`, construction, ...rest }),
    foreign: (what, through) => draft.foreign(what, through, { name: `curve${id + 1}`, construction }),
  };
}

function outsideMaker(draft: Draft, defining: boolean): Maker {
  return {
    point: (at) => draft.fixedPoint(at),
    curve: (kind, through, rest) => draft.fixedCurve(kind, through, { ...rest, construction: !defining }),
    foreign: (what, through) => draft.foreign(`outside ${what}`, through),
  };
}

/** Whether an outside edge is part of the sketch's own outline. That is the lowest bit of its flags. */
function isDefining(element: Element): boolean {
  const flags = element.below('GeoExtensions', 'GeoExtension').flatMap((each) => each.text('Flags') ?? []);
  return Number(flags[0] ?? element.text('flags') ?? 0) % 2 === 1;
}

/** Since version 0.19 it is the second last of a string of bits. */
function isConstruction(element: Element): boolean {
  const flags = element.below('GeoExtensions', 'GeoExtension').flatMap((each) => each.text('geometryModeFlags') ?? []);
  return flags[0]?.at(-2) === '1' || element.children('Construction')[0]?.text('value') === '1';
}

const positionIn = (data: Element, prefix = ''): Vector => [data.number(`${prefix}X`), data.number(`${prefix}Y`)];

const dataOf = (element: Element): Element | undefined =>
  element.children().find(({ tag }) => !/^(GeoExtensions|Construction|#text)$/.test(tag));

/** `guess` picks among the axes that a curve may have. */
function read(element: Element, maker: Maker, guess: number = 0): Geometry {
  const data = dataOf(element);
  switch (data?.tag) {
    case 'GeomPoint': {
      const point = maker.point(positionIn(data));
      return { whole: point, start: point, end: point, centre: point };
    }
    case 'LineSegment': {
      const [start, end] = ['Start', 'End'].map((prefix) => maker.point(positionIn(data, prefix)));
      return { whole: maker.curve('segment', [start, end]), start, end };
    }
    case 'Circle':
    case 'ArcOfCircle': {
      const shape = shapeOf(data, 'Radius', 'Radius', guess);
      const centre = maker.point(shape.centre);
      const [start, end] = endsOf(data, maker, (angle) => pointOnEllipse(shape, angle));
      const whole = start
        ? maker.curve('arc', [centre, start, end])
        : maker.curve('circle', [centre], { radius: shape.radius });
      return { whole, centre, start, end };
    }
    case 'Ellipse':
    case 'ArcOfEllipse': {
      const shape = shapeOf(data, 'MajorRadius', 'MinorRadius', guess);
      const ends = endsOf(data, maker, (angle) => pointOnEllipse(shape, angle));
      const [centre, vertex] = [shape.centre, plus(shape.centre, shape.axis)].map((at) => maker.point(at, true));
      const whole = maker.curve(ends.length ? 'elliptical_arc' : 'ellipse', [centre, vertex, ...ends], {
        radius: shape.radius,
      });
      return { whole, centre, start: ends[0], end: ends[1] };
    }
    case 'ArcOfHyperbola': {
      const [major, minor] = [data.number('MajorRadius'), data.number('MinorRadius')];
      return conic(data, maker, 'hyperbola', (t) => [major * Math.cosh(t), minor * Math.sinh(t)]);
    }
    case 'ArcOfParabola':
      return conic(data, maker, 'parabola', (t) => [(t * t) / (4 * data.number('Focal')), t]);
    case 'BSplineCurve':
    case 'BezierCurve':
      return spline(data, maker);
    default:
      return { whole: maker.foreign(`element of type ${element.text('type') ?? 'unknown'}`, []) };
  }
}

function shapeOf(data: Element, major: string, minor: string, guess: number): EllipseShape {
  return {
    centre: positionIn(data, 'Center'),
    axis: times(axesOf(data)[guess], data.number(major)),
    radius: data.number(minor),
  };
}

/** To the sketcher every arc runs counter-clockwise. A closed curve has no ends. */
function endsOf(data: Element, maker: Maker, pointAt: (parameter: number) => Vector): Point[] {
  if (!data.tag.startsWith('ArcOf')) return [];
  const [from, to] = [data.number('StartAngle'), data.number('EndAngle')];
  return (isReversed(data) ? [-to, -from] : [from, to]).map((parameter) => maker.point(pointAt(parameter)));
}

function conic(data: Element, maker: Maker, what: string, local: (parameter: number) => Vector): Geometry {
  const [centre, axis] = [maker.point(positionIn(data, 'Center')), axesOf(data)[0]];
  const [start, end] = endsOf(data, maker, (parameter) => {
    const [along, across] = local(parameter);
    return plus(centre.at, plus(times(axis, along), times(quarterTurn(axis), across)));
  });
  return { whole: maker.foreign(`arc of a ${what}`, [centre, start, end]), centre, start, end };
}

function spline(data: Element, maker: Maker): Geometry {
  const poles = data.children('Pole');
  const [positions, weights] = [poles.map((pole) => positionIn(pole)), poles.map((pole) => pole.number('Weight', 1))];
  const degree = data.tag === 'BezierCurve' ? poles.length - 1 : data.number('Degree', 3);
  const repeated = (value: number, count: number): number[] =>
    Array(Math.max(0, Math.min(count | 0, poles.length + 1))).fill(value);
  const stored = data.children('Knot').map((knot) => repeated(knot.number('Value'), knot.number('Mult', 1)));
  const knots = stored.length ? stored.flat() : [0, 1].flatMap((end) => repeated(end, degree + 1));
  const closed = data.text('IsPeriodic') === '1';
  // Of a closed one, the first knot is the last once more.
  const curve = closed
    ? wrapped(degree, knots.slice((stored[0]?.length ?? 1) - 1), positions, weights)
    : { degree, knots, points: positions, weights };
  checkSpline(curve, 'a B-spline');
  const { kind, points, clauses } = declaredFor(curve);
  const through = points.map((at) => maker.point(at));
  const whole = maker.curve(kind, through, { clauses });
  return clauses?.closed ? { whole } : { whole, start: through[0], end: through.at(-1) };
}
