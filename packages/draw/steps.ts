/** The smallest of 1, 2, 5, 10, 20 and so on, at any power of ten, that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** The nearest multiple of a round step, without the noise of binary fractions. */
export function toStep(value: number, step: number): number {
  return Number((Math.round(value / step) * step).toPrecision(12)) + 0;
}
