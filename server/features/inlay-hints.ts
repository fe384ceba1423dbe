import { append } from '#basics/collections';
import type { Place, Range, SketchDocument } from '#language';
import { formatValue, textOf } from '#report';
import type { InlayHint } from 'vscode-languageserver';
import { type Feature, quietly } from '../feature';
import type { Settings } from '../settings';
import type { Current } from '../worker/current';
import type { About } from '../worker/messages';
import { defineQuery } from '../worker/query';

interface Params extends About {
  readonly range: Range;
  readonly wanted: Settings['hints'];
}

const MOST_READINGS = 6;

/** A question in a loop has an answer for each turn, and one in a shape for each instance. */
function measurementHints({ document, analysis }: Current): InlayHint[] {
  const readings = new Map<number, { position: Place; label: string }[]>();
  for (const { id, value, determined } of analysis.measurements) {
    const statement = document.statement(id);
    if (statement.type !== 'measurement') continue;
    const inner = statement.origin?.shapes.at(-1)?.line;
    const position = (inner && !inner.file ? inner : statement).range.end;
    const reading = formatValue({ value, kind: statement.kind }, document.unit);
    append(readings, position.line, { position, label: determined ? reading : `${reading}, not determined` });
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

const hints = defineQuery('gcs/hints', (current, { range, wanted }: Params): InlayHint[] =>
  [
    ...(wanted?.parameters === false ? [] : parameterHints(current.document)),
    ...(wanted?.measurements === false ? [] : measurementHints(current)),
  ]
    .filter(({ position: { line } }) => range.start.line <= line && line <= range.end.line)
    .map((hint) => ({ ...hint, paddingLeft: true })),
);

export const inlayHints: Feature = {
  capabilities: { inlayHintProvider: true },
  queries: [hints],
  register(services) {
    const { connection, sketches, settings } = services;
    connection.languages.inlayHint.on(({ textDocument: { uri }, range }, token) =>
      quietly(services, sketches.ask(hints, { uri, range, wanted: settings().hints }, token)),
    );
  },
};
