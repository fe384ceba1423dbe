import { type ComplexVector, imaginaryShareOf, normOf } from './complex';
import type { ComplexTracker, Route } from './paths';
import type { PolynomialMap } from './polynomial-map';

/** Where a path ends. It has `collapsed` if an entity vanishes there, and is `lost` if it could not be followed. */
export interface PathEnd {
  readonly type: 'regular' | 'singular' | 'collapsed' | 'infinite' | 'lost';
  readonly x: ComplexVector;
}

/** A path is sampled each time its parameter has shrunk by `SHRINKING`, down to `LAST`. */
const SHRINKING = 0.1;
const LAST = 1e-13;
/** A value that changes by at least this factor between samples follows a power law, to zero or to infinity. */
const STEADY = 1.08;
/** A path that is lost while it grows steadily is infinite, if it is so many times the size of its block. */
const FAR = 100;
/** A path has all but arrived when it moves by less than this share between samples. */
const ARRIVED = 1e-3;
/** A root is singular if the inverse of its Jacobian is so many times larger than just before it. */
const SOFTENING = 30;
/** The square of a length that has vanished, as a share of that of its block. */
const VANISHED = 1e-9;

interface Sample {
  readonly x: ComplexVector;
  readonly size: number;
  readonly extents: readonly number[];
}

/** Follows paths to the block's own values, at which they may meet, run off or collapse. */
export class Endgame {
  /** `extents` are polynomials that are zero where an entity has vanished. */
  constructor(
    private readonly tracker: ComplexTracker,
    private readonly extents: PolynomialMap,
    private readonly extentCount: number,
  ) {}

  /** `start` is a root at 1 on the route, which ends at 0. */
  endOf(start: ComplexVector, route: Route): PathEnd {
    const { tracker } = this;
    const x = start.slice();
    const looks: Sample[] = [];
    for (let u = 1; u > LAST && tracker.follow(x, route, u, u * SHRINKING);) {
      u *= SHRINKING;
      tracker.sharpen(x, route, u);
      looks.push(this.lookAt(x.slice()));
      // The series reaches the end only if no other path meets this one there.
      if (tracker.strideAt(x, route, u) < 3 * u) continue;
      const softness = this.softness();
      const end = x.slice();
      tracker.predict(x, -u, end);
      const root = end.slice();
      const moved = tracker.sharpen(root, route, 0);
      if (moved < 1e-8 && this.softness() < SOFTENING * softness) return { type: 'regular', x: root };
      if (u < 1e-3) return { type: this.lookAt(end).extents.some(hasVanished) ? 'collapsed' : 'singular', x: end };
    }
    return { type: typeOf(looks.slice(-3)), x: looks.at(-1)?.x ?? x };
  }

  private lookAt(x: ComplexVector): Sample {
    const values = new Float64Array(2 * this.extentCount);
    this.extents.evaluate(x, values);
    const extents = Array.from({ length: this.extentCount }, (_, i) => Math.hypot(values[2 * i], values[2 * i + 1]));
    return { x, size: 1 + normOf(x), extents };
  }

  /** About the norm of the inverse of the Jacobian that was last factored. */
  private softness(): number {
    const { jacobian, size } = this.tracker.map;
    const probe = Float64Array.from({ length: 2 * size }, (_, i) => Math.sin(1 + i * i));
    jacobian.solve(probe);
    return normOf(probe);
  }
}

const hasVanished = (extent: number): boolean => extent < VANISHED;

/** Classifies a path that reaches no regular root, by its last three samples. */
function typeOf(looks: readonly Sample[]): PathEnd['type'] {
  if (looks.length < 3) return 'lost';
  const [first, second, last] = looks;
  const grows = (a: number, b: number, c: number): boolean => b > STEADY * a && c > STEADY * b;
  // Far out, rounding stops a path that is on its way to infinity. A real root there would be nearly real by then.
  if (last.size > 10 * FAR && imaginaryShareOf(last.x) > 0.1) return 'infinite';
  if (grows(first.size, second.size, last.size)) return last.size > FAR ? 'infinite' : 'lost';
  const vanishes = (extent: number, i: number): boolean =>
    hasVanished(extent) || (extent < ARRIVED && grows(extent, second.extents[i], first.extents[i]));
  if (last.extents.some(vanishes)) return 'collapsed';
  return last.x.every((value, i) => Math.abs(value - second.x[i]) < ARRIVED * last.size) ? 'singular' : 'lost';
}
