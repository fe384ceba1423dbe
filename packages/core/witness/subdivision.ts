import { randomStream } from '#basics/random';
import { type Interval, midOf, widthOf } from '../algebra/interval';
import { Model } from '../decomposition/model';
import { descend } from '../solve/levenberg-marquardt';
import { Jacobian } from '../solve/jacobian';
import { worstError } from '../solve/errors';
import { isNondegenerate } from '../system/degeneracy';
import { isMostlyDrawn } from '../system/shapes';
import type { System } from '../system/system';
import { SOLVED } from '../tolerances';
import type { Work } from '../work';
import { Polytope } from './subdivision-polytope';
import { QuadraticSystem } from './subdivision-system';

const ALLOWANCE = 1.5e8;
const MOST_VARIABLES = 60;
/** An interval this narrow, of a domain that is 2 wide, is as good as a value. */
const SMALL = 0.04;
/** A search that has met so many empty boxes has made a bad choice early on, and does better to start again. */
const MOST_EMPTY = 6;
/** No entity of a witness is smaller than this share of the whole. */
const CRAMPED = 1e-3;

type Box = readonly Interval[];

/**
 * Positions that meet the incidences, by the subdivision of Michelucci et al. (2010), for an undrawn sketch in which
 * projection has found only collapsed figures. Nothing for a sketch that is large or mostly drawn, or if the work runs
 * out.
 */
export function witnessBySubdivision(system: System, work: Work): Float64Array | undefined {
  if (isMostlyDrawn(system.layout) || system.variableCount > MOST_VARIABLES) return undefined;
  const model = new Model(system, system.start);
  const random = randomStream(system.rowCount);
  return work.within(ALLOWANCE, () => {
    for (let start = 0; start < system.variableCount; start++) {
      const found = search(system, new QuadraticSystem(model, () => random() < 0, work), random, work);
      if (found) return found.slice(0, system.layout.size);
    }
    return undefined;
  });
}

/** Gives the variables values one by one, each at random among those that linear programs leave it. */
function search(
  system: System,
  quadratic: QuadraticSystem,
  random: () => number,
  work: Work,
): Float64Array | undefined {
  const pending: Box[] = [quadratic.domain];
  for (let empty = 0; pending.length && empty < MOST_EMPTY;) {
    const box = pending.pop()!;
    const chosen = narrowestOpen(box.slice(0, quadratic.variables.length));
    const polytope = new Polytope(quadratic.quadratics, box, work);
    const low = chosen === undefined ? undefined : polytope.extreme(chosen, 'minimize');
    const high = low && polytope.extreme(chosen!, 'maximize');
    if (chosen === undefined || !low || !high) {
      empty++;
      continue;
    }
    const middle = low.map((lo, i) => midOf({ lo, hi: high[i] }));
    const found = projected(system, quadratic.stateAt(middle), work);
    if (found) return found;
    for (const piece of piecesOf({ lo: low[chosen], hi: Math.max(low[chosen], high[chosen]) }, random))
      pending.push(box.map((range, i) => (i === chosen ? piece : range)));
  }
  return undefined;
}

function narrowestOpen(box: Box): number | undefined {
  const widths = box.map((range) => (widthOf(range) > 1.01 * SMALL ? widthOf(range) : Infinity));
  const least = Math.min(...widths);
  return least < Infinity ? widths.indexOf(least) : undefined;
}

/**
 * Splits an interval into a small random slice and what lies to either side. The slice comes last, so it is searched
 * first.
 */
function piecesOf({ lo, hi }: Interval, random: () => number): Interval[] {
  if (hi - lo <= SMALL) return [{ lo, hi }];
  const start = lo + ((hi - lo - SMALL) * (1 + random())) / 2;
  return [
    { lo, hi: start },
    { lo: start + SMALL, hi },
    { lo: start, hi: start + SMALL },
  ];
}

function projected(system: System, from: Float64Array, work: Work): Float64Array | undefined {
  const rows = system.rowsWhere((row) => system.isIncidence(row));
  const x = descend(new Jacobian(system, rows, work), from, true);
  return worstError(system, x, rows) <= SOLVED / 100 && isNondegenerate(system, x, rows) && isRoomy(system, x)
    ? x
    : undefined;
}

/** Newton's method creeps towards a collapsed figure, and may meet the tolerance on the way. */
function isRoomy({ layout, size }: System, x: Float64Array): boolean {
  const least = CRAMPED * Math.max(size, layout.sizeOf(x));
  return layout.entities.every(
    ({ type, apart, offset }) =>
      (type.unknowns !== 'radius' || x[offset] > least) &&
      apart.every(([a, b]) => layout.distance(x, a.offset, b.offset) > least),
  );
}
