// Mirrors and offsets. Each is one constraint in Onshape, and as many lines here as it has equations.
import type { Draft } from '../model/draft';
import { call, formula } from '../model/formula';
import { combined, distance, type DraftMeasure, radiusOf } from '../model/measures';
import { instanceOf } from '../model/shapes';
import {
  asPoint,
  centreOf,
  courseOf,
  endsOf,
  Inexpressible,
  isElliptical,
  isPoint,
  isRound,
  isStraight,
  type Point,
  type DraftEntity,
} from '../model/entities';
import { across, isNear, minus, times, type Vector } from '../model/vector';
import type { OnshapeConstraint } from './constraint';

export function mirror(constraint: OnshapeConstraint, things: readonly DraftEntity[]): void {
  const { draft } = constraint;
  const axis = constraint.thing('localMirror') ?? things[2];
  const [a, b] = things.filter((thing) => thing !== axis);
  if (!axis || !a || !b || isPoint(a) !== isPoint(b)) throw new Inexpressible();
  const offerShape = (): void =>
    draft.offer([
      instanceOf(
        'mirror',
        a,
        [axis],
        [],
        [{ image: b, path: '', motion: axis, move: ({ at }) => reflected(at, axis) }],
      ),
    ]);
  if (isPoint(a) || isPoint(b)) return mirrorPoints(draft, asPoint(a), asPoint(b), axis);

  // The mirror tool copies whole curves. The symmetric constraint leaves their ends free.
  const images = a.through.map((P) => b.through.find((Q) => isNear(Q.at, reflected(P.at, axis))));
  const isCopy = constraint.option('sketchToolType') === 'MIRROR' || !(isRound(a) || isStraight(a));
  if (isCopy && images.length > 0 && !images.includes(undefined)) {
    a.through.forEach((P, index) => mirrorPoints(draft, P, images[index]!, axis));
    if (a.kind === 'circle') draft.derive(call('equal', a, b));
    if (isElliptical(a)) draft.derive(formula`${call('radius', a)} = ${call('radius', b)}`);
    offerShape();
  } else if (isRound(a) && isRound(b)) {
    mirrorPoints(draft, centreOf(a), centreOf(b), axis);
    draft.derive(call('equal', a, b));
    if (a.kind === 'circle') offerShape();
  } else if (isStraight(b)) {
    for (const end of endsOf(a)) mirrorOnto(draft, end, b, axis);
  } else throw new Inexpressible();
}

function reflected(at: Vector, axis: DraftEntity): Vector {
  const { from, direction } = courseOf(axis);
  return minus(at, times(across(direction, minus(at, from)), 2));
}

function mirrorPoints(draft: Draft, P: Point, Q: Point, axis: DraftEntity): void {
  if (draft.areJoined(P, Q)) return draft.derive(call('on', P, axis));
  const ends = axis.kind === 'segment' && !isNear(P.at, Q.at) ? axis.through : undefined;
  const parts = ends?.map((end) => formula`${call('distance', end, P)} = ${call('distance', end, Q)}`);
  draft.derive(call('symmetric', P, Q, axis), parts);
}

/** The mirror image of P lies on the line. */
function mirrorOnto(draft: Draft, P: Point, line: DraftEntity, axis: DraftEntity): void {
  const image = draft.point(reflected(P.at, axis), { name: 'image', construction: true });
  draft.state(call('symmetric', P, image, axis));
  draft.derive(call('on', image, line));
}

/** One or two pairs of a curve and its offset. Two pairs are equally far apart. */
export function offset(constraint: OnshapeConstraint): void {
  const { draft } = constraint;
  const hasFour = constraint.references.has('local2');
  const pairs = [
    [constraint.thing('localOffset', 'local0'), constraint.thing('localMaster', hasFour ? 'local2' : 'local1')],
    [constraint.thing('localSecondOffset', hasFour ? 'local1' : ''), constraint.thing('localSecond', 'local3')],
  ].filter((pair) => pair.some(Boolean));
  const gaps = pairs.map(([copy, master]) => keepAlongside(draft, copy, master));
  if (gaps.length === 0) throw new Inexpressible();
  if (gaps.length === 2) draft.derive(formula`${gaps[0].formula} = ${gaps[1].formula}`);
}

function keepAlongside(draft: Draft, copy: DraftEntity | undefined, master: DraftEntity | undefined): DraftMeasure {
  if (isRound(copy) && isRound(master)) {
    draft.join(centreOf(master), centreOf(copy));
    const sign = copy.radius < master.radius ? -1 : 1;
    return combined([sign, radiusOf(copy)], [-sign, radiusOf(master)]);
  }
  if (!isStraight(copy) || !isStraight(master)) throw new Inexpressible();
  draft.derive(call('parallel', copy, master));
  return distance(copy.through[0] ?? copy, master);
}
