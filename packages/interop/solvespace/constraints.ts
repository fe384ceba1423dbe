// What each type of constraint means follows `ConstraintBase::GenerateEquations` in SolveSpace.
import { smoothAt, tangentAt } from '../model/curves';
import { call, type Formula, formula, millimetres, position, sumOf } from '../model/formula';
import { angleDimension, angleOf, dimension, folded, lengthOf, nearest, offsetOf } from '../model/measures';
import { asPoint, endsOf, Inexpressible, isRound, type Point, type DraftEntity } from '../model/entities';
import { plus, times, type Vector } from '../model/vector';
import { type Argument, ARGUMENTS, SolveSpaceConstraint } from './constraint';
import type { SlvsRecord } from './records';
import type { GroupEntities } from './group-entities';

const length = (c: SolveSpaceConstraint, argument: Argument): Formula => lengthOf(c.curve(argument)).formula;
const relation = (word: string) => (c: SolveSpaceConstraint) =>
  c.draft.state(call(word, c.curve('entityA'), c.curve('entityB')));
const pointOn = (c: SolveSpaceConstraint): void => c.draft.state(call('on', c.point('ptA'), c.curve('entityA')));
const planeOf = (c: SolveSpaceConstraint, argument: Argument): DraftEntity => c.scene.plane(c.handle(argument)).thing;
const pointInPlane = (c: SolveSpaceConstraint): void =>
  c.draft.state(call('on', c.point('ptA'), planeOf(c, 'entityA')));

const mirrored = (mirror: (c: SolveSpaceConstraint) => DraftEntity) => (c: SolveSpaceConstraint) =>
  c.draft.state(call('symmetric', c.point('ptA'), c.point('ptB'), mirror(c)));

const ratio = (first: Argument, second: Argument) => (c: SolveSpaceConstraint) =>
  c.isReference
    ? dimension(c.draft, formula`${length(c, first)} / (${length(c, second)})`, 'reference')
    : c.equate(length(c, first), formula`${c.amount} * ${length(c, second)}`);

const difference = (first: Argument, second: Argument) => (c: SolveSpaceConstraint) =>
  dimension(c.draft, formula`${length(c, first)} - ${length(c, second)}`, c.value(millimetres(c.amount)));

/** By their numbers in the file. */
const TYPES: Readonly<Record<number, readonly [noun: string, say: (constraint: SolveSpaceConstraint) => void]>> = {
  20: ['coincident', (c) => c.draft.join(c.point('ptA'), c.point('ptB'))],
  30: ['distance', (c) => c.setSize(call('distance', c.point('ptA'), c.point('ptB')))],
  31: ['distance to plane', distanceToPlane],
  32: ['distance to line', (c) => c.setSize(call('distance', c.point('ptA'), c.curve('entityA')))],
  33: ['distance to face', distanceToPlane],
  34: ['projected distance', projectedDistance],
  41: ['point in plane', pointInPlane],
  42: ['point on line', pointOn],
  43: ['point on face', pointInPlane],
  50: ['equal length', relation('equal')],
  51: ['length ratio', ratio('entityA', 'entityB')],
  52: ['equal length and distance', (c) => c.equate(length(c, 'entityA'), toLine(c, 'ptA', 'entityB'))],
  53: ['equal distance', (c) => c.equate(toLine(c, 'ptA', 'entityA'), toLine(c, 'ptB', 'entityB'))],
  54: ['equal angle', equalAngle],
  55: ['equal length', (c) => c.equate(length(c, 'entityA'), length(c, 'entityB'))],
  56: ['length difference', difference('entityA', 'entityB')],
  60: ['symmetric', mirrored((c) => planeOf(c, 'entityA'))],
  61: ['symmetric', mirrored((c) => axisOf(c, 'y'))],
  62: ['symmetric', mirrored((c) => axisOf(c, 'x'))],
  63: ['symmetric', mirrored((c) => c.curve('entityA'))],
  70: ['midpoint', midpoint],
  80: ['horizontal', (c) => level(c, 'horizontal')],
  81: ['vertical', (c) => level(c, 'vertical')],
  90: ['diameter', diameter],
  100: ['point on circle', pointOn],
  110: ['same orientation', sameOrientation],
  120: ['angle', angle],
  121: ['parallel', relation('parallel')],
  122: ['perpendicular', relation('perpendicular')],
  123: ['tangent', tangent],
  124: ['tangent', tangent],
  125: ['tangent', tangent],
  130: ['equal radius', relation('equal')],
  200: ['lock', (c) => c.equate(call('fix', c.point('ptA')), position(c.point('ptA').at))],
  210: ['length ratio', ratio('entityA', 'entityB')],
  211: ['length ratio', ratio('entityB', 'entityA')],
  212: ['length difference', difference('entityA', 'entityB')],
  213: ['length difference', difference('entityB', 'entityA')],
};

const COMMENT = 1000;

/** These mean the same whichever plane they are seen in. */
const UNPROJECTED = [31, 33, 34, 41, 43, 55, 90, 100, 110, 130, 210, 211, 212, 213];
const LEVEL = [80, 81];

