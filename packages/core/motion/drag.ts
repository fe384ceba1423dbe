import { linkageOf } from '../analysis/bounds';
import type { Position, Shape } from '../sketch/sketch';
import { climbing, pathOf } from '../solve/steering';
import { type Place, Tracker } from '../solve/tracker';
import { type Study, workingsOf } from '../study';
import { difference, lengthOf, positionAt } from '../system/coordinates';
import { type Body, isPoint } from '../system/layout';
import { shapesOf } from '../system/shapes';
import { Work } from '../work';

/** The pointer moves on, so each call need only come most of the way. */
const MOST_STEPS = 24;
/** A point that is this near to the pointer, as a share of the sketch, is under it. */
const UNDER = 1e-6;
/** How readily the dragged point gives way, where every other unknown has 1. */
const GRIP = 0.1;

/** A point in the hand. The rest of the sketch moves as little as its constraints allow, on its branch and within its stops. */
export class Drag {
  private readonly held?: { readonly point: Body; readonly tracker: Tracker };
  private place: Place = { x: new Float64Array(0), t: 0 };

  constructor(study: Study, pointName: string) {
    const component = workingsOf(study).componentOf(pointName);
    const point = component?.layout.body(pointName);
    if (!component || !point || !isPoint(point)) return;
    const { system, rows, walls } = linkageOf(component.resolution.settled, component.stops, component, false);
    const mobility = new Float64Array(system.variableCount).fill(1).fill(GRIP, point.offset, point.offset + point.size);
    this.held = { point, tracker: new Tracker(system, { rows, walls, mobility }, new Work()) };
    this.place = { x: system.start, t: 0 };
  }

  /** Brings the point as near to a position as it can come, and returns the shapes of all that is connected to it. */
  to(position: Position): ReadonlyMap<string, Shape> {
    if (!this.held) return new Map();
    const { point, tracker } = this.held;
    const { layout, variableCount, size } = tracker.system;
    const wayFrom = (x: Float64Array): number[] => difference(position, positionAt(x, point.offset, layout.space));
    const pullAt = (x: Float64Array): Float64Array => {
      const pull = new Float64Array(variableCount);
      pull.set(wayFrom(x), point.offset);
      return pull;
    };
    const steering = climbing(pullAt, (UNDER * size) ** 2);
    const steps = tracker.follow(this.place, {
      ...steering,
      // No farther than to where a straight move would be nearest to the pointer.
      longest: (place, heading) =>
        steering.climbs!.rate(place, heading) / lengthOf(positionAt(heading.move, point.offset, layout.space)) ** 2,
    });
    this.place = pathOf(this.place, steps, ({ length }) => length > MOST_STEPS).places.at(-1)!;
    return shapesOf(layout, this.place.x);
  }
}
