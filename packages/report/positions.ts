// Writes a figure into the text, as `near` positions.
import type { Entity, Shape } from '#core';
import type { EntityStatement, SketchDocument, TextEdit } from '#language';
import { applyEdits, insertBelow, replacing } from './edits';
import { lastWrittenLine } from './lines';
import { extentOf } from './numbers';
import { positionText } from './source';

/**
 * The order in which positions are written, since later ones may follow from earlier ones: 0 for plain numbers, 1 for a
 * formula, 2 for what a loop or a user's shape derives, and 3 for what a built-in shape derives.
 */
function rankOf({ isDerived, origin }: EntityStatement): number {
  if (!isDerived || !origin) return Number(isDerived ?? false);
  return origin.isWritten ? 2 : 3;
}

const MOST_ROUNDS = 6;

/**
 * Rewrites or adds `near` wherever it differs from the given shape. A position that is computed from others keeps its
 * formula if that still gives the right place. An entity from a loop or a shape gets a line of its own at the end.
 * A built-in shape draws itself anew from its inputs, the right way round, unless it is to be written `asItIs`.
 */
export function writePositions(
  document: SketchDocument,
  shapes: ReadonlyMap<string, Shape>,
  asItIs: boolean = false,
): TextEdit[] {
  const { entities, constraints } = document.sketch;
  const drawn = entities.flatMap(({ near }) => near ?? []);
  const decimals = Math.min(20, Math.max(3, 4 - Math.floor(Math.log10(extentOf([...drawn, ...shapes.values()])))));
  const round = (value: number): number => Number(value.toFixed(decimals));
  // A `fix` without a value holds its point at `near`, so rounding that would move the point.
  const pinned = new Set(
    constraints.flatMap(({ claim }) =>
      claim.type === 'relation' && claim.word === 'fix' && !claim.at ? claim.args : [],
    ),
  );
  const faulty = new Set(document.problems.map(({ range }) => range.start.line));

  const hint = ({ name, kind, through }: Entity, { points, radius }: Shape): string => {
    if (through.length === 0)
      return points.map((point) => positionText(pinned.has(name) ? point : point.map(round))).join(', ');
    return radius && kind !== 'arc' ? String(radius > 0 ? round(radius) || radius : Number(`1e-${decimals}`)) : '';
  };
  const wanted = entities.flatMap((entity) => {
    const shape = pinned.has(entity.name) ? entity.near : shapes.get(entity.name);
    const text = shape && hint(entity, shape);
    const statement = document.statement(entity.id) as EntityStatement;
    const canBeWritten = statement.origin ? /[.[]/.test(entity.name) : !faulty.has(statement.range.start.line);
    return text && canBeWritten ? { entity, shape, text, statement, rank: rankOf(statement) } : [];
  });

  const written = new Set(
    wanted.filter(({ rank, entity, text }) => rank === 0 && (!entity.near || hint(entity, entity.near) !== text)),
  );
  const editsNow = (): TextEdit[] => {
    const all = wanted.filter((each) => written.has(each));
    const placements = all.flatMap(({ statement: { origin, near }, entity, text }) =>
      origin && !near ? `${entity.name} near ${text}` : [],
    );
    const inPlace = all.flatMap(({ statement: { origin, near, range }, text }): TextEdit | [] => {
      if (near) return replacing(document, near, text);
      return origin ? [] : { range: { start: range.end, end: range.end }, newText: ` near ${text}` };
    });
    return [...inPlace, ...insertBelow(document, lastWrittenLine(document), placements)];
  };

  const sided = new Set(document.premises.flatMap(({ isOpen, made }) => (isOpen ? made : [])));
  const derived = wanted.filter(
    ({ rank, entity }) => rank > 0 && (asItIs || rank < 3 || pinned.has(entity.name) || sided.has(entity.name)),
  );
  for (let rounds = 0; derived.length > 0 && rounds < MOST_ROUNDS; rounds++) {
    const now = written.size > 0 ? document.reread(applyEdits(document.text, editsNow())) : document;
    const nears = new Map(now.sketch.entities.map(({ name, near }) => [name, near]));
    const astray = derived.filter((each) => {
      const tolerance = pinned.has(each.entity.name) ? 0 : 20 * 10 ** -decimals;
      return !written.has(each) && !isWithin(tolerance, each.entity, each.shape, nears.get(each.entity.name));
    });
    if (astray.length === 0) break;
    const rank = astray.reduce((least, each) => Math.min(least, each.rank), Infinity);
    for (const each of astray) if (each.rank === rank) written.add(each);
  }
  return editsNow();
}

function isWithin(tolerance: number, { through }: Entity, wanted: Shape, drawn: Shape | undefined): boolean {
  if (!drawn) return false;
  if (through.length > 0) return Math.abs(drawn.radius! - wanted.radius!) <= tolerance;
  return wanted.points.every((point, at) =>
    point.every((value, axis) => Math.abs(value - drawn.points[at][axis]) <= tolerance),
  );
}
