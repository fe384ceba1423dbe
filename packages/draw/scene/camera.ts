import { boundsOf, centreOf, sizeOf, type Bounds } from '../bounds';
import { extentOf } from '../figure/curves';
import type { Figure } from '../figure/figure';
import { advance, between, clamp, cross, dot, minus, plus, type Vector } from '../vector';

/** In radians: round the z axis, and up from the xy plane. */
export interface Viewpoint {
  readonly yaw: number;
  readonly pitch: number;
}

/** A parallel projection that puts the sketch's position `pivot` at the pixel `origin`. */
export interface Camera extends Viewpoint {
  readonly pivot: Vector;
  readonly origin: Vector;
  /** Pixels for one unit of length. */
  readonly scale: number;
}

export const FROM_ABOVE: Viewpoint = { yaw: 0, pitch: Math.PI / 2 };

export class Projection {
  private readonly right: Vector;
  private readonly down: Vector;
  private readonly outwards: Vector;

  constructor(readonly camera: Camera) {
    const { yaw, pitch } = camera;
    this.right = [Math.cos(yaw), Math.sin(yaw), 0];
    this.down = [Math.sin(yaw) * Math.sin(pitch), -Math.cos(yaw) * Math.sin(pitch), -Math.cos(pitch)];
    this.outwards = cross(this.down, this.right);
  }

  /** Written out, because every frame of a motion spends its time here. */
  readonly pixel = (position: Vector): Vector => {
    const { right, down } = this;
    const { pivot, origin, scale } = this.camera;
    const x = position[0] - pivot[0];
    const y = position[1] - pivot[1];
    const z = (position[2] ?? 0) - (pivot[2] ?? 0);
    return [
      origin[0] + scale * (x * right[0] + y * right[1]),
      origin[1] + scale * (x * down[0] + y * down[1] + z * down[2]),
    ];
  };

  /** Not scaled, but shortened as far as it points at the viewer. */
  direction(vector: Vector): Vector {
    return [dot(vector, this.right), dot(vector, this.down)];
  }

  nearness(position: Vector): number {
    return dot(position, this.outwards);
  }

  /** The position that is seen at `pixel` and is as near to the viewer as `beside`. */
  position(pixel: Vector, beside: Vector): Vector {
    const [x, y] = minus(pixel, this.pixel(beside));
    const { scale } = this.camera;
    return advance(advance(beside, this.right, x / scale), this.down, y / scale).slice(0, beside.length);
  }
}

/** A sketch with no size of its own, such as one point, is shown as if it were this many units across. */
const NOMINAL_SIZE = 10;
/** Points that coincide are this close, if not exactly in one place. */
const NO_SIZE = 1e-10;

/** The camera that shows the whole figure, and any further positions, as large as `frame` allows. */
export function fitted(figure: Figure, viewpoint: Viewpoint, frame: Bounds, further: readonly Vector[] = []): Camera {
  const { yaw, pitch } = viewpoint;
  const extent = [...extentOf(figure.entities), ...further];
  const pivot = centreOf(boundsOf(extent));
  const seen = boundsOf(extent.map(new Projection({ yaw, pitch, pivot, origin: [0, 0], scale: 1 }).pixel));
  const [width, height] = sizeOf(frame).map((side) => Math.max(side, 1));
  const [across, down] = sizeOf(seen);
  const largest = Math.min(width / across, height / down);
  const scale = Math.max(across, down) > NO_SIZE ? largest : Math.min(width, height) / NOMINAL_SIZE;
  return { yaw, pitch, pivot, scale, origin: advance(centreOf(frame), centreOf(seen), -scale) };
}

/** How much of an empty sketch is in sight, by its unit. */
const BLANK_SIZES: Readonly<Record<string, number>> = { mm: 100, in: 5 };

/** With the origin in the middle. */
export function blankSheet(unit: string, frame: Bounds): Camera {
  const scale = Math.max(Math.min(...sizeOf(frame)), 1) / (BLANK_SIZES[unit] ?? NOMINAL_SIZE);
  return { ...FROM_ABOVE, pivot: [0, 0], origin: centreOf(frame), scale };
}

export function panned(camera: Camera, pixels: Vector): Camera {
  return { ...camera, origin: plus(camera.origin, pixels) };
}

export function zoomed(camera: Camera, factor: number, about: Vector): Camera {
  return { ...camera, scale: camera.scale * factor, origin: between(about, camera.origin, factor) };
}

const RADIANS_PER_PIXEL = 0.008;

export function orbited(camera: Camera, [x, y]: Vector): Camera {
  const pitch = clamp(camera.pitch + y * RADIANS_PER_PIXEL, -Math.PI / 2, Math.PI / 2);
  return { ...camera, yaw: camera.yaw - x * RADIANS_PER_PIXEL, pitch };
}
