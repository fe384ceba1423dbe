import { SmallEchelon } from '../algebra/small-echelon';
import { frameAround, type Kinematics } from '../rigidity/kinematics';
import type { Claim } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { type LayoutEntity, nameOf, ownersOf } from '../system/layout';
import { namesOf } from '../system/constraint';
import { boundaryClaims } from './boundary';

export interface PartDescription {
  readonly entities: readonly string[];
  /** In how many independent ways it can be displaced: 3 or 6, and fewer if some displacement leaves it as it is. */
  readonly degreeOfRigidity: number;
  /** Its entities that the rest of the sketch touches. */
  readonly border: readonly string[];
  /** Independent constraints on the border, with which the rest of the sketch can do without the part. */
  readonly boundary: readonly Claim[];
}

export interface PartsDescription {
  /** In the order of the analysis's parts. */
  readonly parts: readonly PartDescription[];
  /** The sketch is flexible, but all that it can do is change its size. */
  readonly rigidUpToScale: boolean;
}

export function describeParts(study: Study): PartsDescription {
  const workings = workingsOf(study);
  const { components } = workings;
  if (!components.length) return { parts: [], rigidUpToScale: false };
  const { system } = workings.whole;
  const { layout } = system;
  const frame = frameAround(components.map((each) => ({ layout: each.layout, at: each.resolution.settled.x })));
  const kinematics = new Map(components.map((each) => [each, each.floatKinematics(frame)]));
  const [{ field, twistCount }] = kinematics.values();

  // For each entity, the arguments of every constraint that touches it.
  const ties = layout.entities.map((): LayoutEntity[][] => []);
  for (const constraint of system.constraints) {
    const named = namesOf(constraint).map((name) => layout.entity(name));
    for (const entity of new Set(named.flatMap((each) => [each, ...each.points]))) ties[entity.index].push(named);
  }
  const parts = study.analysis.parts.map((entities): PartDescription => {
    const members = new Set(entities.map((name) => layout.entity(name)));
    const touched = (named: LayoutEntity[]): LayoutEntity[] =>
      named.flatMap((entity) => (members.has(entity) && entity.type.endless ? [entity] : ownersOf(entity)));
    const crossing = [...members]
      .flatMap((entity) => ties[entity.index])
      .map(touched)
      .filter((tie) => !tie.every((entity) => members.has(entity)));
    const border = [...new Set(crossing.flat())]
      .filter((entity) => members.has(entity))
      .sort((a, b) => a.index - b.index);
    const still = new SmallEchelon(field, twistCount);
    for (const name of entities) {
      const own = kinematics.get(workings.componentOf(name)!)!;
      if (still.rank < twistCount) for (const row of own.twistRows(own.layout.entity(name))) still.add(row);
    }
    return {
      entities,
      degreeOfRigidity: still.rank,
      border: border.map(nameOf),
      boundary: boundaryClaims(border, layout, system.start),
    };
  });
  return { parts, rigidUpToScale: study.analysis.dof.internal === 1 && movesAsSimilarity([...kinematics.values()]) };
}

/** Whether a random motion is a twist together with a change of scale. */
function movesAsSimilarity(all: readonly Kinematics[]): boolean {
  const similarity = new SmallEchelon(all[0].field, all[0].twistCount + 1);
  return all.every((kinematics, index) => {
    const velocity = kinematics.velocity(index);
    return kinematics.layout.entities.every((entity) => {
      const [growth, drift] = [kinematics.at, velocity].map((rates) => kinematics.drift(entity, (i) => rates[i]));
      return kinematics
        .twistRows(entity)
        .every((row, i) => similarity.add([...row, growth[i], drift[i]]) !== 'contradicts');
    });
  });
}
