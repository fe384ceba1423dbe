import type { Position, Shape, Solution, Study } from '#core';
import { advance, cross, dot, minus, norm, normalised } from '#basics/vector';
import { descend } from '../../packages/core/solve/levenberg-marquardt';
import { Jacobian } from '../../packages/core/solve/jacobian';
import { solveFrom } from '../../packages/core/solve/search';
import { worstError } from '../../packages/core/solve/errors';
import { workingsOf } from '../../packages/core/study';
import { shapesOf } from '../../packages/core/system/shapes';
import { Work } from '../../packages/core/work';
import { analyse, consistentSketch, dice, textOf } from './sketches';

/** Random constraints from the whole catalog, with random dimensions added until the sketch is rigid or fixed. */
export function rigidSketch(seed: number): string | undefined {
  const { shuffled, pick } = dice(seed + 1e6);
  const sketch = consistentSketch(seed);
  const names = (...kinds: string[]): string[] =>
    shuffled(sketch.entities.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name));
  const makers = [
    () => `distance(${names('point').slice(0, 2)})`,
    () => `distance(${names('point').slice(0, 2)})`,
    () => `angle(${names('point').slice(0, 3)})`,
    () => names('line', 'segment', 'plane').map((flat) => `distance(${pick(names('point'))}, ${flat})`)[0],
    () => names('circle', 'sphere', 'ellipse').map((round) => `radius(${round})`)[0],
  ];
  const measures = Array.from({ length: 60 }, () => pick(makers)()).filter(Boolean);
  const text = textOf(sketch) + (seed % 2 ? '' : '\nfix(P0)');
  const { measurements, entities } = analyse([text, ...measures.map((measure) => `${measure} = ?`)].join('\n'));
  if (!entities.length) return undefined;
  const dimensions = measures.flatMap((measure, i) => {
    const { value } = measurements[i];
    return value > 1 && value < 179 ? `${measure} = ${value}` : [];
  });
  const lines = [...text.split('\n'), ...dimensions];
  const crowded = analyse(lines.join('\n'));
  const spare = new Set(crowded.dependent.map(({ id }) => crowded.lineOf(id)));
  const lean = lines.filter((line, i) => !spare.has(i + 1) || line.startsWith('arc')).join('\n');
  const { status, solved, dependent, singular } = analyse(lean);
  const isSound = solved && !singular.length && dependent.every(({ verdict }) => verdict === 'redundant');
  return status !== 'flexible' && isSound ? lean : undefined;
}

/** What Newton's method finds from random places, each with the sides that it has there. */
export function newtonSolutions(study: Study, starts: number): Solution[] {
  const { system, basis } = workingsOf(study).whole;
  const { random } = dice(starts);
  const all = system.allRows();
  const work = new Work();
  return Array.from({ length: starts }).flatMap((_, start) => {
    const reach = (system.size * (1 + (start % 4))) / 4;
    const positions = system.start.slice(0, system.layout.size).map((value) => value + reach * random());
    for (const { size, offset } of system.layout.entities)
      if (size === 1) positions[offset] = Math.abs(positions[offset]);
    const near = descend(new Jacobian(system, all, work), system.stateAt(positions), start % 2 === 0);
    const x = worstError(system, near, all) < 1e-4 && solveFrom(system, near, { rows: basis }, work);
    const isSolution = x && worstError(system, system.stateAt(x), all) < 1e-11;
    return isSolution && !isCrushed(shapesOf(system.layout, x), system.size) ? [shapesOf(system.layout, x)] : [];
  });
}

/** Newton's method creeps towards a degenerate solution, and may stop just short of it. */
function isCrushed(solution: Solution, size: number): boolean {
  return [...solution.values()].some(
    ({ points, radius = size }) =>
      radius < 1e-4 * size ||
      (points.length < 4 && points.some((a, i) => points.slice(0, i).some((b) => norm(minus(a, b)) < 1e-4 * size))),
  );
}

function footOn({ points: [a, b, c] }: Shape, point: Position): Position {
  const axis = normalised(c ? cross(minus(b, a), minus(c, a)) : minus(b, a));
  const along = dot(axis, minus(point, a));
  return c ? advance(point, axis, -along) : advance(a, axis, along);
}

/** Lengths that tell solutions apart: as they lie in a fixed sketch, and up to rotation and translation in a rigid one. */
export function marksOf(study: Study, solution: Solution): number[] {
  const { entities, space } = study.sketch;
  const shapes = (test: (entity: (typeof entities)[number]) => boolean): Shape[] =>
    entities.filter(test).map(({ name }) => solution.get(name)!);
  const own = shapes(({ kind }) => kind === 'point').map((shape) => shape.points[0]);
  const flats = shapes(({ kind, through }) => kind !== 'point' && !through.length);
  const points = [...own, ...flats.flatMap((flat) => own.slice(0, 2).map((point) => footOn(flat, point)))];
  const arms = points.map((point) => minus(point, points[0]));
  const longest = Math.max(1, ...arms.map(norm));
  const turns = arms.flatMap((a) =>
    arms.flatMap((b) => (space === 2 ? cross(a, b)[2] / longest : arms.map((c) => dot(cross(a, b), c) / longest ** 2))),
  );
  return [
    ...(study.analysis.status === 'fixed' ? points.flat() : []),
    ...points.flatMap((a) => points.map((b) => norm(minus(a, b)))),
    ...turns,
    ...shapes(() => true).map(({ radius = 0 }) => radius),
  ];
}

/** Those of `wanted` that are not among `listed`. */
export function missingFrom(study: Study, listed: readonly Solution[], wanted: readonly Solution[]): Solution[] {
  const known = listed.map((solution) => marksOf(study, solution));
  return wanted.filter((solution) => {
    const marks = marksOf(study, solution);
    const tolerance = 1e-5 * Math.max(...marks.map(Math.abs));
    return !known.some((other) => other.every((mark, i) => Math.abs(mark - marks[i]) <= tolerance));
  });
}
