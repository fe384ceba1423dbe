// The form of a figure: which way its edges run, which sweep its arcs take, and that their contacts lie on them.
import { advance, dot, minus, norm, normalised, times, type Vector } from '#basics/vector';
import { isArc } from '../catalog/entities';
import { positionAt, TAU, wrapped } from '../system/coordinates';
import {
  type LayoutEntity,
  endPointsOf,
  isFreeForm,
  isPoint,
  isRound,
  isStraight,
  type Layout,
  ownersOf,
} from '../system/layout';
import { forEachRelatedPair } from '../system/scale';
import type { System } from '../system/system';
import { CLEAR, MERGED, ON_THE_END, PAST_THE_END, PINCHED, ROUGH } from '../tolerances';

/**
 * One thing about an entity that a change of values can turn over. A contact is that of an arc with `other`, and a handle is
 * that of a free-form curve at its end `other`.
 */
export type FormFeature =
  | { readonly kind: 'edge' | 'radius' | 'sweep'; readonly entity: LayoutEntity }
  | { readonly kind: 'handle'; readonly entity: LayoutEntity; readonly other: LayoutEntity }
  | { readonly kind: 'contact'; readonly entity: LayoutEntity; readonly other: LayoutEntity };

/** A feature turns over between the state `step` of a path and the next, where `gauge` falls through zero. */
export interface FlipEvent {
  readonly feature: FormFeature;
  readonly step: number;
  readonly gauge: (x: Float64Array) => number;
}

/** The cosine of 60°. Two related points count as drawn while the vector between them has turned by less. */
const CALM = 0.5;
/** An edge runs backwards once it has turned by more than 135°. */
const BACKWARDS = -0.7;

const isDrawn = (entity: LayoutEntity): boolean => ownersOf(entity).every(({ declared }) => declared.near);

/** Whether a figure is plainly the drawn one: no two related points have turned much about each other, and no contact has slid far. */
export function keepsOrientation(
  system: System,
  from: Float64Array,
  to: Float64Array,
  onlyDrawn: boolean = false,
): boolean {
  const { layout } = system;
  const [least, leastNow] = [from, to].map((x) => MERGED ** 2 * layout.sizeOf(x));
  let calm = true;
  forEachRelatedPair(system, (a, b) => {
    if (!calm || layout.agreement(from, to, a, b) >= CALM) return;
    if (onlyDrawn && !(isDrawn(layout.ownerOf(a)!) && isDrawn(layout.ownerOf(b)!))) return;
    calm = layout.distance(from, a, b) < least || layout.distance(to, a, b) < leastNow;
  });
  return calm && (onlyDrawn || !hasSlid(system, from, to));
}

/** Whether a contact has gone far along its curve. It may then be on another hump, though no point has moved much. */
function hasSlid(system: System, from: Float64Array, to: Float64Array): boolean {
  if (system.variableCount === system.layout.size) return false;
  return system.templates.some(({ settings }, constraint) => {
    const places = system.settingsOf(constraint);
    // The setting before a hidden unknown is the length of its curve.
    return places.some(
      (at, k) => settings[k].type === 'unknown' && Math.abs(to[at] - from[at]) > ROUGH * from[places[k - 1]],
    );
  });
}

/** The features that can flip: those of entities that are drawn, and are not construction geometry. */
export function featuresOf(system: System): FormFeature[] {
  const own = system.layout.entities.flatMap((entity): FormFeature[] => {
    if (entity.declared.construction || !isDrawn(entity)) return [];
    if (entity.declared.kind === 'segment') return [{ kind: 'edge', entity }];
    if (!isArc(entity.declared)) return [];
    return (isRound(entity) ? (['radius', 'sweep'] as const) : (['sweep'] as const)).map((kind) => ({ kind, entity }));
  });
  return [...own, ...handlesOf(system), ...contactsOf(system)];
}

/** The handles at smooth joints. One that goes back through its end makes a cusp, which is just as tangent. */
function handlesOf({ layout, constraints }: System): FormFeature[] {
  return constraints.flatMap(({ calls: [{ entry, args }] }) => {
    if (entry.word !== 'tangent' && entry.word !== 'smooth') return [];
    const entities = args.map((name) => layout.entity(name));
    return entities.flatMap((entity) => {
      const hasHandles = isFreeForm(entity) && entity.type.onItFrom === undefined;
      if (!hasHandles || entity.declared.construction || !isDrawn(entity)) return [];
      const isJoint = (end: LayoutEntity): boolean =>
        entities.some((each) => each !== entity && (each === end || each.points.includes(end)));
      return endPointsOf(entity)
        .filter(isJoint)
        .map((other) => ({ kind: 'handle' as const, entity, other }));
    });
  });
}

