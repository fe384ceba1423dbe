// A pattern is one constraint in Onshape. Here each point of each copy is tied to the same point of the copy before.
import { append } from '#basics/collections';
import type { Draft } from '../model/draft';
import { call, type Formula, formula } from '../model/formula';
import { offsetOf } from '../model/measures';
import { centreOf, Inexpressible, isElliptical, isPoint, type Point, type DraftEntity } from '../model/entities';
import {
  degreesBetween,
  distanceBetween,
  dot,
  isNear,
  quarterTurn,
  minus,
  turnBetween,
  unit,
  type Vector,
} from '../model/vector';
import type { OnshapeConstraint } from './constraint';
import { offerRings, offerRows } from './pattern-shapes';

/** From a thing in one copy to the same thing in the next. */
interface Step<T extends DraftEntity = DraftEntity> {
  readonly from: T;
  readonly to: T;
}

interface Copy {
  /** Its number in a circle, or its row and column in a grid. */
  readonly place: readonly number[];
  readonly curves: readonly Step[];
  /** Once for all points that are joined. */
  readonly points: readonly Step<Point>[];
}

/** One equation, which holds a point in one direction. */
interface Tie {
  readonly equation: Formula;
  readonly point: Point;
  readonly direction: Vector;
}

export function circularPattern(constraint: OnshapeConstraint): void {
  const { draft } = constraint;
  const about = constraint.thing('localPivot');
  if (!about) throw new Inexpressible();
  const pivot = centreOf(about);
  const copies = copiesOf(constraint, ([number]) => [number - 1]);
  const turns = ({ from }: Step<Point>): boolean => !isNear(from.at, pivot.at);
  const angleOf = ({ from, to }: Step<Point>): Formula => call('angle', from, pivot, to);

  // A closed pattern shares out the whole turn. In an open one the step is free, but the same throughout.
  const isOpen = constraint.option('openPattern') === true;
  const first = copies[0].points.find(turns);
  const drawn = first ? degreesBetween(minus(first.from.at, pivot.at), minus(first.to.at, pivot.at)) : 0;
  const tiesOf = (step: Step<Point>): Tie[] => {
    const { from, to: point } = step;
    const outwards = unit(minus(point.at, pivot.at));
    const reach = formula`${call('distance', pivot, point)} = ${call('distance', pivot, from)}`;
    const turn = formula`${angleOf(step)} = ${isOpen ? angleOf(first ?? step) : 360 / Math.round(360 / drawn)}`;
    const round = isOpen && step === first ? [] : [{ equation: turn, point, direction: quarterTurn(outwards) }];
    return [{ equation: reach, point, direction: outwards }, ...round];
  };
  for (const copy of copies) {
    for (const step of copy.points) if (!turns(step)) draft.join(step.from, step.to);
    tie(draft, copy, copy.points.filter(turns).flatMap(tiesOf));
  }
  if (!isOpen && first)
    offerRings(constraint, pivot, turnBetween(minus(first.from.at, pivot.at), minus(first.to.at, pivot.at)) > 180);
}

export function linearPattern(constraint: OnshapeConstraint): void {
  const { draft } = constraint;
  const copies = copiesOf(constraint, ([row, column]) => (column > 0 ? [row, column - 1] : [row - 1, column]));
  const guides = ['localDirection1', 'localDirection2'].flatMap((id) => {
    const guide = constraint.thing(id);
    return guide?.kind === 'segment' ? [guide.through, guide.through.toReversed()] : [];
  });

  for (const isAlongRow of [false, true]) {
    const alike = copies.filter(({ place }) => place[1] > 0 === isAlongRow);
    const first = alike[0]?.points[0];
    if (!first) continue;
    const stride = minus(first.to.at, first.from.at);
    const [P, Q] = guides.find(([A, B]) => distanceBetween(minus(B.at, A.at), stride) < 1e-4) ?? [first.from, first.to];
    const tiesOf = ({ from, to }: Step<Point>): Tie[] =>
      (draft.areJoined(from, P) && draft.areJoined(to, Q) ? [] : [0, 1]).map((axis) => ({
        equation: formula`${offsetOf(from, to, axis).formula} = ${offsetOf(P, Q, axis).formula}`,
        point: to,
        direction: [1 - axis, axis],
      }));
    for (const copy of alike) tie(draft, copy, copy.points.flatMap(tiesOf));
  }
  offerRows(constraint);
}

/** A parameter `localInstance7,2` is the seventh thing in copy 2. `before` gives the place of the copy before. */
function copiesOf(constraint: OnshapeConstraint, before: (place: number[]) => number[]): Copy[] {
  const { draft } = constraint;
  const steps = new Map<string, Step[]>();
  for (const id of constraint.references.keys()) {
    const [, member, key] = /^localInstance(\d+),([\d,]+)$/.exec(id) ?? [];
    if (!member) continue;
    const from = constraint.thing(`localInstance${member},${before(key.split(',').map(Number))}`);
    if (!from) continue;
    append(steps, key, { from, to: constraint.thing(id)! });
  }
  if (steps.size === 0) throw new Inexpressible();

  const copies = [...steps].map(([key, all]): Copy => {
    const points = new Map<Point, Step<Point>>();
    for (const { from, to } of all) {
      if (isPoint(from) && isPoint(to) && !draft.areJoined(from, to)) points.set(draft.placeOf(to), { from, to });
    }
    return {
      place: key.split(',').map(Number),
      curves: all.filter(({ to }) => !isPoint(to)),
      points: [...points.values()],
    };
  });
  return copies.sort((a, b) => a.place[0] - b.place[0] || a.place[1] - b.place[1]);
}

function tie(draft: Draft, { curves }: Copy, ties: readonly Tie[]): void {
  const arcs = curves.flatMap(({ to }) => (to.kind === 'arc' ? [to.through] : []));
  const spare = spareFor(draft, arcs, ties);
  for (const each of ties) if (!spare.has(each)) draft.derive(each.equation);
  for (const { from, to } of curves) {
    if (from.kind === 'circle') draft.derive(call('equal', from, to));
    if (isElliptical(from)) draft.derive(formula`${call('radius', from)} = ${call('radius', to)}`);
  }
}

/**
 * Each arc of a copy keeps its ends equally far from its centre, which makes one tie spare. The engine would find them
 * too, but a large pattern has hundreds. Eliminating among the arcs' slopes picks those that are best done without.
 */
function spareFor(draft: Draft, arcs: readonly (readonly Point[])[], ties: readonly Tie[]): Set<Tie> {
  const rows = arcs.map(([centre, start, end]) => {
    const [u, v] = [start, end].map(({ at }) => unit(minus(at, centre.at)));
    const slopes = new Map([
      [draft.placeOf(centre), minus(v, u)],
      [draft.placeOf(start), u],
      [draft.placeOf(end), minus([0, 0], v)],
    ]);
    return ties.map(({ point, direction }) => dot(slopes.get(draft.placeOf(point)) ?? [0, 0], direction));
  });

  const spare = new Set<Tie>();
  rows.forEach((row, index) => {
    const pivot = row.reduce((best, slope, column) => (Math.abs(slope) > Math.abs(row[best]) ? column : best), 0);
    if (!(Math.abs(row[pivot]) > 0.01)) return;
    spare.add(ties[pivot]);
    for (const later of rows.slice(index + 1)) {
      const factor = later[pivot] / row[pivot];
      if (factor !== 0) row.forEach((slope, column) => (later[column] -= factor * slope));
    }
  });
  return spare;
}
