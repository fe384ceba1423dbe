// What becomes of a sketch when one number in its text changes.
import type { Sketch, StatementId, Term, Variation } from '#core';
import type { SketchDocument } from '#language';

export function variationOfParameter(document: SketchDocument, name: string): Variation | undefined {
  const { value, kind } = document.symbol(name)?.value ?? {};
  if (value === undefined) return undefined;
  const unit = kind === 'angle' ? ' deg' : kind === 'length' ? ` ${document.unit}` : '';
  const sketchAt = (other: number): Sketch | undefined => {
    const { sketch, problems } = document.reread(document.text, { overrides: new Map([[name, `${other}${unit}`]]) });
    return problems.length > document.problems.length ? undefined : sketch;
  };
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
  const { sketch } = document;
  const place = sketch.constraints.findIndex((each) => each.id === id);
  const sketchAt = (value: number): Sketch => ({
    ...sketch,
    constraints: sketch.constraints.with(place, { id, claim: { ...claim, [side]: { type: 'constant', value } } }),
  });
  return { value: number.value, isAngle: statement.kind === 'angle', sketchAt };
}
