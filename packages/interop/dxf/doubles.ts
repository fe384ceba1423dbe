// Finds what is drawn twice, which a cutter would cut twice.
import { clusters } from '#basics/clusters';
import type { Tally } from '../model/tally';
import { advance, distanceBetween, dot, minus, norm, quarterTurn, times, unit, type Vector } from '../model/vector';
import { Nearby } from './nearby';
import { isFreeForm, type DxfPiece } from './pieces';

const DOUBLED = 'doubled curve';
/** Two pieces are one only if they are this many times larger than the gap between them. */
const LARGER = 20;

export const sizeOf = ({ kind, points, radius }: DxfPiece): number =>
  radius ??
  Math.max(
    ...points
      .map((at) => distanceBetween(at, points[kind === 'arc' ? 1 : 0]))
      .slice(kind === 'arc' && isMinor(points) ? 1 : 0),
  );

function isMinor([centre, start, end]: readonly Vector[]): boolean {
  return dot(quarterTurn(minus(start, centre)), minus(end, centre)) >= 0;
}

/** Drops each piece that lies within `gap` of an earlier one, and makes one segment of those that overlap. */
export function withoutDoubles(pieces: readonly DxfPiece[], tolerance: number, gap: number, mended: Tally): DxfPiece[] {
  const seen = new Nearby<DxfPiece>(gap);
  const isFirst = (piece: DxfPiece): boolean => {
    const reach = Math.max(tolerance, Math.min(gap, sizeOf(piece) / LARGER));
    const key = keyOf(piece);
    if (seen.around(key).some((other) => coincide(piece, other, reach))) {
      if (piece.kind !== 'point') mended.add(DOUBLED);
      return false;
    }
    seen.add(key, piece);
    return true;
  };
  // Ordinary curves go first, so that of two that coincide the construction one is dropped.
  const kept = new Set(
    [false, true].flatMap((guide) => pieces.filter((piece) => piece.construction === guide && isFirst(piece))),
  );
  for (const guide of [false, true]) {
    const segments = [...kept].filter(({ kind, construction }) => kind === 'segment' && construction === guide);
    for (const piece of swallowed(segments, tolerance, gap)) {
      kept.delete(piece);
      mended.add(DOUBLED);
    }
  }
  return pieces.filter((piece) => kept.has(piece));
}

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

/** The segments that overlap an earlier one along their line by more than `gap`. That one is lengthened to cover them. */
function swallowed(segments: readonly DxfPiece[], tolerance: number, gap: number): DxfPiece[] {
  // Counted from an odd direction, so that level lines are not split between the two ends of the range.
  const slopeOf = ({ points: [P, Q] }: DxfPiece): number => (Math.atan2(Q[1] - P[1], Q[0] - P[0]) + 7) % Math.PI;
  return alike(segments, slopeOf, 1e-6).flatMap((parallel) => {
    const [origin, end] = parallel.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a)).points;
    const way = unit(minus(end, origin));
    const travel = (at: Vector): number => dot(way, minus(at, origin));
    const offset = ({ points }: DxfPiece): number => dot(quarterTurn(way), minus(points[0], origin));
    return alike(parallel, offset, tolerance).flatMap((line) => {
      const spans = line.map((piece) => ({ piece, ends: piece.points.toSorted((P, Q) => travel(P) - travel(Q)) }));
      spans.sort((a, b) => travel(a.ends[0]) - travel(b.ends[0]) || travel(b.ends[1]) - travel(a.ends[1]));
      let [open] = spans;
      return spans.slice(1).flatMap((span) => {
        const overlap = Math.min(travel(open.ends[1]), travel(span.ends[1])) - travel(span.ends[0]);
        const reachesOn = travel(span.ends[1]) > travel(open.ends[1]);
        if (overlap <= Math.min(gap, norm(minus(span.ends[1], span.ends[0])) / 2)) {
          if (reachesOn) open = span;
          return [];
        }
        if (reachesOn) open.ends[1] = open.piece.points[open.piece.points.indexOf(open.ends[1])] = span.ends[1];
        return span.piece;
      });
    });
  });
}

/** Two or more pieces whose values are within a tolerance of the least of them. */
function alike(pieces: readonly DxfPiece[], valueOf: (piece: DxfPiece) => number, tolerance: number): DxfPiece[][] {
  return clusters(pieces, valueOf, (least, other) => other - least <= tolerance).filter(({ length }) => length > 1);
}
