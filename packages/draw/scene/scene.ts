import type { FaultShare } from '../figure/figure';
import type { Vector } from '../vector';

/** What a colour means. A number is the index of a rigid part. */
export type Tone = number | 'ink' | 'note' | 'faint' | 'motion' | 'trace' | 'ghost' | 'focus' | 'warning' | 'error';

/** After so many parts the colours start again. */
export const PART_COLOURS = 8;

export type Pen =
  | 'outline'
  | 'bar'
  | 'broken-bar'
  | 'endless'
  | 'construction'
  | 'thin'
  | 'ghost'
  | 'witness'
  | 'guide'
  | 'grid'
  | 'arrow'
  | 'glow'
  | 'highlight'
  | 'spot'
  | 'speck'
  | 'dotted'
  | 'trace';

/** A line through positions on the sheet. */
export interface Stroke {
  readonly type: 'stroke';
  readonly pen: Pen;
  readonly points: readonly Vector[];
  /** The true curve as SVG path data, where `points` only follow it roughly. */
  readonly path?: string;
  /** A factor on the pen's width. */
  readonly weight?: number;
}

export interface Tint {
  readonly type: 'tint';
  readonly path: string;
}

export interface Arrowhead {
  readonly type: 'arrowhead';
  readonly points: readonly Vector[];
}

/** A point of the sketch: filled when it cannot move. */
export interface Dot {
  readonly type: 'dot';
  readonly at: Vector;
  readonly radius: number;
  readonly filled: boolean;
}

export type Lettering = 'value' | 'point' | 'curve' | 'key' | 'small';
export type Frame = 'none' | 'tile' | 'outlined' | 'filled' | 'dashed' | 'balloon';

/** Icons and then text, in a box that no other label enters. */
export interface Caption {
  readonly icons: readonly string[];
  readonly text: string;
  readonly lettering: Lettering;
  readonly frame: Frame;
  readonly width: number;
  readonly height: number;
}

export interface Label extends Caption {
  readonly type: 'label';
  /** The centre. */
  readonly at: Vector;
  /** Radians, clockwise. */
  readonly angle: number;
  /** The text starts at the left of its box, and is not centred in it. */
  readonly flush?: boolean;
  /** There was no place for it off all lines. */
  readonly onLines?: boolean;
}

/** The engineer's sign for a pin in the ground. It hangs from the point `at`, turned by `angle`. */
export interface Support {
  readonly type: 'support';
  readonly at: Vector;
  readonly angle: number;
}

export type Mark = Stroke | Tint | Arrowhead | Dot | Support | Label;

export type Box = Pick<Label, 'at' | 'angle' | 'width' | 'height'>;

/** What an item stands for, so that it can be highlighted and clicked. */
export interface Subject {
  readonly statement?: number;
  readonly suggestion?: number;
}

export interface SceneItem extends Subject {
  readonly kind:
    | 'ground'
    | 'face'
    | 'glow'
    | 'guide'
    | 'curve'
    | 'bar'
    | 'point'
    | 'arrows'
    | 'dimension'
    | 'glyph'
    | 'name'
    | 'key'
    | 'highlight'
    | 'draft'
    | 'trace';
  readonly tone: Tone;
  readonly marks: readonly Mark[];
}

/** A figure seen through a camera, in pixels with y downwards, from the back to the front. */
export interface Scene {
  readonly items: readonly SceneItem[];
  /** The points that have no dot, and can still be clicked. */
  readonly spots: readonly SceneItem[];
  /** The statements in view whose dimension or glyph found no room. */
  readonly crowdedOut: readonly number[];
  /** Most labels were not even tried: they would only have hidden the shape. */
  readonly isDense: boolean;
  /** Which of its possible places each label took. */
  readonly choices: ReadonlyMap<string, number>;
}

export function stroke(pen: Pen, ...points: Vector[]): Stroke {
  return { type: 'stroke', pen, points };
}

/** The same item with heavier or lighter lines. */
export function weighted(item: SceneItem, factor: number): SceneItem {
  const scaled = (mark: Mark): Mark =>
    mark.type === 'stroke' ? { ...mark, weight: factor * (mark.weight ?? 1) } : mark;
  return { ...item, marks: item.marks.map(scaled) };
}

export function toneOfFinding({ verdict }: FaultShare): Tone {
  return verdict === 'conflict' || verdict === 'unsolvable' ? 'error' : 'warning';
}
