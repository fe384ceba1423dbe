// A spline is cut at its corners. A stretch that is a straight line or a conic becomes one, and any other stays whole.
import { type Nurbs, piecesOf, type Weighted } from '#basics/nurbs';
import { checkSpline, declaredFor, smoothStretchesOf, splineThrough } from '../model/splines';
import { advance, distanceBetween, minus, plus, times, type Vector } from '../model/vector';
import type { Stroke } from './strokes';

/** Few enough for the declaration to fit on a line. */
const MOST_PIECES = 100;

/** `title` names the spline for a message. */
export function strokesOfSpline(spline: Nurbs, title: string): Stroke[] {
  checkSpline(spline, title);
  return smoothStretchesOf(spline, MOST_PIECES).map((stretch) => {
    const [piece, next] = piecesOf(stretch);
    return (next ? undefined : simplerThanSpline(piece)) ?? declaredFor(stretch);
  });
}

function simplerThanSpline(piece: readonly Weighted[]): Stroke | undefined {
  const at = piece.map(([position]) => position);
  if (piece.length === 2) return { kind: 'segment', points: at };
  if (piece.length !== 3) return undefined;

  // With a middle weight below 1, once the outer ones are scaled to 1, a quadratic piece is an arc of an ellipse.
  const cosine = piece[1][1] / Math.sqrt(piece[0][1] * piece[2][1]);
  if (!(cosine < 1 - 1e-6)) return undefined;
  const [half, sine] = [Math.acos(cosine), Math.sqrt(1 - cosine ** 2)];
  const middle = times(plus(at[0], at[2]), 0.5);
  const u = times(minus(at[1], middle), cosine / sine ** 2);
  const v = times(minus(at[2], middle), 1 / sine);
  return { kind: 'conic', centre: advance(middle, u, -cosine), u, v, start: -half, sweep: 2 * half };
}

/** A spline that is given only by points to go through is spaced by its chords. `directions` are those at its ends. */
export function strokesThrough(
  given: readonly Vector[],
  closed: boolean,
  directions: readonly (Vector | undefined)[],
): Stroke[] {
  const passed = [...given, ...(closed ? given.slice(0, 1) : [])].filter(
    (at, i, all) => !i || distanceBetween(at, all[i - 1]) > 0,
  );
  if (passed.length < 2) return [];
  const chords = passed.slice(1).map((at, i) => distanceBetween(at, passed[i]));
  return strokesOfSpline(
    splineThrough(closed && passed.length > 3 ? passed.slice(0, -1) : passed, chords, directions),
    'a spline',
  );
}
