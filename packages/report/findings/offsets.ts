import type { Analysis, StatementId } from '#core';
import type { Premise, SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { stateOf } from '../states';

/** The statement that its finding stands on. */
export const idOf = ({ made }: Premise, { sketch }: SketchDocument): StatementId =>
  sketch.entities.find(({ name }) => name === made[0])!.id;

export const changeOf = (premise: Premise, analysis: Analysis): string | undefined =>
  premise.changeIn((name) => stateOf(analysis, name).shape);

/** A warning for each offset that would be another if the sketch were drawn as it is solved. A flip is said first. */
export function offsetDiagnostics(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  return (analysis.solved && !analysis.flips.length ? document.premises : []).flatMap((premise): Diagnostic | [] => {
    const change = changeOf(premise, analysis);
    if (!change) return [];
    const id = idOf(premise, document);
    const message = `Flipped: the offset takes its form from the drawing, but at these values ${change}.`;
    return { code: 'flipped', severity: 'warning', message, range: document.statement(id).range, related: [], id };
  });
}
