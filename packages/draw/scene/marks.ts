import { advance, DEGREE, polar, quarterTurn, type Vector } from '../vector';
import type { Arrowhead, Box, Caption, Dot, Frame, Label, Lettering, Mark, Support } from './scene';

export const FONT_SIZE: Record<Lettering, number> = { value: 12, point: 13, curve: 12, key: 11, small: 10 };
export const ICON_SIZE = 12;
export const ICON_GAP = 3;
export const ARROWHEAD_LENGTH = 9;

const PADDING: Record<Frame, Vector> = {
  none: [0, 0],
  tile: [2, 2],
  outlined: [4, 2],
  filled: [4, 3],
  dashed: [4, 3],
  balloon: [3, 2],
};

/** Widths in ems, a little above those of the common sans-serif fonts: there is no font to measure outside a browser. */
const WIDTHS: readonly [RegExp, number][] = [
  [/\p{Mark}/u, 0],
  [/[ .,:;'iljI|]/, 0.31],
  [/[()frt]/, 0.39],
  [/[mwMW@%]/, 0.95],
  [/[0-9a-z°_]/, 0.62],
  [/[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}=≠≈−+]/u, 0.76],
];
const OTHER_WIDTH = 1.05;
const BOLD_WIDTH = 1.12;
const widthCache = new Map<string, number>();

function textWidth(text: string, lettering: Lettering): number {
  let ems = 0;
  for (const letter of text) {
    if (!widthCache.has(letter)) widthCache.set(letter, WIDTHS.find(([set]) => set.test(letter))?.[1] ?? OTHER_WIDTH);
    ems += widthCache.get(letter)!;
  }
  return ems * FONT_SIZE[lettering];
}

type Content = Omit<Caption, 'width' | 'height'>;

export const isBold = ({ lettering, frame }: Content): boolean =>
  lettering === 'point' || frame === 'filled' || frame === 'balloon';

export function contentWidth(content: Content): number {
  const { icons, text, lettering } = content;
  const gaps = Math.max(icons.length - (text ? 0 : 1), 0);
  return icons.length * ICON_SIZE + gaps * ICON_GAP + textWidth(text, lettering) * (isBold(content) ? BOLD_WIDTH : 1);
}

export function caption(text: string, lettering: Lettering, frame: Frame = 'none', icons: string[] = []): Caption {
  const [across, down] = PADDING[frame];
  const height = Math.max(FONT_SIZE[lettering], ICON_SIZE) + 2 * down;
  const width = contentWidth({ icons, text, lettering, frame }) + 2 * (text ? across : down);
  return { icons, text, lettering, frame, height, width: frame === 'none' ? width : Math.max(width, height) };
}

export function label(content: Caption, at: Vector, angle = 0): Label {
  return { type: 'label', ...content, at, angle };
}

/** An upright label whose edge is `gap` from `anchor`, in the unit direction `away`. */
export function labelBeside(content: Caption, anchor: Vector, away: Vector, gap: number): Label {
  const reach = (Math.abs(away[0]) * content.width + Math.abs(away[1]) * content.height) / 2;
  return label(content, advance(anchor, away, gap + reach));
}

/** The angle at which text runs along a line and is read from below or, if the line is about upright, from the right. */
function readingAngle([x, y]: Vector): number {
  const angle = Math.atan(y / x);
  return angle > 80 * DEGREE ? angle - Math.PI : angle;
}

/** A label that runs along a line, above it as it is read or, with a `side` of -1, below. */
export function labelAlong(content: Caption, at: Vector, direction: Vector, side: number, gap: number): Label {
  const angle = readingAngle(direction);
  return label(content, advance(at, quarterTurn(polar(angle)), -side * (gap + content.height / 2)), angle);
}

export function boxOf(mark: Label | Dot | Support): Box {
  if (mark.type === 'label') return mark;
  if (mark.type === 'dot') return { at: mark.at, angle: 0, width: 2 * mark.radius, height: 2 * mark.radius };
  return { at: advance(mark.at, quarterTurn(polar(mark.angle)), 14), angle: mark.angle, width: 20, height: 12 };
}

export function cornersOfBox({ at, angle, width, height }: Box): Vector[] {
  const across = polar(angle);
  const corner = (x: number, y: number): Vector =>
    advance(advance(at, across, x * width), quarterTurn(across), y * height);
  return [corner(-0.5, -0.5), corner(0.5, -0.5), corner(0.5, 0.5), corner(-0.5, 0.5)];
}

export function arrowhead(tip: Vector, direction: Vector, length = ARROWHEAD_LENGTH, halfWidth = 2.4): Arrowhead {
  const base = advance(tip, direction, -length);
  const side = quarterTurn(direction);
  return { type: 'arrowhead', points: [tip, advance(base, side, halfWidth), advance(base, side, -halfWidth)] };
}

/** Positions whose box holds the mark. A tint lies within its outlines and adds none. */
export function reachOf(mark: Mark): readonly Vector[] {
  if (mark.type === 'tint') return [];
  return 'points' in mark ? mark.points : cornersOfBox(boxOf(mark));
}

/** A hundredth of a pixel is finer than any screen or printer shows. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;
export const pathPoint = ([x, y]: Vector): string => `${rounded(x)} ${rounded(y)}`;
export const pathThrough = (points: readonly Vector[]): string => `M${points.map(pathPoint).join('L')}`;