export function contactsOf({ layout, constraints }: System): (FormFeature & { kind: 'contact' })[] {
  if (!layout.entities.some(({ declared }) => isArc(declared))) return [];
  return constraints.flatMap(({ calls: [{ entry, args }] }) => {
    if (!['on', 'tangent', 'touch'].includes(entry.word) || args.length > 2) return [];
    const entities = args.map((name) => layout.entity(name));
    return entities.flatMap((entity, i) => {
      const other = entities[1 - i];
      const counts = isArc(entity.declared) && !entity.declared.construction && isDrawn(entity) && isDrawn(other);
      const touches = isPoint(other) || (isRound(entity) && (isStraight(other) || isRound(other)));
      return counts && touches ? { kind: 'contact' as const, entity, other } : [];
    });
  });
}

/** An edge from its start to its end, or an arc's radius to its start. */
function vectorOf({ points, type }: LayoutEntity, x: Float64Array): Vector {
  const [a, b] = [points[0], points[type.centred ? type.ends![0] : 1]];
  return minus(positionAt(x, b.offset, b.size), positionAt(x, a.offset, a.size));
}

const bearingOf = ([dx, dy]: readonly number[]): number => Math.atan2(dy, dx);
const positive = (angle: number): number => angle - TAU * Math.floor(angle / TAU);

export function sweepOf(arc: LayoutEntity, x: Float64Array): number {
  const [centre, end] = [arc.points[0], arc.points.at(-1)!].map(({ offset }) => positionAt(x, offset, 2));
  return positive(bearingOf(minus(end, centre)) - bearingOf(vectorOf(arc, x)));
}

/** The two points that pass each other when a feature turns over. */
function spanOf(feature: FormFeature): readonly LayoutEntity[] {
  const { points } = feature.entity;
  if (feature.kind === 'handle') return [feature.other, feature.other === points[0] ? points[1] : points.at(-2)!];
  return feature.kind === 'sweep' ? endPointsOf(feature.entity) : points.slice(0, 2);
}

/** How large a feature is, as a length. */
export function sizeOfFeature(feature: FormFeature, layout: Layout, x: Float64Array): number {
  const [a, b] = spanOf(feature);
  return layout.distance(x, a.offset, b.offset);
}

/** The way from an arc's centre to its circle or ellipse, in some direction. */
export function radiusTowards(arc: LayoutEntity, direction: readonly number[], x: Float64Array): number {
  const axis = minus(positionAt(x, arc.points[1].offset, 2), positionAt(x, arc.points[0].offset, 2));
  if (isRound(arc)) return norm(axis);
  const angle = bearingOf(direction) - bearingOf(axis);
  return 1 / Math.hypot(Math.cos(angle) / norm(axis), Math.sin(angle) / x[arc.offset]);
}

/** The point of an arc's circle at which another entity touches it or would, and how far that is from touching. */
export function contactOf(arc: LayoutEntity, other: LayoutEntity, x: Float64Array): { at: Vector; gap: number } {
  const centre = positionAt(x, arc.points[0].offset, 2);
  let towards = minus(positionAt(x, (other.points[0] ?? other).offset, 2), centre);
  const radius = radiusTowards(arc, towards, x);
  let reach = norm(towards);
  if (isStraight(other)) {
    const direction = normalised(other.size ? positionAt(x, other.offset + 2, 2) : vectorOf(other, x));
    towards = advance(towards, direction, -dot(towards, direction));
    reach = norm(towards);
  } else if (!isPoint(other)) {
    const own = other.size ? x[other.offset] : norm(vectorOf(other, x));
    const fits = [reach - own, reach + own, own - reach];
    const best = fits.reduce((a, b) => (Math.abs(b - radius) < Math.abs(a - radius) ? b : a));
    if (best === fits[2]) towards = times(towards, -1);
    reach = best;
  }
  return { at: advance(centre, normalised(towards), radius), gap: Math.abs(reach - radius) / radius };
}

/** The angle by which a contact is inside the nearer end of its arc. It is negative off the arc. */
export function marginOf(arc: LayoutEntity, other: LayoutEntity, x: Float64Array): number {
  const towards = minus(contactOf(arc, other, x).at, positionAt(x, arc.points[0].offset, 2));
  const [place, sweep] = [positive(bearingOf(towards) - bearingOf(vectorOf(arc, x))), sweepOf(arc, x)];
  return place <= sweep ? Math.min(place, sweep - place) : -Math.min(place - sweep, TAU - place);
}

