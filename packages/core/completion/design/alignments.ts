import { clusters } from '#basics/clusters';
import { type LayoutEntity, isRound } from '../../system/layout';
import { type Hint, inLine, moving } from '../hint';
import type { Design } from './design';
import { likeGroups } from './equals';

/** `horizontal` and `vertical` between points of one kind that line up: centres with centres, and corners with corners. */
export function alignments(design: Design): Hint[] {
  const { figure } = design;
  const isSolid = ({ declared }: LayoutEntity): boolean => !declared.construction;
  const solidAt = (point: LayoutEntity): LayoutEntity[] => design.curvesEndingAt(point).filter(isSolid);
  const solidAbout = (point: LayoutEntity): LayoutEntity[] => design.curvesAbout(point).filter(isSolid);
  /** Which ways the edges at a point face. Edges that face opposite ways line up only by chance, and are not tied. */
  const facingsAt = (point: LayoutEntity, axis: number): string[] => {
    const edges = solidAt(point).filter((curve) => design.levelAxisOf(curve) === axis);
    const facings = edges.flatMap((edge) => design.sideOf(edge)?.facing[axis] ?? []);
    return facings.length
      ? facings.map((facing) => (facing > 0 ? 'up' : 'down'))
      : solidAt(point).length
        ? ['up', 'down']
        : [];
  };
  const likenessesOn =
    (axis: number) =>
    (point: LayoutEntity): unknown[] => [
      ...solidAbout(point).map((round) => (isRound(round) && design.roleOf(round) === 'fillet' ? 'fillet' : 'centre')),
      ...facingsAt(point, axis),
    ];
  const isGuide = (point: LayoutEntity): boolean => !solidAt(point).length && !solidAbout(point).length;
  // The centre of the largest feature is named first, and its lines are taken first.
  const points = [...new Set(design.features.flatMap((feature) => feature.points))];
  const rankOf = new Map(points.map((point, rank) => [point, rank]));
  return [1, 0].flatMap((axis) =>
    clusters(points, ({ offset }) => figure.x[offset + axis], design.samePlace)
      .flatMap((line) => (line.length > 1 ? likeGroups(line, likenessesOn(axis), isGuide) : []))
      .sort(([a], [b]) => rankOf.get(a)! - rankOf.get(b)!)
      .flatMap(([first, ...others]) =>
        others.map((point) => inLine(axis, first, point, moving(point, figure.distance(first, point)))),
      ),
  );
}
