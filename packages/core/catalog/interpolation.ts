// The cubic spline with continuous curvature through some points.
import { range } from '#basics/collections';
import { Expr, ONE, TWO, ZERO } from '../algebra/expr';
import type { Clauses } from '../sketch/sketch';
import { type Spline, splineOf, splineOn } from './spline';
import { minus, norm, plus, times, type ExprVector } from './vector';

const [THREE, SIX] = [Expr.constant(3), Expr.constant(6)];
const divided = (v: ExprVector, by: Expr): ExprVector => v.map((each) => each.over(by));

/** One linear equation for the second derivatives: its factors by point, and its other side. */
interface Row {
  readonly factors: Map<number, Expr>;
  value: ExprVector;
}

/**
 * Centripetal parametrisation: each piece's parameter range is the square root of its chord, so that uneven points
 * cause no loops.
 */
export function splineThrough(points: readonly ExprVector[], { closed = false, natural = false }: Clauses): Spline {
  const count = points.length;
  if (count === 2 && !closed) return splineOf(points, {});
  const chords = range(closed ? count : count - 1).map((i) => minus(points[(i + 1) % count], points[i]));
  const spans = chords.map((chord) => norm(chord).sqrt());
  const slopes = chords.map((chord, i) => divided(chord, spans[i]));
  const [before, after] = [(i: number): number => (i + count - 1) % count, (i: number): number => (i + 1) % count];

  const rowAt = (i: number): Row => {
    if (!closed && (i === 0 || i === count - 1)) {
      // A natural end is straight. Any other bends as the point next to it does.
      const factors = new Map([[i, ONE]]);
      return { factors: natural ? factors : factors.set(i ? i - 1 : 1, ONE.negated()), value: [ZERO, ZERO] };
    }
    const [left, right] = [spans[before(i)], spans[i]];
    const factors = new Map([
      [before(i), left],
      [i, TWO.times(left.plus(right))],
      [after(i), right],
    ]);
    return { factors, value: times(SIX, minus(slopes[i], slopes[before(i)])) };
  };
  const bends = solved(range(count).map(rowAt));

  /** The velocity at one end of a piece. */
  const velocityOn = (piece: number, from: number, to: number, sense: Expr): ExprVector =>
    minus(slopes[piece], times(sense.times(spans[piece]).over(SIX), plus(times(TWO, bends[from]), bends[to])));
  const controls = points.map((point, i) => {
    const velocity = spans[i] ? velocityOn(i, i, after(i), ONE) : velocityOn(i - 1, i, i - 1, ONE.negated());
    const [left, right] = [spans[before(i)] ?? ZERO, spans[i] ?? ZERO];
    return minus(
      plus(point, times(right.minus(left).over(THREE), velocity)),
      times(left.times(right).over(SIX), bends[i]),
    );
  });
  const passed = [ZERO];
  for (const span of spans) passed.push(passed.at(-1)!.plus(span));
  const breaks = [...passed.slice(0, -1).map((each) => each.over(passed.at(-1)!)), ONE];
  return splineOn(
    breaks,
    3,
    closed,
    closed ? [controls.at(-1)!, ...controls.slice(0, -1)] : [points[0], ...controls, points.at(-1)!],
  );
}

/** Gaussian elimination. The rows are a band, with two corners if the curve is closed, and need no pivoting. */
function solved(rows: Row[]): ExprVector[] {
  rows.forEach((pivot, i) => {
    for (const row of new Set([rows[i + 1], rows.at(-1)])) {
      const entry = row !== pivot && row?.factors.get(i);
      if (!row || !entry) continue;
      const multiple = entry.over(pivot.factors.get(i)!);
      for (const [k, factor] of pivot.factors)
        row.factors.set(k, (row.factors.get(k) ?? ZERO).minus(multiple.times(factor)));
      row.factors.delete(i);
      row.value = minus(row.value, times(multiple, pivot.value));
    }
  });
  const found = new Array<ExprVector>(rows.length);
  for (let i = rows.length - 1; i >= 0; i--) {
    const { factors, value } = rows[i];
    const rest = [...factors].reduce(
      (left, [k, factor]) => (k === i ? left : minus(left, times(factor, found[k]))),
      value,
    );
    found[i] = divided(rest, factors.get(i)!);
  }
  return found;
}
