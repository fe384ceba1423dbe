import { tangentAt } from '../model/curves';
import { call, formula } from '../model/formula';
import { angleDimension, angleOf, dimension, folded, gap, lengthOf, nearest, offsetOf } from '../model/measures';
import { asPoint, courseOf, endsOf } from '../model/entities';
import { degrees, dot } from '../model/vector';
import type { FreeCadConstraint } from './constraint';
import { POSITION } from './numbers';

export function distance(c: FreeCadConstraint): void {
  const amount = Math.abs(c.amount);
  const measure = c.references.length === 1 ? lengthOf(c.curve(0)) : gap(c.thing(0), c.thing(1), amount);
  dimension(c.draft, measure.formula, c.value(amount));
}

/** Along the x (0) or y (1) axis: of a line, between two points, or of one point. */
export function offset(c: FreeCadConstraint, axis: number): void {
  const { draft, references } = c;
  if (references.length === 1 && c.namesPoint(0)) {
    return dimension(draft, call('xy'[axis], c.thing(0)), c.value(c.amount));
  }
  const [P, Q] = references.length === 1 ? endsOf(c.curve(0)) : [asPoint(c.thing(0)), asPoint(c.thing(1))];
  // It is measured the way round that makes a plain value positive.
  const isBackward = c.isReference ? offsetOf(P, Q, axis).drawn < 0 : c.amount < 0 && !c.expression;
  const measure = isBackward ? offsetOf(Q, P, axis) : offsetOf(P, Q, axis);
  dimension(draft, measure.formula, c.value(isBackward ? -c.amount : c.amount));
}

export function angle(c: FreeCadConstraint): void {
  const { draft, references } = c;
  const amount = degrees(c.amount);
  if (references.length === 1) return dimension(draft, call('angle', c.curve(0)), c.value(amount));

  const value = c.value(folded(amount));
  if (references.length === 2) {
    // A line that is named by its end runs backwards.
    const isSupplement = (references[0].position === POSITION.end) !== (references[1].position === POSITION.end);
    return angleDimension(draft, angleOf(draft, c.curve(0), c.curve(1), isSupplement), value);
  }
  const P = c.meetingPoint();
  const [l, m] = [0, 1].map((index) => tangentAt(draft, c.curve(index), P));
  const readings = [false, true].map((supplement) => angleOf(draft, l, m, supplement));
  angleDimension(draft, nearest(readings, folded(amount)), value);
}

/** Snell's law: two rays meet on a boundary, and the sines of their angles to its normal have the given ratio. */
export function refraction(c: FreeCadConstraint): void {
  const P = asPoint(c.thing(0));
  const [incoming, outgoing, boundary] = [0, 1, 2].map((index) => tangentAt(c.draft, c.curve(index), P));
  const [first, second] = [incoming, outgoing].map((ray) => formula`cos(${call('angle', ray, boundary)})`);
  const [before, after] = [incoming, outgoing].map((ray) => dot(courseOf(ray).direction, courseOf(boundary).direction));
  const ratio = Math.abs(c.amount) * (before * after < 0 ? -1 : 1);
  if (c.isReference) dimension(c.draft, formula`abs(${first} / ${second})`, 'reference');
  else c.draft.state(formula`${first} = ${ratio} * ${second}`);
}
