// Deletes statements, and whatever cannot stand without them.
import { append, byName } from '#basics/collections';
import type { StatementId } from '#core';
import { type EntityStatement, LIST_WORDS, type Place, quoted, type SketchDocument } from '#language';
import { positionText } from '#report';
import { defineQuestion } from '../preview/question';
import { argumentsOn, codeLinesOf, commentsOn, declaredOn, holds, type ItemList, joined } from './items';
import { changeTo, freshProblems, keptInPlace } from './trial';

export const remove = defineQuestion('remove', (current, { ids }) => {
  const { document, checkpoint } = current;
  const statements = ids.map((id) => document.statement(id));
  const doomed = statements.filter(({ type, origin }) => type === 'entity' || !origin?.instance);
  if (doomed.length === 0) {
    const instance = statements[0]?.origin?.instance;
    return instance ? { refusal: `This belongs to ${quoted(instance)}. Change its value, or delete the shape.` } : null;
  }

  let edited = document;
  // Repeats until no new error appears: a fillet does not name its edges, so only an error shows that it has lost one.
  let places = doomed.map(({ origin, range }) => (origin?.argument ?? range).start);
  while (places.length > 0) {
    const before = edited;
    edited = document.reread(without(before, places), { checkpoint });
    places = edited.text === before.text ? [] : freshProblems(document, edited).map(({ range }) => range.start);
  }
  const orphans = orphansIn(edited, document, ids);
  return changeTo(document, keptInPlace(current, orphans.length > 0 ? without(edited, orphans) : edited.text));
});

/** The points of the deleted curves that nothing else speaks of. */
function orphansIn(edited: SketchDocument, document: SketchDocument, ids: readonly StatementId[]): Place[] {
  const remaining = byName(edited.sketch.entities);
  const deleted = new Set(ids);
  const points = new Set(document.sketch.entities.flatMap(({ id, through }) => (deleted.has(id) ? through : [])));
  return [...points].flatMap((name) => {
    const point = remaining.get(name);
    const statement = point && (edited.statement(point.id) as EntityStatement);
    return statement && !statement.origin && edited.occurrencesOf(name).length === 1 ? statement.name.start : [];
  });
}

/** The text without the items or lines at these places, nor those that name what they declare. Comments stay. */
function without(document: SketchDocument, places: readonly Place[]): string {
  const users = new Map<string, Place[]>();
  document.lines.forEach((_, line) => {
    for (const { key, declares, range } of document.occurrencesOn(line)) if (!declares) append(users, key, range.start);
  });

  const codes = codeLinesOf(document);
  const listAt = (line: number): ItemList | undefined => listOn(document.lines[line], codes[line]);
  const left = new Map<number, ItemList | undefined>();
  const waiting = [...places];
  for (const { line, character } of waiting) {
    if (document.blocks.some(({ first, last }) => line === first || line === last)) continue;
    if (!left.has(line)) left.set(line, listAt(line));
    const list = left.get(line);
    const item = listAt(line)?.items.find((each) => holds(each, character));
    const redrawn = item && list && drawnPlainly(document, { line, character });
    const items = list?.items.flatMap((each) =>
      each.start !== item?.start ? each : redrawn ? { ...each, text: redrawn } : [],
    );
    left.set(line, item && list && { ...list, items: items! });
    if (redrawn) continue;
    for (const { key, declares, range } of document.occurrencesOn(line)) {
      if (!declares || (item && !holds(item, range.start.character))) continue;
      waiting.push(...(users.get(key) ?? []));
      users.delete(key);
    }
  }

  return document.lines
    .flatMap((text, line) => {
      if (!left.has(line)) return text;
      const list = left.get(line);
      if (list && list.items.length >= leastItems(document, codes[line])) return joined(list);
      const comments = commentsOn(text, codes[line]);
      return comments.length > 0 ? /^\s*/.exec(text)![0] + comments.join(' ') : [];
    })
    .join(document.eol);
}

/** A point that names a deleted thing only in its `near` stays. This gives its declaration with plain coordinates. */
function drawnPlainly(document: SketchDocument, { line, character }: Place): string | undefined {
  for (const statement of document.statementsOn(line)) {
    if (statement.type !== 'entity' || statement.origin || statement.entity.kind !== 'point') continue;
    const { near, entity } = statement;
    const isInNear =
      near?.start.line === line && holds({ start: near.start.character, end: near.end.character }, character);
    if (isInNear && entity.near) return `${entity.name} near ${positionText(entity.near.points[0])}`;
  }
  return undefined;
}

/** The fewest arguments of the other words that take any number. */
const FEWEST_POINTS: Readonly<Record<string, number>> = { collinear: 3, coplanar: 4 };

function listOn(line: string, code: string): ItemList | undefined {
  const call = argumentsOn(line, code);
  const isList = call && (LIST_WORDS.includes(call.word) || Object.hasOwn(FEWEST_POINTS, call.word));
  return declaredOn(line, code) ?? (isList ? call : undefined);
}

/** `horizontal` needs one line, but two points. */
function leastItems(document: SketchDocument, text: string): number {
  const call = declaredOn(text) ? undefined : argumentsOn(text);
  if (!call || call.word === 'fix') return 1;
  if (!LIST_WORDS.includes(call.word)) return FEWEST_POINTS[call.word];
  const isOfLines = document.symbol(call.items[0].text)?.kind !== 'point';
  return isOfLines && (call.word === 'horizontal' || call.word === 'vertical') ? 1 : 2;
}
