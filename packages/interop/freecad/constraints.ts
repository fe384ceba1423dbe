// What each type of constraint means follows `Sketch::addConstraint` in FreeCAD's Sketcher module.
import { equalSize, smoothAt, squareAt } from '../model/curves';
import type { Draft } from '../model/draft';
import { call, formula } from '../model/formula';
import { dimension, semiAxesOf } from '../model/measures';
import { type Aspect, lock, pin } from '../model/pins';
import {
  anyEndsOf,
  asPoint,
  centreOf,
  endsOf,
  Inexpressible,
  isElliptical,
  isFreeForm,
  isPoint,
  isStraight,
  type Point,
  type DraftEntity,
} from '../model/entities';
import { distanceBetween, degrees } from '../model/vector';
import { FreeCadConstraint } from './constraint';
import { angle, distance, offset, refraction } from './dimensions';
import type { Driver } from './formulas';
import type { Geometries } from './geometry';
import { group } from './groups';
import { ALIGNMENTS, POSITION, TYPE } from './numbers';
import type { DocumentObject } from './objects';

interface Type {
  readonly noun: string;
  /** Of a dimension. */
  readonly unit?: 'mm' | 'deg';
  readonly say: (constraint: FreeCadConstraint) => void;
  /** What it decides about a point and about a curve, when the other side is outside geometry. Else, their place. */
  readonly ties?: { readonly point?: Aspect; readonly curve?: Aspect };
}

const plain = (word: string) => (c: FreeCadConstraint) =>
  c.draft.state(call(word, ...c.references.map((_, index) => c.thing(index))));

const size = (word: string) => (c: FreeCadConstraint) => dimension(c.draft, call(word, c.curve(0)), c.value(c.amount));

const TYPES: Readonly<Record<number, Type>> = {
  [TYPE.coincident]: { noun: 'coincident', say: (c) => c.draft.join(asPoint(c.thing(0)), asPoint(c.thing(1))) },
  [TYPE.horizontal]: { noun: 'horizontal', say: plain('horizontal'), ties: { point: 'y' } },
  [TYPE.vertical]: { noun: 'vertical', say: plain('vertical'), ties: { point: 'x' } },
  [TYPE.parallel]: { noun: 'parallel', say: plain('parallel'), ties: { curve: 'direction' } },
  [TYPE.tangent]: { noun: 'tangent', say: tangent },
  [TYPE.distance]: { noun: 'distance', unit: 'mm', say: distance },
  [TYPE.distanceX]: { noun: 'horizontal distance', unit: 'mm', say: (c) => offset(c, 0), ties: { point: 'x' } },
  [TYPE.distanceY]: { noun: 'vertical distance', unit: 'mm', say: (c) => offset(c, 1), ties: { point: 'y' } },
  [TYPE.angle]: { noun: 'angle', unit: 'deg', say: angle, ties: { curve: 'direction' } },
  [TYPE.perpendicular]: { noun: 'perpendicular', say: perpendicular, ties: { curve: 'direction' } },
  [TYPE.radius]: { noun: 'radius', unit: 'mm', say: size('radius') },
  [TYPE.equal]: { noun: 'equal', say: (c) => equalSize(c.draft, c.curve(0), c.curve(1)), ties: { curve: 'size' } },
  [TYPE.pointOnObject]: { noun: 'point on object', say: plain('on') },
  [TYPE.symmetric]: { noun: 'symmetric', say: symmetric },
  [TYPE.alignment]: { noun: 'internal alignment', say: align },
  [TYPE.refraction]: { noun: 'refraction', say: refraction },
  [TYPE.block]: { noun: 'block', say: (c) => lock(c.draft, c.curve(0), 'all') },
  [TYPE.diameter]: { noun: 'diameter', unit: 'mm', say: size('diameter') },
  // The weight of a pole is the radius of the circle round it.
  [TYPE.weight]: { noun: 'weight', say: size('radius') },
  [TYPE.group]: { noun: 'group', say: group },
  [TYPE.text]: { noun: 'text', say: group },
};

export function addConstraints(
  draft: Draft,
  sketch: DocumentObject,
  geometries: Geometries,
  drivers: readonly Driver[],
): void {
  const { weights, grouped } = geometries.helpers;
  sketch.constraints.forEach((element, index) => {
    const { text, expression, isParameter } = drivers[index];
    const constraint = new FreeCadConstraint(element, draft, geometries, expression);
    const { references } = constraint;
    const isOfWeight = ({ id, position }: (typeof references)[number]): boolean =>
      weights.has(id) && position === POSITION.whole;
    const isAlignment = element.number('Type') === TYPE.alignment;
    if (references.length > 0 && (isAlignment ? weights.has(references[0].id) : references.every(isOfWeight))) return;
    const number = element.number('Type');
    const type: Type | undefined = TYPES[number];
    const label = element.text('Name');
    const source = {
      what: type ? `${type.noun} constraint` : `constraint of type ${number}`,
      of: constraint.things,
      label,
      note: `Constraint${index + 1}`,
      driver: text,
      isParameter,
      value: type?.unit && valueOf(constraint, type.unit),
      switchedOff:
        element.text('IsActive') === '0' || (type?.say !== group && references.some(({ id }) => grouped.has(id))),
    };
    draft.translate(source, () => {
      if (!type) throw new Inexpressible();
      if (constraint.isTiedOutside) tieOutside(constraint, type);
      else type.say(constraint);
    });
  });
}

