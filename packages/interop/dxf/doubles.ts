// Finds what is drawn twice, which a cutter would cut twice.
import type { Tally } from '../model/tally';
import { advance, distanceBetween, minus, times, type Vector } from '../model/vector';
import { Junctions } from './junctions';
import { Nearby } from './nearby';
import { endsOf, isFreeForm, type DxfPiece, sizeOf } from './pieces';

export const DOUBLED = 'doubled curve';
/** Two pieces are one only if they are this many times larger than the gap between them. */
const LARGER = 20;

/** How far apart two curves of some size may be, and still be one. */
export const reachFor = (size: number, tolerance: number, gap: number): number =>
  Math.max(tolerance, Math.min(gap, size / LARGER));

/**
 * Drops each piece that lies within `gap` of another, unless a contour needs it: the two sides of a narrow slit are no
 * doubles.
 */
export function withoutDoubles(pieces: readonly DxfPiece[], tolerance: number, gap: number, mended: Tally): DxfPiece[] {
  const without = (some: readonly DxfPiece[], doubles: readonly DxfPiece[]): DxfPiece[] => {
    for (const { kind } of doubles) if (kind !== 'point') mended.add(DOUBLED);
    const dropped = new Set(doubles);
    return some.filter((piece) => !dropped.has(piece));
  };
  const isNear = (a: DxfPiece, b: DxfPiece): boolean => coincide(a, b, reachFor(sizeOf(a), tolerance, gap));
  const isRepeat = (a: DxfPiece, b: DxfPiece): boolean => isNear(a, b) && haveSameEnds(a, b, tolerance);
  const single = without(pieces, doublesAmong(pieces, gap, isRepeat));

  const junctions = new Junctions(single, tolerance);
  const beside = junctions.connected(doublesAmong(bestJoinedFirst(single, junctions), gap, isNear));
  // No way through the drawing leads over pieces that meet the rest of it in one place at most.
  return without(single, beside.filter((group) => junctions.around(group).length < 2).flat());
}

/** The pieces that double an earlier one. Guides come last, so that an edge is kept rather than a guide. */
function doublesAmong(
  pieces: readonly DxfPiece[],
  gap: number,
  doubles: (a: DxfPiece, b: DxfPiece) => boolean,
): DxfPiece[] {
  const seen = new Nearby<DxfPiece>(gap);
  return pieces
    .toSorted((a, b) => Number(a.construction) - Number(b.construction))
    .filter((piece) => {
      const isDouble = seen.around(keyOf(piece)).some((other) => doubles(piece, other));
      if (!isDouble) seen.add(keyOf(piece), piece);
      return isDouble;
    });
}

/** Contours come whole, and before the strays that lie along them. */
function bestJoinedFirst(pieces: readonly DxfPiece[], junctions: Junctions): DxfPiece[] {
  const joinedEndsOf = (piece: DxfPiece): number => junctions.of(piece).filter(({ length }) => length > 1).length;
  return junctions
    .connected(pieces)
    .map((group) => ({ group, joined: group.reduce((total, piece) => total + joinedEndsOf(piece), 0) }))
    .sort((a, b) => b.joined - a.joined)
    .flatMap(({ group }) => group.sort((a, b) => joinedEndsOf(b) - joinedEndsOf(a)));
}

const haveSameEnds = (a: DxfPiece, b: DxfPiece, tolerance: number): boolean =>
  endsOf(a).every((end) => endsOf(b).some((other) => distanceBetween(a.points[end], b.points[other]) <= tolerance));

/** The same position, whichever way a piece runs. */
function keyOf(piece: DxfPiece): Vector {
  const { kind, points } = piece;
  if (kind === 'segment' || isFreeForm(piece)) return advance(points[0], minus(points.at(-1)!, points[0]), 0.5);
  return points[kind === 'arc' ? 1 : 0];
}

function coincide(a: DxfPiece, b: DxfPiece, reach: number): boolean {
  const isAlike =
    a.kind === b.kind && a.points.length === b.points.length && JSON.stringify(a.clauses) === JSON.stringify(b.clauses);
  if (!isAlike || Math.abs((a.radius ?? 0) - (b.radius ?? 0)) > reach) return false;
  const [centre, end] = b.points;
  const isElliptical = a.kind === 'ellipse' || a.kind === 'elliptical_arc';
  const turnedRound = isElliptical
    ? b.points.with(1, minus(times(centre, 2), end))
    : a.kind === 'arc'
      ? b.points
      : b.points.toReversed();
  return [b.points, turnedRound].some((points) => points.every((at, i) => distanceBetween(at, a.points[i]) <= reach));
}
