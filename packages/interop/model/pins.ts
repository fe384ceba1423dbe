// Holding an entity where it lies: for geometry that is locked, or tied to something that the file does not hold.
import type { DraftClaim, Draft } from './draft';
import { call, coordinate, type Formula, formula, position, sumOf } from './formula';
import { lengthOf, type DraftMeasure, radiusOf } from './measures';
import {
  centreOf,
  courseOf,
  Inexpressible,
  isElliptical,
  isPoint,
  isRound,
  isStraight,
  type Point,
  type DraftEntity,
} from './entities';
import { dot, quarterTurn, times, turnBetween } from './vector';

/** `place` holds the endless line or the whole circle, and lets the ends slide. `all` holds the ends too. */
export type Aspect = 'all' | 'place' | 'centre' | 'x' | 'y' | 'direction' | 'size';

/** For what is tied to geometry outside the sketch. */
export function pin(draft: Draft, thing: DraftEntity | undefined, aspect: Aspect): void {
  for (const claim of holding(thing, aspect)) draft.claim('pinned', claim);
}

/** For what its author has locked. */
export function lock(draft: Draft, thing: DraftEntity | undefined, aspect: Aspect): void {
  for (const claim of holding(thing, aspect)) draft.claim('derived', claim);
}

const asDrawn = ({ formula: measure, drawn }: DraftMeasure): Formula => formula`${measure} = ${coordinate(drawn)}`;

const along = (P: Point, axis: number): Formula => asDrawn({ formula: call('xyz'[axis], P), drawn: P.at[axis] });

const fixed = (P: Point): DraftClaim => ({
  formula: formula`${call('fix', P)} = ${position(P.at)}`,
  parts: P.at.map((_, axis) => along(P, axis)),
});

function holding(thing: DraftEntity | undefined, aspect: Aspect): DraftClaim[] {
  if (!thing) throw new Inexpressible();
  switch (aspect) {
    case 'x':
    case 'y':
      return [
        {
          formula: along(centreOf(thing), Number(aspect === 'y')),
          crosswise: along(centreOf(thing), Number(aspect === 'x')),
        },
      ];
    case 'centre':
      return [fixed(centreOf(thing))];
    case 'direction':
      return [{ formula: direction(thing) }];
    case 'size':
      return [{ formula: asDrawn(isRound(thing) ? radiusOf(thing) : lengthOf(thing)) }];
    case 'place':
      if (thing.kind === 'segment')
        return thing.through.map((end) => ({ formula: onCourse(end, thing), crosswise: onCourse(end, thing, true) }));
      if (isElliptical(thing)) return wholly(thing).slice(0, 3);
      return isRound(thing) ? [...holding(thing, 'centre'), ...holding(thing, 'size')] : holding(thing, 'all');
    case 'all':
      return wholly(thing);
  }
}

function wholly(thing: DraftEntity): DraftClaim[] {
  if (isPoint(thing)) return [fixed(thing)];
  if (thing.through.length === 0) throw new Inexpressible();
  const points = thing.through.map(fixed);
  if (thing.kind !== 'circle' && !isElliptical(thing)) return points;
  const size = { formula: asDrawn({ formula: call('radius', thing), drawn: thing.radius! }) };
  // The ends of an arc come last, since they are on its ellipse already.
  return [...points.slice(0, 2), size, ...points.slice(2)];
}

function direction(line: DraftEntity): Formula {
  const angle = Number(turnBetween([1, 0], courseOf(line).direction).toFixed(8));
  if (angle % 90 === 0) return call(angle % 180 === 0 ? 'horizontal' : 'vertical', line);
  return formula`${call('angle', line)} = ${angle}`;
}

/** The equation of the line as it lies, such as `y(P) - 0.5 * x(P) = 3`, or of the one that crosses it at P. */
function onCourse(P: Point, line: DraftEntity, crosswise: boolean = false): Formula {
  if (!isStraight(line)) throw new Inexpressible();
  const { direction: way } = courseOf(line);
  const [a, b] = crosswise ? way : quarterTurn(way);
  const normal = times([a, b], 1 / (Math.abs(a) > Math.abs(b) ? a : b));
  const sum = sumOf(normal.map((factor, axis) => [factor, call('xy'[axis], P)]));
  return asDrawn({ formula: sum, drawn: dot(normal, P.at) });
}
