// Where lines and circles in the plane meet.
import { advance, distance, dot, minus, quarterTurn, towards, type Vector } from './vector';

/** An endless line through two positions, or a whole circle. */
export type Carrier =
  { readonly from: Vector; readonly to: Vector } | { readonly centre: Vector; readonly radius: number };

export function footOn(carrier: Carrier, at: Vector): Vector {
  if ('centre' in carrier) return advance(carrier.centre, towards(carrier.centre, at), carrier.radius);
  const direction = towards(carrier.from, carrier.to);
  return advance(carrier.from, direction, dot(minus(at, carrier.from), direction));
}

/** Two that pass each other by no more than `tolerance` touch there. */
export function crossingsOf(first: Carrier, second: Carrier, tolerance = 0): Vector[] {
  if (!('centre' in first)) {
    if ('centre' in second) return crossingsOf(second, first, tolerance);
    const [direction, normal] = [towards(first.from, first.to), quarterTurn(towards(second.from, second.to))];
    const sine = dot(direction, normal);
    return Math.abs(sine) < 1e-9
      ? []
      : [advance(first.from, direction, dot(minus(second.from, first.from), normal) / sine)];
  }
  const { centre, radius } = first;
  let middle: Vector, across: Vector;
  if ('centre' in second) {
    const apart = distance(centre, second.centre);
    if (apart <= tolerance) return [];
    const direction = towards(centre, second.centre);
    middle = advance(centre, direction, (apart ** 2 + radius ** 2 - second.radius ** 2) / (2 * apart));
    across = quarterTurn(direction);
  } else [middle, across] = [footOn(second, centre), towards(second.from, second.to)];
  const off = distance(centre, middle);
  if (off > radius + tolerance) return [];
  const half = Math.sqrt(Math.max(radius ** 2 - off ** 2, 0));
  return [advance(middle, across, half), advance(middle, across, -half)];
}
