// Arcs that close a loop round one centre. Each arc says that its ends are equally far from that, so the last would be redundant.
import { append } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import type { Tally } from '../model/tally';
import { distanceBetween, minus, times, type Vector } from '../model/vector';
import { type DxfPiece, endsOf } from './pieces';

/** A ring that meets nothing else becomes a circle or an ellipse. In any other, the arc that closes it gets a centre of its own. */
export function withoutRings(chains: readonly DxfPiece[][], tolerance: number, mended: Tally): DxfPiece[][] {
  const meeting = new Map<Vector, DxfPiece[]>();
  for (const piece of chains.flat()) for (const place of endsOf(piece)) append(meeting, piece.points[place], piece);
  const isBareRing = (chain: readonly DxfPiece[]): boolean => {
    const starts = new Set(chain.map(({ points }) => points.at(-2)));
    const isPassedOn = (end: Vector): boolean => starts.has(end) && meeting.get(end)!.length === 2;
    return chain.every((piece) => areOnOneCurve(piece, chain[0], tolerance) && isPassedOn(piece.points.at(-1)!));
  };
  const merged = chains.map((chain): DxfPiece[] => {
    if (!isBareRing(chain)) return chain;
    const { kind, points, radius, construction } = chain[0];
    const whole: DxfPiece =
      kind === 'arc'
        ? { kind: 'circle', points: [points[0]], radius: distanceBetween(points[0], points[1]), construction }
        : { kind: 'ellipse', points: points.slice(0, 2), radius, construction };
    mended.add(`${whole.kind} that came as arcs`);
    return [whole];
  });

  const arcsRound = new Map<Vector, DxfPiece[]>();
  for (const piece of merged.flat()) if (piece.kind === 'arc') append(arcsRound, piece.points[0], piece);
  for (const [centre, arcs] of arcsRound) for (const arc of closingAmong(arcs)) arc.points[0] = [...centre];
  return merged;
}

/** For arcs of one chain. Either end of its long axis may define an ellipse. */
function areOnOneCurve(a: DxfPiece, b: DxfPiece, tolerance: number): boolean {
  const [centre, vertex] = a.points;
  if (a.kind !== b.kind || centre !== b.points[0]) return false;
  if (a.kind !== 'elliptical_arc') return a.kind === 'arc';
  const isSameAxis = [vertex, minus(times(centre, 2), vertex)].some(
    (at) => distanceBetween(at, b.points[1]) <= tolerance,
  );
  return isSameAxis && Math.abs(a.radius! - b.radius!) <= tolerance;
}

/** The arcs whose ends the earlier ones already connect. */
function closingAmong(arcs: readonly DxfPiece[]): DxfPiece[] {
  const numbers = new Map(arcs.flatMap(({ points }) => points.slice(1)).map((end, i) => [end, i]));
  const connected = new DisjointSets(2 * arcs.length);
  return arcs.filter(({ points }) => {
    const [start, end] = points.slice(1).map((each) => connected.find(numbers.get(each)!));
    connected.join(start, end);
    return start === end;
  });
}
