// Where the hidden unknowns of a constraint start: at the places along its curves that fit the drawing best.
import { range } from '#basics/collections';
import type { Template } from './template';

/** For one unknown, and for each of two. Curves of many pieces get more. */
const SAMPLES = [96, 24];
/** An angle of one radian counts as much as this share of the curve's length. */
const ANGLE_WEIGHT = 1 / 8;
/** The weight of an entry's `prefer`. It is small, so that a place that fits much better still wins. */
const MISS_WEIGHT = 1 / 4;

/**
 * Input i of the template is `x[inputs[from + i]]`. Each hidden unknown runs from 0 to its curve's length, which is the
 * input before it.
 */
export function placeHiddenUnknowns(template: Template, x: Float64Array, inputs: Int32Array, from: number): void {
  const own = range(template.inputCount).filter((input) => template.typeOf(input) === 'unknown');
  const places = own.map((input) => inputs[from + input]);
  const reaches = own.map((input) => x[inputs[from + input - 1]]);
  const weights = template.forms.map(({ unit }) => (unit === 'angle' ? ANGLE_WEIGHT * Math.min(...reaches) : 1));
  const errorAt = (shares: readonly number[]): number => {
    places.forEach((place, i) => (x[place] = shares[i] * reaches[i]));
    return template.forms.reduce((total, { tape }, i) => total + (weights[i] * tape.value(x, inputs, from)) ** 2, 0);
  };
  const miss = (): number =>
    template.misses.reduce((total, tape) => total + (MISS_WEIGHT * tape.value(x, inputs, from)) ** 2, 0);

  const count = Math.max(
    SAMPLES[own.length - 1],
    Math.min(4 * template.blockSizes.length, 2000 ** (1 / own.length)) | 0,
  );
  const ticks = range(count + 1).map((i) => i / count);
  const grid = own.length === 1 ? ticks.map((a) => [a]) : ticks.flatMap((a) => ticks.map((b) => [a, b]));
  const errors = grid.map((shares) => errorAt(shares) + miss());
  // The deepest valley may be narrower than the grid, so several are followed to their floors.
  const neighbours = own.length === 1 ? [1] : [1, count, count + 1, count + 2];
  const valleys = range(grid.length)
    .filter((i) => neighbours.every((step) => !(errors[i - step] <= errors[i]) && !(errors[i + step] < errors[i])))
    .sort((a, b) => errors[a] - errors[b])
    .slice(0, 4);
  const floors = valleys.map((i) => floorFrom(grid[i]));
  const depths = floors.map((shares) => errorAt(shares) + miss());
  errorAt(floors[depths.indexOf(Math.min(...depths))] ?? grid[0]);

  /** Gauss–Newton steps, halved until they help. */
  function floorFrom(start: number[]): number[] {
    let [shares, least] = [start, errorAt(start)];
    for (let round = 0, moved = true; moved && round < 40; round++) {
      errorAt(shares);
      const step = stepHere();
      moved = false;
      for (let length = 1; length > 1e-3 && !moved; length /= 2) {
        const trial = shares.map((share, i) => Math.min(1, Math.max(0, share - length * step[i])));
        const error = errorAt(trial);
        if (error < least) [shares, least, moved] = [trial, error, true];
      }
    }
    return shares;
  }

  function stepHere(): number[] {
    let [aa, ab, bb, ar, br] = [0, 0, own.length === 1 ? 1 : 0, 0, 0];
    template.forms.forEach(({ tape, variables }, i) => {
      const gradient = new Float64Array(variables.length);
      const residual = weights[i] * tape.values(x, inputs, from, gradient, 0);
      const [a, b = 0] = own.map((input, k) => weights[i] * reaches[k] * (gradient[variables.indexOf(input)] ?? 0));
      [aa, ab, bb, ar, br] = [aa + a * a, ab + a * b, bb + b * b, ar + a * residual, br + b * residual];
    });
    const determinant = aa * bb - ab * ab || Infinity;
    return [(bb * ar - ab * br) / determinant, (aa * br - ab * ar) / determinant];
  }
}
