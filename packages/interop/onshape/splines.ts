// Onshape's splines and conics.
import { clamped, nearestShare, type Nurbs, curvePointAt } from '#basics/nurbs';
import type { Draft } from '../model/draft';
import { call, coordinate, formula } from '../model/formula';
import { addSplineThrough, checkSpline, declared, declaredFor, splineThrough } from '../model/splines';
import { isPoint, type Point, type DraftEntity } from '../model/entities';
import { advance, distanceBetween, norm, type Vector } from '../model/vector';
import type { EntityContext } from './entity-context';

const ENDS = ['start', 'end'];

/** It spaces its pieces by the square roots of their chords, as a `curve` does. */
export function interpolatedSpline(reading: EntityContext): DraftEntity {
  const { draft, geometry, range } = reading;
  const closed = geometry.flag('isPeriodic');
  const stored = geometry.positions('interpolationPoints');
  const positions =
    closed && stored.length > 1 && !distanceBetween(stored[0], stored.at(-1)!) ? stored.slice(0, -1) : stored;
  const roots = positions
    .slice(closed ? 0 : 1)
    .map((at, i) => Math.sqrt(distanceBetween(at, positions[closed ? (i + 1) % positions.length : i])));
  if (positions.length < (closed ? 3 : 2) || roots.includes(0)) return draft.foreign('spline of no size', []);
  const total = roots.reduce((sum, root) => sum + root);
  const spans = roots.map((root) => root / total);

  const natural = splineThrough(positions, spans);
  const velocities = ENDS.map((end, index) => {
    const velocity =
      closed || geometry.get(`${end}DerivativeX`) === undefined
        ? [0, 0]
        : geometry.position(`${end}DerivativeX`, `${end}DerivativeY`);
    const handle = advance(positions.at(-index)!, velocity, ((index ? -1 : 1) * spans.at(-index)!) / 3);
    // A derivative is stored for every end. It is a handle if something says so, or if it bends the curve.
    const bends = distanceBetween(handle, natural.points.at(index ? -2 : 1)!) > 1e-6 * total ** 2;
    return norm(velocity) > 0 && (bends || reading.isNamed(`${end}Derivative`)) ? { velocity, handle } : undefined;
  });

  const isWhole = !range || (!closed && range.every((parameter, index) => Math.abs(parameter - index) < 1e-9));
  const make = (): { curve: DraftEntity; points: Point[]; handles: (Point | undefined)[] } => {
    const traits = isWhole ? reading.traits : { name: 'untrimmed', construction: true };
    const points = positions.map((at) => draft.point(at, { construction: traits.construction }));
    const handles = velocities.map((each) => each && draft.point(each.handle, { construction: traits.construction }));
    const clauses = closed ? { closed } : { natural: true };
    const curve = handles.some(Boolean)
      ? addSplineThrough(draft, points, spans, handles, traits)
      : draft.curve('curve', points, { ...traits, clauses });
    return { curve, points, handles };
  };
  // The pieces that trimming leaves of one spline each repeat all of it.
  const { curve, points, handles } = isWhole
    ? make()
    : draft.landmark(`spline ${positions.flat().map((value) => value.toFixed(6))}`, make);
  points.forEach((point, index) => reading.alias(`${index}.internal`, point));
  handles.forEach((handle, index) => handle && reading.alias(`${ENDS[index]}Derivative`, handle));
  if (!isWhole)
    addStretch(
      reading,
      splineThrough(
        positions,
        spans,
        velocities.map((each) => each?.velocity),
      ),
      curve,
      closed ? [] : points,
    );
  else if (!closed) ENDS.forEach((end, index) => reading.alias(end, points.at(-index)!));
  return curve;
}

/** The language cannot trim a spline. So the whole is a guide, and what is left is a spline whose ends slide on it. */
function addStretch(reading: EntityContext, whole: Nurbs, guide: DraftEntity, through: readonly Point[]): void {
  const { draft, traits, range } = reading;
  const shares = ENDS.map((end, index) => {
    const met = reading.meets(end);
    return isPoint(met) ? nearestShare(whole, met.at) : range![index];
  });
  if (Math.abs(shares[1] - shares[0]) < 1e-7) shares[1] = shares[0];
  if (!(shares[0] >= 0 && shares[0] <= shares[1] && shares[1] <= 1)) return void draft.foreign('trimmed spline', []);
  const ends = shares.map((share, index) => {
    const own = Math.abs(share - index) < 1e-9 ? through.at(-index) : undefined;
    const end = own ?? draft.point(curvePointAt(whole, share).at, { construction: traits.construction });
    if (!own) draft.derive(call('on', end, guide));
    reading.alias(ENDS[index], end);
    return end;
  });
  if (shares[0] === shares[1]) return;
  const { kind, points, clauses } = declaredFor(clamped(whole, ...shares));
  const inner = points.slice(1, -1).map((at, i) => following(draft, ends[Number(2 * i >= points.length - 2)], at));
  draft.curve(kind, [ends[0], ...inner, ends[1]], { ...traits, clauses });
  draft.approximated.add('trimmed spline');
}

function following(draft: Draft, leader: Point, at: Vector): Point {
  const point = draft.point(at, { construction: true });
  ['dx', 'dy'].forEach((word, axis) =>
    draft.state(formula`${call(word, leader, point)} = ${coordinate(at[axis] - leader.at[axis])}`),
  );
  return point;
}

export function controlledSpline(reading: EntityContext): DraftEntity {
  const { draft, geometry, range } = reading;
  // Whether its control points are stored multiplied by their weights is not documented.
  if (geometry.flag('isRational')) return draft.foreign('rational spline', []);
  const whole = {
    degree: geometry.number('degree'),
    knots: geometry.numbers('knots'),
    points: geometry.positions('controlPoints'),
  };
  if (whole.knots.length !== whole.points.length + whole.degree + 1) return draft.foreign('spline', []);
  checkSpline(whole, 'a spline');
  return addControlled(reading, whole, range);
}

/** Its `rho` says how far it bulges from its chord towards the point where its tangents cross. */
export function conic(reading: EntityContext): DraftEntity {
  const [points, rho] = [reading.geometry.positions('points'), reading.geometry.get('rho')];
  if (points.length !== 3 || typeof rho !== 'number' || !(rho > 0 && rho < 1))
    return reading.draft.foreign('conic', []);
  const { clauses } = declared(points, 2, [0, 1], [1, rho / (1 - rho), 1], false);
  return addControlled(
    reading,
    { degree: 2, knots: [0, 0, 0, 1, 1, 1], points, weights: clauses?.weights },
    reading.range,
  );
}

function addControlled(reading: EntityContext, whole: Nurbs, range: EntityContext['range']): DraftEntity {
  const { draft, traits } = reading;
  const limits = [whole.knots[whole.degree], whole.knots[whole.points.length]];
  const isWhole = !range || range.every((parameter, index) => Math.abs(parameter - limits[index]) < 1e-9);
  const [from, to] = isWhole ? limits : range.toSorted((a, b) => a - b);
  if (!(from >= limits[0] && from < to && to <= limits[1])) return draft.foreign('trimmed spline', []);
  const { kind, points, clauses } = declaredFor(isWhole ? whole : clamped(whole, from, to));
  const controls = points.map((at, index) => reading.point(isWhole ? `${index}.internal` : `${index}.trimmed`, at));
  if (!clauses?.closed) ENDS.forEach((end, index) => reading.alias(end, controls.at(-index)!));
  return draft.curve(kind, controls, { ...traits, clauses });
}
