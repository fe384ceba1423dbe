import { dot, minus, quarterTurn, type Vector } from '#basics/vector';
import { type LayoutEntity, endPointsOf } from '../../system/layout';
import type { SolvedFigure } from '../figure';
import { sweepOf } from './features';

/** How a segment lies in a closed outline. */
export interface OutlineSide {
  /** The unit normal that points out of the outline. */
  readonly facing: Vector;
  /**
   * The turns at the two corners before it and the two after, such as `+--+`. A side and its mirror image have the
   * same.
   */
  readonly form: string;
}

/** A turn of less than this many radians is none. */
const STRAIGHT = 0.01;

const cross = (u: Vector, v: Vector): number => dot(quarterTurn(u), v);

/** The sides of some curves that make one loop. `placeOf` is the same for ends that meet. Empty if they make none. */
export function sidesOfLoop(
  figure: SolvedFigure,
  curves: readonly LayoutEntity[],
  placeOf: (end: LayoutEntity) => LayoutEntity,
): Map<LayoutEntity, OutlineSide> {
  const walk = walked(curves, placeOf);
  const at = (end: LayoutEntity): Vector => figure.at(end);
  const sweep = ({ curve, from }: Step): number =>
    curve.declared.kind === 'arc' ? (from === curve.points[1] ? 1 : -1) * sweepOf(figure, curve) : 0;
  const doubleArea = walk.reduce((total, step) => {
    const bulge = sweep(step) ? figure.sizeOf(step.curve) ** 2 * (sweep(step) - Math.sin(sweep(step))) : 0;
    return total + cross(minus(at(step.from), at(walk[0].from)), minus(at(step.to), at(walk[0].from))) + bulge;
  }, 0);
  const sense = Math.sign(doubleArea);

  const places = [...walk.keys()].filter((i) => walk[i].curve.declared.kind === 'segment');
  const ways = places.map((i) =>
    figure.axisOf(walk[i].curve).map((part) => (walk[i].from === walk[i].curve.points[0] ? part : -part)),
  );
  const turnsAfter = places.map((place, i) => {
    const next = walk[(place + 1) % walk.length];
    const turn = sense * (sweep(next) || cross(ways[i], ways[(i + 1) % ways.length]));
    return Math.abs(turn) < STRAIGHT ? '0' : turn > 0 ? '+' : '-';
  });
  return new Map(
    places.map((place, i) => {
      const turns = [-2, -1, 0, 1].map((step) => turnsAfter[(i + step + 2 * places.length) % places.length]);
      const [form] = [turns.join(''), turns.reverse().join('')].sort();
      return [walk[place].curve, { form, facing: quarterTurn(ways[i]).map((part) => -sense * part) }];
    }),
  );
}

interface Step {
  readonly curve: LayoutEntity;
  readonly from: LayoutEntity;
  readonly to: LayoutEntity;
}

function walked(curves: readonly LayoutEntity[], placeOf: (end: LayoutEntity) => LayoutEntity): Step[] {
  const leaving = new Map<LayoutEntity, Step[]>();
  for (const curve of curves) {
    const ends = endPointsOf(curve);
    if (ends.length !== 2) return [];
    for (const [from, to] of [ends, ends.toReversed()])
      leaving.set(placeOf(from), [...(leaving.get(placeOf(from)) ?? []), { curve, from, to }]);
  }
  const choices = [...leaving.values()];
  if (!choices.length || choices.some(({ length }) => length !== 2)) return [];
  const walk = [choices[0][0]];
  for (let [last] = walk; walk.length < curves.length; walk.push(last)) {
    const { curve, to } = last;
    last = leaving.get(placeOf(to))!.find((step) => step.curve !== curve) ?? last;
  }
  return walk;
}
