import { append } from '#basics/collections';
import { linkageOf } from '../analysis/inequalities';
import type { Component } from '../analysis/component';
import type { Shape } from '../sketch/sketch';
import { climbing, pathOf } from '../solve/steering';
import { type PathPoint, Tracker } from '../solve/tracker';
import { type Study, workingsOf } from '../study';
import type { LayoutEntity } from '../system/layout';
import { shapesOf } from '../system/shapes';
import { Work } from '../work';

/** The pointer moves on, so each call need only come part of the way: so many steps, and fewer where there are many rows. */
const [MOST_STEPS, LEAST_STEPS, ROW_STEPS] = [24, 2, 3000];
/** A point that is this near to the pointer, as a share of the sketch, is under it. */
const UNDER = 1e-5;
/** How readily what is dragged gives way, beside all the rest together. The less, the straighter it heads for the pointer. */
const GRIP = 0.1;
/** A step that closes less than this share of what remains to the pointer is the last of a call. */
const SLIGHT = 1e-4;

/** Where an entity is wanted: a position for a point or the middle of a free line, or a radius alone. */
export type Target = readonly number[];

/** Entities in the hand. The rest of the sketch moves as little as its constraints allow, on its branch and within its stops. */
export class Drag {
  private readonly pulls: Pull[];

  constructor(study: Study, ...names: string[]) {
    const byComponent = new Map<Component, Held[]>();
    names.forEach((name, place) => {
      const component = workingsOf(study).componentOf(name);
      const entity = component?.layout.entity(name);
      if (entity?.size) append(byComponent, component!, { entity, place });
    });
    this.pulls = [...byComponent].map(([component, held]) => new Pull(component, held));
  }

  /** Brings each as near to its target as they can come together, and returns the shapes of all that is connected to them. */
  to(...targets: Target[]): ReadonlyMap<string, Shape> {
    const shapes = this.pulls.map((pull) => pull.to(targets));
    return shapes.length === 1 ? shapes[0] : new Map(shapes.flatMap((each) => [...each]));
  }

  /** The last call ran out of steps, and another would come nearer. */
  get isBehind(): boolean {
    return this.pulls.some(({ isBehind }) => isBehind);
  }
}

interface Held {
  readonly entity: LayoutEntity;
  /** That of its target among the targets. */
  readonly place: number;
}

/** The share of a drag that falls to one component. */
class Pull {
  private readonly tracker: Tracker;
  private place: PathPoint;
  isBehind = false;

  constructor(
    component: Component,
    private readonly held: readonly Held[],
  ) {
    const { system, rows, walls } = linkageOf(component.resolution.settled, component.stops, component, false);
    const mobility = new Float64Array(system.variableCount).fill(1);
    const grip = GRIP / Math.sqrt(system.layout.entities.length / held.length);
    for (const { entity } of held) mobility.fill(grip, entity.offset, entity.offset + entity.size);
    this.tracker = new Tracker(system, { rows, walls, mobility }, new Work());
    this.place = { x: system.start, t: 0 };
  }

  to(targets: readonly Target[]): Map<string, Shape> {
    const { held, tracker } = this;
    const { layout, variableCount, rowCount, size } = tracker.system;
    const mostSteps = Math.min(MOST_STEPS, Math.max(LEAST_STEPS, Math.floor(ROW_STEPS / rowCount)));
    const unknowns = held.flatMap(({ entity, place }) => targets[place].map((_, i) => entity.offset + i));
    const wanted = held.flatMap(({ place }) => targets[place]);
    const pullAt = (x: Float64Array): Float64Array => {
      const pull = new Float64Array(variableCount);
      unknowns.forEach((unknown, i) => (pull[unknown] = wanted[i] - x[unknown]));
      return pull;
    };
    const squared = (vector: Float64Array): number => unknowns.reduce((sum, unknown) => sum + vector[unknown] ** 2, 0);
    const steering = climbing(pullAt, (UNDER * size) ** 2);
    const steps = tracker.follow(this.place, {
      ...steering,
      // No farther than to where a straight move would be nearest to the pointer.
      longest: (place, heading) => steering.climbs!.rate(place, heading) / squared(heading.move),
    });
    const isOver = (places: readonly PathPoint[]): boolean => {
      const [before, now] = places.slice(-2).map(({ x }) => squared(pullAt(x)));
      const isThere = now < (UNDER * size) ** 2 || before - now < SLIGHT * now;
      this.isBehind = !isThere && places.length > mostSteps;
      return isThere || this.isBehind;
    };
    this.isBehind = false;
    this.place = pathOf(this.place, steps, isOver).places.at(-1)!;
    return shapesOf(layout, this.place.x);
  }
}
