// Joins the curves of a finished outline into the paths that a cutter follows.
import { append } from '#basics/collections';
import { along, extentOf, roundOf } from '../figure/curves';
import { boundsOf, sizeOf } from '../bounds';
import type { DrawnEntity, Figure } from '../figure/figure';
import { isUsedUp, trimmed } from '../figure/trim';
import { advance, bearing, distance, minus, nearestOnSegment, norm, polar, TURN, type Vector } from '../vector';

/** A straight or circular stretch of a curve. */
export interface ContourPiece {
  readonly entity: DrawnEntity;
  readonly from: Vector;
  readonly to: Vector;
  /** For a circular one: its centre, and its counter-clockwise sweep, which is at most half a turn either way. */
  readonly turn?: { readonly centre: Vector; readonly sweep: number };
}

export interface Contour {
  readonly pieces: readonly ContourPiece[];
  readonly closed: boolean;
}

/** A place where a contour cannot go on: one curve ends there alone, or more than two do. */
export interface LooseEnd {
  readonly at: Vector;
  readonly entities: readonly DrawnEntity[];
}

export interface Outline {
  readonly contours: readonly Contour[];
  readonly looseEnds: readonly LooseEnd[];
  /** Positions nearer than this are one. */
  readonly tolerance: number;
}

/** As shares of the outline's size: the gap that still joins two ends, and how far a chord may stray from a free curve. */
const [JOINS, STRAYS] = [1e-6, 1e-5];

export function outlineOf({ entities }: Figure): Outline {
  const isCut = (entity: DrawnEntity): boolean =>
    !entity.construction && entity.kind !== 'point' && entity.kind !== 'line' && !isUsedUp(entity);
  const curves = entities.filter(isCut).map(trimmed);
  const size = norm(sizeOf(boundsOf(extentOf(curves)))) || 1;
  const tolerance = JOINS * size;
  const runs = curves.map((curve) => piecesOf(curve, STRAYS * size));
  const isRing = (run: readonly ContourPiece[]): boolean => distance(run[0].from, run.at(-1)!.to) <= tolerance;
  const open = runs.filter((run) => !isRing(run));

  const jointAt = joiner(tolerance);
  const ends = new Map(open.map((run) => [run, [jointAt(run[0].from), jointAt(run.at(-1)!.to)]]));
  const meeting = new Map<Vector, ContourPiece[][]>();
  for (const [run, joints] of ends) for (const joint of joints) append(meeting, joint, run);

  const unused = new Set(open);
  const follow = (start: Vector, first: ContourPiece[]): Contour => {
    const pieces: ContourPiece[] = [];
    let [at, run]: [Vector, ContourPiece[] | undefined] = [start, first];
    while (run && unused.delete(run)) {
      const [from, to]: Vector[] = ends.get(run)!;
      for (const piece of at === from ? run : run.toReversed().map(reversed)) pieces.push(piece);
      at = at === from ? to : from;
      const met: ContourPiece[][] = meeting.get(at)!;
      run = met.length === 2 ? met[1 - met.indexOf(run)] : undefined;
    }
    return { pieces, closed: at === start };
  };
  const loose = [...meeting].filter(([, met]) => met.length !== 2);
  const starts = [
    ...loose.flatMap(([at, met]) => met.map((run) => [at, run] as const)),
    ...open.map((run) => [ends.get(run)![0], run] as const),
  ];
  const rings = runs.filter((run) => isRing(run) && (run.length > 1 || run[0].turn));
  return {
    contours: [
      ...starts.flatMap(([at, run]) => (unused.has(run) ? follow(at, run) : [])),
      ...rings.map((pieces) => ({ pieces, closed: true })),
    ],
    looseEnds: loose.map(([at, met]) => ({ at, entities: met.map(([{ entity }]) => entity) })),
    tolerance,
  };
}

/** The position at a share of a circular piece. */
export function alongPiece({ from, turn }: ContourPiece, share: number): Vector {
  const { centre, sweep } = turn!;
  return advance(centre, polar(bearing(minus(from, centre)) + share * sweep), distance(centre, from));
}

export function reversed({ entity, from, to, turn }: ContourPiece): ContourPiece {
  return { entity, from: to, to: from, turn: turn && { ...turn, sweep: -turn.sweep } };
}

/** Gives the same array for all positions that lie within the tolerance of the first of them. */
function joiner(tolerance: number): (position: Vector) => Vector {
  const cells = new Map<string, Vector[]>();
  return (position) => {
    const [x, y] = position.map((value) => Math.floor(value / tolerance));
    const around = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].flatMap((dy) => cells.get(`${x + dx} ${y + dy}`) ?? []));
    const known = around.find((other) => distance(other, position) <= tolerance);
    if (!known) append(cells, `${x} ${y}`, position);
    return known ?? position;
  };
}

/** A free curve is first cut into so many chords, so that no bend hides between two samples. */
const FIRST_CHORDS = 32;
const MOST_HALVINGS = 10;

function piecesOf(entity: DrawnEntity, strays: number): ContourPiece[] {
  const chord = (from: number, to: number): ContourPiece => ({
    entity,
    from: along(entity, from),
    to: along(entity, to),
  });
  const inParts = (count: number, part: (from: number, to: number) => ContourPiece[]): ContourPiece[] =>
    Array.from({ length: count }, (_, index) => part(index / count, (index + 1) / count)).flat();
  if (entity.kind === 'segment') return [chord(0, 1)];
  if (entity.kind === 'circle' || entity.kind === 'arc') {
    const { centre, sweep } = roundOf(entity);
    const count = sweep > 0.5001 * TURN ? 2 : 1;
    return inParts(count, (from, to) => [{ ...chord(from, to), turn: { centre, sweep: sweep / count } }]);
  }
  const chords = (from: number, to: number, halvings = 0): ContourPiece[] => {
    const [whole, middle] = [chord(from, to), (from + to) / 2];
    const on = along(entity, middle);
    if (halvings === MOST_HALVINGS || distance(on, nearestOnSegment(on, whole.from, whole.to)) <= strays)
      return [whole];
    return [...chords(from, middle, halvings + 1), ...chords(middle, to, halvings + 1)];
  };
  return inParts(FIRST_CHORDS * Math.ceil(entity.shape.points.length / 4), chords);
}
