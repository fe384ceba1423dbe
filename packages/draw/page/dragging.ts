import { boundsOf, cornersOf } from '../bounds';
import type { DrawnEntity, Pose } from '../figure/figure';
import { Projection } from '../scene/camera';
import { stroke, type SceneItem } from '../scene/scene';
import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import type { Host } from './host';
import type { Grip } from './protocol';

/** What a pressed button does while the pointer moves. */
export interface Dragging {
  move(pixel: Vector): void;
  release(): void;
  cancel(): void;
}

/** Keeps one question under way at a time, always about the newest value, so that none queue up. */
export class RequestCoalescer<Value> {
  private wanted: Value | undefined;
  private following: Promise<void> | undefined;
  isCancelled = false;

  constructor(private readonly ask: (value: Value) => Promise<void>) {}

  want(value: Value): void {
    this.wanted = value;
    if (!this.isCancelled) this.following ??= this.follow().finally(() => (this.following = undefined));
  }

  /** Unless a newer value is wanted. */
  repeat(value: Value): void {
    this.wanted ??= value;
  }

  async caughtUp(): Promise<void> {
    await this.following;
  }

  private async follow(): Promise<void> {
    while (this.wanted !== undefined && !this.isCancelled) {
      const value = this.wanted;
      this.wanted = undefined;
      await this.ask(value);
    }
  }
}

/** Shows a pose until the text says the same and is drawn. If no edit comes of it, the sketch springs back. */
export async function keepPose(host: Host, canvas: Canvas, pose: Pose): Promise<void> {
  const change = await host.ask('keepPose', { pose });
  if (!host.apply(change) && canvas.shown.pose === pose) canvas.set({ pose: undefined });
}

/** For so many frames a figure goes on towards a pointer that rests. */
const MOST_CATCH_UPS = 120;

/** One drag of a point, an edge, a rim or several entities. */
export class GeometryDrag implements Dragging {
  private readonly view: Projection;
  private readonly grip: Grip;
  private readonly follower = new RequestCoalescer<Vector>((to) => this.step(to));
  private begins = true;
  private catchUps = 0;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    entities: readonly DrawnEntity[],
    pixel: Vector,
  ) {
    const { camera, pose: from = [] } = canvas.shown;
    this.view = new Projection(camera!);
    const [beside] = (from.find(([name]) => name === entities[0].name)?.[1] ?? entities[0].shape).points;
    this.grip = { names: entities.map(({ name }) => name), at: this.view.position(pixel, beside), from };
  }

  move(pixel: Vector): void {
    this.catchUps = 0;
    this.follower.want(this.view.position(pixel, this.grip.at));
  }

  async release(): Promise<void> {
    await this.follower.caughtUp();
    const { pose } = this.canvas.shown;
    if (pose && !this.follower.isCancelled) await keepPose(this.host, this.canvas, pose);
  }

  cancel(): void {
    this.follower.isCancelled = true;
    this.canvas.set({ pose: undefined });
  }

  private async step(to: Vector): Promise<void> {
    const grip = this.begins ? this.grip : undefined;
    this.begins = false;
    const moved = await this.host.ask('drag', { to, grip });
    if (!moved || this.follower.isCancelled) return this.cancel();
    this.canvas.move({ pose: [...new Map([...this.grip.from, ...moved.pose])] });
    if (moved.isBehind && this.catchUps++ < MOST_CATCH_UPS) this.follower.repeat(to);
  }
}

/** A box that is pulled round things. */
export function boxDrag(canvas: Canvas, start: Vector, take: (items: SceneItem[]) => void): Dragging {
  const { overlay } = canvas;
  let box = boundsOf([start]);
  canvas.overlay = () => [
    { kind: 'draft', tone: 'focus', marks: [stroke('construction', ...cornersOf(box), box.low)] },
  ];
  const cancel = (): void => {
    canvas.overlay = overlay;
    canvas.redrawOverlay();
  };
  return {
    move(pixel) {
      box = boundsOf([start, pixel]);
      canvas.redrawOverlay();
    },
    release() {
      cancel();
      take(canvas.itemsIn(box));
    },
    cancel,
  };
}
