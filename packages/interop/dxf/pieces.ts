// Strokes, seen from above, as the kinds of entity that the language has.
import { range } from '#basics/collections';
import type { Tally } from '../model/tally';
import { advance, distanceBetween, dot, minus, norm, quarterTurn, type Vector } from '../model/vector';
import type { Drawn } from './explode';
import { type Conic, pointOn, type Stroke, TURN, velocityOn } from './strokes';

/** An entity with the positions of its declaration: an arc has its centre, and then its ends counter-clockwise. */
export interface Piece {
  readonly kind: 'point' | 'segment' | 'circle' | 'arc' | 'ellipse' | 'bezier';
  readonly points: Vector[];
  readonly radius?: number;
  readonly construction: boolean;
}

/** An arc of an ellipse becomes a Bézier curve for each eighth of a turn, which misses by 4 millionths of the long axis. */
const LONGEST_SWEEP = TURN / 8;

/** Where among a piece's points its two ends are. */
export const endsOf = ({ kind }: Piece): readonly number[] =>
  kind === 'segment' ? [0, 1] : kind === 'arc' ? [1, 2] : kind === 'bezier' ? [0, 3] : [];

export const positionsOf = (stroke: Stroke): readonly Vector[] =>
  stroke.kind === 'conic'
    ? [0, 0.25, 0.5, 0.75, 1].map((share) => pointOn(stroke, stroke.start + share * stroke.sweep))
    : stroke.points;

/** Lengths up to `tolerance` count as none. */
export function piecesOf({ stroke, construction }: Drawn, tolerance: number, approximated: Tally): Piece[] {
  const heights = positionsOf(stroke).map((at) => at[2] ?? 0);
  if (Math.max(...heights) - Math.min(...heights) > 100 * tolerance) approximated.add('curve that leaves the plane');
  const flat = (at: Vector): Vector => at.slice(0, 2);
  if (stroke.kind === 'conic') {
    const conic = { ...stroke, centre: flat(stroke.centre), u: flat(stroke.u), v: flat(stroke.v) };
    return piecesOfConic(conic, tolerance, approximated).map((piece) => ({ ...piece, construction }));
  }
  const points = stroke.points.map(flat);
  const straight = stroke.kind === 'bezier' && isStraight(points, tolerance);
  return [
    straight
      ? { kind: 'segment', points: [points[0], points[3]], construction }
      : { kind: stroke.kind, points, construction },
  ];
}

/** Drawing programs write straight edges as splines too. */
function isStraight([from, ...others]: readonly Vector[], tolerance: number): boolean {
  const chord = minus(others[2], from);
  const length = norm(chord);
  return others.every((at) => {
    const [along, across] = [chord, quarterTurn(chord)].map((way) => dot(way, minus(at, from)) / length);
    return length
      ? Math.abs(across) <= tolerance && along >= -tolerance && along <= length + tolerance
      : distanceBetween(at, from) <= tolerance;
  });
}

function piecesOfConic(conic: Conic, tolerance: number, approximated: Tally): Omit<Piece, 'construction'>[] {
  const { centre, u, v, start, sweep } = conic;
  const principal = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const [major, minor] = [minus(pointOn(conic, principal), centre), velocityOn(conic, principal)];
  if (norm(major) - norm(minor) <= tolerance) {
    if (sweep === TURN) return [{ kind: 'circle', points: [centre], radius: norm(u) }];
    const ends = [pointOn(conic, start), pointOn(conic, start + sweep)];
    if (sweep > Math.PI && distanceBetween(ends[0], ends[1]) <= tolerance)
      return [{ kind: 'circle', points: [centre], radius: norm(u) }];
    return [{ kind: 'arc', points: [centre, ...(dot(quarterTurn(u), v) > 0 ? ends : ends.reverse())] }];
  }
  if (sweep === TURN && norm(minor) > tolerance)
    return [{ kind: 'ellipse', points: [centre, pointOn(conic, principal)], radius: norm(minor) }];

  approximated.add('elliptical arc');
  const count = Math.ceil(sweep / LONGEST_SWEEP - 1e-6);
  const handle = (4 / 3) * Math.tan(sweep / count / 4);
  return range(count).map((i) => {
    const [from, to] = [i, i + 1].map((each) => start + (each * sweep) / count);
    const [P, Q] = [pointOn(conic, from), pointOn(conic, to)];
    return {
      kind: 'bezier',
      points: [P, advance(P, velocityOn(conic, from), handle), advance(Q, velocityOn(conic, to), -handle), Q],
    };
  });
}
