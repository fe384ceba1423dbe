// A draft can be written with shapes or without. The engine tells whether that comes to the same.
import { groupedBy } from '#basics/clusters';
import type { Draft, ShapeSubstitution } from '../model/draft';
import { polygonsOf } from '../model/shapes';
import { type Displacement, displacementOf } from './displacement';
import { paragraphsOf } from './lines';
import { review, type Reviewed } from './review';

interface Version extends Reviewed {
  readonly displaced?: Displacement | null;
}

function versionOf(draft: Draft, offers: readonly ShapeSubstitution[]): Version {
  const { paragraphs, printer } = paragraphsOf(draft, offers);
  const { analysis, ...reviewed } = review(paragraphs);
  return { ...reviewed, analysis, displaced: analysis && displacementOf(draft, printer, { ...reviewed, analysis }) };
}

/** Its freedoms, and how much is wrong with it or missing from it. */
function verdictOf({ analysis, paragraphs, displaced }: Version): string {
  const faults = analysis && [
    analysis.dependent,
    analysis.singular,
    analysis.unsolvable,
    analysis.undecided,
    analysis.flips,
  ];
  const losses = paragraphs.flatMap(({ lines }) => lines).filter(({ loss }) => loss);
  return JSON.stringify([analysis?.dof.total, faults?.map(({ length }) => length), losses.length, displaced === null]);
}

/** Uses each kind of built-in shape, such as `ring`, that leaves the freedoms, faults and figure as they were. */
export function bestVersionOf(draft: Draft): Version {
  let best = versionOf(draft, []);
  let taken: ShapeSubstitution[] = [];
  const offers = best.displaced === null ? [...polygonsOf(draft), ...draft.offers] : [];
  for (const alike of groupedBy(offers, ({ instances }) => instances[0].word)) {
    const more = offers.filter((offer) => taken.includes(offer) || alike.includes(offer));
    const version = versionOf(draft, more);
    if (verdictOf(version) === verdictOf(best)) [best, taken] = [version, more];
  }
  return best;
}
