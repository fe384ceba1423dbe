import type { ValueKind } from '../document';

/**
 * The powers of length and of angle in a value. With neither it is bare, and takes on whatever is asked for.
 * So a bare factor may hide a length: with `param w = 5`, `w * radius(c)` may be a length or an area.
 */
export interface Dimension {
  readonly length: number;
  readonly angle: number;
  readonly hasBareFactor?: boolean;
  /** A bare number from a file in another unit, which therefore cannot be a length. */
  readonly lacksUnit?: boolean;
  /** How often π is a factor of a bare number. Once, and it looks like an angle in radians. */
  readonly pis?: number;
}

export const BARE: Dimension = { length: 0, angle: 0 };

export const DIMENSIONS: Record<ValueKind, Dimension> = {
  length: { length: 1, angle: 0 },
  angle: { length: 0, angle: 1 },
};

export function isBare({ length, angle }: Dimension): boolean {
  return length === 0 && angle === 0;
}

export function product(a: Dimension, b: Dimension): Dimension {
  const hasBareFactor = a.hasBareFactor || b.hasBareFactor || isBare(a) || isBare(b);
  const [length, angle] = [a.length + b.length, a.angle + b.angle];
  if (!isBare(a) || !isBare(b)) return { length, angle, hasBareFactor };
  return { length, angle, hasBareFactor, lacksUnit: a.lacksUnit || b.lacksUnit, pis: (a.pis ?? 0) + (b.pis ?? 0) };
}

export function raised(dimension: Dimension, power: number): Dimension {
  return {
    ...dimension,
    length: dimension.length * power,
    angle: dimension.angle * power,
    pis: (dimension.pis ?? 0) * power,
  };
}

/** The dimension of a sum or a comparison of the two, unless they cannot be of one kind. */
export function common(a: Dimension, b: Dimension): Dimension | undefined {
  if (isBare(a) && isBare(b)) return { ...b, lacksUnit: a.lacksUnit || b.lacksUnit, pis: a.pis || b.pis };
  if (isBare(a) || isBare(b))
    return (a.lacksUnit && b.length) || (b.lacksUnit && a.length) ? undefined : isBare(a) ? b : a;
  if (a.angle !== b.angle) return undefined;
  const [lower, higher] = a.length < b.length ? [a, b] : [b, a];
  return lower.length === higher.length || (lower.hasBareFactor && lower.length > 0) ? higher : undefined;
}

export function kindOf({ length, angle }: Dimension): ValueKind | undefined {
  if (length === 1 && angle === 0) return 'length';
  return length === 0 && angle === 1 ? 'angle' : undefined;
}

const NAMES: Record<string, string> = {
  '0 0': 'a plain number',
  '1 0': 'a length',
  '2 0': 'an area',
  '3 0': 'a volume',
  '0 1': 'an angle',
  '1 1': 'a length times an angle',
  '-1 0': 'one over a length',
  '0 -1': 'one over an angle',
};

export function describe({ length, angle, lacksUnit }: Dimension): string {
  if (lacksUnit) return 'a bare number from a file in another unit (give it a unit there)';
  return NAMES[`${length} ${angle}`] ?? 'a mixture of units';
}
