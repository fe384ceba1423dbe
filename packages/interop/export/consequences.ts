// What follows from a sketch without being said. It makes up for what FreeCAD cannot say, or sees only to first order.
import { append } from '#basics/collections';
import { type Analysis, type Constraint, endsOf, Engine, type Sketch } from '#core';
import { dot, minus, quarterTurn, unit, type Vector } from '../model/vector';
import { type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';

/** The sine below which two edges that meet are asked about. */
const SMOOTH = 1e-6;
/** At a point where more edges end, none is asked about. */
const MOST_MEETING = 6;

/**
 * The tangencies at shared ends that the other constraints force. They do so at a dead point, as at the second end of a
 * slot, and saying them makes it regular.
 */
export function forcedTangencies(plain: ReducedSketch, sketch: Sketch, checkpoint?: () => void): ReducedConstraint[] {
  const ending = new Map<string, string[]>();
  for (const edge of sketch.entities.filter(({ kind }) => kind === 'segment' || kind === 'arc'))
    for (const end of endsOf(edge)) append(ending, end, edge.name);
  const wayOf = (edge: string, point: string): Vector => {
    const [from, to] = plain.positionsOf(edge);
    return unit(plain.is(edge, 'line') ? minus(to, from) : plain.directionAt(edge, point));
  };
  let asked = [...ending]
    .flatMap(([point, edges]) =>
      edges.length > MOST_MEETING ? [] : edges.flatMap((a, i) => edges.slice(0, i).map((b) => [a, b, point])),
    )
    .filter(
      ([a, b, point]) =>
        !(plain.is(a, 'line') && plain.is(b, 'line')) &&
        Math.abs(dot(quarterTurn(wayOf(a, point)), wayOf(b, point))) < SMOOTH,
    )
    .map((args, i) => ({ id: -1 - i, claim: { type: 'relation', word: 'tangent', args } }) satisfies Constraint);

  // One that does not follow may make a later one seem to, so the rest is asked again.
  const engine = new Engine();
  for (let before = Infinity; asked.length > 0 && asked.length < before;) {
    before = asked.length;
    const { dependent } = engine.study(
      { ...sketch, constraints: [...sketch.constraints, ...asked] },
      { checkpoint },
    ).analysis;
    const follows = new Set(dependent.flatMap(({ id, verdict }) => (verdict === 'redundant' ? id : [])));
    asked = asked.filter(({ id }) => follows.has(id));
  }
  return asked.map(({ claim }) => step('tangent', ...claim.args));
}

/** The coordinates of each point that has no freedom. */
export function pinsOf({ entities }: Sketch, analysis: Analysis): ReducedConstraint[] {
  return entities.flatMap(({ id, name, kind }, i) => {
    const { dof, shape } = analysis.entities[i];
    if (kind !== 'point' || dof > 0) return [];
    return ['x', 'y'].map((axis, k): ReducedConstraint => ({
      ...step(axis, name),
      value: shape.points[0][k],
      source: id,
      role: 'pin',
    }));
  });
}
