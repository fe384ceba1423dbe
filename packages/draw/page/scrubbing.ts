import type { Figure } from '../figure/figure';
import { roundStep, toStep } from '../steps';
import { clamp, type Vector } from '../vector';
import type { Canvas } from './canvas';
import { RequestCoalescer, type Dragging } from './dragging';
import type { Host } from './host';
import type { Prompt } from './prompt';
import type { ScrubRange } from './protocol';

const DEGREES_PER_PIXEL = 0.5;

/** One drag of a dimension's label. To the right or upwards the value grows, as far as its range lets it. */
export class Scrub implements Dragging {
  private readonly before: Figure;
  private readonly leeway: Promise<ScrubRange | undefined>;
  private readonly follower = new RequestCoalescer<number>((pixels) => this.step(pixels));
  /** The last value that the figure could take, and that figure. */
  private reached: { readonly value: string; readonly figure: Figure } | undefined;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly prompt: Prompt,
    private readonly id: number,
    private readonly start: Vector,
  ) {
    this.before = canvas.shown.figure!;
    this.leeway = host.ask('leeway', { id }).then((answer) => {
      if (answer) prompt.flash('refusal' in answer ? answer.refusal : answer.text);
      return answer && 'refusal' in answer ? undefined : answer;
    });
  }

  move([x, y]: Vector): void {
    this.follower.want(x - this.start[0] - (y - this.start[1]));
  }

  async release(): Promise<void> {
    await this.follower.caughtUp();
    const { reached, id, host } = this;
    if (!reached || this.follower.isCancelled) return;
    const change = await host.ask('changeValue', { id, value: reached.value });
    if (change && 'refusal' in change) this.prompt.flash(change.refusal);
    if (!host.apply(change)) this.cancel();
  }

  cancel(): void {
    this.follower.isCancelled = true;
    if (this.canvas.shown.figure === this.reached?.figure) this.canvas.set({ figure: this.before });
  }

  private async step(pixels: number): Promise<void> {
    const leeway = await this.leeway;
    if (!leeway) return;
    const { value: first, from = -Infinity, to = Infinity, isAngle } = leeway;
    const perPixel = isAngle ? DEGREES_PER_PIXEL : 1 / this.canvas.shown.camera!.scale;
    const step = roundStep(Math.min(2 * perPixel, (to - from) / 20) || perPixel);
    // At an end of its range the figure is degenerate, so the value stays one step inside.
    const [least, most] = [Math.min(from + 0.51 * step, first), Math.max(to - 0.51 * step, first)];
    const value = String(toStep(clamp(first + pixels * perPixel, least, most), step));
    if (value === this.reached?.value) return;
    const figure = await this.host.ask('scrub', { id: this.id, value });
    if (!figure || this.follower.isCancelled) return;
    this.reached = { value, figure };
    this.canvas.move({ figure, pose: undefined });
  }
}
