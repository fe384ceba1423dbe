import { range } from '#basics/collections';
import { SmallEchelon } from '../algebra/small-echelon';
import { commonKinematics } from '../analysis/component';
import { twistsOf } from '../rigidity/parts';
import { type Study, workingsOf } from '../study';

export interface RelativeFreedom {
  readonly dof: number;
  /** The part that is held, as an index into the analysis's parts. */
  readonly part: number;
}

/** In how many ways an entity can move as seen from the largest rigid part. Nothing if there is no part. */
export function relativeFreedom(study: Study, name: string): RelativeFreedom | undefined {
  const workings = workingsOf(study);
  const [part] = study.analysis.parts;
  const own = workings.componentOf(name);
  if (!part || !own) return undefined;
  if (part.includes(name)) return { dof: 0, part: 0 };
  const stateOf = (each: string): number =>
    workings.componentOf(each)!.entities[workings.componentOf(each)!.layout.entity(each).index].dof;
  if (part.every((each) => stateOf(each) === 0)) return { dof: stateOf(name), part: 0 };

  const holder = workings.componentOf(part[0])!;
  const [moving, held = moving] = commonKinematics([...new Set([own, holder])]);
  const entity = own.layout.entity(name);
  const rows = moving.twistRows(entity);
  const members = part.map((each) => holder.layout.entity(each));
  const drifts = new SmallEchelon(moving.field, rows.length);
  let unseen = 0;
  const most = rows.length;
  for (const motion of range(most)) {
    const twists = twistsOf(held, members, held === moving ? motion : motion + most);
    if (!twists) return undefined;
    // What only a twist that leaves the part in place would do is no motion relative to it.
    if (!motion)
      unseen = twists
        .kernel()
        .filter((twist) => drifts.add(rows.map((row) => moving.dot(row, twist))) === 'new').length;
    const velocity = moving.velocity(motion);
    const carried = rows.map((row) => moving.dot(row, twists.solution()));
    drifts.add(
      moving.minus(
        moving.drift(entity, (i) => velocity[i]),
        carried,
      ),
    );
  }
  return { dof: drifts.rank - unseen, part: 0 };
}
