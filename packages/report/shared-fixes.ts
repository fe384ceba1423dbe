// Fixes for lines that have two readings, or that stand for several statements.
import type { Analysis } from '#core';
import type { Range, SketchDocument } from '#language';
import type { Diagnostic, Fix } from './diagnostic';
import { removeLine, replacing } from './edits';
import { textOf } from './lines';

export function readingFixes(document: SketchDocument, { range }: Diagnostic): Fix[] {
  const { readings = [] } =
    document.ambiguities.find(
      (each) => each.range.start.line === range.start.line && each.range.start.character === range.start.character,
    ) ?? {};
  return readings.map((newText) => ({ title: `Change to ${newText}`, edits: [replacing(document, range, newText)] }));
}

/** Removes a line that stands for several statements, or one item of its list, if no sound statement goes with it. */
export function sharedLineFixes(
  document: SketchDocument,
  { id, code, range, isPartial }: Diagnostic,
  analysis: Analysis,
): Fix[] {
  const dependent = analysis.dependent.find((each) => each.id === id && each.verdict === code);
  const { line } = range.start;
  const { origin } = document.statement(id!);
  const isOwnLine = document.lineOf(id!) === line;
  const isWritten = isOwnLine
    ? !origin!.instance
    : origin!.isWritten && !document.uses.some((use) => use.range.start.line === line);
  if (!dependent || !isWritten || /[{}]/.test(document.lines[line].replace(/(\/\/|#).*/, ''))) return [];
  const preferred = code === 'redundant';
  if (!isPartial) return [{ title: 'Remove this constraint', edits: removeLine(document, line), preferred }];

  // A name without its index may stand for several arguments.
  const isSole = (): boolean =>
    document.statementsOn(line).filter((each) => each.origin?.argument?.start.character === range.start.character)
      .length === 1;
  if (!origin!.argument || origin!.turn || !isOwnLine || dependent.equations < dependent.of || !isSole()) return [];
  return [
    {
      title: `Remove ${textOf(document, range)} from the list`,
      edits: [{ range: withComma(document, range), newText: '' }],
      preferred,
    },
  ];
}

function withComma({ lines }: SketchDocument, { start, end }: Range): Range {
  const before = /,\s*$/.exec(lines[start.line].slice(0, start.character))?.[0].length ?? 0;
  const after = before > 0 ? 0 : (/^\s*,\s*/.exec(lines[end.line].slice(end.character))?.[0].length ?? 0);
  return {
    start: { ...start, character: start.character - before },
    end: { ...end, character: end.character + after },
  };
}
