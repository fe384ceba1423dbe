import type { Body, Pose } from '../figure/figure';
import { Projection } from '../scene/camera';
import { minus, plus, type Vector } from '../vector';
import type { Canvas } from './canvas';
import type { Host } from './host';

/** Shows a pose until the text says the same and is drawn. If no edit comes of it, the sketch springs back. */
export async function keepPose(host: Host, canvas: Canvas, pose: Pose): Promise<void> {
  const change = await host.ask('keepPose', { pose });
  if (!host.apply(change) && canvas.shown.pose === pose) canvas.set({ pose: undefined });
}

/** One drag of a point. One question is under way at a time, always for the newest position, so that none queue up. */
export class PointDrag {
  private readonly view: Projection;
  /** From the pointer to the point's centre, so that the point does not jump when it is picked up. */
  private readonly grip: Vector;
  private readonly start: Vector;
  /** What was shown in place of the text's own position when the drag began. */
  private readonly from: Pose;
  private target: Vector | undefined;
  private following: Promise<void> | undefined;
  private begins = true;
  private isCancelled = false;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly point: Body,
    pixel: Vector,
  ) {
    const { camera, pose } = canvas.shown;
    this.view = new Projection(camera!);
    this.from = pose ?? [];
    this.start = (this.from.find(([name]) => name === point.name)?.[1] ?? point.shape).points[0];
    this.grip = minus(this.view.pixel(this.start), pixel);
  }

  move(pixel: Vector): void {
    this.target = this.view.position(plus(pixel, this.grip), this.start);
    this.following ??= this.follow().finally(() => (this.following = undefined));
  }

  async release(): Promise<void> {
    await this.following;
    const { pose } = this.canvas.shown;
    if (pose && !this.isCancelled) await keepPose(this.host, this.canvas, pose);
  }

  cancel(): void {
    this.isCancelled = true;
    this.canvas.set({ pose: undefined });
  }

  private async follow(): Promise<void> {
    while (this.target && !this.isCancelled) {
      const step = { point: this.point.name, to: this.target, from: this.begins ? this.from : undefined };
      [this.target, this.begins] = [undefined, false];
      const moved = await this.host.ask('drag', step);
      if (!moved || this.isCancelled) return this.cancel();
      this.canvas.move({ pose: [...new Map([...this.from, ...moved])] });
    }
  }
}
