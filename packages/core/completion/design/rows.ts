import { clusters, evenRuns } from '#basics/clusters';
import { dot, minus, norm, quarterTurn, times, type Vector } from '#basics/vector';
import { type LayoutEntity, nameOf } from '../../system/layout';
import { halfway, type Hint, moving, equalMeasures } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';

/** Three or more copies of a feature in equal steps along a line, each as its anchor. */
export type FeatureRow = readonly LayoutEntity[];

/** The rows of each set of copies. */
export function rowsOf(design: Design): FeatureRow[][] {
  const { figure } = design;
  return design.copies.map((copies) => {
    if (copies.length < 3) return [];
    const anchors = [...new Set(copies.map((copy) => design.anchorOf(copy)))];
    const along = (direction: Vector) => (point: LayoutEntity) => dot(direction, figure.at(point));
    const rowsAlong = (direction: Vector): LayoutEntity[][] =>
      clusters(anchors, along(quarterTurn(direction)), design.samePlace).flatMap((line) => {
        line.sort((a, b) => along(direction)(a) - along(direction)(b));
        return evenRuns(line.map(along(direction)), design.tolerance).map(([from, to]) => line.slice(from, to + 1));
      });
    const level = [...rowsAlong([1, 0]), ...rowsAlong([0, 1])];
    return level.length ? level : waysToNeighbours(design, anchors).flatMap(rowsAlong);
  });
}

/** The directions from the first point to its nearest few. The farthest point in each direction gives it most exactly. */
function waysToNeighbours({ figure, tolerance }: Design, [first, ...others]: readonly LayoutEntity[]): Vector[] {
  const steps = others.map((other) => minus(figure.at(other), figure.at(first))).sort((a, b) => norm(a) - norm(b));
  const ways = steps
    .slice(0, 3)
    .map((step) => steps.findLast((far) => Math.abs(dot(quarterTurn(far), step)) <= 2 * tolerance * norm(far)) ?? step);
  return [...new Set(ways)].map((way) => times(way, 1 / norm(way)));
}

export function evenlyAlong(design: Design, row: FeatureRow): Hint[] {
  const pattern: Pattern = { kind: 'row', members: row.map(nameOf) };
  const level = design.levelOf(row[0], row[1]);
  const pitch = design.figure.distance(row[0], row[1]);
  return row.slice(2).map((next, i) => halfway(row[i + 1], [row[i], next], level, moving(next, pitch, pattern)));
}

/** Rows of one feature that have the same pitch keep it, as the two directions of a square grid do. */
export function samePitch({ figure, sameSize }: Design, rows: readonly FeatureRow[]): Hint[] {
  const pitchOf = ([P, Q]: FeatureRow): number => figure.distance(P, Q);
  return clusters(rows, pitchOf, sameSize).flatMap(([[P, Q], ...others]) =>
    others.map((row) => equalMeasures(['distance', P, Q], ['distance', row[0], row[1]], moving(row[1], pitchOf(row)))),
  );
}
