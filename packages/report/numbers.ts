import type { Position, Shape } from '#core';
import type { LengthUnit, Value } from '#language';

/** Below this a computed number is rounding noise, in any sketch that people draw. */
const NOISE = 1e-10;

/** To `digits` significant digits, without trailing zeros or a negative zero. */
export function rounded(value: number, digits: number): number {
  // Going through a string is slow, and most coordinates of a large part are whole.
  return (Number.isInteger(value) && Math.abs(value) < 10 ** digits ? value : Number(value.toPrecision(digits))) + 0;
}

/** For people: three decimals, and more for a small number. */
export function formatNumber(value: number, decimals = 3): string {
  if (Math.abs(value) < NOISE) return '0';
  return String(Math.abs(value) < 0.1 ? rounded(value, decimals) : Number(value.toFixed(decimals)));
}

/** Two numbers, with as many decimals as it takes to tell them apart. */
export function formatApart(a: number, b: number): [string, string] {
  let decimals = 3;
  while (decimals < 12 && formatNumber(a, decimals) === formatNumber(b, decimals)) decimals++;
  return [formatNumber(a, decimals), formatNumber(b, decimals)];
}

export function formatValue({ value, kind }: Value, unit: LengthUnit, decimals?: number): string {
  return formatNumber(value, decimals) + (kind === 'angle' ? '°' : kind === 'length' ? ` ${unit}` : '');
}

export function formatPosition(position: Position): string {
  return `(${position.map((coordinate) => formatNumber(coordinate)).join(', ')})`;
}

/** A computed value as it is written into a sketch: far finer than the tolerance within which a constraint holds. */
export function sourceNumber(value: number): string {
  return Math.abs(value) < NOISE ? '0' : String(rounded(value, 10));
}

/** The longest side of the box around the shapes, or their largest radius. 1 where they have no extent. */
export function extentOf(shapes: Iterable<Shape>): number {
  const low = [Infinity, Infinity, Infinity];
  const high = low.map((bound) => -bound);
  let extent = 0;
  for (const { points, radius = 0 } of shapes) {
    extent = Math.max(extent, radius);
    for (const point of points) {
      point.forEach((coordinate, axis) => {
        low[axis] = Math.min(low[axis], coordinate);
        high[axis] = Math.max(high[axis], coordinate);
      });
    }
  }
  return Math.max(extent, ...high.map((bound, axis) => bound - low[axis])) || 1;
}
