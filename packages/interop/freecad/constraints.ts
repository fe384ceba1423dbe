// What each type of constraint means follows `Sketch::addConstraint` in FreeCAD's Sketcher module.
import { equalSize, smoothAt, squareAt } from '../model/curves';
import type { Draft } from '../model/draft';
import { call, formula, millimetres } from '../model/formula';
import { dimension, semiAxesOf } from '../model/measures';
import { type Aspect, lock, pin } from '../model/pins';
import { asPoint, centreOf, endsOf, Inexpressible, isPoint, isStraight, type Point, type Thing } from '../model/things';
import { distanceBetween, degrees } from '../model/vector';
import { Constraint } from './constraint';
import { angle, distance, offset, refraction } from './dimensions';
import type { Geometries } from './geometry';
import type { Element } from './xml';

interface Type {
  readonly noun: string;
  /** Of a dimension. */
  readonly unit?: 'mm' | 'deg';
  readonly say: (constraint: Constraint) => void;
  /** What it decides about a point and about a curve, when the other side is outside geometry. Else, their place. */
  readonly ties?: { readonly point?: Aspect; readonly curve?: Aspect };
}

const plain = (word: string) => (c: Constraint) =>
  c.draft.state(call(word, ...c.references.map((_, index) => c.thing(index))));

const size = (word: string) => (c: Constraint) =>
  dimension(c.draft, call(word, c.curve(0)), c.value(millimetres(c.amount)));

/** By their numbers in the file. */
const TYPES: Readonly<Record<number, Type>> = {
  1: { noun: 'coincident', say: (c) => c.draft.join(asPoint(c.thing(0)), asPoint(c.thing(1))) },
  2: { noun: 'horizontal', say: plain('horizontal'), ties: { point: 'y' } },
  3: { noun: 'vertical', say: plain('vertical'), ties: { point: 'x' } },
  4: { noun: 'parallel', say: plain('parallel'), ties: { curve: 'direction' } },
  5: { noun: 'tangent', say: tangent },
  6: { noun: 'distance', unit: 'mm', say: distance },
  7: { noun: 'horizontal distance', unit: 'mm', say: (c) => offset(c, 0), ties: { point: 'x' } },
  8: { noun: 'vertical distance', unit: 'mm', say: (c) => offset(c, 1), ties: { point: 'y' } },
  9: { noun: 'angle', unit: 'deg', say: angle, ties: { curve: 'direction' } },
  10: { noun: 'perpendicular', say: perpendicular, ties: { curve: 'direction' } },
  11: { noun: 'radius', unit: 'mm', say: size('radius') },
  12: { noun: 'equal', say: (c) => equalSize(c.draft, c.curve(0), c.curve(1)), ties: { curve: 'size' } },
  13: { noun: 'point on object', say: plain('on') },
  14: { noun: 'symmetric', say: symmetric },
  15: { noun: 'internal alignment', say: align },
  16: { noun: 'refraction', say: refraction },
  17: { noun: 'block', say: (c) => lock(c.draft, c.curve(0), 'all') },
  18: { noun: 'diameter', unit: 'mm', say: size('diameter') },
  // The weight of a pole is the radius of the circle round it.
  19: { noun: 'weight', say: size('radius') },
};

/** `expressions` holds those that drive dimensions, by paths such as `Constraints[3]` and `Constraints.width`. */
export function addConstraints(
  draft: Draft,
  elements: readonly Element[],
  geometries: Geometries,
  expressions: ReadonlyMap<string, string>,
): void {
  elements.forEach((element, index) => {
    const constraint = new Constraint(element, draft, geometries);
    const number = element.number('Type');
    const type: Type | undefined = TYPES[number];
    const label = element.text('Name');
    const expression = expressions.get(`Constraints[${index}]`) ?? expressions.get(`Constraints.${label}`);
    const source = {
      what: type ? `${type.noun} constraint` : `constraint of type ${number}`,
      of: constraint.things,
      label,
      note: `Constraint${index + 1}${expression ? ` = ${expression}` : ''}`,
      value: type?.unit && valueOf(constraint, type.unit),
      switchedOff: element.text('IsActive') === '0',
    };
    draft.translate(source, () => {
      if (!type) throw new Inexpressible();
      if (constraint.isTiedOutside) tieOutside(constraint, type);
      else type.say(constraint);
    });
  });
}

const valueOf = ({ amount }: Constraint, unit: string): string =>
  `${Number((unit === 'deg' ? degrees(amount) : amount).toPrecision(10))} ${unit}`;

function tieOutside(c: Constraint, { noun, ties }: Type): void {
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
function meetingPoint(c: Constraint): Point | undefined {
  if (c.references.length > 2) return asPoint(c.thing(2));
  if (!c.namesPoint(0)) return undefined;
  const end = asPoint(c.thing(0));
  if (c.namesPoint(1)) c.draft.join(end, asPoint(c.thing(1)));
  else c.draft.state(call('on', end, c.curve(1)));
  return end;
}

function tangent(c: Constraint): void {
  const [a, b, P] = [c.curve(0), c.curve(1), meetingPoint(c)];
  if (P) smoothAt(c.draft, a, b, P);
  else c.draft.state(call(isStraight(a) && isStraight(b) ? 'collinear' : 'tangent', a, b));
}

function perpendicular(c: Constraint): void {
  squareAt(c.draft, c.curve(0), c.curve(1), meetingPoint(c));
}

function symmetric(c: Constraint): void {
  const [P, Q, mirror] = [c.thing(0), c.thing(1), c.thing(2)];
  c.draft.state(isPoint(mirror) ? call('midpoint', mirror, P, Q) : call('symmetric', P, Q, mirror));
}

const ALIGNMENTS = { majorAxis: 1, minorAxis: 2, firstFocus: 3, secondFocus: 4, pole: 9, knot: 10 };

/** Ties a helping element, such as an axis or a pole's circle, to its ellipse or spline. */
function align(c: Constraint): void {
  const { draft, element } = c;
  const [helper, curve] = [c.curve(0), c.curve(1)];
  const alignment = element.number('InternalAlignmentType', 0);
  if (curve.kind === 'ellipse') return alignWithEllipse(draft, helper, curve, alignment);
  if (isPoint(curve)) throw new Inexpressible();

  if (alignment === ALIGNMENTS.pole) {
    return draft.join(asPoint(curve.through[element.number('InternalAlignmentIndex', -1)]), centreOf(helper));
  }
  // Only the first and the last knot lie at a pole.
  const ends = alignment === ALIGNMENTS.knot ? [curve.through[0], curve.through.at(-1)] : [];
  const end = ends.find((pole) => pole && distanceBetween(pole.at, asPoint(helper).at) < 1e-6);
  draft.join(asPoint(end), asPoint(helper));
}

function alignWithEllipse(draft: Draft, helper: Thing, ellipse: Thing, alignment: number): void {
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
