import { addEllipse, type EllipseShape, handlesOf, pointOnEllipse } from '../model/curves';
import type { Draft } from '../model/draft';
import type { Curve, Point, Thing, Traits } from '../model/things';
import { polar, quarterTurn, plus, times, type Vector } from '../model/vector';
import type { Element } from './xml';

/** An element of a sketch, with the points that a constraint can name. */
export interface Geometry {
  readonly whole: Thing;
  readonly start?: Point;
  readonly end?: Point;
  readonly centre?: Point;
}

/** How a sketch's own geometry, or that from outside, is added. */
interface Maker {
  point(at: Vector): Point;
  curve(kind: Curve['kind'], through: readonly Point[], radius?: number): Thing;
  ellipse(shape: EllipseShape, ends: readonly Point[]): Thing & { through: readonly Point[] };
  foreign(what: string, through: readonly Point[], isClamped?: boolean): Thing;
}

const X_AXIS = -1;
const Y_AXIS = -2;

/** The elements of a sketch by their ids: its own from 0, then the axes, and outside geometry from -3 down. */
export class Geometries {
  private readonly own: readonly Geometry[];
  private readonly outside = new Map<number, Geometry>();

  constructor(
    private readonly draft: Draft,
    elements: readonly Element[],
    private readonly outsideElements: readonly Element[],
  ) {
    this.own = elements.map((element, id) => read(element, ownMaker(draft, element, id)));
  }

  /** Before version 1.0, FreeCAD saved only a link to outside geometry. */
  isUnknownOutside(id: number): boolean {
    return id < Y_AXIS && !this.outsideElements[-id - 1];
  }

  /** `position` is 0 for the whole, 1 for the start, 2 for the end and 3 for the centre. */
  find(id: number, position: number): Thing | undefined {
    if (id === X_AXIS || id === Y_AXIS) {
      return position === 0 ? this.draft.axis(id === X_AXIS ? 'x' : 'y') : this.draft.origin();
    }
    const element = this.outsideElements[-id - 1];
    if (element && !this.outside.has(id)) this.outside.set(id, read(element, outsideMaker(this.draft)));
    const geometry = this.own[id] ?? this.outside.get(id);
    return geometry && [geometry.whole, geometry.start, geometry.end, geometry.centre][position];
  }
}

/** Curves are numbered as in FreeCAD's list of elements. */
function ownMaker(draft: Draft, element: Element, id: number): Maker {
  const construction = isConstruction(element);
  const traits = (stem: string): Traits => ({ name: `${stem}${id + 1}`, construction });
  return {
    point: (at) => draft.point(at, { construction }),
    curve: (kind, through, radius) =>
      draft.curve(kind, through, { ...traits(kind === 'segment' ? 'line' : kind), radius }),
    ellipse: (shape, ends) => addEllipse(draft, shape, ends, traits('ellipse')),
    foreign: (what, through, isClamped) =>
      draft.foreign(what, through, { ...traits('curve'), handles: isClamped ? handlesOf(through) : [] }),
  };
}

/** An outside arc becomes its circle, since its ends are fixed already. */
function outsideMaker(draft: Draft): Maker {
  const point = (at: Vector): Point => draft.fixedPoint(at);
  return {
    point,
    curve: (kind, through, radius) =>
      kind === 'arc' ? draft.fixedCurve('circle', [through[0]], radius) : draft.fixedCurve(kind, through, radius),
    ellipse: ({ centre, axis, minor }) => draft.fixedCurve('ellipse', [centre, plus(centre, axis)].map(point), minor),
    foreign: (what, through, isClamped) =>
      draft.foreign(`outside ${what}`, through, { handles: isClamped ? handlesOf(through) : [] }),
  };
}

/** Since version 0.19 it is the second last of a string of bits. */
function isConstruction(element: Element): boolean {
  const flags = element.below('GeoExtensions', 'GeoExtension').flatMap((each) => each.text('geometryModeFlags') ?? []);
  return flags[0]?.at(-2) === '1' || element.children('Construction')[0]?.text('value') === '1';
}

const positionIn = (data: Element, prefix = ''): Vector => [data.number(`${prefix}X`), data.number(`${prefix}Y`)];

function read(element: Element, maker: Maker): Geometry {
  const data = element.children().find(({ tag }) => !/^(GeoExtensions|Construction|#text)$/.test(tag));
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
      const shape = shapeOf(data, 'Radius', 'Radius');
      const centre = maker.point(shape.centre);
      const [start, end] = endsOf(data, maker, (angle) => pointOnEllipse(shape, angle));
      const whole = start
        ? maker.curve('arc', [centre, start, end], shape.minor)
        : maker.curve('circle', [centre], shape.minor);
      return { whole, centre, start, end };
    }
    case 'Ellipse':
    case 'ArcOfEllipse': {
      const shape = shapeOf(data, 'MajorRadius', 'MinorRadius');
      const ends = endsOf(data, maker, (angle) => pointOnEllipse(shape, angle));
      const whole = maker.ellipse(shape, ends);
      return { whole, centre: whole.through[0], start: ends[0], end: ends[1] };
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

/** A curve that is seen from behind runs clockwise, and starts from the negative x axis. */
const isReversed = (data: Element): boolean => data.number('NormalZ', 1) < 0;

function axisOf(data: Element): Vector {
  const angle = data.number('AngleXU', 0);
  return polar(isReversed(data) ? Math.PI - angle : angle);
}

function shapeOf(data: Element, major: string, minor: string): EllipseShape {
  return {
    centre: positionIn(data, 'Center'),
    axis: times(axisOf(data), data.number(major)),
    minor: data.number(minor),
  };
}

/** To the sketcher every arc runs counter-clockwise. A closed curve has no ends. */
function endsOf(data: Element, maker: Maker, pointAt: (parameter: number) => Vector): Point[] {
  if (!data.tag.startsWith('ArcOf')) return [];
  const [from, to] = [data.number('StartAngle'), data.number('EndAngle')];
  return (isReversed(data) ? [-to, -from] : [from, to]).map((parameter) => maker.point(pointAt(parameter)));
}

function conic(data: Element, maker: Maker, what: string, local: (parameter: number) => Vector): Geometry {
  const [centre, axis] = [maker.point(positionIn(data, 'Center')), axisOf(data)];
  const [start, end] = endsOf(data, maker, (parameter) => {
    const [along, across] = local(parameter);
    return plus(centre.at, plus(times(axis, along), times(quarterTurn(axis), across)));
  });
  return { whole: maker.foreign(`arc of a ${what}`, [centre, start, end]), centre, start, end };
}

function spline(data: Element, maker: Maker): Geometry {
  const poles = data.children('Pole');
  const points = poles.map((pole) => maker.point(positionIn(pole)));
  if (data.text('IsPeriodic') === '1') return { whole: maker.foreign('closed B-spline', points) };
  const isRational = poles.some((pole) => Math.abs(pole.number('Weight', 1) - poles[0].number('Weight', 1)) > 1e-9);
  const isBezier = points.length === 4 && data.number('Degree', 3) === 3 && !isRational;
  const whole = isBezier ? maker.curve('bezier', points) : maker.foreign('B-spline', points, true);
  return { whole, start: points[0], end: points.at(-1) };
}
