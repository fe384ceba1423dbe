import type { Position, Shape } from '../sketch/sketch';
import { advanced, Jacobian } from '../solve/jacobian';
import { travel } from '../solve/wander';
import { type Study, workingsOf } from '../study';
import { difference, lengthOf, positionAt } from '../system/coordinates';
import { type Body, isPoint } from '../system/layout';
import { shapesOf } from '../system/shapes';
import { Work } from '../work';

const MOST_STEPS = 24;
/** How readily the dragged point gives way, where every other unknown has 1. */
const GRIP = 0.01;

/** A point in the hand. The rest of the sketch moves as little as its constraints allow, and stays on its branch. */
export class Drag {
  private readonly held?: { readonly point: Body; readonly jacobian: Jacobian };
  private x: Float64Array = new Float64Array(0);

  constructor(study: Study, pointName: string) {
    const component = workingsOf(study).componentOf(pointName);
    const point = component?.layout.body(pointName);
    if (!component || !point || !isPoint(point)) return;
    const { system, x, basis } = component.resolution.settled;
    const mobility = new Float64Array(system.variableCount).fill(1).fill(GRIP, point.offset, point.offset + point.size);
    this.held = { point, jacobian: new Jacobian(system, basis, new Work(), mobility) };
    this.x = x;
  }

  /** Brings the point as near to a position as it can come, and returns the shapes of all that is connected to it. */
  to(position: Position): ReadonlyMap<string, Shape> {
    if (!this.held) return new Map();
    const { point, jacobian } = this.held;
    const { layout, variableCount, size } = jacobian.system;
    const wayFrom = (x: Float64Array): number[] => difference(position, positionAt(x, point.offset, layout.space));
    for (let count = 0, share = 1; count < MOST_STEPS && share > 0.01; count++) {
      const way = wayFrom(this.x);
      const wish = new Float64Array(variableCount);
      way.forEach((value, i) => (wish[point.offset + i] = share * value));
      const move = advanced(wish, jacobian.linearise(this.x).factor(1e-12).step(jacobian.times(wish)));
      if (!(lengthOf(positionAt(move, point.offset, layout.space)) > 1e-6 * size)) break;
      const next = travel(jacobian, this.x, move);
      if (next && lengthOf(wayFrom(next)) < lengthOf(way)) this.x = next;
      else share /= 3;
    }
    return shapesOf(layout, this.x);
  }
}
