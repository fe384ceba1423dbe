import { endTowards, equalSize, kinkAt, meetingOf, smoothAt, squareAt } from '../model/curves';
import type { Draft } from '../model/draft';
import type { Expression } from '../model/expression';
import { call, formula } from '../model/formula';
import { type Aspect, lock, pin } from '../model/pins';
import {
  centreOf,
  endsOf,
  Inexpressible,
  isElliptical,
  isFreeForm,
  isPoint,
  isRound,
  isStraight,
  type DraftEntity,
} from '../model/entities';
import { degreesBetween, isNear, minus, norm, plus, times, TOLERANCE } from '../model/vector';
import { OnshapeConstraint } from './constraint';
import { mirror, offset } from './copies';
import { Dimensions } from './dimensions';
import type { Entities } from './entities';
import type { Node } from './nodes';
import { circularPattern, linearPattern } from './patterns';
import { isPlain } from './variables';

type Translation = (constraint: OnshapeConstraint, things: readonly DraftEntity[]) => void;

const RELATIONS = new Map<string, Translation>([
  ['COINCIDENT', ({ draft }, [a, b]) => coincident(draft, a, b)],
  ['CONCENTRIC', ({ draft }, [a, b]) => draft.join(centreOf(a), centreOf(b))],
  ['HORIZONTAL', ({ draft }, things) => level(draft, 'horizontal', things)],
  ['VERTICAL', ({ draft }, things) => level(draft, 'vertical', things)],
  ['PARALLEL', ({ draft }, [l, m]) => draft.state(call('parallel', l, m))],
  ['PERPENDICULAR', ({ draft }, [a, b]) => squareAt(draft, a, b, endTowards(a, b) ?? endTowards(b, a))],
  ['NORMAL', ({ draft }, [a, b]) => squareAt(draft, a, b, endTowards(a, b) ?? endTowards(b, a))],
  ['TANGENT', ({ draft }, [a, b]) => tangent(draft, a, b)],
  ['CURVATURE', ({ draft }, [a, b]) => draft.state(call('smooth', a, b))],
  ['EQUAL', ({ draft }, [a, b]) => equalSize(draft, a, b)],
  ['MIDPOINT', midpoint],
  ['QUADRANT', quadrant],
  ['FIX', ({ draft }, [thing]) => lock(draft, thing, 'place')],
  ['MIRROR', mirror],
  ['OFFSET', offset],
  ['CIRCULAR_PATTERN', circularPattern],
  ['LINEAR_PATTERN', linearPattern],
]);

/** Those that may have a single entity. All others have at least two. */
const OF_ONE = /^(HORIZONTAL|VERTICAL|FIX|LENGTH|RADIUS|ANGLE|.*DIAMETER)$/;

export function addConstraints(
  draft: Draft,
  nodes: readonly Node[],
  entities: Entities,
  read: (text: string) => Expression | undefined,
): void {
  const constraints = nodes.map((node) => new OnshapeConstraint(node, draft, entities));
  const dimensions = new Dimensions(draft, read);

  // Joining comes first, since how the others are best said depends on which points are one.
  const joins = constraints.filter(isJoin);
  for (const constraint of new Set([...joins, ...constraints])) {
    const { type, things, expression, isTiedOutside, byTool } = constraint;
    const what = `${type.toLowerCase().replaceAll('_', ' ') || 'unknown'} constraint`;
    const typed = isPlain(expression) ? { value: expression } : { driver: expression };
    draft.translate({ what, of: things, byTool, ...typed }, () => {
      const known = things.filter((thing) => thing !== undefined);
      if (known.length < things.length) throw new Inexpressible('it refers to something that is not carried over');
      if (isTiedOutside) return tieOutside(constraint, known);
      if (known.length < (OF_ONE.test(type) ? 1 : 2)) throw new Inexpressible('what it refers to is missing');
      const relate = RELATIONS.get(type);
      if (relate) relate(constraint, known);
      else dimensions.add(constraint, known);
    });
  }
}

const isJoin = ({ type, things }: OnshapeConstraint): boolean =>
  type === 'CONCENTRIC' || (type === 'COINCIDENT' && things.every(isPoint));

