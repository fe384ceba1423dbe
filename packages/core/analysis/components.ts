import { DisjointSets } from '../algebra/disjoint-sets';
import type { Call, Constraint, Entity, Measurement, Sketch } from '../sketch/sketch';
import { callsOf, measuresOf } from '../sketch/terms';

/** Entities that constraints, measurements or definitions connect, with those statements, all in the sketch's order. */
export interface Piece {
  readonly entities: Entity[];
  readonly constraints: Constraint[];
  readonly measurements: Measurement[];
}

export interface Split {
  readonly pieces: readonly Piece[];
  /** The piece of each entity, constraint and measurement. -1 for a statement that names no entity. */
  readonly ofEntity: Int32Array;
  readonly ofConstraint: Int32Array;
  readonly ofMeasurement: Int32Array;
}

export function splitOf({ entities, constraints, measurements }: Sketch): Split {
  const indexOf = new Map<string, number>();
  for (let i = 0; i < entities.length; i++) indexOf.set(entities[i].name, i);
  const sets = new DisjointSets(entities.length);
  const join = (names: readonly string[], to: number): number => {
    for (const name of names) {
      const index = indexOf.get(name);
      if (index === undefined) throw new Error(`The sketch does not declare ${name}.`);
      if (to < 0) to = index;
      else sets.join(to, index);
    }
    return to;
  };
  const joinCalls = (calls: readonly Call[]): number => calls.reduce((first, { args }) => join(args, first), -1);
  entities.forEach(({ through }, i) => join(through, i));
  const ofConstraint = new Int32Array(constraints.map(({ claim }) => joinCalls(callsOf(claim))));
  const ofMeasurement = new Int32Array(measurements.map(({ term }) => joinCalls(measuresOf(term))));

  const pieces: Piece[] = [];
  const ofEntity = new Int32Array(entities.length);
  entities.forEach((entity, i) => {
    const first = sets.find(i);
    ofEntity[i] = first === i ? pieces.push({ entities: [], constraints: [], measurements: [] }) - 1 : ofEntity[first];
    pieces[ofEntity[i]].entities.push(entity);
  });
  constraints.forEach((each, i) => pieces[(ofConstraint[i] = ofEntity[ofConstraint[i]] ?? -1)]?.constraints.push(each));
  measurements.forEach((each, i) =>
    pieces[(ofMeasurement[i] = ofEntity[ofMeasurement[i]] ?? -1)]?.measurements.push(each),
  );
  return { pieces, ofEntity, ofConstraint, ofMeasurement };
}

const same = <T>(first: T[], second: T[], alike: (x: T, y: T) => boolean): boolean =>
  first.length === second.length && first.every((each, i) => each === second[i] || alike(each, second[i]));

export const sameEntities = (a: Piece, b: Piece): boolean =>
  same(
    a.entities,
    b.entities,
    (x, y) => x.name === y.name && x.kind === y.kind && x.through === y.through && x.near === y.near,
  );

/** Whether two pieces say the same, by the identity of what they hold. Ids and labels may differ. */
export const samePiece = (a: Piece, b: Piece): boolean =>
  sameEntities(a, b) &&
  same(a.constraints, b.constraints, (x, y) => x.claim === y.claim) &&
  same(a.measurements, b.measurements, (x, y) => x.term === y.term);
