// What would spoil a cut: contours that are open, that branch, or that cross.
import type { StatementId } from '#core';
import { listed, quoted } from '#language';
import { formatPosition } from '#report';
import { boundsOf, grown, overlaps, type Bounds } from '../bounds';
import { crossingsOf, footOn, type Carrier } from '../crossings';
import type { DrawnEntity } from '../figure/figure';
import { bearing, between, distance, minus, nearestOnSegment, withinTurn, type Vector } from '../vector';
import type { Contour, Outline, ContourPiece } from './contours';

export interface CutFault {
  /** The curve that it is about, if any. */
  readonly id?: StatementId;
  readonly message: string;
}

const MOST_FAULTS = 50;
/** Curves that are tangent at a joint stay close beyond it. A crossing within this many tolerances is ignored. */
const BESIDE_JOINT = 1000;

export function faultsOf(outline: Outline): CutFault[] {
  if (outline.contours.length === 0) return [{ message: 'There is nothing to cut: the sketch has no finished edge.' }];
  const names = (entities: readonly DrawnEntity[]): string =>
    listed(
      entities.map(({ name }) => quoted(name)),
      4,
    );
  const ends = outline.looseEnds.map(({ at, entities }) => ({
    id: entities[0].id,
    message:
      entities.length === 1
        ? `The contour is open: ${names(entities)} ends at ${formatPosition(at)}, and nothing goes on from there.`
        : `The contour branches: ${names(entities)} all end at ${formatPosition(at)}.`,
  }));
  const crossings = crossingsIn(outline).map(({ at, first, second }) => ({
    id: second.id,
    message: `${quoted(second.name)} crosses or touches ${first === second ? 'itself' : quoted(first.name)} at ${formatPosition(at)}.`,
  }));
  const all = [...ends, ...crossings];
  return all.length > MOST_FAULTS ? [...all.slice(0, MOST_FAULTS), { message: 'There are more such faults.' }] : all;
}

interface Crossing {
  readonly at: Vector;
  readonly first: DrawnEntity;
  readonly second: DrawnEntity;
}

/** One for each pair of curves. The pieces are swept from left to right, so that only neighbours are compared. */
function crossingsIn({ contours, looseEnds, tolerance }: Outline): Crossing[] {
  const placed = contours.flatMap((contour) =>
    contour.pieces.map((piece, index) => ({ piece, index, contour, box: grown(boxOf(piece), tolerance) })),
  );
  placed.sort((a, b) => a.box.low[0] - b.box.low[0]);
  const found = new Map<string, Crossing>();
  for (const [place, one] of placed.entries()) {
    for (let next = place + 1; placed[next]?.box.low[0] <= one.box.high[0] && found.size <= MOST_FAULTS; next++) {
      const other = placed[next];
      if (!overlaps(one.box, other.box)) continue;
      const joints = one.contour === other.contour ? jointsBetween(one.contour, one.index, other.index) : [];
      const at = meetings(one.piece, other.piece, tolerance).find(
        (each) =>
          joints.every((joint) => distance(joint, each) > BESIDE_JOINT * tolerance) &&
          looseEnds.every((end) => end.entities.length === 1 || distance(end.at, each) > BESIDE_JOINT * tolerance),
      );
      const [first, second] = [one.piece.entity, other.piece.entity].sort((a, b) => a.id - b.id);
      if (at) found.set(`${first.name} ${second.name}`, { at, first, second });
    }
  }
  return [...found.values()];
}

function jointsBetween({ pieces, closed }: Contour, a: number, b: number): Vector[] {
  const follows = (first: number, second: number): boolean =>
    (closed ? (first + 1) % pieces.length : first + 1) === second;
  return [...(follows(a, b) ? [pieces[a].to] : []), ...(follows(b, a) ? [pieces[b].to] : [])];
}

function carrierOf(piece: ContourPiece): Carrier {
  const { turn, from } = piece;
  return turn ? { centre: turn.centre, radius: distance(turn.centre, from) } : piece;
}

function boxOf({ from, to, turn }: ContourPiece): Bounds {
  return grown(boundsOf([from, to]), turn ? distance(turn.centre, from) * (1 - Math.cos(turn.sweep / 2)) : 0);
}

/** The ends are tried too, for pieces that run along each other. */
function meetings(a: ContourPiece, b: ContourPiece, tolerance: number): Vector[] {
  const candidates = [...crossingsOf(carrierOf(a), carrierOf(b), tolerance), a.from, a.to, b.from, b.to];
  if (!a.turn) candidates.push(between(a.from, a.to));
  return candidates.filter((at) => gapTo(a, at) <= tolerance && gapTo(b, at) <= tolerance);
}

function gapTo(piece: ContourPiece, at: Vector): number {
  const { from, to, turn } = piece;
  if (!turn) return distance(at, nearestOnSegment(at, from, to));
  const swept = withinTurn(
    Math.sign(turn.sweep) * (bearing(minus(at, turn.centre)) - bearing(minus(from, turn.centre))),
  );
  if (swept > Math.abs(turn.sweep)) return Math.min(distance(at, from), distance(at, to));
  return distance(at, footOn(carrierOf(piece), at));
}
