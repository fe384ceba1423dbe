// What becomes of a sketch when one number in its text changes.
import type { Sketch, StatementId, Term, Variation } from '#core';
import type { ConstraintStatement, SketchDocument } from '#language';
import { applyEdits } from './edits';
import { textOf } from './lines';

const soundSketch = (before: SketchDocument, { sketch, problems }: SketchDocument): Sketch | undefined =>
  problems.length > before.problems.length ? undefined : sketch;

export function variationOfParameter(document: SketchDocument, name: string): Variation | undefined {
  const { value, kind } = document.symbol(name)?.value ?? {};
  if (value === undefined) return undefined;
  const unit = kind === 'angle' ? ' deg' : kind === 'length' ? ` ${document.unit}` : '';
  const sketchAt = (other: number): Sketch | undefined =>
    soundSketch(document, document.reread(document.text, { overrides: new Map([[name, `${other}${unit}`]]) }));
  const isAngle =
    kind === 'angle' ||
    document
      .occurrencesOf(name)
      .some(({ range }) =>
        document
          .statementsOn(range.start.line)
          .some((each) => each.type === 'constraint' && each.kind === 'angle' && each.parameter === name),
      );
  return { value, isAngle, sketchAt };
}

/** Nothing unless the statement is an equation with a number on one side. */
export function variationOfConstraint(document: SketchDocument, id: StatementId): Variation | undefined {
  const statement = document.statement(id);
  const claim = statement.type === 'constraint' && statement.constraint.claim;
  if (!claim || claim.type !== 'equation') return undefined;
  const side = claim.right.type === 'constant' ? 'right' : 'left';
  const number: Term = claim[side];
  if (number.type !== 'constant') return undefined;
  if (statement.origin) return variationOfText(document, statement, number.value);
  const { sketch } = document;
  const place = sketch.constraints.findIndex((each) => each.id === id);
  const sketchAt = (value: number): Sketch => ({
    ...sketch,
    constraints: sketch.constraints.with(place, { id, claim: { ...claim, [side]: { type: 'constant', value } } }),
  });
  return { value: number.value, isAngle: statement.kind === 'angle', sketchAt };
}

/** A number in a loop or in the arguments of a shape sets several constraints, which change together. */
function variationOfText(
  document: SketchDocument,
  { value: range, origin, kind }: ConstraintStatement,
  number: number,
): Variation | undefined {
  if (!range) return undefined;
  const written = Number(textOf(document, range));
  // A formula may give each turn of a loop another value, and a shape may use it with another sign.
  if (Number.isNaN(written) && (origin!.turn || !origin!.isWritten)) return undefined;
  const sketchAt = (value: number): Sketch | undefined =>
    soundSketch(document, document.reread(applyEdits(document.text, [{ range, newText: String(value) }])));
  return { value: Number.isNaN(written) ? number : written, isAngle: kind === 'angle', sketchAt };
}

/** The first constraint for each value that is written on a line. */
export function dimensionsOn(document: SketchDocument, line: number): ConstraintStatement[] {
  const firsts = new Map<string, ConstraintStatement>();
  for (const statement of document.statementsOn(line)) {
    if (statement.type !== 'constraint' || !statement.value) continue;
    const place = JSON.stringify(statement.value.start);
    if (!firsts.has(place)) firsts.set(place, statement);
  }
  return [...firsts.values()];
}