export function addConstraint(scene: GroupEntities, item: SlvsRecord, number: string, allAreReferences: boolean): void {
  const type = item.number('type');
  if (type === COMMENT) return scene.draft.remark(item.text('comment') || 'An empty comment.');

  const [noun, say] = TYPES[type] ?? [];
  const handles = ARGUMENTS.map((argument) => item.handle(argument)).filter(Boolean);
  const what = noun ? `${noun} constraint` : `constraint of type ${type}`;
  const value = item.flag('valA') ? `value ${Number(item.number('valA').toPrecision(10))}` : undefined;
  scene.draft.translate({ what, of: handles.map((handle) => scene.thing(handle)), value, note: `c${number}` }, () => {
    if (!say) throw new Inexpressible();
    if (!handles.some((handle) => scene.isOwn(handle)) && !item.flag('reference')) {
      throw new Inexpressible('it is about nothing that is drawn in this group');
    }
    const planes = [item.handle('workplane'), scene.workplane];
    const isSeenElsewhere = planes[0] !== planes[1] && !UNPROJECTED.includes(type) && !LEVEL.includes(type);
    if (isSeenElsewhere && !planes.every((plane) => !plane || handles.every((each) => scene.staysIn(each, plane)))) {
      throw new Inexpressible('it is measured in another plane than the sketch, or in space');
    }
    say(new SolveSpaceConstraint(scene, item, item.flag('reference') || allAreReferences));
  });
}

const toLine = (c: SolveSpaceConstraint, point: 'ptA' | 'ptB', line: Argument): Formula =>
  call('distance', c.point(point), c.curve(line));

function axisOf(c: SolveSpaceConstraint, axis: 'x' | 'y'): DraftEntity {
  if (c.item.handle('workplane') !== c.scene.workplane) throw new Inexpressible('it uses the axes of another plane');
  return c.draft.axis(axis);
}

function distanceToPlane(c: SolveSpaceConstraint): void {
  const { thing, slope } = c.scene.plane(c.handle('entityA'));
  c.setSize(sumOf([[slope, call('distance', c.point('ptA'), thing)]]));
}

const extentAlong = (P: Point, Q: Point, direction: Vector): Formula =>
  sumOf(direction.map((share, axis) => [share, offsetOf(P, Q, axis).formula]));

function projectedDistance(c: SolveSpaceConstraint): void {
  const [P, Q] = c.amount < 0 ? [c.point('ptB'), c.point('ptA')] : [c.point('ptA'), c.point('ptB')];
  const line = c.scene.thing(c.handle('entityA'));
  if (!line) return c.setSize(extentAlong(P, Q, c.scene.direction(c.handle('entityA'))));

  const [A, B] = endsOf(line);
  const products = P.at.map((_, axis) => formula`${offsetOf(P, Q, axis).formula} * ${offsetOf(A, B, axis).formula}`);
  c.setSize(formula`(${sumOf(products.map((product) => [1, product]))}) / ${call('length', line)}`);
}

function midpoint(c: SolveSpaceConstraint): void {
  const line = c.curve('entityA');
  if (c.has('ptA')) return c.draft.state(call('midpoint', c.point('ptA'), line));
  const plane = planeOf(c, 'entityB');
  const [A, B] = endsOf(line);
  const middle = c.draft.point(times(plus(A.at, B.at), 0.5), { name: 'middle', construction: true });
  c.draft.state(call('midpoint', middle, line));
  c.draft.state(call('on', middle, plane));
}

function level(c: SolveSpaceConstraint, word: 'horizontal' | 'vertical'): void {
  const { scene } = c;
  const workplane = c.item.handle('workplane');
  const things = c.has('entityA') ? [c.curve('entityA')] : [c.point('ptA'), c.point('ptB')];
  if (scene.frame && workplane === scene.workplane) return c.draft.state(call(word, ...things));
  if (scene.frame || !workplane) throw new Inexpressible('it uses the axes of another plane');
  const [P, Q] = things.length === 1 ? endsOf(things[0]) : things.map(asPoint);
  c.equate(extentAlong(P, Q, scene.frameAt(workplane)[word === 'horizontal' ? 'v' : 'u']), ['0']);
}

/** The value is always the diameter, but `other` shows it as a radius. */
function diameter(c: SolveSpaceConstraint): void {
  if (c.item.flag('other')) c.setSize(call('radius', c.curve('entityA')), 2);
  else c.setSize(call('diameter', c.curve('entityA')));
}

function sameOrientation(): void {
  throw new Inexpressible('the language has no orientations');
}

function angle(c: SolveSpaceConstraint): void {
  const [l, m] = [c.curve('entityA'), c.curve('entityB')];
  const [plain, supplement] = [false, true].map((each) => angleOf(c.draft, l, m, each));
  // An axis that stands in for a normal may point either way.
  const hasSense = l.kind === 'segment' && m.kind === 'segment';
  const stated = c.item.flag('other') ? supplement : plain;
  const measure = hasSense ? stated : nearest([plain, supplement], folded(c.amount));
  angleDimension(c.draft, measure, c.value(formula`${folded(c.amount)}`));
}

function equalAngle(c: SolveSpaceConstraint): void {
  const first = angleOf(c.draft, c.curve('entityA'), c.curve('entityB'), c.item.flag('other'));
  c.equate(first.formula, call('angle', c.curve('entityC'), c.curve('entityD')));
}

/** It speaks only of directions: those at the chosen ends, which need not be joined, or be joined yet. */
function tangent(c: SolveSpaceConstraint): void {
  const { draft, scene } = c;
  const [a, b, P] = [c.curve('entityA'), c.curve('entityB'), c.end('entityA', 'other')];
  const Q = b.kind === 'segment' ? b.through.find((end) => draft.areJoined(end, P)) : c.end('entityB', 'other2');
  if (Q && draft.areJoined(P, Q)) return smoothAt(draft, a, b, P);

  const guideOf = (curve: DraftEntity, argument: Argument, end?: Point): DraftEntity =>
    isRound(curve)
      ? draft.curve('segment', [scene.pointsOf(c.handle(argument))[0], end!], { name: 'spoke', construction: true })
      : tangentAt(draft, curve, end!);
  const word = isRound(a) === isRound(b) ? 'parallel' : 'perpendicular';
  draft.state(call(word, guideOf(a, 'entityA', P), guideOf(b, 'entityB', Q)));
}
