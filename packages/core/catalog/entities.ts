import { type Nurbs, nurbsOfArc, parametersOfArc } from '#basics/nurbs';
import type { Clauses, EntityKind, Position } from '../sketch/sketch';
import type { Role, Declaration } from './signature';
import type { Views } from './entry';
import { splineThrough } from './interpolation';
import { splineOf } from './spline';
import { cross, minus, norm, type ExprVector } from './vector';

/** The unknowns that an entity adds: a position, a radius, or a point and a direction (or normal) for a free flat. */
export type Unknowns = 'none' | 'position' | 'radius' | 'flat';

export interface EntityType extends Declaration {
  readonly unknowns: Unknowns;
  /** It is the endless line or plane that counts, not the points that give it. */
  readonly endless?: 'line' | 'plane';
  /** How equations see it, as formulas of its defining points and its own unknowns. */
  readonly view: (points: readonly ExprVector[], own: ExprVector, clauses: Clauses) => Views[Role];
  /** The defining points from this index on lie on the entity. Absent if only its ends do. */
  readonly onItFrom?: number;
  /** The curve as a NURBS, for one that is drawn as a spline although its view is none. */
  readonly outline?: (points: readonly Position[], radius: number) => Nurbs;
}

const halves = (own: ExprVector): ExprVector[] => [own.slice(0, own.length / 2), own.slice(own.length / 2)];
const between: EntityType['view'] = ([A, B]) => ({ origin: A, end: B, direction: minus(B, A), free: false });
const round: EntityType['view'] = ([centre], [radius]) => ({ centre, radius });
const defaults = { spaces: [2, 3], through: [], near: 0, unknowns: 'none' } as const;
const sized = { spaces: [2], near: 'radius', unknowns: 'radius', centred: true } as const;
const freeForm = { ...defaults, spaces: [2], standsFor: 'curve', ends: [0, -1] } as const;

export const entityTypes: readonly EntityType[] = [
  { ...defaults, kind: 'point', help: 'A point.', near: 1, unknowns: 'position', view: (_, own) => own },
  {
    ...defaults,
    kind: 'line',
    help: 'A free, endless line.',
    near: 2,
    unknowns: 'flat',
    endless: 'line',
    view: (_, own) => ({ origin: halves(own)[0], direction: halves(own)[1], free: true }),
  },
  {
    ...defaults,
    kind: 'line',
    help: 'The endless line through two points.',
    through: ['A', 'B'],
    endless: 'line',
    onItFrom: 0,
    view: between,
  },
  {
    ...defaults,
    kind: 'segment',
    help: 'The segment from A to B. It stands for its line wherever a line is asked for.',
    through: ['A', 'B'],
    standsFor: 'line',
    ends: [0, 1],
    view: between,
  },
  {
    ...sized,
    kind: 'circle',
    help: 'A circle about O.',
    through: ['O'],
    view: round,
  },
  {
    ...defaults,
    kind: 'arc',
    help: 'The arc about O, counter-clockwise from P to Q. It stands for its circle, and keeps OP equal to OQ.',
    spaces: [2],
    through: ['O', 'P', 'Q'],
    standsFor: 'circle',
    centred: true,
    ends: [1, 2],
    view: ([centre, start, end]) => ({ centre, start, end, radius: norm(minus(start, centre)) }),
  },
  {
    ...sized,
    kind: 'ellipse',
    help: 'An ellipse about O, one of whose axes ends at A. Its radius is the other semi-axis.',
    through: ['O', 'A'],
    onItFrom: 1,
    view: ([centre, A], [radius]) => ({ centre, radius, axis: minus(A, centre) }),
  },
  {
    ...sized,
    kind: 'elliptical_arc',
    help: 'The arc of that ellipse, counter-clockwise from P to Q. It stands for the ellipse, and keeps P and Q on it.',
    through: ['O', 'A', 'P', 'Q'],
    standsFor: 'ellipse',
    ends: [2, 3],
    onItFrom: 1,
    view: ([centre, vertex, start, end], [radius]) => ({
      centre,
      radius,
      axis: minus(vertex, centre),
      vertex,
      start,
      end,
    }),
    outline: ([centre, vertex, start, end], radius) => {
      const ellipse = { centre, radius, axis: [vertex[0] - centre[0], vertex[1] - centre[1]] };
      return nurbsOfArc(ellipse, ...parametersOfArc(ellipse, start, end));
    },
  },
  {
    ...freeForm,
    kind: 'bezier',
    help: 'The cubic Bézier curve from P0 to P3, with the handles P1 and P2.',
    through: ['P0', 'P1', 'P2', 'P3'],
    view: (points) => splineOf(points, {}),
  },
  {
    ...freeForm,
    kind: 'spline',
    help: 'The B-spline with these control points. It is cubic, with even knots, unless its clauses say otherwise.',
    through: ['P0', 'P1', 'P2', 'P3'],
    repeats: true,
    clauses: ['degree', 'knots', 'weights', 'closed'],
    view: (points, _, clauses) => splineOf(points, clauses),
  },
  {
    ...freeForm,
    kind: 'curve',
    help: 'A smooth curve through these points.',
    through: ['A', 'B', 'C'],
    repeats: true,
    clauses: ['closed', 'natural'],
    onItFrom: 0,
    view: (points, _, clauses) => splineThrough(points, clauses),
  },
  {
    ...defaults,
    kind: 'plane',
    help: 'A free plane.',
    spaces: [3],
    near: 3,
    unknowns: 'flat',
    endless: 'plane',
    view: (_, own) => ({ origin: halves(own)[0], normal: halves(own)[1], free: true }),
  },
  {
    ...defaults,
    kind: 'plane',
    help: 'The plane through three points.',
    spaces: [3],
    through: ['A', 'B', 'C'],
    endless: 'plane',
    onItFrom: 0,
    view: ([A, B, C]) => ({ origin: A, normal: cross(minus(B, A), minus(C, A)), free: false }),
  },
  {
    ...sized,
    kind: 'sphere',
    help: 'A sphere about O.',
    spaces: [3],
    through: ['O'],
    standsFor: 'circle',
    view: round,
  },
];

