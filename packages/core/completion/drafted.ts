import type { Work } from '../work';
import type { Choice, Style } from './choice';
import { Design } from './design/design';
import { datumOf, dimensionsOf } from './design/drafting';
import { type Offer, offersOf } from './dimensions';
import type { Figure } from './figure';
import { digitsOf } from './rounding';
import { Span } from './span';

/** A dimension must hold something at least this firmly, and what it assumes may leave no more than the second. */
const FIRM = 0.05;
const IMPLIED = 1e-3;
/** What a value adds to the cost, by its digits. One with more was not chosen by anyone, and goes after all that were. */
const ODDNESS = [0, 0, 0, 0.25, 0.7];
const WORKED_OUT = 4;

export interface Drafted extends Offer {
  readonly slanted: boolean;
}

/**
 * The dimensions of a design, as far as each says something new after the choices so far. Independent rows are a
 * matroid, so taking the cheapest first gives the cheapest set: the likeliest kinds, with the roundest values.
 */
export function drafted(
  figure: Figure,
  choices: readonly Choice[],
  { aim, rounding, drafted: kinds }: Style,
  allows: (offer: Offer) => boolean,
  work: Work,
): Drafted[] {
  const design = new Design(figure, figure.layout.bodies, figure.precision);
  const datum = datumOf(design);
  const candidates = dimensionsOf(design, datum, kinds === 'all').filter(
    ({ bodies, word }) => !figure.inOnePart(bodies) || !['length', 'distance'].includes(word),
  );
  const offers = offersOf(figure, candidates, rounding, work).flatMap((offer, i) => {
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

  const span = new Span(figure, work);
  span.add(choices.flatMap(({ rows }) => rows));
  return offers
    .sort((a, b) => a.cost - b.cost)
    .filter(({ rows, assumes = [] }) => {
      const isNew = span.gain(rows, FIRM) === rows.length && !span.gain(assumes, IMPLIED);
      if (isNew) span.add(rows);
      return isNew;
    });
}
