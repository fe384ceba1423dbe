import { append } from '#basics/collections';
import type { StatementId } from '#core';
import type { Place, Range, SketchDocument } from '#language';
import { formatValue, spanText, textOf } from '#report';
import type { InlayHint } from 'vscode-languageserver';
import { type Feature, quietly } from '../feature';
import { nowOrRefresh } from '../timeouts';
import type { Settings } from '../settings';
import type { Current } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { knownRanges, rangeOf } from './ranges';

/** How long hints wait for the ranges in them. */
const TIMEOUT_MS = 100;

interface Params extends DocumentParams {
  readonly range: Range;
  readonly wanted: Settings['hints'];
}

/** What follows a measurement that can change. It is terse, since VS Code cuts a line's hints off at 43 characters. */
function looseness(current: Current, id: StatementId): string {
  const range = knownRanges(current).get(id);
  const hasEnd = range && (range.from.value ?? range.to.value) !== undefined;
  return hasEnd ? ` (${spanText(range)})` : ', not determined';
}

const MOST_READINGS = 6;

/** A measurement in a loop has a value for each turn, and one in a shape for each instance. They share one hint. */
function measurementHints(current: Current): InlayHint[] {
  const { document, analysis } = current;
  const readings = new Map<number, { position: Place; label: string }[]>();
  for (const { id, value, determined } of analysis.measurements) {
    const statement = document.statement(id);
    if (statement.type !== 'measurement') continue;
    const inner = statement.origin?.shapes.at(-1)?.line;
    const position = (inner && !inner.file ? inner : statement).range.end;
    const reading = formatValue({ value, kind: statement.kind }, document.unit);
    append(readings, position.line, {
      position,
      label: determined ? reading : reading + looseness(current, id),
    });
  }
  return [...readings.values()].map((all) => {
    const labels = all.slice(0, MOST_READINGS).map(({ label }) => label);
    return { position: all[0].position, label: [...labels, ...(all.length > labels.length ? ['…'] : [])].join('; ') };
  });
}

function parameterHints(document: SketchDocument): InlayHint[] {
  const speaksForItself = new RegExp(`^[-−]?[\\d.]+\\s*(${document.unit}|deg|°)?$`, 'i');
  return document.symbols().flatMap(({ name, value }) => {
    const definition = value && document.definitionOf(name);
    if (!definition || speaksForItself.test(textOf(document, definition))) return [];
    return { position: definition.end, label: `= ${formatValue(value, document.unit)}` };
  });
}

const isIn = ({ start, end }: Range, line: number): boolean => start.line <= line && line <= end.line;

/** The measurements in view that can change, and whose range is not yet worked out. */
function lackingRanges(current: Current, { range, wanted }: Params): StatementId[] {
  const { analysis, document } = current;
  if (wanted?.measurements === false) return [];
  return analysis.measurements.flatMap(({ id, determined }) =>
    determined || knownRanges(current).has(id) || !isIn(range, document.lineOf(id)) ? [] : id,
  );
}

function hintsIn(current: Current, { range, wanted }: Params): InlayHint[] {
  return [
    ...(wanted?.parameters === false ? [] : parameterHints(current.document)),
    ...(wanted?.measurements === false ? [] : measurementHints(current)),
  ]
    .filter(({ position }) => isIn(range, position.line))
    .map((hint) => ({ ...hint, paddingLeft: true }));
}

const known = defineQuery('gcs/hints', (current, params: Params) => ({
  hints: hintsIn(current, params),
  lacksRanges: lackingRanges(current, params).length > 0,
}));

const withRanges = defineQuery(
  'gcs/hintsWithRanges',
  (current, params: Params) => {
    for (const id of lackingRanges(current, params)) rangeOf(current, id);
    return hintsIn(current, params);
  },
  { background: true },
);

export const inlayHints: Feature = {
  capabilities: { inlayHintProvider: true },
  queries: [known, withRanges],
  register(services) {
    const { connection, sketches, settings, client } = services;
    const { inlayHint } = connection.languages;
    const refresh = client.refreshesHints ? (): Promise<void> => inlayHint.refresh() : undefined;
    inlayHint.on(async ({ textDocument: { uri }, range }, token) => {
      const params = { uri, range, wanted: (await settings()).hints };
      const first = await quietly(services, sketches.ask(known, params, token));
      if (!first?.lacksRanges) return first?.hints;
      const search = quietly(services, sketches.ask(withRanges, params, token)).then((found) => found ?? first.hints);
      return (await nowOrRefresh(TIMEOUT_MS, search, refresh)) ?? first.hints;
    });
  },
};