/** Enough of an entity to tell its type. Its points may be names, positions or anything else. */
export interface Defined<Point = unknown> {
  readonly kind: EntityKind;
  readonly through: readonly Point[];
  readonly clauses?: Clauses;
}

export function entityTypeOf({ kind, through }: Defined): EntityType {
  return entityTypes.find((type) => type.kind === kind && (type.repeats || type.through.length === through.length))!;
}

const STANDS_FOR = new Map(entityTypes.map(({ kind, standsFor }) => [kind, standsFor ?? kind]));
const EDGES = ['line', 'circle', 'ellipse', 'curve'];

export function fitsRole(kind: EntityKind, role: Role): boolean {
  const general = STANDS_FOR.get(kind);
  return kind === role || general === role || (role === 'edge' && kind !== 'sphere' && EDGES.includes(general!));
}

/** Its start and its end, or nothing if it is closed or endless. */
export function endsOf<Point>(entity: Defined<Point>): Point[] {
  const places = entity.clauses?.closed ? [] : (entityTypeOf(entity).ends ?? []);
  return places.map((place) => entity.through.at(place)!);
}

/** An arc of a circle or of an ellipse. It runs counter-clockwise, and brings the equations that keep its ends on it. */
export function isArc(entity: Defined): boolean {
  const { centred, ends } = entityTypeOf(entity);
  return centred === true && ends !== undefined;
}

const TWO_ENDS = [[1, 0]] as const;

/** The pairs of its points that must not fall together, each with the later place first. */
export function placesApart(entity: Defined): readonly (readonly [number, number])[] {
  if (entity.kind === 'segment') return TWO_ENDS;
  const { standsFor, onItFrom } = entityTypeOf(entity);
  if (entity.through.length === 2 && standsFor !== 'curve' && standsFor !== 'ellipse') return [[1, 0]];
  const places = [...entity.through.keys()];
  // A free-form curve may close on itself, or have a handle of no length.
  if (standsFor === 'curve') {
    const steps = onItFrom === 0 ? places.slice(1).map((place): [number, number] => [place, place - 1]) : [];
    return steps.length && entity.clauses?.closed ? [...steps, [places.length - 1, 0]] : steps;
  }
  const pairs = places.flatMap((later) => places.slice(0, later).map((place): [number, number] => [later, place]));
  // The end of an ellipse's axis may be an end of its arc.
  return standsFor === 'ellipse' ? pairs.filter(([, place]) => place !== 1) : pairs;
}
