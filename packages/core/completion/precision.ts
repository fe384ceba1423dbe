import type { LayoutEntity } from '../system/layout';

/** Shares of the sketch's size: how well other programs solve, and the largest move that goes unnoticed. */
const SOLVED = 1e-6;
const UNNOTICED = 1e-4;
/** Numbers with fewer decimals than this are meant as they stand. */
const FEWEST_CUT_OFF = 2;
const MOST_DECIMALS = 9;

/** How far a point may lie from where it is meant to be, going by the decimals in the entities' `near`. */
export function precisionOf(entities: readonly LayoutEntity[], size: number): number {
  let decimals = 0;
  for (const { declared } of entities) {
    for (const value of declared.near?.points.flat() ?? [])
      while (decimals < MOST_DECIMALS && Number(value.toFixed(decimals)) !== value) decimals++;
  }
  const cutOff = decimals < FEWEST_CUT_OFF ? 0 : 1.5 * 10 ** -decimals;
  return Math.max(SOLVED * size, Math.min(cutOff, UNNOTICED * size));
}
