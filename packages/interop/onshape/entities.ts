import { addEllipse, type EllipseShape, handlesOf, pointOnEllipse } from '../model/curves';
import type { Draft } from '../model/draft';
import { call } from '../model/formula';
import type { Point, Thing, Traits } from '../model/things';
import { isNear, norm, plus, times, unit, type Vector } from '../model/vector';
import { Node } from './nodes';

/** Everything that a constraint can refer to, by its id. */
export type Entities = Map<string, Thing>;

/** One entity of the JSON, while it is being read. */
interface Reading {
  readonly draft: Draft;
  readonly entity: Node;
  readonly geometry: Node;
  readonly traits: Traits;
  /** Its stretch of the endless or closed curve. A whole curve has none. */
  readonly range?: readonly [from: number, to: number];
  /** Adds a point of the entity, known by the entity's id and a suffix. */
  point(suffix: string, at: Vector): Point;
  alias(suffix: string, point: Point): void;
}

const CURVES = new Map<string, (reading: Reading) => Thing>([
  ['BTCurveGeometryLine', line],
  ['BTCurveGeometryCircle', circle],
  ['BTCurveGeometryEllipse', ellipse],
  ['BTCurveGeometryInterpolatedSpline', interpolatedSpline],
  ['BTCurveGeometrySpline', controlledSpline],
  ['BTCurveGeometryControlPointSpline', controlledSpline],
  ['BTCurveGeometryConic', conic],
]);

const NOUNS = new Map([
  ['BTMSketchTextEntity', 'text'],
  ['BTMSketchImageEntity', 'image'],
]);

const ID_FIELDS = new Map([
  ['start', 'startPointId'],
  ['end', 'endPointId'],
  ['center', 'centerId'],
]);

export function addEntities(draft: Draft, nodes: readonly Node[]): Entities {
  const entities: Entities = new Map();
  for (const entity of nodes) {
    const id = entity.text('entityId');
    const geometry = new Node(entity.get('geometry'));
    const traits = { name: nameIn(id), construction: entity.flag('isConstruction') };
    const alias: Reading['alias'] = (suffix, point) => {
      entities.set(`${id}.${suffix}`, point);
      const ownId = entity.text(ID_FIELDS.get(suffix) ?? '');
      if (ownId) entities.set(ownId, point);
    };
    const point: Reading['point'] = (suffix, at) => {
      const added = draft.point(at, { construction: traits.construction });
      alias(suffix, added);
      return added;
    };
    const isPart = entity.type === 'BTMSketchCurveSegment';
    const range = isPart ? ([entity.number('startParam'), entity.number('endParam')] as const) : undefined;

    const thing =
      entity.type === 'BTMSketchPoint'
        ? draft.point(entity.position('x', 'y'), traits)
        : CURVES.get(geometry.type)?.({ draft, entity, geometry, traits, range, point, alias });
    const what = NOUNS.get(entity.type) ?? `entity of type ${geometry.type || entity.type || 'unknown'}`;
    entities.set(id, thing ?? draft.foreign(what, []));
  }
  return entities;
}

/** Ids are random, but Onshape's tools end them with a word, as in `….bottom`, and scripts use words alone. */
function nameIn(id: string): string | undefined {
  const last = id.slice(id.lastIndexOf('.') + 1);
  if (last === 'filletArc') return 'fillet';
  if (last === 'visualSharp') return 'corner';
  return last !== 'orphan' && /^[A-Za-z][a-z_-]{1,23}\d{0,3}$/.test(last) ? last : undefined;
}

function line({ draft, geometry, traits, range, point }: Reading): Thing {
  const [from, direction] = [geometry.position('pntX', 'pntY'), geometry.position('dirX', 'dirY')];
  if (!range) return draft.freeLine(from, direction, traits.name ?? 'line');
  const [start, end] = range.map((along) => plus(from, times(direction, along)));
  const ends = [point('start', start), point('end', end)];
  if (!isNear(start, end)) return draft.curve('segment', ends, traits);

  // Fillets can use up a whole side. Its direction still counts.
  const guide = draft.freeLine(start, unit(direction), traits.name ?? 'line');
  for (const each of ends) draft.state(call('on', each, guide));
  return guide;
}

function shapeOf(geometry: Node, minor: string): EllipseShape {
  const direction = [geometry.number('xDir'), geometry.number('yDir')];
  const axis = times(norm(direction) > 0 ? unit(direction) : [1, 0], geometry.length('radius'));
  return { centre: geometry.position('xCenter', 'yCenter'), axis, minor: geometry.length(minor) };
}

