// The entities that one group can see: its own, and those of earlier groups, which are fixed.
import { damaged } from '../import-error';
import { handlesOf } from '../model/curves';
import type { Draft } from '../model/draft';
import { call } from '../model/formula';
import { addSplineThrough } from '../model/splines';
import { asPoint, type Curve, Inexpressible, type Point, type DraftEntity } from '../model/entities';
import {
  across,
  cross,
  dot,
  isNear,
  quarterTurn,
  norm,
  plus,
  times,
  TOLERANCE,
  unit,
  type Vector,
} from '../model/vector';
import { directionIn, type Workplane, frameOf, heightAbove, positionIn } from './frame';
import type { SlvsRecord } from './records';

const TYPES = { workplane: 10000, line: 11000, cubic: 12000, closedCubic: 12001, circle: 13000, arc: 14000 };
const NOUNS: Readonly<Record<number, string>> = { 10000: 'workplane', 15000: 'text', 16000: 'image' };
const MOST_POINTS = 12;

/** Points are types 2000 and up, normals 3000 and up, and faces 5000 and up. */
const familyOf = (entity: SlvsRecord): string | undefined =>
  ({ 2: 'point', 3: 'normal', 5: 'face' })[Math.floor(entity.number('type') / 1000)];

/** The upper half of an entity's handle is that of the request which made it. */
const requestOf = (handle: number): number => handle >>> 16;

export class GroupEntities {
  /** The plane of a sketch in 2D. */
  readonly frame?: Workplane;
  private readonly requests: ReadonlyMap<number, SlvsRecord>;
  private readonly things = new Map<number, DraftEntity>();

  constructor(
    readonly draft: Draft,
    private readonly entities: ReadonlyMap<number, SlvsRecord>,
    readonly workplane: number,
    requests: readonly SlvsRecord[],
  ) {
    this.frame = workplane ? this.frameAt(workplane) : undefined;
    this.requests = new Map(requests.map((request) => [request.handle('h'), request]));
    for (const request of requests) {
      // A lone point has the request's first handle in some files, and its second in others.
      const handle = request.handle('h') * 0x10000;
      this.thing(entities.has(handle) ? handle : handle + 1);
    }
  }

  /** A point or a curve, which is added when it is first asked for. A normal, plane or face is none. */
  thing(handle: number): DraftEntity | undefined {
    const entity = this.entity(handle);
    const family = familyOf(entity);
    if (family === 'normal' || family === 'face') return undefined;
    if (entity.number('type') === TYPES.workplane && !this.isOwn(handle)) return undefined;
    if (!this.things.has(handle)) this.things.set(handle, family ? this.addPoint(handle) : this.addCurve(handle));
    return this.things.get(handle);
  }

  /** The points of a curve, in SolveSpace's order. */
  pointsOf(handle: number): Point[] {
    return this.pointHandles(handle).map((point) => asPoint(this.thing(point)));
  }

  /** A line, or a fixed line that runs along a normal. */
  line(handle: number): DraftEntity {
    const thing = this.thing(handle);
    if (thing) return thing;
    const along = this.direction(handle);
    const { draft } = this;
    return this.frame
      ? this.fixedLine([0, 0], along)
      : draft.landmark(`along ${handle}`, () => draft.fixedCurve('line', [draft.origin(), draft.fixedPoint(along)]));
  }

  /** Which way a normal of an earlier group points, as the sketch sees it. */
  direction(handle: number): Vector {
    if (this.isOwn(handle)) throw new Inexpressible('the direction that it uses can turn');
    const { normal } = frameOf([0, 0, 0], this.entity(handle));
    const direction = this.frame ? directionIn(this.frame, normal) : normal;
    if (norm(direction) < TOLERANCE) throw new Inexpressible('its direction is square to the sketch');
    return direction;
  }

  /** A workplane or a face. In 2D it is the line in which it cuts the sketch, and `slope` is the sine between them. */
  plane(handle: number): { thing: DraftEntity; slope: number } {
    if (this.isOwn(handle)) throw new Inexpressible('the plane that it uses can turn');
    const { draft, frame } = this;
    const plane = this.frameAt(handle);
    if (!frame) {
      const corners = [plane.origin, plus(plane.origin, plane.u), plus(plane.origin, plane.v)];
      const make = (): DraftEntity =>
        draft.fixedCurve(
          'plane',
          corners.map((at) => this.fixedPoint(at)),
        );
      return { thing: draft.landmark(`plane ${handle}`, make), slope: 1 };
    }
    const normal = directionIn(frame, plane.normal);
    const slope = norm(normal);
    if (slope < TOLERANCE) throw new Inexpressible('its plane is parallel to the sketch');
    const through = times(normal, -heightAbove(plane, frame.origin) / slope ** 2);
    return { thing: this.fixedLine(through, quarterTurn(normal)), slope };
  }

