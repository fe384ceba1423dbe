import { DisjointSets } from '#basics/disjoint-sets';
import type { Lists } from '#basics/packed-lists';
import type { Constraint, Entity, Inequality, Measurement, Sketch } from '../sketch/sketch';
import { type Links, linksOf } from './links';

/** Entities that constraints, measurements or definitions connect, with those statements, all in the sketch's order. */
export interface Subsketch {
  readonly entities: Entity[];
  readonly constraints: Constraint[];
  readonly measurements: Measurement[];
  readonly inequalities: Inequality[];
  /** It is a batch of unconstrained points, and so is not connected. */
  readonly scattered: boolean;
}

/**
 * Each piece has a fixed cost, so when more points than this are unconstrained, they are analysed in batches of this
 * size.
 */
const BATCH = 500;

export interface Partition {
  readonly pieces: readonly Subsketch[];
  /** The piece of each entity, constraint and measurement. -1 for a statement that names no entity. */
  readonly ofEntity: Int32Array;
  readonly ofConstraint: Int32Array;
  readonly ofMeasurement: Int32Array;
  readonly links: Links;
}

export function partitionOf(sketch: Sketch, previous?: Partition): Partition {
  const { entities, constraints, measurements, inequalities = [] } = sketch;
  const links = linksOf(sketch, previous?.links);
  const sets = new DisjointSets(entities.length);
  /** Joins the entities of each list, and returns one of each. */
  const joined = ({ start, items }: Lists): Int32Array => {
    const firsts = new Int32Array(start.length - 1);
    for (let list = 0; list < firsts.length; list++) {
      firsts[list] = start[list] < start[list + 1] ? items[start[list]] : -1;
      for (let at = start[list] + 1; at < start[list + 1]; at++) sets.join(firsts[list], items[at]);
    }
    return firsts;
  };
  joined(links.ofEntities);
  const ofConstraint = joined(links.ofConstraints);
  const ofMeasurement = joined(links.ofMeasurements);
  const ofInequality = joined(links.ofInequalities);

  const isBare = new Uint8Array(entities.length).fill(1);
  for (const { items } of [links.ofEntities, links.ofConstraints, links.ofMeasurements, links.ofInequalities])
    for (let at = 0; at < items.length; at++) isBare[items[at]] = 0;
  const bare: number[] = [];
  for (let i = 0; i < entities.length; i++) if (isBare[i] && entities[i].kind === 'point') bare.push(i);
  const batched = new Set(bare.length > BATCH ? bare : []);
  for (let i = 0; i < batched.size; i++) sets.join(bare[i - (i % BATCH)], bare[i]);

  const pieces: Subsketch[] = [];
  const ofEntity = new Int32Array(entities.length);
  entities.forEach((entity, i) => {
    const first = sets.find(i);
    ofEntity[i] =
      first === i
        ? pieces.push({
            entities: [],
            constraints: [],
            measurements: [],
            inequalities: [],
            scattered: batched.has(i),
          }) - 1
        : ofEntity[first];
    pieces[ofEntity[i]].entities.push(entity);
  });
  constraints.forEach((each, i) => pieces[(ofConstraint[i] = ofEntity[ofConstraint[i]] ?? -1)]?.constraints.push(each));
  measurements.forEach((each, i) =>
    pieces[(ofMeasurement[i] = ofEntity[ofMeasurement[i]] ?? -1)]?.measurements.push(each),
  );
  inequalities.forEach((each, i) => pieces[ofEntity[ofInequality[i]]].inequalities.push(each));
  return { pieces, ofEntity, ofConstraint, ofMeasurement, links };
}

const same = <T>(first: T[], second: T[], alike: (x: T, y: T) => boolean): boolean =>
  first.length === second.length && first.every((each, i) => each === second[i] || alike(each, second[i]));

export const sameEntities = (a: Subsketch, b: Subsketch): boolean =>
  same(
    a.entities,
    b.entities,
    (x, y) =>
      x.name === y.name &&
      x.kind === y.kind &&
      x.through === y.through &&
      x.near === y.near &&
      x.construction === y.construction,
  );

/** Whether two pieces say the same, by the identity of what they hold. Ids and labels may differ. */
export const sameSubsketch = (a: Subsketch, b: Subsketch): boolean =>
  sameEntities(a, b) &&
  same(a.constraints, b.constraints, (x, y) => x.claim === y.claim) &&
  same(a.measurements, b.measurements, (x, y) => x.term === y.term) &&
  same(a.inequalities, b.inequalities, () => false);