const valueOf = ({ amount }: FreeCadConstraint, unit: string): string =>
  `${Number((unit === 'deg' ? degrees(amount) : amount).toPrecision(10))} ${unit}`;

function tieOutside(c: FreeCadConstraint, { noun, ties }: Type): void {
  if (c.isReference) throw new Inexpressible('it measures to geometry outside the sketch');
  const own = c.references.flatMap(({ id }, index) => (id >= 0 ? [index] : []));
  if (own.length === 0) throw new Inexpressible('it refers only to geometry outside the sketch');
  for (const index of own) {
    const [thing, curve] = [c.thing(index), c.curve(index)];
    // In an angle, a point only says which way the line runs.
    if (isPoint(thing) && noun !== 'angle') pin(c.draft, thing, ties?.point ?? 'place');
    if (isPoint(curve) || (isPoint(thing) && !['angle', 'tangent', 'perpendicular'].includes(noun))) continue;
    pin(c.draft, curve, ties?.curve === 'direction' && !isStraight(curve) ? 'place' : (ties?.curve ?? 'place'));
  }
}

/** Brings two curves together as a tangent or perpendicular constraint asks, and tells where. */
function meetingPoint(c: FreeCadConstraint): Point | undefined {
  if (c.references.length > 2) return c.meetingPoint();
  if (!c.namesPoint(0)) return undefined;
  const end = asPoint(c.thing(0));
  if (c.namesPoint(1)) c.draft.join(end, asPoint(c.thing(1)));
  else c.draft.state(call('on', end, c.curve(1)));
  return end;
}

function tangent(c: FreeCadConstraint): void {
  // The point of a knot stands for its spline there.
  const spline = c.geometries.helpers.knots.get(c.references[0]?.id);
  const [a, b, P] = [c.geometries.find(spline ?? NaN, POSITION.whole) ?? c.curve(0), c.curve(1), meetingPoint(c)];
  if (P) smoothAt(c.draft, a, b, P);
  else
    c.draft.state(
      call(isStraight(a) && isStraight(b) ? 'collinear' : [a, b].some(isFreeForm) ? 'touch' : 'tangent', a, b),
    );
}

function perpendicular(c: FreeCadConstraint): void {
  squareAt(c.draft, c.curve(0), c.curve(1), meetingPoint(c));
}

function symmetric(c: FreeCadConstraint): void {
  const [P, Q, mirror] = [c.thing(0), c.thing(1), c.thing(2)];
  c.draft.state(isPoint(mirror) ? call('midpoint', mirror, P, Q) : call('symmetric', P, Q, mirror));
}

/** Ties a helping element, such as an axis or a pole's circle, to its ellipse or spline. */
function align(c: FreeCadConstraint): void {
  const { draft, element } = c;
  const [helper, curve] = [c.curve(0), c.curve(1)];
  const alignment = element.number('InternalAlignmentType', 0);
  if (isElliptical(curve)) return alignWithEllipse(draft, helper, curve, alignment);
  if (!isFreeForm(curve)) throw new Inexpressible();

  if (alignment === ALIGNMENTS.pole) {
    return draft.join(asPoint(curve.through[element.number('InternalAlignmentIndex', -1)]), centreOf(helper));
  }
  if (alignment !== ALIGNMENTS.knot) throw new Inexpressible();
  const ends = anyEndsOf(curve).filter(({ at }) => distanceBetween(at, asPoint(helper).at) < 1e-6);
  const end = element.number('InternalAlignmentIndex', 0) === 0 ? ends[0] : ends.at(-1);
  if (end) draft.join(end, asPoint(helper));
  else draft.state(call('knot', helper, curve));
}

function alignWithEllipse(draft: Draft, helper: DraftEntity, ellipse: DraftEntity, alignment: number): void {
  const [major, minor] = semiAxesOf(ellipse).map((axis) => axis.formula);
  const [centre, vertex] = isPoint(ellipse) ? [] : ellipse.through;
  if (alignment === ALIGNMENTS.majorAxis) {
    const [nearer] = endsOf(helper).toSorted(
      (P, Q) => distanceBetween(P.at, vertex.at) - distanceBetween(Q.at, vertex.at),
    );
    draft.join(vertex, nearer);
    draft.state(call('midpoint', centre, helper));
  } else if (alignment === ALIGNMENTS.minorAxis) {
    draft.state(call('midpoint', centre, helper));
    draft.state(formula`${call('angle', vertex, centre, endsOf(helper)[0])} = 90`);
    draft.state(formula`${call('length', helper)} = 2 * ${minor}`);
  } else if (alignment === ALIGNMENTS.firstFocus || alignment === ALIGNMENTS.secondFocus) {
    draft.state(call('collinear', centre, vertex, helper));
    draft.state(formula`${call('distance', centre, helper)}^2 = ${major}^2 - ${minor}^2`);
  } else throw new Inexpressible();
}
