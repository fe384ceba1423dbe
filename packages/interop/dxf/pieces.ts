// Strokes, seen from above, as the kinds of entity that the language has.
import { type Clauses, endsOf as endsAmong } from '#core';
import type { Tally } from '../model/tally';
import { distanceBetween, dot, minus, norm, quarterTurn, type Vector } from '../model/vector';
import type { Drawn } from './explode';
import { type Conic, pointOn, type Stroke, TURN, velocityOn } from './strokes';

/** An entity with the positions of its declaration: an arc has its centre, and then its ends counter-clockwise. */
export interface DxfPiece {
  readonly kind: 'point' | 'segment' | 'circle' | 'arc' | 'ellipse' | 'elliptical_arc' | 'bezier' | 'spline';
  readonly points: Vector[];
  readonly radius?: number;
  readonly clauses?: Clauses;
  readonly construction: boolean;
}

export const isFreeForm = ({ kind }: DxfPiece): boolean => kind === 'bezier' || kind === 'spline';

/** Where among a piece's points its two ends are. */
export const endsOf = ({ kind, points, clauses }: DxfPiece): readonly number[] =>
  kind === 'point' ? [] : endsAmong({ kind, clauses, through: [...points.keys()] });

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

export const positionsOf = (stroke: Stroke): readonly Vector[] =>
  stroke.kind === 'conic'
    ? [0, 0.25, 0.5, 0.75, 1].map((share) => pointOn(stroke, stroke.start + share * stroke.sweep))
    : stroke.points;

/** Lengths up to `tolerance` count as none. */
export function piecesOf({ stroke, construction }: Drawn, tolerance: number, approximated: Tally): DxfPiece[] {
  const heights = positionsOf(stroke).map((at) => at[2] ?? 0);
  if (Math.max(...heights) - Math.min(...heights) > 100 * tolerance) approximated.add('curve that leaves the plane');
  const flat = (at: Vector): Vector => at.slice(0, 2);
  if (stroke.kind === 'conic') {
    const conic = { ...stroke, centre: flat(stroke.centre), u: flat(stroke.u), v: flat(stroke.v) };
    return [{ ...pieceOfConic(conic, tolerance), construction }];
  }
  const points = stroke.points.map(flat);
  const straight = points.length > 2 && isStraight(points, tolerance);
  return [
    straight
      ? { kind: 'segment', points: [points[0], points.at(-1)!], construction }
      : { ...stroke, points, construction },
  ];
}

/** Drawing programs write straight edges as splines too. */
function isStraight([from, ...others]: readonly Vector[], tolerance: number): boolean {
  const chord = minus(others.at(-1)!, from);
  const length = norm(chord);
  return others.every((at) => {
    const [along, across] = [chord, quarterTurn(chord)].map((way) => dot(way, minus(at, from)) / length);
    return length
      ? Math.abs(across) <= tolerance && along >= -tolerance && along <= length + tolerance
      : distanceBetween(at, from) <= tolerance;
  });
}

function pieceOfConic(conic: Conic, tolerance: number): Omit<DxfPiece, 'construction'> {
  const { centre, u, v, start, sweep } = conic;
  const principal = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const [vertex, minor] = [pointOn(conic, principal), norm(velocityOn(conic, principal))];
  const ends = [pointOn(conic, start), pointOn(conic, start + sweep)];
  if (dot(quarterTurn(u), v) < 0) ends.reverse();
  const isWhole = sweep === TURN || (sweep > Math.PI && distanceBetween(ends[0], ends[1]) <= tolerance);
  if (distanceBetween(vertex, centre) - minor <= tolerance)
    return isWhole ? { kind: 'circle', points: [centre], radius: norm(u) } : { kind: 'arc', points: [centre, ...ends] };
  if (minor > tolerance)
    return {
      kind: isWhole ? 'ellipse' : 'elliptical_arc',
      points: [centre, vertex, ...(isWhole ? [] : ends)],
      radius: minor,
    };

  // Seen from its edge it is a segment, which reaches to each end of the axis that it passes.
  const turns = [-2, -1, 0, 1, 2, 3, 4]
    .map((half) => principal + half * Math.PI)
    .filter((t) => t > start && t < start + sweep);
  const along = (at: Vector): number => dot(minus(at, centre), minus(vertex, centre));
  const reached = [...ends, ...turns.map((t) => pointOn(conic, t))].sort((a, b) => along(a) - along(b));
  return { kind: 'segment', points: [reached[0], reached.at(-1)!] };
}
