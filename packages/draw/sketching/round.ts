// The tools for circles, arcs and fillets.
import { append } from '#basics/collections';
import { crossingsOf, footOn, type Carrier } from '../crossings';
import type { DrawnEntity } from '../figure/figure';
import type { Anchor, SnapConstraint } from '../page/actions';
import { advance, angleBetween, between, distance, dot, minus, plus, quarterTurn, towards, unit } from '../vector';
import type { Vector } from '../vector';
import { arcThrough, typedNumber, type ToolPreview, type ToolState } from './tool-preview';
import { carrierOf, gapTo, positionOf, type Snapper } from './snap';

export function circle(progress: ToolState): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [centre] = anchors;
  if (!centre) return { anchor: snapper.snap(pointer) };
  const rim = typed.diameter ? undefined : rimNear(pointer, centre.at, snapper);
  const drawnRadius = rim ? distance(centre.at, rim.at) : snapper.round(distance(centre.at, pointer));
  const radius = (typedNumber(progress, 'diameter') ?? 2 * drawnRadius) / 2;
  const shown = { values: { diameter: 2 * radius }, outlines: [arcThrough(centre.at, plus(centre.at, [radius, 0]))] };
  if (!typed.diameter && radius < snapper.reach / 4) return shown;
  const anchor = rim ?? { at: advance(centre.at, towards(centre.at, pointer), radius), ties: [] };
  return { ...shown, anchor, drawn: { tool: 'circle', centre, radius, typed, ties: anchor.ties } };
}

/** A point that the circle would pass through, or the place where it would touch a curve. */
function rimNear(pointer: Vector, centre: Vector, snapper: Snapper): Anchor | undefined {
  const [point, curve] = [snapper.pointNear(pointer), snapper.curveNear(pointer)];
  if (point) return { at: positionOf(point), ties: [{ word: 'on', to: point.name }] };
  if (!curve) return undefined;
  const carrier = carrierOf(curve);
  const foot = footOn(carrier, centre);
  const touches = 'centre' in carrier ? [foot, between(foot, carrier.centre, 2)] : [foot];
  const at = touches.find((each) => distance(each, pointer) < 3 * snapper.reach && gapTo(curve, each) < snapper.reach);
  return at && { at, ties: [{ word: 'tangent', to: curve.name }] };
}

/** By its two ends, and then any place on it. */
export function arc(progress: ToolState): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [first, second] = anchors;
  if (!second) {
    const anchor = snapper.snap(pointer);
    if (!first) return { anchor };
    return distance(first.at, anchor.at) < snapper.reach ? {} : { anchor, outlines: [[first.at, anchor.at]] };
  }
  const bisectorOf = (a: Vector, b: Vector): Carrier => ({
    from: between(a, b),
    to: plus(between(a, b), quarterTurn(minus(b, a))),
  });
  const bisector = bisectorOf(first.at, second.at);
  const side = dot(minus(pointer, first.at), quarterTurn(towards(first.at, second.at)));
  const [free] = Math.abs(side) > snapper.reach / 4 ? crossingsOf(bisector, bisectorOf(first.at, pointer)) : [];
  if (!free) return { outlines: [[first.at, second.at]], values: { radius: Infinity } };

  const tangents = [first, second].flatMap((end) =>
    snapper.tangentsAt(end).flatMap(({ curve, direction }) => {
      const centres = crossingsOf(bisector, { from: end.at, to: plus(end.at, quarterTurn(direction)) });
      return centres.map((at) => ({ at, tie: { word: 'tangent', to: curve.name } satisfies SnapConstraint }));
    }),
  );
  const isSame = (a: Vector, b: Vector): boolean => distance(a, b) < snapper.reach / 8;
  const hubs = snapper.points.filter((each) => isSame(positionOf(each), footOn(bisector, positionOf(each))));
  const isPassed = (at: Vector): boolean => Math.abs(distance(at, pointer) - distance(at, first.at)) < snapper.reach;
  const snapped = typed.radius ? undefined : [...tangents.map(({ at }) => at), ...hubs.map(positionOf)].find(isPassed);

  const radius = typedNumber(progress, 'radius');
  const sized = radius ? crossingsOf(bisector, { centre: first.at, radius }, 1e-9 * radius) : [];
  const at = snapped ?? sized.sort((a, b) => distance(a, free) - distance(b, free))[0] ?? free;
  const ties = tangents.flatMap((each) => (snapped && isSame(each.at, at) ? each.tie : []));
  const centre = { at, ties: [], point: snapped && hubs.find((hub) => isSame(positionOf(hub), at))?.name };
  const [from, to] = side < 0 ? [first, second] : [second, first];
  return {
    anchor: { at: footOn({ centre: at, radius: distance(at, first.at) }, pointer), ties: [] },
    ties,
    values: { radius: distance(at, first.at) },
    outlines: [arcThrough(at, from.at, to.at)],
    drawn: { tool: 'arc', from, to, centre, typed, ties },
  };
}

