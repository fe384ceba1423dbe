import { boundsOf, centreOf, cornersOf } from '../bounds';
import { extentOf } from '../figure/curves';
import type { Figure, Pose } from '../figure/figure';
import { posed } from '../figure/pose';
import { orbited, panned, zoomed, type Camera } from '../scene/camera';
import { clamp, type Vector } from '../vector';
import type { Canvas } from './canvas';

/** How far one can zoom from the view that fits. */
const [FARTHEST, NEAREST] = [1e-2, 1e7];

/** A camera that the user chose, for each sketch by its address and space. */
export type ChosenCameras = Record<string, Camera>;

/** Keeps the sketch in view until the user pans or zooms, and from then on leaves the view alone. */
export class Framing {
  private key = '';
  private fittingScale = 1;
  /** Positions that the view must hold besides the figure: the extent of the motion that was last played. */
  private further: readonly Vector[] | undefined;

  constructor(
    private readonly canvas: Canvas,
    readonly chosen: ChosenCameras,
  ) {
    new ResizeObserver(() => this.fitUnlessChosen(this.further)).observe(canvas.element);
  }

  /** To be called when the canvas has a new figure. The view stays while lines are left out, as in typing. */
  follow(uri: string, isWhole: boolean): void {
    const key = `${this.canvas.shown.figure?.space} ${uri}`;
    if (key !== this.key) this.canvas.set({ camera: this.chosen[key] });
    [this.key, this.further] = [key, undefined];
    this.fittingScale = this.canvas.fitting()?.scale ?? 1;
    if (!this.canvas.shown.camera || (isWhole && !this.canvas.isWellFramed)) this.fitUnlessChosen();
  }

  rename(from: string, to: string): void {
    for (const space of [2, 3]) {
      const [old, key] = [from, to].map((uri) => `${space} ${uri}`);
      if (this.chosen[old]) this.chosen[key] = this.chosen[old];
      delete this.chosen[old];
      if (this.key === old) this.key = key;
    }
  }

  fit(): void {
    delete this.chosen[this.key];
    this.fitUnlessChosen();
  }

  /** Stops the view from fitting itself, since it must not move under a pointer that draws. */
  hold(): void {
    const { camera } = this.canvas.shown;
    if (camera) this.chosen[this.key] = camera;
  }

  makeRoomFor(poses: readonly Pose[]): void {
    const { figure } = this.canvas.shown;
    if (figure) this.fitUnlessChosen((this.further = poses.flatMap((pose) => extentIn(figure, pose))));
  }

  private fitUnlessChosen(further?: readonly Vector[]): void {
    if (!this.chosen[this.key]) this.canvas.set({ camera: this.canvas.fitting(further) ?? this.canvas.shown.camera });
  }

  pan(pixels: Vector): void {
    this.choose((camera) => panned(camera, pixels));
  }

  orbit(pixels: Vector): void {
    this.choose((camera) => orbited(camera, pixels));
  }

  zoom(factor: number, about = centreOf(this.canvas.bounds)): void {
    this.choose((camera) => {
      const [least, most] = [FARTHEST, NEAREST].map((limit) => (limit * this.fittingScale) / camera.scale);
      return zoomed(camera, clamp(factor, Math.min(least, 1), Math.max(most, 1)), about);
    });
  }

  private choose(change: (camera: Camera) => Camera): void {
    const { camera } = this.canvas.shown;
    if (!camera) return;
    this.chosen[this.key] = change(camera);
    this.canvas.move({ camera: this.chosen[this.key] });
  }
}

/** A flat figure is always seen square on, so the corners of its box are enough. */
function extentIn(figure: Figure, pose: Pose): Vector[] {
  const extent = extentOf(posed(figure, pose).entities);
  return figure.space === 2 ? cornersOf(boundsOf(extent)) : extent;
}
