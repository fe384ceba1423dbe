import { minus, normalised, quarterTurn, times } from '#basics/vector';
import { type LayoutEntity, nameOf } from '../system/layout';
import type { Choice, DraftSuggestion } from './choice';
import type { SolvedFigure } from './figure';
import { shortest } from './rounding';
import type { Guide } from './suggestion';

/** A direction from one point to another, which no line shows. It is written on a construction line through both. */
export interface Spoke {
  readonly ends: readonly [LayoutEntity, LayoutEntity];
  readonly degrees: number;
  readonly cost: number;
}

/** Its row of the Jacobian. The line itself is left out, as its two contacts take the two freedoms that it adds. */
export function rowsOfSpoke(figure: SolvedFigure, { ends }: Spoke): Choice['rows'] {
  const [P, Q] = [...ends].sort((a, b) => a.offset - b.offset);
  const across = times(quarterTurn(normalised(minus(figure.at(Q), figure.at(P)))), Math.SQRT1_2);
  const columns = [P, Q].flatMap(({ offset }) => [offset, offset + 1]);
  return [figure.leverage.applied({ columns, values: [...times(across, -1), ...across] })];
}

/** The angle of a new line of this name, with the contacts that it needs. */
export function choiceOfSpoke(figure: SolvedFigure, spoke: Spoke, name: string): Choice {
  const { ends, degrees } = spoke;
  const points = ends.map((end) => figure.at(end).map((value) => shortest(value, figure.precision / 100)));
  const guide: Guide = { name, kind: 'line', through: [], near: { points }, construction: true };
  const contacts = ends.map((end): DraftSuggestion => ({
    claim: { type: 'relation', word: 'on', args: [nameOf(end), name] },
    removes: 1,
    stops: [name],
    motion: 'moving',
    guide,
  }));
  return {
    claim: {
      type: 'equation',
      left: { type: 'measure', word: 'angle', args: [name] },
      right: { type: 'constant', value: degrees },
    },
    rows: rowsOfSpoke(figure, spoke),
    subject: ends[1],
    motion: 'moving',
    absolute: true,
    needs: contacts,
  };
}
