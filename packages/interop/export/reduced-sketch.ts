// A sketch reduced to the entities and constraints that FreeCAD has. The rest is built from those, with guides.
import { nearestShare, nurbsOfArc, curvePointAt } from '#basics/nurbs';
import {
  type Claim,
  endsOf,
  type Entity,
  type EntityKind,
  fitsRole,
  nurbsThrough,
  type Position,
  type StatementId,
} from '#core';
import type { Expression } from '../model/expression';
import { Inexpressible } from '../model/entities';
import { distanceBetween, minus, quarterTurn, type Vector } from '../model/vector';

/** One constraint of FreeCAD's, in the language's own words. */
export interface ReducedConstraint {
  readonly word: string;
  readonly args: readonly string[];
  /** Of a dimension, in the sketch's unit or in degrees. */
  readonly value?: number;
  readonly formula?: Expression;
  readonly label?: string;
  /** What the engine is to see, where the word and the value alone would not do. */
  readonly claim?: Claim;
  /** The statement that it comes from. */
  readonly source?: StatementId;
  /**
   * `given`: implicit in FreeCAD, so not written. `joint`: a tangency that also joins two ends. `pin`: holds a point
   * that an omitted constraint held.
   */
  readonly role?: 'given' | 'joint' | 'pin' | 'switched off' | 'reference';
  /** The same as single equations, for when one is redundant. A function, because making them adds guides. */
  readonly parts?: () => readonly ReducedConstraint[];
}

export const step = (word: string, ...args: string[]): ReducedConstraint => ({ word, args });

export function claimOf({ word, args, value, claim }: ReducedConstraint): Claim {
  if (claim) return claim;
  if (value === undefined) return { type: 'relation', word, args };
  return { type: 'equation', left: { type: 'measure', word, args }, right: { type: 'constant', value } };
}

/** FreeCAD has no line that is shorter, in millimetres. */
const SHORTEST = 1e-6;

export class ReducedSketch {
  /** Each is drawn where it lies. */
  readonly entities = new Map<string, Entity>();
  /** What holds the points that were added as guides. */
  readonly guiding: ReducedConstraint[] = [];
  private readonly segments = new Map<string, string>();

  /** `millimetres` is the size of the sketch's unit. */
  constructor(
    entities: readonly Entity[],
    readonly millimetres: number,
  ) {
    for (const entity of entities) this.put(entity);
  }

  get(name: string): Entity {
    return this.entities.get(name)!;
  }

  is(name: string, role: EntityKind): boolean {
    return fitsRole(this.get(name).kind, role);
  }

  at(point: string): Vector {
    return this.get(point).near!.points[0];
  }

  /** Of the points that define an entity, or of two on a free line. */
  positionsOf(name: string): readonly Position[] {
    const { through, near } = this.get(name);
    return through.length > 0 ? through.map((point) => this.at(point)) : near!.points;
  }

  radiusOf(name: string): number {
    const [centre, start] = this.positionsOf(name);
    return this.get(name).kind === 'arc' ? distanceBetween(centre, start) : this.get(name).near!.radius!;
  }

  endsOf(name: string): string[] {
    return endsOf(this.get(name));
  }

  /** The way in which a curve runs at a point that lies on it. */
  directionAt(curve: string, point: string): Vector {
    const [entity, positions, at] = [this.get(curve), this.positionsOf(curve), this.at(point)];
    const [centre, vertex] = positions;
    if (this.is(curve, 'circle')) return quarterTurn(minus(at, centre));
    const course = this.is(curve, 'curve')
      ? nurbsThrough(entity, positions)
      : nurbsOfArc({ centre, axis: minus(vertex, centre), radius: this.radiusOf(curve) }, 0, 2 * Math.PI);
    return curvePointAt(course, nearestShare(course, at)).velocity;
  }

  lieTogether(P: string, Q: string): boolean {
    return distanceBetween(this.at(P), this.at(Q)) * this.millimetres < SHORTEST;
  }

  /** Adds an entity, or replaces that of its name. */
  put(entity: Entity): string {
    this.entities.set(entity.name, entity);
    if (entity.kind === 'segment' || entity.kind === 'line')
      this.segments.set(entity.through.toSorted().join(), entity.name);
    return entity.name;
  }

  /** Adds a helper entity. Its name has a space in it, so it cannot clash with one of the user's. */
  add(kind: EntityKind, through: readonly string[], rest: Partial<Entity> = {}): string {
    const id = -1 - this.entities.size;
    return this.put({ construction: true, ...rest, id, name: `guide ${id}`, kind, through });
  }

  /** A new point, with what holds it. */
  point(at: Vector, held: (point: string) => ReducedConstraint[] = () => []): string {
    const point = this.add('point', [], { near: { points: [at] } });
    this.guiding.push(...held(point));
    return point;
  }

  /** A segment between two points, whichever way it runs. It is added if there is none. */
  segment(P: string, Q: string): string {
    if (this.lieTogether(P, Q)) throw new Inexpressible();
    const known = this.segments.get([P, Q].sort().join());
    return known !== undefined && this.get(known).kind === 'segment' ? known : this.add('segment', [P, Q]);
  }
}