/** A corner, or an edge of a shape for all its corners, and then the radius. */
export function fillet(progress: ToolState): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [chosen] = anchors;
  const edgesAt = new Map<string, DrawnEntity[]>();
  for (const edge of snapper.curves) {
    if (edge.construction || (edge.kind !== 'segment' && edge.kind !== 'arc')) continue;
    for (const end of edge.through.slice(-2)) append(edgesAt, end, edge);
  }
  const corners = snapper.points.filter(({ name }) => edgesAt.get(name)?.length === 2);
  const shapeOf = (edge: DrawnEntity | undefined): string | undefined => edge && /^(.*)\.[^.]+$/.exec(edge.name)?.[1];
  const cornersOf = (subject: string | undefined): DrawnEntity[] =>
    corners.filter(
      ({ name }) => name === subject || edgesAt.get(name)!.every((edge) => subject && shapeOf(edge) === subject),
    );
  const roundings = (subject: string | undefined, radius: number): Vector[][] =>
    cornersOf(subject).flatMap((corner) => rounding(corner, edgesAt.get(corner.name)!, radius));

  if (!chosen) {
    const corner = corners.find((each) => distance(positionOf(each), pointer) < snapper.reach);
    const subject = corner?.name ?? shapeOf(snapper.curveNear(pointer));
    if (cornersOf(subject).length === 0) return {};
    const anchor = { at: corner ? positionOf(corner) : pointer, point: subject, ties: [] };
    return { anchor, outlines: roundings(subject, 2 * snapper.reach) };
  }
  const radius =
    typedNumber(progress, 'radius') ?? snapper.round(Math.max(distance(pointer, chosen.at), snapper.reach));
  return {
    anchor: chosen,
    values: { radius },
    outlines: roundings(chosen.point, radius),
    drawn: { tool: 'fillet', at: chosen.point!, typed: { radius: typed.radius || String(radius) }, ties: [] },
  };
}

/** An arc counts as its tangent at the corner, which is near enough for a preview. */
function rounding(corner: DrawnEntity, edges: readonly DrawnEntity[], radius: number): Vector[][] {
  const at = positionOf(corner);
  const [first, second] = edges.map(({ kind, through, shape: { points } }) => {
    const leaves = through.at(-1) !== corner.name;
    if (kind === 'segment') return towards(at, points[leaves ? 1 : 0]);
    return quarterTurn(leaves ? towards(points[0], at) : towards(at, points[0]));
  });
  const half = angleBetween(first, second) / 2;
  if (half < 0.01 || half > Math.PI / 2 - 0.01) return [];
  const centre = advance(at, unit(plus(first, second)), radius / Math.sin(half));
  const ends = [first, second].map((arm) => advance(at, arm, radius / Math.tan(half)));
  const [from, to] = dot(quarterTurn(first), second) < 0 ? ends : ends.toReversed();
  return [arcThrough(centre, from, to)];
}
