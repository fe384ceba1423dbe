// Fixes for a value that has taken the figure too far.
import { type Analysis, cutEdgesOf, type Flip, lengthsOf, type StatementId, type Unsolvable } from '#core';
import type { Premise, SketchDocument } from '#language';
import type { Fix } from './diagnostic';
import { applyEdits, changeValue } from './edits';
import { changeOf } from './findings/offsets';
import { askedOf } from './findings/values';
import { formatNumber, rounded, sourceNumber } from './numbers';
import { writePositions } from './positions';
import { stateOf } from './states';
import { dimensionsOn } from './variation';

/** The nearest value of three digits that is short of a limit. At the limit itself the figure is degenerate. */
function shortOf(limit: number, asked: number, upwards: boolean): number {
  const size = Math.abs(limit) > 1e-6 * Math.abs(asked) ? limit : asked;
  const step = 10 ** (Math.floor(Math.log10(Math.abs(size) || 1) + 1e-6) - 2);
  const steps = upwards ? Math.floor(limit / step + 0.01) + 1 : Math.ceil(limit / step - 0.01) - 1;
  return rounded(steps * step, 12);
}

/** Whether its value is a formula that gives another turn of its loop another number. */
function variesByTurn(document: SketchDocument, id: StatementId): boolean {
  const own = document.statement(id);
  if (own.type === 'entity' || own.type === 'measurement' || !own.origin?.turn) return false;
  return document.idsOn(document.lineOf(id)).some((each) => {
    const other = document.statement(each);
    const isSameText = 'value' in other && other.value?.start.character === own.value?.start.character;
    return isSameText && askedOf(document, each) !== askedOf(document, id);
  });
}

/** The title names the line, or the parameter, unless the value stands in the line at fault. */
function withValue(document: SketchDocument, faulty: StatementId, id: StatementId, value: number, why: string): Fix[] {
  if (variesByTurn(document, id)) return [];
  const statement = document.statement(id);
  const parameter = statement.type === 'constraint' && statement.parameter;
  const subject = parameter || (id !== faulty && `line ${document.lineOf(id) + 1}`);
  const title = `${subject ? `Set ${subject} to` : 'Use'} ${formatNumber(value)}, ${why}`;
  return [{ title, edits: changeValue(document, id, sourceNumber(value)) }];
}

const INSIDE = 'just inside the range';

export function limitFixes(document: SketchDocument, { id: faulty, limits }: Unsolvable): Fix[] {
  return limits.flatMap(({ id, value, bound }) => {
    const asked = askedOf(document, id);
    return asked === undefined ? [] : withValue(document, faulty, id, shortOf(value, asked, bound === 'least'), INSIDE);
  });
}

export function flipFixes(document: SketchDocument, analysis: Analysis, { id, turnovers, at, drawn }: Flip): Fix[] {
  const [first] = turnovers;
  const asked = askedOf(document, id);
  const end = first.type === 'jump' ? first.limit?.value : at;
  const values: [number, string][] = [];
  if (asked !== undefined && end !== undefined) values.push([shortOf(end, asked, asked < end), INSIDE]);
  else if (at !== undefined) values.push([at, 'which the drawn figure forces']);
  if (drawn !== undefined && first.type !== 'jump') values.push([rounded(drawn, 4), 'as drawn']);
  const shapes = new Map(analysis.entities.map(({ name, shape }) => [name, shape]));
  return [
    ...values.flatMap(([value, why]) => withValue(document, id, id, value, why)),
    { title: 'Keep the new figure, and write it into "near"', edits: writePositions(document, shapes, true) },
  ];
}

/** Offers the largest size at which a line's fillets or chamfers fit. What they take is proportional to their size. */
export function cutFixes(document: SketchDocument, analysis: Analysis, faulty: StatementId): Fix[] {
  const line = document.lineOf(faulty);
  const [size] = dimensionsOn(document, line).map(({ constraint }) => constraint.id);
  const asked = size === undefined ? undefined : askedOf(document, size);
  if (asked === undefined) return [];
  const shares = cutEdgesOf(document.sketch).map((edge) => {
    const { whole, taken } = lengthsOf(edge, (name) => stateOf(analysis, name).shape);
    const takenBy = (isOwn: boolean): number =>
      taken.reduce(
        (sum, each, i) => ((document.lineOf(edge.bites[i].cut.id) === line) === isOwn ? sum + each : sum),
        0,
      );
    return takenBy(true) ? (whole - takenBy(false)) / takenBy(true) : 1;
  });
  const limit = asked * shares.reduce((least, share) => Math.min(least, share));
  return limit > 0 ? withValue(document, size, size, shortOf(limit, asked, false), INSIDE) : [];
}

/** Draws what an offset follows as it is solved, so that the offset is chosen anew. */
export function offsetFixes(document: SketchDocument, analysis: Analysis, { name }: Premise): Fix[] {
  const made = new Set(document.premises.flatMap((each) => each.made));
  const shapes = new Map(analysis.entities.flatMap((each) => (made.has(each.name) ? [] : [[each.name, each.shape]])));
  const edits = writePositions(document, shapes);
  const anew = document.reread(applyEdits(document.text, edits)).premises.find((each) => each.name === name);
  return anew && !changeOf(anew, analysis) ? [{ title: 'Write the figure into "near"', edits }] : [];
}
