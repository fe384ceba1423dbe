import { normalised } from '#basics/vector';
import { axisOf, positionAt } from '../system/coordinates';
import type { LayoutEntity } from '../system/layout';
import { isAbsolute, isDirection, namesOf } from '../system/constraint';
import type { System } from '../system/system';

/** A rotation of a sketch that is free to turn. It makes horizontal a line that others are parallel or perpendicular to. */
export interface Upright {
  /** The two points of that line. It turns about the first. */
  readonly ends: readonly LayoutEntity[];
  turned(x: Float64Array): Float64Array;
  turnedBack(x: Float64Array): Float64Array;
}

/** Once upright, a sketch's x and y can be solved separately, as if it had `horizontal` and `vertical`. */
export function uprightOf({ layout, constraints, templates }: System, state: Float64Array): Upright | undefined {
  const absolute = constraints.filter(isAbsolute);
  const pivots = [...new Set(absolute.flatMap(namesOf))].map((name) => layout.entity(name));
  if (layout.space === 3 || pivots.length > 1 || pivots.some(({ points }) => points.length)) return undefined;
  if (pivots.some(({ type }) => type.kind !== 'point')) return undefined;
  const line = constraints
    .filter((constraint, i) => isDirection(constraint) || templates[i].forms[0].implied)
    .flatMap(namesOf)
    .map((name) => layout.entity(name))
    .find(({ points }) => points.length === 2 && pivots.every((pivot) => points.includes(pivot)));
  if (!line) return undefined;
  const ends = [...new Set([...pivots, ...line.points])];
  const centre = positionAt(state, ends[0].offset, 2);
  const [cos, sin] = normalised(axisOf(line, state, 2));
  const turnedBy = (x: Float64Array, sine: number): Float64Array => {
    const result = x.slice();
    const turn = (at: number, [left, low]: number[]): void => {
      const [dx, dy] = [x[at] - left, x[at + 1] - low];
      result.set([left + cos * dx - sine * dy, low + sine * dx + cos * dy], at);
    };
    for (const { offset, size } of layout.entities) {
      if (size > 1) turn(offset, centre);
      if (size > 2) turn(offset + 2, [0, 0]);
    }
    return result;
  };
  return { ends, turned: (x) => turnedBy(x, -sin), turnedBack: (x) => turnedBy(x, sin) };
}
