import type { Flip, Turnover } from '#core';
import { listed, quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { lineList, linesOf, relatedTo } from '../lines';
import { askedOf, reachText, subjectText, valuesApart, valueText } from './values';

const MOST_NAMES = 4;

export function flipDiagnostic(document: SketchDocument, flip: Flip): Diagnostic {
  const { id, turnovers, at } = flip;
  const [first] = turnovers;
  const about = { code: 'flipped', severity: 'warning', range: document.statement(id).range, id } as const;
  if (first.type === 'jump')
    return {
      ...about,
      message: `Flipped: ${jump(document, flip, first)}`,
      related: relatedTo(document, first.because),
    };

  const entities = [...new Set(turnovers.flatMap((each) => ('entity' in each ? each.entity : [])))];
  const others = entities.slice(1).map(quoted);
  const also =
    others.length > 0 ? ` ${listed(others, MOST_NAMES)} ${others.length > 1 ? 'turn' : 'turns'} over too.` : '';
  const where = at === undefined ? '' : ` at ${valueText(document, id, at)}`;
  return {
    ...about,
    message: `Flipped: ${turnoverText(first)}${where}, and ${OUTCOMES[first.type]}.${also}`,
    related: relatedTo(
      document,
      entities.flatMap((name) => document.symbol(name)?.id ?? []),
    ),
  };
}

/** What happens at the value where a figure turns over. */
export function turnoverText(turnover: Exclude<Turnover, { type: 'jump' }>): string {
  const entity = quoted(turnover.entity);
  if (turnover.type === 'contact') return `the contact with ${quoted(turnover.other)} reaches the end of ${entity}`;
  if (turnover.type === 'handle') return `the handle of ${entity} at ${quoted(turnover.other)} shrinks to nothing`;
  if (turnover.type === 'sweep') return `the ends of ${entity} meet`;
  return `${entity} shrinks to ${turnover.narrowly ? 'its least' : 'nothing'}`;
}

const OUTCOMES = {
  edge: 'now runs backwards',
  radius: 'is now inside out',
  handle: 'the joint is now a cusp',
  sweep: 'it now takes its other sweep',
  contact: 'is now off the arc',
};

function jump(document: SketchDocument, { id, at }: Flip, { because, limit }: Turnover & { type: 'jump' }): string {
  const lines = linesOf(document, because);
  const ending = 'Only another figure meets it, and that one is shown.';
  if (limit) return `in the drawn figure, ${subjectText(document, id)} ${reachText(document, limit)}. ${ending}`;
  if (at === undefined || lines.length === 0)
    return `the drawn figure cannot meet this${lines.length > 0 ? ` together with ${lineList(lines)}` : ''}. ${ending}`;
  const [is, isNot] = valuesApart(document, id, at, askedOf(document, id)!);
  return `in the drawn figure, ${lineList(lines)} make${lines.length === 1 ? 's' : ''} this ${is}, not ${isNot}. ${ending}`;
}
