// Turns each step of the plain sketch into a FreeCAD constraint, with its type number and element references.
import { POSITION, TYPE } from '../freecad/numbers';
import { combine, type Expression, literal } from '../model/expression';
import { DEGREE, dot, minus, turnBetween } from '../model/vector';
import type { ElementConstraint, Elements, Reference } from './elements';
import type { ReducedSketch, ReducedConstraint } from './reduced-sketch';

/** A constraint, with the step that it says, and the formula that gives its value in the sketch's unit or in degrees. */
export interface ExportedConstraint extends ElementConstraint {
  readonly step?: ReducedConstraint;
  readonly formula?: Expression;
}

const TYPES: Readonly<Record<string, number>> = {
  ...TYPE,
  on: TYPE.pointOnObject,
  collinear: TYPE.tangent,
  length: TYPE.distance,
  x: TYPE.distanceX,
  dx: TYPE.distanceX,
  y: TYPE.distanceY,
  dy: TYPE.distanceY,
};

export function constraintsOf(
  plain: ReducedSketch,
  elements: Elements,
  steps: readonly ReducedConstraint[],
): ExportedConstraint[] {
  const said = steps
    .filter(({ role }) => role !== 'given')
    .map((step): ExportedConstraint => ({ ...say(plain, elements, step), step }));
  return [...elements.coincidences(), ...elements.constraints, ...said];
}

function say(
  plain: ReducedSketch,
  elements: Elements,
  { word, args, value, formula, role }: ReducedConstraint,
): ExportedConstraint {
  const references = args.map((name) => elements.of(name));
  const [first, second, third] = references;
  switch (word) {
    case 'midpoint':
      return { type: TYPE.symmetric, references: [second, third, first] };
    case 'knot':
      return { type: TYPE.coincident, references: [first, elements.knotOf(args[1], args[0])] };
    case 'tangent': {
      if (args.length === 2) return { type: TYPE.tangent, references };
      const ends = role === 'joint' ? elements.join(args[2], args.slice(0, 2)) : undefined;
      return { type: TYPE.tangent, references: ends ?? references, value: senseOf(plain, elements, args) };
    }
    case 'angle':
    case 'turn':
      return plain.is(args[0], 'line')
        ? angleOf(elements, args, formula ?? literal(value!))
        : { type: TYPE.angle, references, value: value! * DEGREE, formula };
  }
  const size = value === undefined ? undefined : value * plain.millimetres;
  if (word !== 'radius' || !plain.is(args[0], 'ellipse'))
    return { type: TYPES[word], references, value: size, formula };
  return {
    type: TYPE.distance,
    references: [[first[0], POSITION.centre], elements.rimOf(args[0])],
    value: size,
    formula,
  };
}

/** The value of a tangency says whether its curves run the same way, so that neither can turn round. */
function senseOf(plain: ReducedSketch, elements: Elements, [a, b, point]: readonly string[]): number {
  const [u, v] = [a, b].map((edge) => {
    if (!plain.is(edge, 'line')) return plain.directionAt(edge, point);
    const [from, to] = elements.courseOf(edge);
    return minus(to, from);
  });
  return (dot(u, v) > 0 ? -90 : 90) * DEGREE;
}

/** FreeCAD's angle runs counter-clockwise, and a line that is named by its end runs backwards. */
function angleOf(elements: Elements, lines: readonly string[], formula: Expression): ExportedConstraint {
  const [l, m] = lines.map((name) => elements.of(name)[0]);
  const [u, v] = lines.map((name) => elements.courseOf(name)).map(([from, to]) => minus(to, from));
  const missOf = (drawn: number, wanted: Expression): number =>
    Math.abs(Math.sin(((drawn - wanted.value) * DEGREE) / 2));
  const reading = (
    drawn: number,
    wanted: Expression,
    ...references: Reference[]
  ): ExportedConstraint & { miss: number } => ({
    type: TYPE.angle,
    references,
    value: wanted.value * DEGREE,
    formula: wanted,
    miss: missOf(drawn, wanted),
  });
  const { whole, start, end } = POSITION;
  const turn = v ? turnBetween(u, v) : turnBetween([1, 0], u);
  const readings = v
    ? [
        reading(turn, formula, [l, start], [m, start]),
        reading(-turn, formula, [m, start], [l, start]),
        reading(turn + 180, formula, [l, end], [m, start]),
        reading(180 - turn, formula, [m, start], [l, end]),
      ]
    : [formula, combine(formula, '+', literal(180))].map((wanted) => reading(turn, wanted, [l, whole]));
  return readings.reduce((best, each) => (each.miss < best.miss - 1e-9 ? each : best));
}
