// The closed contours as a solid modeller wants them: each knows whether it is a hole, and has the material on its left.
import type { ContourReport, EdgeReport } from '#report';
import { boundsOf, overlaps } from '../bounds';
import type { Figure } from '../figure/figure';
import { distance, type Vector } from '../vector';
import { alongPiece, outlineOf, type ContourPiece, reversed } from './contours';
import { type CutFault, faultsOf } from './faults';

/** Unless a tolerance is given, a chord stands for at most this much of an arc. */
const CHORD_ANGLE = Math.PI / 90;
const MOST_CHORDS = 10_000;

/** `tolerance` is how far a chord of the polygon may stray from its arc. */
export function nestedContoursOf(
  figure: Figure,
  tolerance?: number,
): { contours: ContourReport[]; faults: CutFault[] } {
  const outline = outlineOf(figure);
  const rings = outline.contours
    .filter(({ closed }) => closed)
    .map(({ pieces }) => ({ pieces, area: areaOf(pieces), polygon: polygonOf(pieces) }))
    .map((ring) => ({ ...ring, bounds: boundsOf(ring.polygon) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const contours: ContourReport[] = [];
  for (const [index, { pieces, area, polygon, bounds }] of rings.entries()) {
    const around = rings.findLastIndex(
      (other, place) => place < index && overlaps(other.bounds, bounds) && encloses(other.polygon, polygon[0]),
    );
    const hole = around >= 0 && !contours[around].hole;
    const directed = area < 0 === hole ? pieces : pieces.toReversed().map(reversed);
    contours.push({
      hole,
      inside: around < 0 ? null : around,
      area: Math.abs(area),
      edges: directed.map(edgeOf),
      points: polygonOf(directed, tolerance).map(pair),
    });
  }
  return { contours, faults: faultsOf(outline) };
}

const pair = ([x, y]: Vector): [number, number] => [x, y];

function edgeOf({ entity, from, to, turn }: ContourPiece): EdgeReport {
  const arc = turn && { centre: pair(turn.centre), sweep: (turn.sweep * 180) / Math.PI };
  return { name: entity.name, from: pair(from), to: pair(to), ...(arc && { arc }) };
}

function polygonOf(pieces: readonly ContourPiece[], tolerance?: number): Vector[] {
  return pieces.flatMap((piece) => {
    if (!piece.turn) return [piece.from];
    const radius = distance(piece.turn.centre, piece.from);
    const step = tolerance === undefined ? CHORD_ANGLE : 2 * Math.acos(Math.max(0.7, 1 - tolerance / radius));
    const count = Math.min(MOST_CHORDS, Math.ceil(Math.abs(piece.turn.sweep) / step));
    return Array.from({ length: count }, (_, index) => (index ? alongPiece(piece, index / count) : piece.from));
  });
}

/** Positive for a counter-clockwise contour: the area of its chords' polygon, and of what each arc adds to that. */
function areaOf(pieces: readonly ContourPiece[]): number {
  const [x, y] = pieces[0].from;
  return pieces.reduce((sum, { from, to, turn }) => {
    const triangle = (from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x);
    const bulge = turn ? distance(turn.centre, from) ** 2 * (turn.sweep - Math.sin(turn.sweep)) : 0;
    return sum + (triangle + bulge) / 2;
  }, 0);
}

function encloses(polygon: readonly Vector[], [x, y]: Vector): boolean {
  const crossed = polygon.filter(([x1, y1], index) => {
    const [x0, y0] = polygon.at(index - 1)!;
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossed.length % 2 === 1;
}
