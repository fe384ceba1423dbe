import { append } from '#basics/collections';
import { type EllipseShape, pointOnEllipse } from '#basics/nurbs';
import type { Draft } from '../model/draft';
import { call } from '../model/formula';
import { isPoint, type Point, type DraftEntity } from '../model/entities';
import { isNear, norm, plus, times, unit } from '../model/vector';
import { Node } from './nodes';
import type { EntityContext } from './entity-context';
import { conic, controlledSpline, interpolatedSpline } from './splines';

/** Everything that a constraint can refer to, by its id. */
export type Entities = Map<string, DraftEntity>;

const CURVES = new Map<string, (reading: EntityContext) => DraftEntity>([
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

export function addEntities(draft: Draft, nodes: readonly Node[], constraints: readonly Node[]): Entities {
  const entities: Entities = new Map();
  const curveIds = new Set(nodes.map((entity) => entity.text('entityId')));
  const partners = new Map<string, string[]>();
  for (const constraint of constraints) {
    const ids = [...constraint.parameters()].flatMap(([role, each]) =>
      role.startsWith('local') ? each.text('value') : [],
    );
    const met = constraint.text('constraintType') === 'COINCIDENT' ? ids : [];
    for (const id of ids) for (const other of met.length ? met.slice(0, 2) : [id]) append(partners, id, other);
  }
  // Where a trimmed spline ends is stored badly, so it is read after what it meets.
  const isSpline = (entity: Node): number =>
    Number(new Node(entity.get('geometry')).type.endsWith('InterpolatedSpline'));
  for (const entity of nodes.toSorted((a, b) => isSpline(a) - isSpline(b))) {
    const id = entity.text('entityId');
    const geometry = new Node(entity.get('geometry'));
    const traits = { name: nameIn(id), construction: entity.flag('isConstruction') };
    const alias: EntityContext['alias'] = (suffix, point) => {
      entities.set(`${id}.${suffix}`, point);
      const ownId = entity.text(ID_FIELDS.get(suffix) ?? '');
      // Two curves may give one id to their ends. A pasted curve keeps the ids of its original, which mean nothing.
      if (!ownId || (ownId.endsWith(`.${suffix}`) && curveIds.has(ownId.slice(0, -suffix.length - 1)))) return;
      const other = entities.get(ownId);
      if (!other) entities.set(ownId, point);
      else if (isPoint(other) && isNear(other.at, point.at)) draft.join(other, point);
    };
    const point: EntityContext['point'] = (suffix, at) => {
      const added = draft.point(at, { construction: traits.construction });
      alias(suffix, added);
      return added;
    };
    const isNamed = (suffix: string): boolean =>
      partners.has(`${id}.${suffix}`) || entity.list('internalIds').includes(`${id}.${suffix}`);
    const meets = (suffix: string): DraftEntity | undefined =>
      partners
        .get(`${id}.${suffix}`)
        ?.map((each) => entities.get(each))
        .find(isPoint);
    const isPart = entity.type === 'BTMSketchCurveSegment';
    const range = isPart ? ([entity.number('startParam'), entity.number('endParam')] as const) : undefined;

    const thing =
      entity.type === 'BTMSketchPoint'
        ? draft.point(entity.position('x', 'y'), traits)
        : CURVES.get(geometry.type)?.({ draft, geometry, traits, range, point, alias, isNamed, meets });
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

function line({ draft, geometry, traits, range, point }: EntityContext): DraftEntity {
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
  return { centre: geometry.position('xCenter', 'yCenter'), axis, radius: geometry.length(minor) };
}

/** The ends of an arc, in counter-clockwise order. */
function endsOn(shape: EllipseShape, { geometry, range, point }: EntityContext): Point[] {
  if (!range) return [];
  const sense = geometry.flag('clockwise') ? -1 : 1;
  const [start, end] = range.map((angle) => pointOnEllipse(shape, sense * angle));
  const ends = [point('start', start), point('end', end)];
  return sense * (range[1] - range[0]) > 0 ? ends : ends.reverse();
}

function circle(reading: EntityContext): DraftEntity {
  const { draft, geometry, traits, range, point } = reading;
  const shape = shapeOf(geometry, 'radius');
  const centre = point('center', shape.centre);
  if (!range) return draft.curve('circle', [centre], { ...traits, radius: shape.radius });
  return draft.curve('arc', [centre, ...endsOn(shape, reading)], traits);
}

function ellipse(reading: EntityContext): DraftEntity {
  const shape = shapeOf(reading.geometry, 'minorRadius');
  const ends = endsOn(shape, reading);
  const { draft, traits } = reading;
  const [centre, vertex] = [shape.centre, plus(shape.centre, shape.axis)].map((at) =>
    draft.point(at, { construction: true }),
  );
  reading.alias('center', centre);
  return draft.curve(ends.length ? 'elliptical_arc' : 'ellipse', [centre, vertex, ...ends], {
    ...traits,
    radius: shape.radius,
  });
}