/** The features that are turned over at the end of a path. One that turned and came back is not. */
export function flipEventsAlong(
  system: System,
  features: readonly FormFeature[],
  path: readonly Float64Array[],
): FlipEvent[] {
  return features.flatMap((feature) => {
    const crossing =
      feature.kind === 'contact'
        ? leaving(feature, path)
        : feature.kind === 'sweep'
          ? closing(feature, path)
          : reversal(feature, path, system);
    return crossing ? { feature, ...crossing } : [];
  });
}

type Found = Omit<FlipEvent, 'feature'> | undefined;

/**
 * Finds where an edge, a radius or a handle shrinks and grows again the other way round. One that swings round at full length has
 * only turned.
 */
function reversal(feature: FormFeature, path: readonly Float64Array[], system: System): Found {
  const [a, b] = spanOf(feature);
  const vectorAt = (x: Float64Array): Vector => minus(positionAt(x, b.offset, b.size), positionAt(x, a.offset, a.size));
  const vectors = path.map(vectorAt);
  const full = Math.min(norm(vectors[0]), norm(vectors.at(-1)!));
  const nearest = vectors.slice(1).map((to, step) => {
    const change = minus(to, vectors[step]);
    const share = Math.min(1, Math.max(0, -dot(vectors[step], change) / (dot(change, change) || 1)));
    return norm(advance(vectors[step], change, share));
  });
  const isPinched = (length: number): boolean => length < PINCHED * full;
  const [first, last] = [nearest.findIndex(isPinched), nearest.findLastIndex(isPinched)];
  if (first < 0) return undefined;
  const before = normalised(vectors.findLast((each, i) => i <= first && norm(each) >= full)!);
  const after = normalised(vectors.find((each, i) => i > last && norm(each) >= full)!);
  if (dot(before, after) > BACKWARDS) return undefined;
  const step = nearest.indexOf(Math.min(...nearest));
  // Coordinates move in a straight line, so a figure that they turn also shrinks on the way. But all of it comes round.
  // An edge of it may even go through nothing, and back.
  const passes = vectors.filter((each, i) => i > 0 && dot(each, vectors[i - 1]) < 0).length;
  if ((nearest[step] > MERGED * full || passes === 2) && comesRound(system, [a.offset, b.offset], path))
    return undefined;
  const axis = normalised(minus(vectors[step], vectors[step + 1]));
  return { step, gauge: (x) => dot(vectorAt(x), axis) };
}

/** Whether the ends of an edge have turned about all that is joined to them, or that they are related to as they move. */
function comesRound(system: System, ends: readonly number[], path: readonly Float64Array[]): boolean {
  const { layout, size } = system;
  const [from, to] = [path[0], path.at(-1)!];
  const moved = ends.filter(
    (end) => norm(minus(positionAt(to, end, layout.space), positionAt(from, end, layout.space))) > MERGED * size,
  );
  let hasTurned = true;
  forEachRelatedPair(system, (a, b, constraint) => {
    const touches = (constraint === undefined ? ends : moved).some((end) => end === a || end === b);
    if (touches && layout.agreement(from, to, a, b) > 0) hasTurned = false;
  });
  return hasTurned;
}

/** The ends of an arc pass each other. */
function closing({ entity }: FormFeature, path: readonly Float64Array[]): Found {
  const sweeps = [sweepOf(entity, path[0])];
  for (const x of path.slice(1)) sweeps.push(sweeps.at(-1)! + wrapped(sweepOf(entity, x) - sweeps.at(-1)!));
  const isInside = (sweep: number): boolean => sweep >= 0 && sweep <= TAU;
  const step = sweeps.findLastIndex(isInside);
  if (step === path.length - 1) return undefined;
  const sense = sweeps[step + 1] < 0 ? 1 : -1;
  return { step, gauge: (x) => sense * wrapped(sweepOf(entity, x)) };
}

/** A contact that starts on its arc ends off it, or the other way round. */
function leaving({ entity, other }: FormFeature & { kind: 'contact' }, path: readonly Float64Array[]): Found {
  const margins = path.map((x) => marginOf(entity, other, x));
  const sense = margins[0] < -CLEAR ? -1 : 1;
  if (sense * margins.at(-1)! > (sense * margins[0] > CLEAR ? -ON_THE_END : -PAST_THE_END)) return undefined;
  const step = Math.max(
    0,
    margins.findLastIndex((margin) => sense * margin >= 0),
  );
  return { step, gauge: (x) => sense * marginOf(entity, other, x) };
}
