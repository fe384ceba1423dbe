// Dimensions. Where a format does not say which side or which angle is meant, the stored geometry does.
import type { Draft } from './draft';
import { call, type Formula, formula, sumOf } from './formula';
import {
  centreOf,
  courseOf,
  endsOf,
  Inexpressible,
  isElliptical,
  isPoint,
  isRound,
  isStraight,
  type Point,
  type DraftEntity,
} from './entities';
import { across, degreesBetween, distanceBetween, isNear, minus, norm, TOLERANCE, turnBetween } from './vector';

export interface DraftMeasure {
  readonly formula: Formula;
  /** Its value in the stored geometry, in millimetres or degrees. */
  readonly drawn: number;
  /** For `180 - angle(l, m)`: the angle itself. */
  readonly supplementOf?: Formula;
}

/** The value of a dimension. A reference dimension has none to impose. */
export type Value = Formula | 'reference';

export function dimension(draft: Draft, measure: Formula, value: Value): void {
  draft.state(formula`${measure} = ${value === 'reference' ? ['?'] : value}`);
}

export function combined(...terms: (readonly [factor: number, measure: DraftMeasure])[]): DraftMeasure {
  return {
    formula: sumOf(terms.map(([factor, { formula }]) => [factor, formula])),
    drawn: terms.reduce((sum, [factor, { drawn }]) => sum + factor * drawn, 0),
  };
}

/** The reading that is drawn nearest to the value. Among equally good ones, the first. */
export function nearest(readings: readonly DraftMeasure[], value: number): DraftMeasure {
  const error = ({ drawn }: DraftMeasure): number => Math.abs(drawn - value);
  return readings.reduce((best, each) => (error(each) < error(best) - TOLERANCE ? each : best));
}

export function radiusOf(circle: DraftEntity): DraftMeasure {
  if (!isRound(circle)) throw new Inexpressible();
  return { formula: call('radius', circle), drawn: circle.radius };
}

export const diameterOf = (circle: DraftEntity): DraftMeasure => ({
  formula: call('diameter', circle),
  drawn: 2 * radiusOf(circle).drawn,
});

/** An ellipse's major and minor semi-axes. */
export function semiAxesOf(ellipse: DraftEntity): [DraftMeasure, DraftMeasure] {
  if (!isElliptical(ellipse)) throw new Inexpressible();
  const [centre, end] = ellipse.through;
  return [distance(centre, end), { formula: call('radius', ellipse), drawn: ellipse.radius }];
}

export function sweepOf(arc: DraftEntity): DraftMeasure {
  const [start, end] = endsOf(arc).map(({ at }) => minus(at, centreOf(arc).at));
  return { formula: call('angle', arc), drawn: turnBetween(start, end) };
}

export function lengthOf(curve: DraftEntity): DraftMeasure {
  if (curve.kind === 'circle') {
    return { formula: formula`pi * ${call('diameter', curve)}`, drawn: Math.PI * diameterOf(curve).drawn };
  }
  if (curve.kind !== 'segment' && curve.kind !== 'arc') throw new Inexpressible('only a line or a circle has a length');
  const [start, end] = endsOf(curve);
  const drawn = isRound(curve)
    ? (curve.radius * sweepOf(curve).drawn * Math.PI) / 180
    : distanceBetween(start.at, end.at);
  return { formula: call('length', curve), drawn };
}

/** How far Q is from P along the x (0), y (1) or z (2) axis, with its sign. */
export const offsetOf = (P: Point, Q: Point, axis: number): DraftMeasure => ({
  formula: call(`d${'xyz'[axis]}`, P, Q),
  drawn: Q.at[axis] - P.at[axis],
});

/** Between points and lines. */
export function distance(a: DraftEntity, b: DraftEntity): DraftMeasure {
  const formula = call('distance', a, b);
  if (isPoint(a) && isPoint(b)) return { formula, drawn: distanceBetween(a.at, b.at) };
  const [line, other] = isStraight(a) ? [a, b] : [b, a];
  const { from, direction } = courseOf(line);
  return { formula, drawn: norm(across(direction, minus(isPoint(other) ? other.at : courseOf(other).from, from))) };
}

/** Between points, lines and the rims of circles. Without a value to go by, it is the shortest way. */
export function gap(a: DraftEntity, b: DraftEntity, value = 0): DraftMeasure {
  const radii = [a, b].filter(isRound).map(radiusOf);
  if (radii.length === 0) return distance(a, b);

  const [first, second] = [a, b].map((thing) => (isRound(thing) ? centreOf(thing) : thing));
  const concentric = isPoint(first) && isPoint(second) && isNear(first.at, second.at);
  let readings = concentric ? [[]] : [1, -1].map((sign): [number, DraftMeasure][] => [[sign, distance(first, second)]]);
  for (const radius of radii) {
    readings = readings.flatMap((terms) => [-1, 1].map((sign): [number, DraftMeasure][] => [...terms, [sign, radius]]));
  }
  const measures = readings.map((terms) => combined(...terms));
  const possible = measures.filter(({ drawn }) => !(drawn < -TOLERANCE));
  const meant = nearest(possible, value);
  // The language has a word for the shortest way, and it takes the side from the drawing.
  const crosses =
    radii.length > 1 && !concentric && isCrossing(distance(first, second).drawn, radii[0].drawn, radii[1].drawn);
  const isShortest = meant === nearest(possible, 0) && meant.drawn > TOLERANCE && !crosses;
  return isShortest && !concentric ? { formula: call('distance', a, b), drawn: meant.drawn } : meant;
}

const isCrossing = (apart: number, r: number, s: number): boolean => apart < r + s && apart > Math.abs(r - s);

/** The angle between the directions of two lines, or its supplement. Lines that meet at a corner name that corner. */
export function angleOf(draft: Draft, l: DraftEntity, m: DraftEntity, supplement: boolean): DraftMeasure {
  const angle = degreesBetween(courseOf(l).direction, courseOf(m).direction);
  if (!supplement) return { formula: call('angle', l, m), drawn: angle };

  const drawn = 180 - angle;
  if (l.kind === 'segment' && m.kind === 'segment') {
    const [[A, B], [C, D]] = [endsOf(l), endsOf(m)];
    if (draft.areJoined(B, C) && !draft.areJoined(D, A)) return { formula: call('angle', A, B, D), drawn };
    if (draft.areJoined(D, A) && !draft.areJoined(B, C)) return { formula: call('angle', B, A, C), drawn };
  }
  const supplementOf = call('angle', l, m);
  return { formula: formula`180 - ${supplementOf}`, drawn, supplementOf };
}

/** An angle as the language measures it, from 0 to 180: both 270 and -90 are 90. */
export function folded(angle: number): number {
  const turn = Math.abs(angle) % 360;
  return Math.min(turn, 360 - turn);
}

const bracketed = (value: Formula): Formula =>
  value.some((piece) => typeof piece === 'object' && piece.type === 'expression' && piece.formula.length > 1)
    ? formula`(${value})`
    : value;

/**
 * Sets an angle between lines. `180 -` moves to the value's side, since the engine sees that 0, 90 and 180 are
 * incidences only for a bare `angle(…)`.
 */
export function angleDimension(draft: Draft, measure: DraftMeasure, value: Value): void {
  if (measure.supplementOf && value !== 'reference')
    dimension(draft, measure.supplementOf, formula`180 - ${bracketed(value)}`);
  else dimension(draft, measure.formula, value);
}
