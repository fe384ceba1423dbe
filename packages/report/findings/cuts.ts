import { type Analysis, cutEdgesOf, lengthsOf } from '#core';
import { quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { relatedTo } from '../lines';
import { formatValue } from '../numbers';
import { stateOf } from '../states';

/** An overlap below this share of its edge is rounding error, as where two fillets make a half circle. */
const NEGLIGIBLE = 1e-7;

/** A warning for each fillet or chamfer that takes more of an edge than there is. */
export function cutDiagnostics(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  return (analysis.solved ? cutEdgesOf(document.sketch) : []).flatMap((cutEdge) => {
    const { edge, bites } = cutEdge;
    const { whole, taken } = lengthsOf(cutEdge, (name) => stateOf(analysis, name).shape);
    return bites.flatMap(({ cut }, i): Diagnostic | [] => {
      const other = i > 0 ? bites[i - 1].cut : undefined;
      const needed = taken[i] + (other ? taken[i - 1] : 0);
      if (needed <= whole * (1 + NEGLIGIBLE)) return [];

      const [need, has] = [needed, whole].map((value) => formatValue({ value, kind: 'length' }, document.unit));
      const subject = other ? `${quoted(other.name)} and ${quoted(cut.name)} take` : `${quoted(cut.name)} takes`;
      const message = `Flipped: ${subject} ${need} of ${quoted(edge.name)}, which is ${has} long. What is left of it runs backwards.`;
      return {
        code: 'flipped',
        severity: 'warning',
        message,
        range: document.statement(cut.id).range,
        related: relatedTo(document, [edge.id]),
        id: cut.id,
      };
    });
  });
}
