/** Stirs a number into a 32-bit hash. */
export function mix(hash: number, value: number): number {
  let stirred = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(value + 0x7f4a7c15, 0x9e3779b1);
  stirred = Math.imul(stirred ^ (stirred >>> 16), 0x85ebca6b);
  stirred = Math.imul(stirred ^ (stirred >>> 13), 0xc2b2ae35);
  return stirred ^ (stirred >>> 16);
}

export function hashText(text: string, seed: number = 0): number {
  let hash = seed;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** A 53-bit hash of a stretch of 32-bit numbers, and of the same stretch of `others`. */
export function fingerprint(
  values: ArrayLike<number>,
  from: number,
  to: number,
  others: ArrayLike<number> = values,
): number {
  let low = 1;
  let high = 2;
  for (let at = from; at < to; at++) {
    low = mix(mix(low, others[at]), values[at]);
    high = mix(mix(high, values[at]), ~others[at]);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

/** A number from -1 to 1 that a hash picks. */
export const spread = (hash: number): number => hash / 2 ** 31;

/** A number of either sign, from 0.5 to 1 in size, that a hash picks: random, and never accidentally small. */
export const awayFromZero = (hash: number): number => (spread(hash) + (hash < 0 ? -1 : 1)) / 2;

/** Numbers from -1 to 1, always the same for one seed. */
export function randomStream(seed: number): () => number {
  let count = 0;
  return () => spread(mix(mix(seed, 1), count++));
}
