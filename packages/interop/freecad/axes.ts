// Which way the first axis of a stored circle, ellipse or arc points.
import { distanceBetween, minus, polar, type Vector } from '../model/vector';
import { TYPE } from './numbers';
import type { Element } from './xml';

/** A curve that is seen from behind runs clockwise. */
export const isReversed = (data: Element): boolean => data.number('NormalZ', 1) < 0;

/**
 * `AngleXU` turns about the normal, from the axis that Open CASCADE picks for it: x if the normal leans no more towards y
 * than towards x, and else y. Rounding error decides that for a curve that was projected into the sketch, and may be too
 * small to be stored. Then there are two answers, the likelier first.
 */
export function axesOf(data: Element): Vector[] {
  const [x, y] = ['NormalX', 'NormalY'].map((name) => Math.abs(data.number(name, 0)));
  const angle = data.number('AngleXU', 0);
  const firsts = x === y ? [0, Math.PI / 2] : [y < x ? 0 : Math.PI / 2];
  return firsts.map((first) => polar(isReversed(data) ? first + Math.PI - angle : first + angle));
}

/** How far two positions are from meeting a constraint between them. Zero for one that says nothing of that. */
export function missOf(constraint: Element, P: Vector, Q: Vector): number {
  const [[dx, dy], value] = [minus(Q, P), constraint.number('Value', 0)];
  const gap = distanceBetween(P, Q);
  const misses: Record<number, number> = {
    [TYPE.coincident]: gap,
    [TYPE.tangent]: gap,
    [TYPE.perpendicular]: gap,
    [TYPE.horizontal]: dy,
    [TYPE.vertical]: dx,
    [TYPE.distance]: gap - value,
    [TYPE.distanceX]: dx - value,
    [TYPE.distanceY]: dy - value,
  };
  return Math.abs(misses[constraint.number('Type')] ?? 0);
}
