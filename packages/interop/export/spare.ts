// FreeCAD refuses a sketch with redundant equations. What is exported is a sketch too, so the engine can find them.
import { firstOrderOf } from '#core';
import { claimOf, type ReducedSketch, type ReducedConstraint } from './reduced-sketch';
import { coincidence } from './relations';

/** An arc takes three rounds: to get an end of its own, to split that coincidence, and to drop its redundant half. */
const MOST_ROUNDS = 8;

export interface Needed {
  readonly steps: readonly ReducedConstraint[];
  readonly freedoms: number;
  /** Steps of which a part is spare, and which cannot be split. */
  readonly doubtful: readonly ReducedConstraint[];
}

export function withoutSpare(
  plain: ReducedSketch,
  written: readonly ReducedConstraint[],
  checkpoint?: () => void,
): Needed {
  const isGiven = ({ role }: ReducedConstraint): boolean => role === 'given';
  let steps = written;
  for (let round = 0; ; round++) {
    const all = [...steps.filter(isGiven), ...plain.guiding.splice(0), ...steps.filter((each) => !isGiven(each))];
    const active = all.filter(({ role }) => role !== 'switched off' && role !== 'reference');
    const entities = [...plain.entities.values()].map((entity, i) => ({ ...entity, id: -1 - i }));
    const constraints = active.map((each, id) => ({ id, claim: claimOf(each) }));
    const { freedoms, dependent } = firstOrderOf({ space: 2, entities, constraints, measurements: [] }, checkpoint);

    const changes = new Map<ReducedConstraint, readonly ReducedConstraint[]>();
    const added: ReducedConstraint[] = [];
    for (const { id, equations, of } of round < MOST_ROUNDS ? dependent : []) {
      const { parts, source } = active[id] ?? {};
      if (id < 0) added.push(...partedFromEnd(plain, entities[-1 - id].name));
      else if (equations >= of) changes.set(active[id], []);
      else if (parts)
        changes.set(
          active[id],
          parts().map((part) => ({ ...part, source })),
        );
    }
    if (changes.size + added.length === 0)
      return { steps: all, freedoms, doubtful: dependent.flatMap(({ id }) => active[id] ?? []) };
    steps = [...added, ...all.flatMap((each) => changes.get(each) ?? each)];
  }
}

/** An arc whose equation follows from those of others gets an end of its own, which is then held by one equation. */
function partedFromEnd(plain: ReducedSketch, name: string): ReducedConstraint[] {
  const arc = plain.get(name);
  const end = arc.through.at(-1)!;
  const own = plain.point(plain.at(end));
  plain.put({ ...arc, through: arc.through.with(-1, own) });
  return coincidence(own, end);
}
