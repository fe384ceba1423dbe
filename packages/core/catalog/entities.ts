import type { EntityKind } from '../sketch/sketch';
import type { Role, Declaration } from './signature';
import type { Views } from './entry';
import { cross, minus, norm, type Vector } from './vector';

/** The unknowns that an entity adds: a position, a radius, or a point and a direction (or normal) for a free flat. */
export type Unknowns = 'none' | 'position' | 'radius' | 'flat';

export interface EntityType extends Declaration {
  readonly unknowns: Unknowns;
  /** It is the endless line or plane that counts, not the points that give it. */
  readonly endless?: 'line' | 'plane';
  /** Its look to an equation, from its defining points and its own unknowns. */
  readonly view: (points: readonly Vector[], own: Vector) => Views[Role];
}

const halves = (own: Vector): Vector[] => [own.slice(0, own.length / 2), own.slice(own.length / 2)];
const between: EntityType['view'] = ([A, B]) => ({ origin: A, end: B, direction: minus(B, A), free: false });
const round: EntityType['view'] = ([centre], [radius]) => ({ centre, radius });
const anywhere = { spaces: [2, 3], through: [], near: 0, unknowns: 'none' } as const;

export const entityTypes: readonly EntityType[] = [
  { ...anywhere, kind: 'point', help: 'A point.', near: 1, unknowns: 'position', view: (_, own) => own },
  {
    ...anywhere,
    kind: 'line',
    help: 'A free, endless line.',
    near: 2,
    unknowns: 'flat',
    endless: 'line',
    view: (_, own) => ({ origin: halves(own)[0], direction: halves(own)[1], free: true }),
  },
  {
    ...anywhere,
    kind: 'line',
    help: 'The endless line through two points.',
    through: ['A', 'B'],
    endless: 'line',
    view: between,
  },
  {
    ...anywhere,
    kind: 'segment',
    help: 'The segment from A to B. It stands for its line wherever a line is asked for.',
    through: ['A', 'B'],
    view: between,
  },
  {
    kind: 'circle',
    help: 'A circle about O.',
    spaces: [2],
    through: ['O'],
    near: 'radius',
    unknowns: 'radius',
    view: round,
  },
  {
    ...anywhere,
    kind: 'arc',
    help: 'The arc about O, counter-clockwise from P to Q. It stands for its circle, and keeps OP equal to OQ.',
    spaces: [2],
    through: ['O', 'P', 'Q'],
    view: ([centre, start, end]) => ({ centre, start, end, radius: norm(minus(start, centre)) }),
  },
  {
    kind: 'ellipse',
    help: 'An ellipse about O, one of whose axes ends at A. Its radius is the other semi-axis.',
    spaces: [2],
    through: ['O', 'A'],
    near: 'radius',
    unknowns: 'radius',
    view: ([centre, A], [radius]) => ({ centre, radius, axis: minus(A, centre) }),
  },
  {
    ...anywhere,
    kind: 'bezier',
    help: 'The cubic Bézier curve from P0 to P3, with the handles P1 and P2.',
    spaces: [2],
    through: ['P0', 'P1', 'P2', 'P3'],
    view: (points) => points,
  },
  {
    ...anywhere,
    kind: 'plane',
    help: 'A free plane.',
    spaces: [3],
    near: 3,
    unknowns: 'flat',
    endless: 'plane',
    view: (_, own) => ({ origin: halves(own)[0], normal: halves(own)[1], free: true }),
  },
  {
    ...anywhere,
    kind: 'plane',
    help: 'The plane through three points.',
    spaces: [3],
    through: ['A', 'B', 'C'],
    endless: 'plane',
    view: ([A, B, C]) => ({ origin: A, normal: cross(minus(B, A), minus(C, A)), free: false }),
  },
  {
    kind: 'sphere',
    help: 'A sphere about O.',
    spaces: [3],
    through: ['O'],
    near: 'radius',
    unknowns: 'radius',
    view: round,
  },
];

export function entityTypeOf(kind: EntityKind, pointCount: number): EntityType {
  return entityTypes.find((type) => type.kind === kind && type.through.length === pointCount)!;
}
