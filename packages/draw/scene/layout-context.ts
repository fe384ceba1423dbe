import { byName } from '#basics/collections';
import { boundsOf, centreOf, contains, grown, overlaps, type Bounds } from '../bounds';
import { extentOf, sizeOfSketch } from '../figure/curves';
import type { DrawnEntity, Figure } from '../figure/figure';
import { distance, type Vector } from '../vector';
import { Projection, type Camera } from './camera';
import type { Mark } from './scene';
import { OccupancyGrid } from './occupancy-grid';

/** One candidate place for a label, with its lines. The marks are made only if it is tried. */
export interface LabelPlace {
  /** How much worse it is than the ideal place on an empty sheet. */
  readonly penalty: number;
  readonly marks: () => readonly Mark[] | undefined;
}

/** A label leaves the place that it had only for one that is this much better, so that typing does not shuffle them. */
const LOYALTY = 4;

export interface Memory {
  readonly choices: ReadonlyMap<string, number>;
  /** Keep every label in its place and look for no better one: the drawing is in motion. */
  readonly hold: boolean;
}

/** A figure, a camera and the sheet so far: what each step of the layout works with. */
export class LayoutContext {
  readonly view: Projection;
  readonly sheet: OccupancyGrid;
  /** The box round the sketch's geometry, in pixels. */
  readonly drawn: Bounds;
  readonly centre: Vector;
  /** In the sketch's unit. */
  readonly sketchSize: number;
  readonly choices = new Map<string, number>();
  /** A little more than the sheet: lines are cut here, out of sight. */
  readonly visible: Bounds;
  private readonly entities: ReadonlyMap<string, DrawnEntity>;
  /** How many labels of each name have asked for a place. */
  private readonly asked = new Map<string, number>();

  constructor(
    readonly figure: Figure,
    camera: Camera,
    bounds: Bounds,
    private readonly memory?: Memory,
  ) {
    this.view = new Projection(camera);
    this.sheet = new OccupancyGrid(bounds);
    this.visible = grown(bounds, 20);
    this.drawn = boundsOf(extentOf(figure.entities).map(this.view.pixel));
    this.centre = centreOf(this.drawn);
    this.sketchSize = sizeOfSketch(figure.entities);
    this.entities = byName(figure.entities);
  }

  readonly entity = (name: string): DrawnEntity => this.entities.get(name)!;

  has(name: string): boolean {
    return this.entities.has(name);
  }

  /** Where a point is on the sheet. For another entity, its first point. */
  readonly pixelOf = (entity: DrawnEntity): Vector => this.view.pixel(entity.shape.points[0]);

  shows(pixels: readonly Vector[]): boolean {
    if (pixels.length === 1) return contains(this.visible, pixels[0]);
    return pixels.length > 0 && overlaps(this.visible, boundsOf(pixels));
  }

  /** A quick test, which errs on the side of yes. */
  mayShow(entities: readonly DrawnEntity[]): boolean {
    if (entities.some(({ kind }) => kind === 'line' || kind === 'plane')) return true;
    const reach = entities.reduce((most, entity) => Math.max(most, reachOf(entity)), 0) * this.view.camera.scale;
    const pixels = entities.flatMap(({ shape }) => shape.points.map(this.view.pixel));
    return overlaps(this.visible, grown(boundsOf(pixels), reach));
  }

  /** Draws in the best of the places, if any is free. What is `urgent` may lie on lines. */
  place(name: string, places: readonly LabelPlace[], urgent = false): readonly Mark[] | undefined {
    const count = (this.asked.get(name) ?? 0) + 1;
    this.asked.set(name, count);
    const key = `${name} ${count}`;
    const before = this.memory?.choices.get(key);
    if (this.memory?.hold) return places[before ?? -1]?.marks();
    const best = this.cheapest(places, before, urgent);
    if (!best) return undefined;
    this.choices.set(key, best.index);
    const isOnLines = (label: Mark): boolean => this.sheet.cost([label], false) > 0;
    const marks = best.marks.map((mark) => (mark.type === 'label' ? { ...mark, onLines: isOnLines(mark) } : mark));
    this.sheet.add(marks);
    return marks;
  }

  /** Keeps later labels off these marks. */
  reserve(marks: readonly Mark[]): void {
    if (!this.memory?.hold) this.sheet.add(marks);
  }

  private cheapest(places: readonly LabelPlace[], before: number | undefined, urgent: boolean): Choice | undefined {
    let best: Choice | undefined;
    let lowest = Infinity;
    const penalties = places.map(({ penalty }, index) => penalty - (index === before ? LOYALTY : 0));
    for (const index of [...penalties.keys()].sort((a, b) => penalties[a] - penalties[b] || 0)) {
      const penalty = penalties[index];
      if (penalty >= lowest) break;
      const marks = places[index].marks();
      const cost = marks ? penalty + this.sheet.cost(marks, !urgent, lowest - penalty) : Infinity;
      if (marks && cost < lowest) [best, lowest] = [{ index, marks }, cost];
    }
    return best;
  }
}

/** How far a curve can be from its points. */
function reachOf({ kind, shape: { points, radius = 0, spline } }: DrawnEntity): number {
  if (spline)
    return Math.max(...spline.points.map((control, i) => distance(control, points[Math.min(i, points.length - 1)])));
  return kind === 'arc' || kind === 'ellipse' ? Math.max(radius, distance(points[0], points[1])) : radius;
}

interface Choice {
  readonly index: number;
  readonly marks: readonly Mark[];
}
