// The three ways to steer a tracker.
import { ON_PATH } from '../tolerances';
import { dotProduct } from './jacobian';
import type { Halt, PathPoint, Homotopy, Steering } from './tracker';

/** Takes the values of a schedule from one `t` to another, or as near to it as they can go. */
export function driving({ scale }: Homotopy, from: number, end: number): Steering {
  const sense = end < from ? -1 : 1;
  return { wish: () => sense, end, climbs: { rate: (_, { dt }) => sense * dt, negligible: 10 * ON_PATH * scale } };
}

/** Goes up a slope until no more than `negligible` is to be gained. */
export function climbing(gradientAt: (x: Float64Array) => Float64Array, negligible: number): Steering {
  return {
    wish: ({ x }) => gradientAt(x),
    climbs: { rate: ({ x }, { move }) => dotProduct(gradientAt(x), move), negligible },
  };
}

/** Sets out along a move, and keeps going: round turning points, and straight on where branches cross. */
export function walking(first: Float64Array, longest: Steering['longest']): Steering {
  return { wish: (_, last) => last?.move ?? first, longest };
}

/** All the places of a path, the first too, and why there are no more. */
export interface Path {
  readonly places: readonly PathPoint[];
  readonly halt: Halt;
}

/** With `isOver` the path has arrived as soon as that says so. */
export function pathOf(
  from: PathPoint,
  steps: Generator<PathPoint, Halt>,
  isOver?: (places: PathPoint[]) => boolean,
): Path {
  const places = [from];
  for (;;) {
    const step = steps.next();
    if (step.done) return { places, halt: step.value };
    places.push(step.value);
    if (isOver?.(places)) return { places, halt: { type: 'arrived' } };
  }
}
