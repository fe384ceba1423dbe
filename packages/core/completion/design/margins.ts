import { clusters, groupedBy, leastBy } from '#basics/clusters';
import { append } from '#basics/collections';
import { dot, minus, quarterTurn, type Vector } from '#basics/vector';
import { type LayoutEntity, isRound, nameOf } from '../../system/layout';
import { type Hint, moving, SLACK, equalMeasures } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';
import type { DesignFeature } from './features';

/** The distance from a feature's centre, or from an end of one of its sides, to an edge of the feature round it. */
export interface Margin {
  readonly feature: DesignFeature;
  readonly point: LayoutEntity;
  readonly edge: LayoutEntity;
  readonly width: number;
}

/** How many of a feature's edges are measured from: the longest. */
const MOST_EDGES = 48;

/** The margins of each set of copies. */
export function marginsOfCopies(design: Design): Margin[][] {
  const { figure } = design;
  const edgesOf = new Map<DesignFeature | undefined, LayoutEntity[]>();
  for (const feature of design.features.filter(({ children }) => children.length)) {
    const segments = feature.curves.filter(({ declared }) => declared.kind === 'segment');
    edgesOf.set(feature, segments.sort((a, b) => figure.sizeOf(b) - figure.sizeOf(a)).slice(0, MOST_EDGES));
  }
  return design.copies.map((copies) =>
    copies.flatMap((copy) => marginsOfFeature(design, copy, edgesOf.get(copy.parent) ?? [])),
  );
}

/**
 * Two or more equal margins of one feature, or of its copies. A copy that stands behind another is placed by their
 * pitch. It has its margins by chance, unless it is midway between two edges.
 */
export function equalMarginsOf(design: Design): Margin[][] {
  const hasTwoEdges = (equal: readonly Margin[]): boolean => equal.some(({ edge }) => edge !== equal[0].edge);
  return marginsOfCopies(design).flatMap((margins) => {
    const isBehind = behindAnother(design, margins);
    return clusters(margins, ({ width }) => width, design.sameSize)
      .filter(hasTwoEdges)
      .flatMap((equal) => {
        const behind = new Set(equal.filter(isBehind));
        const midway = midwayIn(equal).filter(
          (pair) => pair.some((each) => behind.has(each)) && !runsRound(design, pair),
        );
        return [equal.filter((each) => !behind.has(each)), ...midway];
      })
      .filter(hasTwoEdges);
  });
}

/** A test for whether another copy is in the way: nearer to the edge, and no farther to the side than the margin is wide. */
function behindAnother({ figure, sameSize }: Design, margins: readonly Margin[]): (margin: Margin) => boolean {
  const nearestFirst = new Map<LayoutEntity, Margin[]>();
  for (const margin of [...margins].sort((a, b) => a.width - b.width)) append(nearestFirst, margin.edge, margin);
  return ({ feature, point, edge, width }) => {
    const [direction, at] = [figure.axisOf(edge), figure.at(point)];
    for (const other of nearestFirst.get(edge)!) {
      if (other.width >= width || sameSize(other.width, width)) break;
      if (other.feature !== feature && Math.abs(dot(direction, minus(figure.at(other.point), at))) < width) return true;
    }
    return false;
  };
}

/** Whether equal margins lie in more than one direction, as a wall's do. Opposite ones alone are only a symmetry. */
export function runsRound({ figure }: Design, [first, ...others]: readonly Margin[]): boolean {
  return others.some(({ edge }) => !isAlong(figure.axisOf(edge), figure.axisOf(first.edge)));
}

/** Whether equal margins are on four sides or more. */
export const isFrame = (equal: readonly Margin[]): boolean => new Set(equal.map(({ edge }) => edge)).size >= 4;

/** For each point that is midway between two edges, its two margins. */
export const midwayIn = (equal: readonly Margin[]): Margin[][] =>
  groupedBy(equal, ({ point }) => point).filter(({ length }) => length === 2);

export function sameMargin([first, ...others]: readonly Margin[]): Hint[] {
  const pattern: Pattern = {
    kind: 'margin',
    members: [...new Set([first, ...others].map(({ point }) => nameOf(point)))],
  };
  return others.map(({ point, edge, width }) =>
    equalMeasures(['distance', first.point, first.edge], ['distance', point, edge], moving(point, width, pattern)),
  );
}

const isAlong = (u: Vector, v: Vector): boolean => Math.abs(dot(u, v)) > Math.cos(SLACK.square);

function marginsOfFeature(design: Design, feature: DesignFeature, edges: readonly LayoutEntity[]): Margin[] {
  if (!edges.length || feature.construction) return [];
  const { figure } = design;
  const centres = feature.curves.filter((curve) => isRound(curve) && design.roleOf(curve) !== 'fillet');
  if (centres.length) return centres.flatMap(({ points: [centre] }) => nearest(design, feature, [centre], edges));
  return feature.curves.flatMap((side) => {
    if (side.declared.kind !== 'segment') return [];
    const beside = edges.filter((edge) => isAlong(figure.axisOf(edge), figure.axisOf(side)));
    return nearest(design, feature, side.points, beside);
  });
}

/** In each direction, the nearest of the edges that a point or a side lies across from. Both, if it is midway. */
function nearest(
  design: Design,
  feature: DesignFeature,
  ends: readonly LayoutEntity[],
  edges: readonly LayoutEntity[],
): Margin[] {
  const { figure, tolerance } = design;
  const across = edges.flatMap((edge) => {
    const direction = figure.axisOf(edge);
    const offsets = ends.map((end) => minus(figure.at(end), figure.at(edge)));
    const travels = offsets.map((offset) => dot(direction, offset));
    const width = Math.abs(dot(quarterTurn(direction), offsets[0]));
    // A hole in a rounded corner lies beside the end of an edge, by less than its margin.
    const reach = width + tolerance;
    const faces = Math.max(...travels) > -reach && Math.min(...travels) < figure.sizeOf(edge) + reach;
    const overhang = Math.max(0, -Math.max(...travels), Math.min(...travels) - figure.sizeOf(edge));
    const isCorner = edge.points.every((end) => design.nextTo(edge, end)?.declared.kind !== 'arc');
    return faces && width > tolerance && !(isCorner && overhang > tolerance)
      ? { feature, point: ends[0], edge, width, direction }
      : [];
  });
  return across.filter(({ direction, width }) => {
    const rivals = across.filter((other) => isAlong(direction, other.direction));
    return design.sameSize(leastBy(rivals, (other) => other.width)!.width, width);
  });
}
