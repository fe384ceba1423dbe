import { isPoint, type LayoutEntity } from '../../system/layout';
import type { SolvedFigure } from '../figure';
import { type Hint, SLACK } from '../hint';
import { alignments } from './alignments';
import { Design } from './design';
import { equalLengths, equalRadii } from './equals';
import { equalMarginsOf, isFrame, midwayIn, runsRound, sameMargin } from './margins';
import { Pairwise } from './pairwise';
import { evenlyRound, ringsOf } from './rings';
import { evenlyAlong, type FeatureRow, rowsOf, samePitch } from './rows';
import { centred, drawnAxes, mirrored } from './symmetry';

/** In a rough drawing, positions that differ by this share of its size are the same. */
const ROUGHLY = 3e-3;

/** The hints of one kind. */
export interface HintStage {
  readonly name: 'contacts' | 'levels' | 'tangencies' | 'symmetries' | 'centre lines' | 'other';
  readonly hints: readonly Hint[];
}

/** Whether a figure can be read as the drawing of a part: it is in 2D, and has more than points. */
export const isDrawing = ({ layout }: SolvedFigure): boolean => layout.space === 2 && !layout.entities.every(isPoint);

/** All the relations that the drawing may show among some entities, in the order in which they are tried. */
export function stagesOf(figure: SolvedFigure, entities: readonly LayoutEntity[], rough: boolean): HintStage[] {
  const pairwise = new Pairwise(figure, entities);
  const contacts: HintStage = { name: 'contacts', hints: pairwise.contacts() };
  const other = (hints: readonly Hint[]): HintStage => ({ name: 'other', hints });
  const directions: HintStage[] = [
    { name: 'levels', hints: pairwise.levels() },
    { name: 'tangencies', hints: pairwise.tangencies() },
    other(pairwise.directions()),
  ];
  if (!isDrawing(figure)) {
    const agree = (a: number, b: number): boolean => b - a <= (rough ? SLACK.gap * b : figure.precision);
    return [contacts, ...directions, other(pairwise.equalities(agree))];
  }

  const design = new Design(figure, entities, rough ? ROUGHLY * figure.size : figure.precision, rough);
  const [rings, rows] = [ringsOf(design), rowsOf(design)];
  // A hole on a bolt circle is placed from the centre, and has its margins by chance.
  const inRing = new Set(rings.flatMap(({ evident, points }) => (evident ? points : [])));
  const margins = equalMarginsOf(design)
    .map((equal) => equal.filter(({ point }) => !inRing.has(design.places.of(point))))
    .filter(({ length }) => length > 1);
  // A row between margins that run all round has its pitch from the outline, and shares it with another by chance.
  const framed = new Set(margins.filter(isFrame).flatMap((equal) => equal.map(({ point }) => design.places.of(point))));
  const hasOwnPitch = (row: FeatureRow): boolean => !framed.has(row[0]) || !framed.has(row.at(-1)!);
  const centreLines = design.curves.filter((curve) => figure.isGuide(curve) && curve.type.endless);
  return [
    contacts,
    other(rings.flatMap((ring) => (ring.evident ? evenlyRound(design, ring) : []))),
    ...directions,
    other(equalRadii(design)),
    other(rows.flat().flatMap((row) => evenlyAlong(design, row))),
    { name: 'symmetries', hints: [...centred(design), ...drawnAxes(design).flatMap((line) => mirrored(design, line))] },
    other(equalLengths(design)),
    other(alignments(design)),
    other(rows.flatMap((ofOneFeature) => samePitch(design, ofOneFeature.filter(hasOwnPitch)))),
    other(rings.flatMap((ring) => (ring.evident ? [] : evenlyRound(design, ring)))),
    other(
      margins.flatMap((equal) => (runsRound(design, equal) ? sameMargin(equal) : midwayIn(equal).flatMap(sameMargin))),
    ),
    { name: 'centre lines', hints: centreLines.flatMap((line) => mirrored(design, line)) },
    other(pairwise.extensions()),
    other(margins.flatMap((equal) => (runsRound(design, equal) ? [] : sameMargin(equal)))),
  ];
}