/** The ends of an arc, in counter-clockwise order. */
function endsOn(shape: EllipseShape, { geometry, range, point }: Reading): Point[] {
  if (!range) return [];
  const sense = geometry.flag('clockwise') ? -1 : 1;
  const [start, end] = range.map((angle) => pointOnEllipse(shape, sense * angle));
  const ends = [point('start', start), point('end', end)];
  return sense * (range[1] - range[0]) > 0 ? ends : ends.reverse();
}

function circle(reading: Reading): Thing {
  const { draft, geometry, traits, range, point } = reading;
  const shape = shapeOf(geometry, 'radius');
  const centre = point('center', shape.centre);
  if (!range) return draft.curve('circle', [centre], { ...traits, radius: shape.minor });
  return draft.curve('arc', [centre, ...endsOn(shape, reading)], traits);
}

function ellipse(reading: Reading): Thing {
  const shape = shapeOf(reading.geometry, 'minorRadius');
  const ends = endsOn(shape, reading);
  const added = addEllipse(reading.draft, shape, ends, reading.traits);
  reading.alias('center', added.through[0]);
  return added;
}

/** Adds the points that shape a curve. Those of a trimmed curve are no part of the sketch, unless it is still an end. */
function shapingPoints({ entity, point, alias }: Reading, positions: readonly Vector[], isEnd: boolean[]): Point[] {
  const isTrimmed = entity.list('internalIds').length === 0 && isEnd.includes(false);
  return positions.flatMap((at, index) => {
    const end = index === 0 && isEnd[0] ? 'start' : index === positions.length - 1 && isEnd[1] ? 'end' : undefined;
    if (isTrimmed && !end) return [];
    const added = point(`${index}.internal`, at);
    if (end) alias(end, added);
    return [added];
  });
}

const reaches = (range: Reading['range'], limits: readonly unknown[]): boolean[] =>
  range?.map((parameter, index) => Math.abs(parameter - Number(limits.at(-index))) < 1e-9) ?? [];

function interpolatedSpline(reading: Reading): Thing {
  const { draft, entity, geometry, traits, range, point } = reading;
  const isEnd = geometry.flag('isPeriodic') ? [] : reaches(range, [0, 1]);
  const positions = geometry.positions('interpolationPoints');
  const points = shapingPoints(reading, positions, isEnd);
  const ids = entity.list('internalIds');

  const handles = ['start', 'end'].flatMap((end, index): [Point, Point][] => {
    if (!isEnd[index] || points.length === 0 || geometry.get(`${end}DerivativeX`) === undefined) return [];
    const from = points.at(-index)!;
    const reach = times(geometry.position(`${end}DerivativeX`, `${end}DerivativeY`), (index === 0 ? 1 : -1) / 3);
    if (norm(reach) === 0) return [];
    // With two points it is one cubic, whose control points are a third of the derivative away.
    const isStored = positions.length > 2 && geometry.get(`${end}HandleX`) !== undefined;
    const at = isStored ? geometry.position(`${end}HandleX`, `${end}HandleY`) : plus(from.at, reach);
    const hasHandle = ids.some((id) => typeof id === 'string' && id.endsWith(`${end}Derivative`));
    return hasHandle || positions.length === 2 ? [[from, point(`${end}Derivative`, at)]] : [];
  });
  if (positions.length === 2 && handles.length === 2) {
    return draft.curve('bezier', [...handles[0], ...handles[1].toReversed()], traits);
  }
  return draft.foreign('spline', points, { ...traits, handles });
}

function controlledSpline(reading: Reading): Thing {
  const { draft, entity, geometry, traits, range } = reading;
  const isEnd = geometry.flag('isPeriodic') ? [] : reaches(range, geometry.list('knots'));
  const isWhole = isEnd.length === 2 && !isEnd.includes(false);
  // The control points of a rational spline come with weights, in threes.
  if (geometry.flag('isRational')) return draft.foreign('rational spline', []);

  const positions = geometry.positions('controlPoints');
  if (isWhole && positions.length === 4 && geometry.get('degree') === 3) {
    return draft.curve('bezier', shapingPoints(reading, positions, isEnd), traits);
  }
  // A spline that was projected or offset has no points that its author can move, but for its ends.
  const isEditable = entity.list('internalIds').length > 0;
  const points = shapingPoints(
    reading,
    isEditable ? positions : [positions.slice(0, 1), positions.slice(-1)].flat(),
    isEnd,
  );
  return draft.foreign('spline', points, { ...traits, handles: isWhole && isEditable ? handlesOf(points) : [] });
}

function conic(reading: Reading): Thing {
  const isEnd = reaches(reading.range, [0, 1]);
  const points = shapingPoints(reading, reading.geometry.positions('points'), isEnd);
  const handles = isEnd.includes(false) ? [] : handlesOf(points);
  return reading.draft.foreign('conic', points, { ...reading.traits, handles });
}
