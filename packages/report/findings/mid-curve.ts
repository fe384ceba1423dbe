import { midCurveTangencies } from '#core';
import { quoted, type SketchDocument } from '#language';
import type { Diagnostic, Fix } from '../diagnostic';

/** A warning for each `tangent` that acts at an end of a curve, and is drawn touching somewhere else. */
export function midCurveDiagnostics(document: SketchDocument): Diagnostic[] {
  return midCurveTangencies(document.sketch).map(({ id, curve, end }) => ({
    code: 'ambiguous',
    severity: 'warning',
    message: `This makes ${quoted(curve)} tangent at its end ${quoted(end)}, but it is drawn touching further along. If you meant it there, write \`touch\`.`,
    range: document.statement(id).range,
    related: [],
    id,
  }));
}

/** Offers `touch`. Also offers to name the end, except in a loop or a shape, where a line stands for several. */
export function midCurveFixes(document: SketchDocument, { id, range }: Diagnostic): Fix[] {
  const text = document.lines[range.start.line].slice(range.start.character, range.end.character);
  const [, label, args] = /^(.*)\btangent\s*\((.*)\)$/i.exec(text) ?? [];
  const found = midCurveTangencies(document.sketch).find((each) => each.id === id);
  if (!args || !found) return [];
  const readings = [
    `touch(${args})`,
    ...(document.statement(found.id).origin ? [] : [`tangent(${args}, ${found.end})`]),
  ];
  return readings.map((call) => ({ title: `Change to ${call}`, edits: [{ range, newText: label + call }] }));
}
