// Where the tangencies of a solved sketch act, for a program that has to be told.
import { curvePointAt, sharesOf } from '#basics/nurbs';
import { distanceBetween, dot, quarterTurn, type Vector } from '#basics/vector';
import type { Constraint, Position, Sketch, StatementId } from '../sketch/sketch';
import { courseOfEdge, nearestOn } from '../system/curves';
import { factsFrom } from '../system/facts';
import { type LayoutEntity, isElliptical, isFreeForm, Layout, nameOf } from '../system/layout';
import { constraintOf } from '../system/constraint';
import { drawingOf } from '../system/shapes';

/** Its two edges, and one of three things about them. Or none, if they are lines and circles that merely touch. */
export interface Tangency {
  readonly edges: readonly string[];
  /** A point of each at which it acts. */
  readonly points?: readonly string[];
  readonly concentric?: boolean;
  /** Where they touch, at no point of the sketch. */
  readonly at?: Position;
}

/** Every entity must be drawn where it lies. */
export function tangenciesOf({ space, entities, constraints }: Sketch): Map<StatementId, Tangency> {
  const layout = new Layout(space, entities);
  const { positions: x } = drawingOf(layout);
  const compiled = constraints.map(({ claim }, order) => constraintOf(claim, order, layout));
  const factsOf = factsFrom(layout, compiled, x);
  const tangencyOf = ({ id }: Constraint, order: number): [StatementId, Tangency][] => {
    const {
      calls: [call],
      formula,
    } = compiled[order];
    if (
      !['touch', 'end', 'contact', 'place'].includes(call.entry.asks ?? '') ||
      formula.type === 'sum' ||
      formula.type === 'term'
    )
      return [];
    const { touch, aligned } = factsOf(call);
    const edges = call.args.slice(0, 2);
    const [a, b] = edges.map((name) => layout.entity(name));
    const at = !touch && (isFreeForm(a) || isElliptical(a)) ? contactOf(a, b, x) : undefined;
    return [[id, { edges, points: touch?.map(nameOf), concentric: aligned, at }]];
  };
  return new Map(constraints.flatMap(tangencyOf));
}

/** Of the places where a curve runs parallel to an edge, the nearest. */
function contactOf(curve: LayoutEntity, other: LayoutEntity, x: Float64Array): Vector {
  const [spline, nearest] = [courseOfEdge(curve, x), nearestOn(other, x)];
  const leanAt = (share: number): number => {
    const { at, velocity } = curvePointAt(spline, share);
    return dot(quarterTurn(velocity), nearest(at).velocity);
  };
  const shares = sharesOf(spline, 24);
  const leans = shares.map(leanAt);
  const parallels = shares.slice(1).flatMap((end, i) => {
    if (leans[i] * leans[i + 1] > 0) return [];
    let [low, high] = [shares[i], end];
    for (let halving = 0; halving < 45; halving++) {
      const middle = (low + high) / 2;
      if (leanAt(middle) * leans[i] > 0) low = middle;
      else high = middle;
    }
    return low;
  });
  const places = (parallels.length > 0 ? parallels : [0, 1]).map((share) => curvePointAt(spline, share).at);
  const gaps = places.map((at) => distanceBetween(at, nearest(at).at));
  return places[gaps.indexOf(Math.min(...gaps))];
}
