// Mirrors, offsets and patterns. Each is one constraint in Onshape, and as many lines here as it has equations.
import type { Draft } from '../model/draft';
import { call, type Formula, formula } from '../model/formula';
import { combined, distance, folded, type Measure, offsetOf, radiusOf } from '../model/measures';
import {
  asPoint,
  centreOf,
  courseOf,
  endsOf,
  Inexpressible,
  isPoint,
  isRound,
  isStraight,
  type Point,
  type Thing,
} from '../model/things';
import { across, between, isNear, minus, times, turnBetween, type Vector } from '../model/vector';
import type { Constraint } from './constraint';

export function mirror(constraint: Constraint, things: readonly Thing[]): void {
  const { draft } = constraint;
  const axis = constraint.thing('localMirror') ?? things[2];
  const [a, b] = things.filter((thing) => thing !== axis);
  if (!axis || !a || !b || isPoint(a) !== isPoint(b)) throw new Inexpressible();
  if (isPoint(a) || isPoint(b)) return mirrorPoints(draft, asPoint(a), asPoint(b), axis);

  // The mirror tool copies whole curves. The symmetric constraint leaves their ends free.
  const images = a.through.map((P) => b.through.find((Q) => isNear(Q.at, reflected(P.at, axis))));
  const isCopy = constraint.option('sketchToolType') === 'MIRROR' || !(isRound(a) || isStraight(a));
  if (isCopy && images.length > 0 && !images.includes(undefined)) {
    a.through.forEach((P, index) => mirrorPoints(draft, P, images[index]!, axis));
    if (a.kind === 'circle') draft.derive(call('equal', a, b));
    if (a.kind === 'ellipse') draft.derive(formula`${call('radius', a)} = ${call('radius', b)}`);
  } else if (isRound(a) && isRound(b)) {
    mirrorPoints(draft, centreOf(a), centreOf(b), axis);
    draft.derive(call('equal', a, b));
  } else if (isStraight(b)) {
    for (const end of endsOf(a)) mirrorOnto(draft, end, b, axis);
  } else throw new Inexpressible();
}

function reflected(at: Vector, axis: Thing): Vector {
  const { from, direction } = courseOf(axis);
  return minus(at, times(2, across(direction, minus(at, from))));
}

function mirrorPoints(draft: Draft, P: Point, Q: Point, axis: Thing): void {
  if (draft.areJoined(P, Q)) return draft.derive(call('on', P, axis));
  const ends = axis.kind === 'segment' && !isNear(P.at, Q.at) ? axis.through : undefined;
  const parts = ends?.map((end) => formula`${call('distance', end, P)} = ${call('distance', end, Q)}`);
  draft.derive(call('symmetric', P, Q, axis), parts);
}

/** The mirror image of P lies on the line. */
function mirrorOnto(draft: Draft, P: Point, line: Thing, axis: Thing): void {
  const image = draft.point(reflected(P.at, axis), { name: 'image', construction: true });
  draft.state(call('symmetric', P, image, axis));
  draft.derive(call('on', image, line));
}

/** One or two pairs of a curve and its offset. Two pairs are equally far apart. */
export function offset(constraint: Constraint): void {
  const { draft } = constraint;
  const hasFour = constraint.references.has('local2');
  const pairs = [
    [constraint.thing('localOffset', 'local0'), constraint.thing('localMaster', hasFour ? 'local2' : 'local1')],
    [constraint.thing('localSecondOffset', hasFour ? 'local1' : ''), constraint.thing('localSecond', 'local3')],
  ].filter((pair) => pair.some(Boolean));
  const gaps = pairs.map(([copy, master]) => keepAlongside(draft, copy, master));
  if (gaps.length === 0) throw new Inexpressible();
  if (gaps.length === 2) draft.derive(formula`${gaps[0].formula} = ${gaps[1].formula}`);
}

function keepAlongside(draft: Draft, copy: Thing | undefined, master: Thing | undefined): Measure {
  if (isRound(copy) && isRound(master)) {
    draft.join(centreOf(master), centreOf(copy));
    const sign = copy.radius < master.radius ? -1 : 1;
    return combined([sign, radiusOf(copy)], [-sign, radiusOf(master)]);
  }
  if (!isStraight(copy) || !isStraight(master)) throw new Inexpressible();
  draft.derive(call('parallel', copy, master));
  return distance(copy.through[0] ?? copy, master);
}

