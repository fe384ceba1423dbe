import { cross, dot, minus, plus, times, type Vector } from '../model/vector';
import type { SlvsRecord } from './records';

/** A workplane in space: its origin, its two axes and its normal. */
export interface Workplane {
  readonly origin: Vector;
  readonly u: Vector;
  readonly v: Vector;
  readonly normal: Vector;
}

/** The axes that a normal's quaternion turns x, y and z into. */
export function frameOf(origin: Vector, normal: SlvsRecord): Workplane {
  // The solver leaves a quaternion only about as long as 1.
  const stored = [normal.number('actNormal.w'), ...normal.vector('actNormal', 'v')];
  const [w, ...axis] = stored.map((part) => part / (Math.hypot(...stored) || 1));
  const turned = (vector: Vector): Vector => {
    const twice = times(cross(axis, vector), 2);
    return plus(vector, plus(times(twice, w), cross(axis, twice)));
  };
  return { origin, u: turned([1, 0, 0]), v: turned([0, 1, 0]), normal: turned([0, 0, 1]) };
}

export const directionIn = ({ u, v }: Workplane, direction: Vector): Vector => [dot(direction, u), dot(direction, v)];

export const positionIn = (frame: Workplane, at: Vector): Vector => directionIn(frame, minus(at, frame.origin));

export const heightAbove = ({ origin, normal }: Workplane, at: Vector): number => dot(normal, minus(at, origin));
