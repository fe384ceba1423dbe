// The engine keeps a fillet on the lines of its edges. Whether it still lies between their ends shows only in the figure.
import { byName } from '#basics/collections';
import { dot, minus, quarterTurn } from '#basics/vector';
import type { Analysis, Entity, Position, Shape } from '#core';
import { quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { relatedTo } from '../lines';
import { formatValue } from '../numbers';
import { stateOf } from '../states';

/** An overlap below this share of its edge is rounding error, as where two fillets make a half circle. */
const NEGLIGIBLE = 1e-7;

/** How far along a segment or an arc a position lies, counted from one of its ends. */
function reach({ points, radius }: Shape, isFromStart: boolean, position: Position): number {
  const [from, to] = isFromStart ? points.slice(-2) : points.slice(-2).reverse();
  if (radius === undefined) return dot(minus(position, from), minus(to, from)) / Math.hypot(...minus(to, from));
  const [u, v] = [minus(from, points[0]), minus(position, points[0])];
  const angle = Math.atan2(dot(quarterTurn(u), v), dot(u, v)) * (isFromStart ? 1 : -1);
  return radius * (angle < 0 ? angle + 2 * Math.PI : angle);
}

/** A warning for each fillet or chamfer that takes more of an edge than there is. */
export function cutDiagnostics(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  const { entities, constraints } = document.sketch;
  const cutAt = new Map(
    entities.flatMap((cut) => (cut.corner ? cut.through.slice(-2).map((end) => [end, cut] as const) : [])),
  );
  if (cutAt.size === 0 || !analysis.solved) return [];
  const named = byName(entities);
  const taken = new Map<string, { length: number; cut: Entity }>();

  return constraints.flatMap(({ id, claim }): Diagnostic | [] => {
    const cut = claim.type === 'relation' && claim.word === 'on' ? cutAt.get(claim.args[0]) : undefined;
    if (!cut || claim.type !== 'relation' || document.lineOf(id) !== document.lineOf(cut.id)) return [];
    const edge = named.get(claim.args[1])!;
    const [{ shape }, isFromStart] = [stateOf(analysis, edge.name), edge.through.at(-2) === cut.corner];
    const whole = reach(shape, true, shape.points.at(-1)!);
    const other = taken.get(edge.name);
    const length = reach(shape, isFromStart, stateOf(analysis, claim.args[0]).shape.points[0]);
    taken.set(edge.name, { length, cut });
    const needed = length + (other?.length ?? 0);
    if (needed <= whole * (1 + NEGLIGIBLE)) return [];

    const [need, has] = [needed, whole].map((value) => formatValue({ value, kind: 'length' }, document.unit));
    const subject = other ? `${quoted(other.cut.name)} and ${quoted(cut.name)} take` : `${quoted(cut.name)} takes`;
    const message = `${subject} ${need} of ${quoted(edge.name)}, which is ${has} long. What is left of it runs backwards.`;
    return {
      code: 'flipped',
      severity: 'warning',
      message,
      range: document.statement(cut.id).range,
      related: relatedTo(document, [edge.id]),
      id: cut.id,
    };
  });
}