/** A thing in each of its copies, by the copy's place in the pattern: "3" in a circle, "1,2" in a grid. */
type Family = Map<string, Thing>;

function familiesOf(constraint: Constraint): Family[] {
  const families = new Map<string, Family>();
  for (const id of constraint.references.keys()) {
    const [, family, place] = /^localInstance(\d+),([\d,]+)$/.exec(id) ?? [];
    if (family) families.set(family, (families.get(family) ?? new Map()).set(place, constraint.thing(id)));
  }
  if (families.size === 0) throw new Inexpressible();
  return [...families.values()];
}

/** Each copy of a point and the copy before it, but only once for points that are joined. Radii are made equal. */
function stepsOf(constraint: Constraint, before: (place: number[]) => number[]): Step[] {
  const { draft } = constraint;
  const steps = new Map<string, Step[]>();
  for (const family of familiesOf(constraint)) {
    for (const [key, to] of family) {
      const place = key.split(',').map(Number);
      const from = family.get(before(place).join());
      if (!from || from === to) continue;
      if (from.kind === 'circle') draft.derive(call('equal', from, to));
      if (from.kind === 'ellipse') draft.derive(formula`${call('radius', from)} = ${call('radius', to)}`);
      if (!isPoint(from) || !isPoint(to) || draft.areJoined(from, to)) continue;
      const others = steps.get(key) ?? [];
      const isRepeat = others.some((step) => draft.areJoined(step.from, from) && draft.areJoined(step.to, to));
      if (!isRepeat) steps.set(key, [...others, { from, to, place }]);
    }
  }
  return [...steps.values()].flat();
}

interface Step {
  readonly from: Point;
  readonly to: Point;
  readonly place: readonly number[];
}

export function circularPattern(constraint: Constraint): void {
  const { draft } = constraint;
  const pivot = asPoint(constraint.thing('localPivot'));
  const steps = stepsOf(constraint, ([index]) => [index - 1]);
  const turning = steps.filter(({ from }) => !isNear(from.at, pivot.at));
  for (const { from, to } of steps) if (isNear(from.at, pivot.at)) draft.join(from, to);
  if (turning.length === 0) return;

  // A closed pattern shares out the whole turn. In an open one the step is free, but the same throughout.
  const angleOf = ({ from, to }: Step): Formula => call('angle', from, pivot, to);
  const [first] = turning;
  const drawn = folded(turnBetween(minus(first.from.at, pivot.at), minus(first.to.at, pivot.at)));
  const isOpen = constraint.option('openPattern') === true;
  const share = Math.abs(360 / drawn - Math.round(360 / drawn)) < 1e-4 ? 360 / Math.round(360 / drawn) : drawn;
  for (const step of turning) {
    draft.derive(formula`${call('distance', pivot, step.to)} = ${call('distance', pivot, step.from)}`);
    if (!isOpen || step !== first) draft.derive(formula`${angleOf(step)} = ${isOpen ? angleOf(first) : share}`);
  }
}

export function linearPattern(constraint: Constraint): void {
  const { draft } = constraint;
  const steps = stepsOf(constraint, ([row, column]) => (column > 0 ? [row, column - 1] : [row - 1, column]));
  const guides = ['localDirection1', 'localDirection2'].flatMap((id) => {
    const guide = constraint.thing(id);
    return guide?.kind === 'segment' ? [guide.through, guide.through.toReversed()] : [];
  });

  for (const inRow of [false, true]) {
    const alike = steps.filter(({ place }) => place[1] > 0 === inRow);
    if (alike.length === 0) continue;
    const { from, to } = alike[0];
    const fits = ([P, Q]: readonly Point[]): boolean => between(minus(Q.at, P.at), minus(to.at, from.at)) < 1e-4;
    const [P, Q] = guides.find(fits) ?? [from, to];
    for (const step of alike.filter((each) => !draft.areJoined(each.from, P) || !draft.areJoined(each.to, Q))) {
      for (const axis of [0, 1]) {
        draft.derive(formula`${offsetOf(step.from, step.to, axis).formula} = ${offsetOf(P, Q, axis).formula}`);
      }
    }
  }
}
