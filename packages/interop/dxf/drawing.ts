// A DXF as one sketch with no constraints.
import { type LengthUnit, MILLIMETRES } from '#language';
import { ImportError } from '../import-error';
import { Draft } from '../model/draft';
import { Tally } from '../model/tally';
import type { Point } from '../model/entities';
import { distanceBetween, times, type Vector } from '../model/vector';
import { describeOmitted } from '../write/write';
import { withoutDoubles } from './doubles';
import { exploded } from './explode';
import { inChains, join } from './joints';
import { withoutOverlaps } from './overlaps';
import { endsOf, isFreeForm, type DxfPiece, piecesOf, positionsOf, sizeOf } from './pieces';
import { readRecords } from './records';
import { withoutRings } from './rings';

/** By `$INSUNITS`: the unit to write in, and how many of it make the drawing's. */
const UNITS: Readonly<Record<number, readonly [LengthUnit, number]>> = {
  1: ['in', 1],
  2: ['ft', 1],
  3: ['ft', 5280],
  4: ['mm', 1],
  5: ['cm', 1],
  6: ['m', 1],
  7: ['m', 1000],
  8: ['in', 1e-6],
  9: ['in', 1e-3],
  10: ['ft', 3],
  11: ['mm', 1e-7],
  12: ['mm', 1e-6],
  13: ['mm', 1e-3],
  14: ['cm', 10],
  15: ['m', 10],
  16: ['m', 100],
  21: ['ft', 1.000002000004],
};

/** Positions are the same within this share of the drawing's size. */
const SAME = 1e-7;
/** A gap between two ends counts as a mistake, and is closed, if it is within both of these limits. */
const WIDEST_GAP = { share: 1e-3, millimetres: 0.1 };

export function readDxf(text: string, name: string): Draft[] {
  const drawing = readRecords(text);
  const [omitted, approximated, mended] = [new Tally(), new Tally(), new Tally()];
  const drawn = exploded(drawing, omitted, approximated);
  const [unit, factor] = UNITS[drawing.unit] ?? ['mm', 1];
  const millimetres = factor * MILLIMETRES[unit];

  const size = diagonalOf(drawn.flatMap(({ stroke }) => positionsOf(stroke))) || 1;
  const step = drawing.decimals === undefined ? 0 : 10 ** -drawing.decimals;
  const widest = Math.min(WIDEST_GAP.share * size, WIDEST_GAP.millimetres / millimetres);
  const tolerance = Math.max(SAME * size, Math.min(2 * step, widest / 4));
  const gap = Math.max(tolerance, widest);
  const hasSize = (piece: DxfPiece): boolean => {
    const [first, last] = endsOf(piece).map((place) => piece.points[place]);
    const kept =
      piece.kind === 'point' || (sizeOf(piece) > tolerance && (isFreeForm(piece) || !first || first !== last));
    if (!kept) omitted.add('curve of no size');
    return kept;
  };
  const asDrawn = drawn.flatMap((each) => piecesOf(each, tolerance, approximated)).filter(hasSize);
  const pieces = withoutOverlaps(withoutDoubles(asDrawn, tolerance, gap, mended), tolerance, gap, mended);
  join(pieces, tolerance, gap, mended);
  const chains = withoutRings(inChains(pieces.filter(hasSize)), tolerance, mended);
  if (!chains.length) {
    const others = omitted.counts.length ? `, only ${describeOmitted(omitted.counts)}` : '';
    throw new ImportError(`there are no lines, curves or points in it${others}.`);
  }

  const remarks = drawing.unit in UNITS ? [] : ['It names no unit. If it is not in millimetres, change the next line.'];
  const counts = { omitted: omitted.counts, mended: mended.counts };
  const draft = new Draft({ name, unit, remarks, precision: 2 * tolerance * millimetres, ...counts });
  for (const { what, count } of approximated.counts) draft.approximated.add(what, count);
  // Computed positions are rounded to the file's decimals, since completion judges their precision by their digits.
  const rounded = (value: number): number => (step && 2 * step <= tolerance ? Math.round(value / step) * step : value);
  addChains(draft, chains, (at) => times(at.map(rounded), millimetres), millimetres);
  return [draft];
}

function diagonalOf(positions: readonly Vector[]): number {
  const corner = (pick: typeof Math.min): Vector =>
    [0, 1].map((axis) => positions.reduce((most, at) => pick(most, at[axis]), positions[0]?.[axis] ?? 0));
  return distanceBetween(corner(Math.min), corner(Math.max));
}

/** The largest chain comes first, and the ends along each chain are named in order, before its centres. */
function addChains(
  draft: Draft,
  chains: readonly DxfPiece[][],
  converted: (at: Vector) => Vector,
  millimetres: number,
): void {
  const points = new Map<Vector, Point>();
  const pointAt = (at: Vector): Point => points.get(at) ?? points.set(at, draft.point(converted(at))).get(at)!;
  const outerOf = ({ kind, points: all }: DxfPiece): Vector[] =>
    kind === 'arc' || kind === 'elliptical_arc' ? all.slice(-2) : all;
  const spreadOf = (chain: readonly DxfPiece[]): number =>
    diagonalOf(chain.flatMap(outerOf)) + 2 * Math.SQRT2 * (chain[0].radius ?? 0);
  const ranked = chains.map((chain) => ({ chain, spread: Number(spreadOf(chain).toPrecision(5)) }));
  ranked.sort((a, b) => Number(a.chain[0].construction) - Number(b.chain[0].construction) || b.spread - a.spread);
  for (const { chain } of ranked) {
    chain.flatMap(outerOf).forEach(pointAt);
    for (const { kind, points: all, radius, clauses, construction } of chain)
      if (kind !== 'point')
        draft.curve(kind, all.map(pointAt), { construction, clauses, radius: radius && radius * millimetres });
  }
}