  frameAt(handle: number): Workplane {
    const entity = this.entity(handle);
    if (familyOf(entity) !== 'face') {
      const origin = this.entity(entity.handle('point[0]')).vector('actPoint');
      return frameOf(origin, this.entity(entity.handle('normal')));
    }
    const normal = unit(entity.vector('actNormal', 'v'));
    const u = unit(across(normal, Math.abs(normal[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
    return { origin: entity.vector('actPoint'), u, v: cross(normal, u), normal };
  }

  /** Whether a point or a curve stays in a workplane, so that it looks the same there as in space. */
  staysIn(handle: number, workplane: number): boolean {
    const points = familyOf(this.entity(handle)) === 'point' ? [handle] : this.pointHandles(handle);
    const lies = (point: number): boolean =>
      this.isOwn(point)
        ? this.entity(point).handle('workplane') === workplane
        : Math.abs(heightAbove(this.frameAt(workplane), this.entity(point).vector('actPoint'))) < TOLERANCE;
    return !this.thing(handle) || points.every(lies);
  }

  isOwn(handle: number): boolean {
    return this.requests.has(requestOf(handle));
  }

  private entity(handle: number): SlvsRecord {
    const entity = this.entities.get(handle);
    if (!entity) throw damaged(`entity ${handle.toString(16).padStart(8, '0')} is missing`);
    return entity;
  }

  private pointHandles(handle: number): number[] {
    const entity = this.entity(handle);
    const points = Array.from({ length: MOST_POINTS }, (_, index) => entity.handle(`point[${index}]`)).filter(Boolean);
    if (points.some((point) => familyOf(this.entity(point)) !== 'point')) {
      throw damaged('a point of a curve is no point');
    }
    return points;
  }

  private addPoint(handle: number): Point {
    const entity = this.entity(handle);
    const at = this.frame ? positionIn(this.frame, entity.vector('actPoint')) : entity.vector('actPoint');
    if (!this.isOwn(handle)) return this.fixedPoint(at);
    const point = this.draft.point(at, { construction: this.requests.get(requestOf(handle))!.flag('construction') });
    const workplane = entity.handle('workplane');
    const plane = !this.frame && workplane && !this.isOwn(workplane) ? this.plane(workplane).thing : undefined;
    if (plane?.kind === 'plane') this.draft.derive(call('on', point, plane));
    return point;
  }

  private addCurve(handle: number): DraftEntity {
    const { draft } = this;
    const entity = this.entity(handle);
    const type = entity.number('type');
    const points = this.pointsOf(handle);
    const construction = entity.flag('construction');
    const add = (kind: Curve['kind'], count: number, radius?: number): DraftEntity => {
      if (points.length !== count) throw damaged(`a ${kind} has ${points.length} points`);
      if (this.isOwn(handle)) return draft.curve(kind, points, { construction, radius });
      return draft.fixedCurve(kind, points, { radius });
    };

    if (type === TYPES.line) return add('segment', 2);
    if (type === TYPES.cubic && this.frame && points.length === 4) return add('bezier', 4);
    if (
      this.frame &&
      points.length > 2 &&
      (type === TYPES.closedCubic || (type === TYPES.cubic && points.length > 4))
    ) {
      // It passes its points at even steps. The second and the second last of an open one are handles.
      const isOpen = type === TYPES.cubic;
      const through = isOpen ? [points[0], ...points.slice(2, -2), points.at(-1)!] : points;
      const spans = Array<number>(through.length - Number(isOpen)).fill(1);
      const traits = { construction: construction || !this.isOwn(handle) };
      return addSplineThrough(draft, through, spans, isOpen ? [points[1], points.at(-2)] : [], traits);
    }
    if (type === TYPES.cubic) {
      return draft.foreign('spline in space', points, { handles: handlesOf(points), keepsFreedoms: true });
    }
    if (type === TYPES.closedCubic) return draft.foreign('closed spline in space', points, { keepsFreedoms: true });
    if (type !== TYPES.circle && type !== TYPES.arc) {
      return draft.foreign(NOUNS[type] ?? `entity of type ${type}`, points);
    }

    const kind = type === TYPES.circle ? 'circle' : 'arc';
    const { normal } = frameOf([0, 0, 0], this.entity(entity.handle('normal')));
    if (!this.frame || Math.abs(dot(normal, this.frame.normal)) < 1 - 1e-9) {
      return draft.foreign(`${kind} in space`, points);
    }
    if (kind === 'circle') return add(kind, 1, Math.abs(this.entity(entity.handle('distance')).number('actDistance')));
    // An arc that is seen from behind runs the other way round.
    if (dot(normal, this.frame.normal) < 0) points.push(...points.splice(1).reverse());
    return add(kind, 3);
  }

  private fixedPoint(at: Vector): Point {
    const { draft } = this;
    return norm(at) < 1e-9 ? draft.origin() : draft.fixedPoint(at);
  }

  private fixedLine(through: Vector, direction: Vector): DraftEntity {
    const { draft } = this;
    const [x, y] = unit(direction).map(Math.abs);
    if (isNear(through, [0, 0]) && Math.min(x, y) < 1e-12) return draft.axis(x > y ? 'x' : 'y');
    const ends = [through, plus(through, unit(direction))];
    return draft.landmark(`line ${ends}`, () =>
      draft.fixedCurve(
        'line',
        ends.map((at) => this.fixedPoint(at)),
      ),
    );
  }
}
