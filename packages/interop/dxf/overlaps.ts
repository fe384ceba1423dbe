// Makes one piece of segments that overlap along a line, and of arcs that overlap along a circle.
import { clusters, groupedBy } from '#basics/clusters';
import type { Tally } from '../model/tally';
import { distanceBetween, dot, minus, quarterTurn, unit, type Vector } from '../model/vector';
import { DOUBLED, reachFor } from './doubles';
import { type Junction, Junctions } from './junctions';
import { type DxfPiece, endsOf, sizeOf } from './pieces';
import { TURN } from './strokes';

/** The stretch of its track that a piece covers. */
interface Span {
  readonly piece: DxfPiece;
  readonly from: number;
  readonly to: number;
  /** It runs against the track. */
  readonly backwards?: boolean;
}

/** A line or a circle that several pieces lie on. */
interface Track {
  readonly spans: readonly Span[];
  /** Infinite for a line. */
  readonly length: number;
}

/** Spans that overlap one another. The first begins it. */
interface Run {
  readonly spans: Span[];
  to: number;
}

/** Pieces are left as they are where something else ends between their outer ends, since it would be cut loose. */
export function withoutOverlaps(
  pieces: readonly DxfPiece[],
  tolerance: number,
  gap: number,
  mended: Tally,
): DxfPiece[] {
  const junctions = new Junctions(pieces, tolerance);
  const replacements = new Map<DxfPiece, DxfPiece[]>();
  const tracks = groupedBy(pieces, ({ construction }) => construction).flatMap((some) => [
    ...linesOf(some, tolerance),
    ...circlesOf(some, tolerance),
  ]);
  for (const track of tracks) {
    for (const run of runsOn(track, gap).filter(({ spans }) => spans.length > 1)) {
      const merged = pieceFor(run, track, junctions, reachFor(run.to - run.spans[0].from, tolerance, gap));
      if (!merged) continue;
      run.spans.forEach(({ piece }, i) => replacements.set(piece, i ? [] : [merged]));
      mended.add(DOUBLED, run.spans.length - 1);
    }
  }
  return pieces.flatMap((piece) => replacements.get(piece) ?? piece);
}

function linesOf(pieces: readonly DxfPiece[], tolerance: number): Track[] {
  // Counted from an odd direction, so that level lines are not split between the two ends of the range.
  const slopeOf = ({ points: [P, Q] }: DxfPiece): number => (Math.atan2(Q[1] - P[1], Q[0] - P[0]) + 7) % Math.PI;
  const segments = pieces.filter(({ kind }) => kind === 'segment');
  return alike(segments, slopeOf, 1e-6).flatMap((parallel) => {
    const [origin, end] = parallel.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a)).points;
    const way = unit(minus(end, origin));
    const offset = ({ points }: DxfPiece): number => dot(quarterTurn(way), minus(points[0], origin));
    const spanOf = (piece: DxfPiece): Span => {
      const [first, last] = piece.points.map((at) => dot(way, minus(at, origin)));
      return { piece, from: Math.min(first, last), to: Math.max(first, last), backwards: last < first };
    };
    return alike(parallel, offset, tolerance).map((line) => ({ spans: line.map(spanOf), length: Infinity }));
  });
}

const radiusOf = ({ radius, points }: DxfPiece): number => radius ?? distanceBetween(points[0], points[1]);

function circlesOf(pieces: readonly DxfPiece[], tolerance: number): Track[] {
  const round = pieces.filter(({ kind }) => kind === 'arc' || kind === 'circle');
  return alike(round, ({ points }) => points[0][0], tolerance)
    .flatMap((column) => alike(column, ({ points }) => points[0][1], tolerance))
    .flatMap((concentric) => alike(concentric, radiusOf, tolerance))
    .map((circle) => {
      const [[centre], radius] = [circle[0].points, radiusOf(circle[0])];
      const length = TURN * radius;
      const travel = ([x, y]: Vector): number => radius * Math.atan2(y - centre[1], x - centre[0]);
      const spanOf = (piece: DxfPiece): Span => {
        if (piece.kind === 'circle') return { piece, from: -length / 2, to: length / 2 };
        const [from, to] = piece.points.slice(1).map(travel);
        return { piece, from, to: to > from ? to : to + length };
      };
      return { spans: circle.map(spanOf), length };
    });
}

/** Spans that overlap by no more than `gap` only meet. */
function runsOn({ spans, length }: Track, gap: number): Run[] {
  const absorbs = (run: Run, span: Span): boolean => {
    if (Math.min(run.to, span.to) - span.from <= Math.min(gap, (span.to - span.from) / 2)) return false;
    run.spans.push(span);
    run.to = Math.max(run.to, span.to);
    return true;
  };
  const runs: Run[] = [];
  for (const span of spans.toSorted((a, b) => a.from - b.from || b.to - a.to)) {
    if (runs.length && absorbs(runs.at(-1)!, span)) continue;
    runs.push({ spans: [span], to: span.to });
  }
  // On a circle the last run may reach round to the first ones.
  const last = runs.at(-1)!;
  const roundAgain = (span: Span): Span => ({ ...span, from: span.from + length, to: span.to + length });
  while (length < Infinity && runs.length > 1 && absorbs(last, roundAgain(runs[0].spans[0]))) {
    const { spans: taken, to } = runs.shift()!;
    for (const span of taken.slice(1)) last.spans.push(roundAgain(span));
    last.to = Math.max(last.to, to + length);
  }
  return runs;
}

interface End {
  readonly travel: number;
  readonly at: Vector;
  readonly junction: Junction;
}

/** The one piece that covers a run, unless that would part it from something. */
function pieceFor({ spans, to }: Run, track: Track, junctions: Junctions, reach: number): DxfPiece | undefined {
  const [{ piece, from, backwards }] = spans;
  const { construction, points } = piece;
  const held = new Set(junctions.around(spans.map((span) => span.piece)));
  if (to - from >= track.length - reach)
    return held.size ? undefined : { kind: 'circle', points: [points[0]], radius: radiusOf(piece), construction };

  const ends = spans.flatMap((span) =>
    endsOf(span.piece).map((place, i): End => ({
      travel: (i === 0) === !span.backwards ? span.from : span.to,
      at: span.piece.points[place],
      junction: junctions.of(span.piece)[i],
    })),
  );
  // A piece that overshoots a corner by a hair does not move the corner.
  const outer = [from, to].map(
    (limit) =>
      ends.find(({ travel, junction }) => held.has(junction) && Math.abs(travel - limit) <= reach) ??
      ends.find(({ travel }) => travel === limit)!,
  );
  for (const { junction } of outer) held.delete(junction);
  if (held.size) return undefined;
  const positions = (backwards ? outer.toReversed() : outer).map(({ at }) => at);
  return { ...piece, points: [...points.slice(0, -2), ...positions] };
}

/** Two or more pieces whose values are within a tolerance of the least of them. */
function alike(pieces: readonly DxfPiece[], valueOf: (piece: DxfPiece) => number, tolerance: number): DxfPiece[][] {
  return clusters(pieces, valueOf, (least, other) => other - least <= tolerance).filter(({ length }) => length > 1);
}
