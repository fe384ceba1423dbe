import type { Work } from '../work';
import type { Choice, Strategy } from './choice';
import { Design } from './design/design';
import { datumOf, dimensionsOf } from './design/drafting';
import { type MeasuredCandidate, measureCandidates } from './dimensions';
import type { SolvedFigure } from './figure';
import { digitsOf } from './rounding';
import { RowSpace } from './row-space';

/** After elimination, at least `FIRM` must be left of a dimension's row, and at most `IMPLIED` of a row that it assumes. */
const FIRM = 0.05;
const IMPLIED = 1e-3;
/** The cost of a value, by its number of digits. A longer one was computed and not chosen, and costs `WORKED_OUT`. */
const ODDNESS = [0, 0, 0, 0.25, 0.7];
const WORKED_OUT = 4;

export interface Drafted extends MeasuredCandidate {
  readonly slanted: boolean;
}

/**
 * The draughtsman's dimensions that are independent of the choices so far. Independent rows form a matroid, so taking
 * the cheapest first gives the cheapest set: the likeliest kinds, with the roundest values.
 */
export function draughtsmanDimensions(
  figure: SolvedFigure,
  choices: readonly Choice[],
  { aim, rounding, drafted: kinds }: Strategy,
  allows: (offer: MeasuredCandidate) => boolean,
  work: Work,
): Drafted[] {
  const design = new Design(figure, figure.layout.entities, figure.precision);
  const datum = datumOf(design);
  const candidates = dimensionsOf(design, datum, kinds === 'all').filter(
    ({ entities, word }) => !figure.inOnePart(entities) || !['length', 'distance'].includes(word),
  );
  const offers = measureCandidates(figure, candidates, rounding, work).flatMap((offer, i) => {
    const { cost, onlyIfRound, word } = candidates[i];
    const pins = ['fix', 'x', 'y'].includes(word);
    if (!offer || !allows(offer) || (pins && aim !== 'fixed')) return [];
    const { claim } = offer;
    const digits =
      claim.type === 'equation' && claim.right.type === 'constant'
        ? offer.cutOff
          ? Infinity
          : digitsOf(claim.right.value)
        : 0;
    if (!pins && (!digits || offer.doubtful || (onlyIfRound && digits >= ODDNESS.length))) return [];
    return { ...offer, cost: cost + (ODDNESS[digits] ?? WORKED_OUT), slanted: onlyIfRound === true && !offer.absolute };
  });

  const span = new RowSpace(figure, work);
  span.add(choices.flatMap(({ rows }) => rows));
  return offers
    .sort((a, b) => a.cost - b.cost)
    .filter(({ rows, assumes = [] }) => {
      const isNew = span.gain(rows, FIRM) === rows.length && !span.gain(assumes, IMPLIED);
      if (isNew) span.add(rows);
      return isNew;
    });
}