function coincident(draft: Draft, a: DraftEntity, b: DraftEntity): void {
  if (isPoint(a) && isPoint(b)) draft.join(a, b);
  else if (isPoint(a) || isPoint(b)) draft.state(isPoint(a) ? call('on', a, b) : call('on', b, a));
  // The pieces of a trimmed spline share the whole.
  else if (a === b) return;
  else if (isStraight(a) && isStraight(b)) draft.state(call(meetingOf(draft, a, b) ? 'parallel' : 'collinear', a, b));
  else if (isRound(a) && isRound(b)) {
    draft.join(centreOf(a), centreOf(b));
    draft.derive(call('equal', a, b));
  } else if (isElliptical(a) && isElliptical(b) && isNear(a.through[1].at, b.through[1].at)) {
    for (const place of [0, 1]) draft.join(a.through[place], b.through[place]);
    draft.derive(formula`${call('radius', a)} = ${call('radius', b)}`);
  } else throw new Inexpressible();
}

function level(draft: Draft, word: string, things: readonly DraftEntity[]): void {
  const [first, second] = things;
  if (second) draft.state(call(word, centreOf(first), centreOf(second)));
  else if (isElliptical(first)) draft.state(call(word, ...first.through.slice(0, 2)));
  else draft.state(call(word, first));
}

function tangent(draft: Draft, a: DraftEntity, b: DraftEntity): void {
  if (isPoint(a) || isPoint(b)) throw new Inexpressible();
  if (isStraight(a) && isStraight(b)) return coincident(draft, a, b);
  if (!isFreeForm(a) && !isFreeForm(b)) return draft.state(call('tangent', a, b));
  const P = meetingOf(draft, a, b);
  if (P && kinkAt(a, b, P) < 1e-3) smoothAt(draft, a, b, P);
  else draft.state(call('touch', a, b));
}

function midpoint(constraint: OnshapeConstraint, things: readonly DraftEntity[]): void {
  const { draft } = constraint;
  const M = constraint.thing('localMidpoint') ?? things.find(isPoint);
  const others = things.filter((thing) => thing !== M);
  draft.state(call('midpoint', M, ...others));
}

/** A point at the end of an axis of an ellipse. */
function quadrant({ draft }: OnshapeConstraint, things: readonly DraftEntity[]): void {
  const [P, ellipse] = [things.find(isPoint), things.find((thing) => !isPoint(thing))];
  if (!P || !isElliptical(ellipse)) throw new Inexpressible();
  const [centre, end] = ellipse.through;
  const angle = Math.round(degreesBetween(minus(end.at, centre.at), minus(P.at, centre.at)) / 90) * 90;
  if (angle === 0) return draft.join(end, P);
  if (angle === 180) return draft.state(call('midpoint', centre, end, P));
  draft.state(call('on', P, ellipse));
  draft.state(formula`${call('angle', end, centre, P)} = 90`);
}

function tieOutside(constraint: OnshapeConstraint, things: readonly DraftEntity[]): void {
  const { draft, type } = constraint;
  if (constraint.isReference) throw new Inexpressible('it measures to geometry outside the sketch');
  if (things.length === 0) throw new Inexpressible('it refers only to geometry outside the sketch');
  const [first] = things;
  if (isJoin(constraint) && norm(centreOf(first).at) < TOLERANCE) return draft.join(draft.origin(), centreOf(first));

  // The middle of a line lies on an outside point.
  if (type === 'MIDPOINT' && first.kind === 'segment') {
    const [start, end] = endsOf(first);
    const at = times(plus(start.at, end.at), 0.5);
    const M = isNear(at, [0, 0]) ? draft.origin() : draft.point(at, { name: 'middle', construction: true });
    draft.state(call('midpoint', M, first));
    return draft.datums.has(M) ? undefined : pin(draft, M, 'place');
  }
  for (const thing of things) pin(draft, thing, aspectTied(constraint, thing));
}

/** What a constraint decides about an entity, given that all else in it stands still. */
function aspectTied(constraint: OnshapeConstraint, thing: DraftEntity): Aspect {
  const { type } = constraint;
  const direction = constraint.option('direction');
  if (type === 'EQUAL') return 'size';
  if (type === 'CONCENTRIC') return 'centre';
  if (isStraight(thing)) {
    return /^(PARALLEL|PERPENDICULAR|ANGLE|HORIZONTAL|VERTICAL)$/.test(type) ? 'direction' : 'place';
  }
  if (type === 'HORIZONTAL' || direction === 'VERTICAL') return 'y';
  if (type === 'VERTICAL' || direction === 'HORIZONTAL') return 'x';
  return 'place';
}
