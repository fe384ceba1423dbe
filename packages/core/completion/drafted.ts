import type { Work } from '../work';
import type { Choice, Strategy } from './choice';
import { Design } from './design/design';
import { datumOf, dimensionsOf } from './design/drafting';
import { measureCandidates } from './dimensions';
import type { SolvedFigure } from './figure';
import { freeName } from './names';
import { digitsOf } from './rounding';
import { RowSpace } from './row-space';
import { choiceOfSpoke, rowsOfSpoke } from './spokes';

/** After elimination, at least `FIRM` must be left of a dimension's row, and at most `IMPLIED` of a row that it assumes. */
const FIRM = 0.05;
const IMPLIED = 1e-3;
/** The cost of a value, by its number of digits. A longer one was computed and not chosen, and costs `WORKED_OUT`. */
const ODDNESS = [0, 0, 0, 0.25, 0.7];
const WORKED_OUT = 4;

export interface Drafted extends Choice {
  readonly slanted: boolean;
}

/** What a completion may add: which constraints, and under which names a guide. */
interface Leave {
  readonly allows: (offer: Pick<Choice, 'absolute' | 'rows'>) => boolean;
  readonly isTaken?: (name: string) => boolean;
}

/**
 * The draughtsman's dimensions that are independent of the choices so far. Independent rows form a matroid, so taking
 * the cheapest first gives the cheapest set: the likeliest kinds, with the roundest values.
 */
export function draughtsmanDimensions(
  figure: SolvedFigure,
  choices: readonly Choice[],
  { aim, rounding, drafted: kinds }: Strategy,
  { allows, isTaken }: Leave,
  work: Work,
): Drafted[] {
  const design = new Design(figure, figure.layout.entities, figure.precision);
  const datum = datumOf(design);
  const { measures, spokes } = dimensionsOf(design, datum, kinds === 'all');
  const candidates = measures.filter(
    ({ entities, word }) => !figure.inOnePart(entities) || !['length', 'distance'].includes(word),
  );
  const offers = measureCandidates(figure, candidates, rounding, work).flatMap((offer, i) => {
    const { cost, onlyIfRound, word } = candidates[i];
    const pins = ['fix', 'x', 'y'].includes(word);
    if (!offer || !allows(offer) || (pins && aim !== 'fixed')) return [];
    const { claim } = offer;
    const value = claim.type === 'equation' && claim.right.type === 'constant' ? claim.right.value : undefined;
    const digits = value === undefined ? 0 : offer.cutOff ? Infinity : digitsOf(value);
    if (!pins && (!digits || offer.doubtful || (onlyIfRound && digits >= ODDNESS.length))) return [];
    // Any whole number of degrees is a round angle.
    const isWhole = word === 'angle' && digits <= 3 && Number.isInteger(value);
    return {
      ...offer,
      cost: cost + (isWhole ? 0 : (ODDNESS[digits] ?? WORKED_OUT)),
      slanted: onlyIfRound === true && !offer.absolute,
    };
  });

  const directions = (isTaken ? spokes : [])
    .map((spoke) => ({ spoke, cost: spoke.cost, rows: rowsOfSpoke(figure, spoke), assumes: [], absolute: true }))
    .filter(allows);

  const span = new RowSpace(figure, work);
  span.add(choices.flatMap(({ rows }) => rows));
  const names = new Set<string>();
  return [...offers, ...directions]
    .sort((a, b) => a.cost - b.cost)
    .filter(({ rows, assumes = [] }) => {
      const isNew = span.gain(rows, FIRM) === rows.length && !span.gain(assumes, IMPLIED);
      if (isNew) span.add(rows);
      return isNew;
    })
    .map((offer) => {
      if (!('spoke' in offer)) return offer;
      const name = freeName('spoke', (each) => isTaken!(each) || names.has(each) || !!figure.layout.find(each));
      names.add(name);
      return { ...choiceOfSpoke(figure, offer.spoke, name), slanted: false };
    });
}
