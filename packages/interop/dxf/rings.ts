// Arcs that close a loop round one centre. Each arc says that its ends are equally far from that, so the last would be redundant.
import { append } from '#basics/collections';
import { DisjointSets } from '#basics/disjoint-sets';
import type { Tally } from '../model/tally';
import { distanceBetween, type Vector } from '../model/vector';
import { type DxfPiece, endsOf } from './pieces';

/** A ring that meets nothing else becomes a circle. In any other, the arc that closes it gets a centre of its own. */
export function withoutRings(chains: readonly DxfPiece[][], mended: Tally): DxfPiece[][] {
  const meeting = new Map<Vector, DxfPiece[]>();
  for (const piece of chains.flat()) for (const place of endsOf(piece)) append(meeting, piece.points[place], piece);
  const isBareRing = (chain: readonly DxfPiece[]): boolean => {
    const starts = new Set(chain.map(({ points }) => points[1]));
    return chain.every(
      ({ kind, points: [centre, , end] }) =>
        kind === 'arc' && centre === chain[0].points[0] && starts.has(end) && meeting.get(end)!.length === 2,
    );
  };
  const merged = chains.map((chain): DxfPiece[] => {
    if (!isBareRing(chain)) return chain;
    mended.add('circle that came as arcs');
    const { points, construction } = chain[0];
    return [{ kind: 'circle', points: [points[0]], radius: distanceBetween(points[0], points[1]), construction }];
  });

  const arcsRound = new Map<Vector, DxfPiece[]>();
  for (const piece of merged.flat()) if (piece.kind === 'arc') append(arcsRound, piece.points[0], piece);
  for (const [centre, arcs] of arcsRound) for (const arc of closingAmong(arcs)) arc.points[0] = [...centre];
  return merged;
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
