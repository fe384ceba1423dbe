// `tangent` applies at an end of a free-form curve. This finds those that are drawn touching elsewhere, where `touch`
// was most likely meant.
import { byName } from '#basics/collections';
import { fitsRole } from '../catalog/entities';
import type { Entity, Sketch, StatementId } from '../sketch/sketch';
import { placeOf } from '../system/curves';
import { endPointsOf, isFreeForm, Layout, nameOf } from '../system/layout';
import { endPairsOf, gapAt, grazeOf, kinkAt } from '../system/meetings';
import { drawingOf } from '../system/shapes';
import { ROUGH } from '../tolerances';

export interface MidCurveTangency {
  readonly id: StatementId;
  readonly curve: string;
  /** The end at which the constraint takes effect. */
  readonly end: string;
}

export function midCurveTangencies({ entities, constraints }: Sketch): MidCurveTangency[] {
  const curves = new Set(
    entities.filter(({ kind }) => kind !== 'point' && fitsRole(kind, 'curve')).map(({ name }) => name),
  );
  if (!curves.size) return [];
  const named = byName(entities);
  return constraints.flatMap(({ id, claim }) => {
    if (claim.type !== 'relation' || claim.word !== 'tangent' || claim.args.length > 2) return [];
    if (!claim.args.some((name) => curves.has(name))) return [];
    const found = drawnMidCurve(claim.args, (name) => named.get(name)!);
    return found ? { id, ...found } : [];
  });
}

function drawnMidCurve(
  args: readonly string[],
  entityOf: (name: string) => Entity,
): Omit<MidCurveTangency, 'id'> | undefined {
  const layout = new Layout(2, [...new Set(args.flatMap((name) => [name, ...entityOf(name).through]))].map(entityOf));
  const { positions: x, undrawn } = drawingOf(layout);
  const [curve, other] = args
    .map((name) => layout.entity(name))
    .sort((a, b) => Number(isFreeForm(b)) - Number(isFreeForm(a)));
  const pairs = endPairsOf(curve, other);
  if (undrawn.length || !pairs.length) return undefined;
  const graze = grazeOf(curve, other, x, isFreeForm(other) ? [] : endPointsOf(curve).map((end) => placeOf(end, x)));
  if (!graze) return undefined;
  const gaps = pairs.map((pair) => gapAt(pair, other, x));
  const misfits = pairs.map((pair, i) => gaps[i] + (kinkAt([curve, other], pair, x) * graze.size) / 8);
  if (Math.min(...misfits) < 2 * graze.gap + ROUGH * graze.size) return undefined;
  // If an end lies on the other edge, it is taken as meant, unless the touch elsewhere is drawn almost exactly.
  const gap = Math.min(...gaps);
  if (gap < ROUGH * graze.size && graze.gap > ROUGH ** 2 * graze.size) return undefined;
  return { curve: nameOf(curve), end: nameOf(pairs[gaps.indexOf(gap)][0]) };
}
