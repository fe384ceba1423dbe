// A large figure in motion: its lines and points alone, in a few paths, made as directly as can be.
import type { Bounds } from '../bounds';
import { sharedPart, type DrawnEntity, type Figure, type Pose } from '../figure/figure';
import { posed } from '../figure/pose';
import type { Vector } from '../vector';
import { Projection, type Camera } from './camera';
import { penOf } from './geometry';
import { pathOf } from './outline';
import { PART_COLOURS, type SceneItem, type Pen, type Tone } from './scene';
import { LayoutContext } from './layout-context';

/** What is drawn with one pen in one colour. */
interface Batch {
  readonly kind: SceneItem['kind'];
  readonly tone: Tone;
  readonly pen: Pen;
  /** A point, or the ends of a straight line, by name. */
  readonly runs: (readonly string[])[];
  readonly circles: string[];
  readonly others: string[];
}

/** Sorts the figure once, so that each frame has only to write coordinates. */
export class Silhouette {
  private readonly batches = new Map<string, Batch>();
  private readonly entities: ReadonlyMap<string, DrawnEntity>;

  constructor(readonly figure: Figure) {
    this.entities = new Map(figure.entities.map((entity) => [entity.name, entity]));
    for (const note of figure.notes) {
      if (note.type !== 'dimension' || !note.bar || note.ghost) continue;
      this.batchFor('bar', sharedPart(note.args.map((name) => this.entities.get(name)!)), 'bar').runs.push(note.args);
    }
    const points = figure.entities.filter(({ kind }) => kind === 'point');
    for (const entity of figure.entities) {
      if (entity.kind === 'point') continue;
      const batch = this.batchFor('curve', entity.parts[0], penOf(entity));
      if (entity.kind === 'segment') batch.runs.push(entity.trimmed?.through ?? entity.through);
      else batch[entity.kind === 'circle' ? 'circles' : 'others'].push(entity.name);
    }
    for (const { name, parts } of points)
      this.batchFor('point', parts.length === 1 ? parts[0] : undefined, 'speck').runs.push([name, name]);
  }

  itemsOf(pose: Pose, camera: Camera, bounds: Bounds, weight: number): SceneItem[] {
    const moved = new Map(pose);
    const view = new Projection(camera);
    const shapeOf = (name: string): DrawnEntity['shape'] => moved.get(name) ?? this.entities.get(name)!.shape;
    const written = new Map<string, string>();
    const textOf = (point: string): string => {
      if (!written.has(point)) written.set(point, coarse(view.pixel(shapeOf(point).points[0])));
      return written.get(point)!;
    };
    const circle = (name: string): string => {
      const { points, radius } = shapeOf(name);
      const size = Math.round(10 * radius! * camera.scale) / 10;
      const [x, y] = view.pixel(points[0]);
      return `M${coarse([x - size, y])}a${size} ${size} 0 1 0 ${2 * size} 0a${size} ${size} 0 1 0 ${-2 * size} 0`;
    };
    let stage: LayoutContext | undefined;
    const other = (name: string): string => {
      stage ??= new LayoutContext(posed(this.figure, pose), camera, bounds);
      return pathOf(stage.entity(name), stage);
    };
    return [...this.batches.values()].map(({ kind, tone, pen, runs, circles, others }) => {
      let path = '';
      for (const [from, to] of runs) path += `M${textOf(from)}L${textOf(to)}`;
      path += circles.map(circle).join('') + others.map(other).join('');
      return { kind, tone, marks: [{ type: 'stroke', pen, points: [], path, weight: pen === 'speck' ? 1 : weight }] };
    });
  }

  private batchFor(kind: SceneItem['kind'], part: number | undefined, pen: Pen): Batch {
    const tone = part === undefined ? 'ink' : part % PART_COLOURS;
    const key = `${kind} ${tone} ${pen}`;
    if (!this.batches.has(key)) this.batches.set(key, { kind, tone, pen, runs: [], circles: [], others: [] });
    return this.batches.get(key)!;
  }
}

/** To a tenth of a pixel, by way of whole numbers, which are written many times faster than fractions. */
const coarse = ([x, y]: Vector): string => `${Math.round(10 * x)}e-1 ${Math.round(10 * y)}e-1`;
