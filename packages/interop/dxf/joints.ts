// Joins the ends of pieces. Afterwards, ends that meet share one position, by identity.
import { append } from '#basics/collections';
import type { Tally } from '../model/tally';
import { advance, distanceBetween, dot, minus, plus, quarterTurn, unit, type Vector } from '../model/vector';
import { Nearby } from './nearby';
import { endsOf, isFreeForm, type DxfPiece, sizeOf } from './pieces';

interface End {
  readonly piece: DxfPiece;
  /** Which of its points. */
  readonly place: number;
}

const positionOf = ({ piece, place }: End): Vector => piece.points[place];

/** Ends within `tolerance` meet. One that meets none is joined to another within `gap`, and counted. */
export function join(pieces: readonly DxfPiece[], tolerance: number, gap: number, mended: Tally): void {
  const places = new Nearby<Vector>(tolerance);
  const shared = (at: Vector): Vector => places.around(at)[0] ?? places.add(at, at);
  const meeting = new Map<Vector, End[]>();
  for (const piece of pieces) {
    for (const place of endsOf(piece))
      append(meeting, (piece.points[place] = shared(piece.points[place])), { piece, place });
  }

  for (const [loose, other] of nearMisses(meeting, gap)) {
    const [ends, others] = [loose, other].map((at) => meeting.get(at));
    if (ends?.length !== 1 || !others || others.some(({ piece }) => piece === ends[0].piece && !isFreeForm(piece)))
      continue;
    const at = others.length > 1 ? other : meetingPlace(ends[0], others[0], gap);
    for (const end of [...ends, ...others]) moveEnd(end, at, tolerance);
    for (const each of [loose, other]) meeting.delete(each);
    meeting.set(at, [...ends, ...others]);
    mended.add('gap that parted two ends');
  }

  // A centre or a lone point is one with whatever else is there.
  for (const piece of pieces)
    if (piece.kind !== 'segment' && !isFreeForm(piece)) piece.points[0] = shared(piece.points[0]);
}

/** Each end that meets none, with the places near it, the smallest gaps first. Guides and edges are left apart. */
function nearMisses(meeting: ReadonlyMap<Vector, readonly End[]>, gap: number): [Vector, Vector][] {
  const places = new Nearby<Vector>(gap);
  for (const at of meeting.keys()) places.add(at, at);
  const misses = [...meeting].flatMap(([at, [{ piece }, second]]) => {
    const fits = (other: Vector): boolean =>
      other !== at &&
      meeting.get(other)!.some((end) => end.piece.construction === piece.construction) &&
      [piece, ...meeting.get(other)!.map((end) => end.piece)].every(
        (each) => distanceBetween(at, other) < sizeOf(each) / 3,
      );
    return second
      ? []
      : places
          .around(at)
          .filter(fits)
          .slice(0, 4)
          .map((other): [Vector, Vector] => [at, other]);
  });
  return misses.sort((a, b) => distanceBetween(...a) - distanceBetween(...b));
}

/** Two segments meet where they cross, so that both keep their directions. A curve keeps its end. */
function meetingPlace(a: End, b: End, gap: number): Vector {
  if (a.piece.kind !== 'segment' || b.piece.kind !== 'segment') return positionOf(a.piece.kind === 'segment' ? b : a);
  const [u, v] = [a, b].map(({ piece: { points } }) => unit(minus(points[1], points[0])));
  const travel = dot(quarterTurn(v), minus(positionOf(b), positionOf(a))) / dot(quarterTurn(v), u);
  return Math.abs(travel) <= 2 * gap ? advance(positionOf(a), u, travel) : positionOf(b);
}

/** A handle goes along with its end, and an arc's centre stays as far from both of its ends. */
function moveEnd({ piece, place }: End, to: Vector, tolerance: number): void {
  const { kind, points } = piece;
  const step = minus(to, points[place]);
  points[place] = to;
  const handle = place ? place - 1 : 1;
  if (isFreeForm(piece) && points.length > 3) points[handle] = plus(points[handle], step);
  if (kind !== 'arc' || Math.hypot(...step) <= tolerance) return;
  const [centre, start, end] = points;
  const chord = unit(minus(end, start));
  points[0] = advance(centre, chord, dot(chord, minus(advance(start, minus(end, start), 0.5), centre)));
}

/** The pieces chain by chain, each chain in the order of a walk along it, with its segments running that way. */
export function inChains(pieces: readonly DxfPiece[]): DxfPiece[][] {
  const at = new Map<Vector, DxfPiece[]>();
  for (const piece of pieces) for (const place of endsOf(piece)) append(at, piece.points[place], piece);
  const left = new Set(pieces);
  const chains: DxfPiece[][] = [];
  const walk = (from: Vector, construction: boolean, onward: boolean): DxfPiece[] => {
    const walked: DxfPiece[] = [];
    for (let next; (next = at.get(from)!.find((each) => left.has(each) && each.construction === construction));) {
      const [first, last] = endsOf(next).map((place) => next!.points[place]);
      const forwards = first === from;
      if (forwards !== onward && (next.kind === 'segment' || next.kind === 'bezier')) next.points.reverse();
      from = forwards ? last : first;
      left.delete(next);
      walked.push(next);
    }
    return walked;
  };
  for (const piece of left) {
    left.delete(piece);
    const [first, last] = endsOf(piece).map((place) => piece.points[place]);
    const after = last ? walk(last, piece.construction, true) : [];
    chains.push([...(first ? walk(first, piece.construction, false).reverse() : []), piece, ...after]);
  }
  return chains;
}
