import { edgesOf, sizeOfSketch } from '../figure/curves';
import type { Figure } from '../figure/figure';
import { normalOf } from '../figure/planes';
import { DEGREE, distance, nearestOnSegment, norm, towards } from '../vector';
import { FROM_ABOVE, Projection, type Viewpoint } from './camera';

const USUAL: Viewpoint = { yaw: 30 * DEGREE, pitch: 24 * DEGREE };
const CANDIDATES = [24, 14, 36].flatMap((pitch) =>
  [30, 20, 40, 10, 55, 70, -10, -20, -30, -40, -55, -70].map((yaw) => ({ yaw: yaw * DEGREE, pitch: pitch * DEGREE })),
);

/** In a sketch with more points and lines than this, something is hidden from every side. */
const MOST_TO_COMPARE = 120;

/** Where to look from: straight down on a flat sketch, and in space from where the least is hidden. */
export function clearestViewpoint(figure: Figure): Viewpoint {
  if (figure.space === 2) return FROM_ABOVE;
  const points = figure.entities.filter(({ kind }) => kind === 'point').map(({ shape }) => shape.points[0]);
  const edges = edgesOf(figure);
  if (points.length + edges.length > MOST_TO_COMPARE) return USUAL;
  const normals = figure.entities.filter(({ kind }) => kind === 'plane').map(({ shape }) => normalOf(shape));
  const scale = 1 / (sizeOfSketch(figure.entities) || 1);

  const confusion = (viewpoint: Viewpoint): number => {
    const view = new Projection({ ...viewpoint, pivot: [0, 0], origin: [0, 0], scale });
    const pixels = points.map(view.pixel);
    const lines = edges.map((edge) => edge.map(view.pixel));
    const gaps = [
      ...pixels.flatMap((pixel, index) => pixels.slice(index + 1).map((other) => distance(pixel, other))),
      ...pixels.flatMap((pixel) => lines.map(([from, to]) => distance(pixel, nearestOnSegment(pixel, from, to)))),
      ...edges.map(([from, to]) => norm(view.direction(towards(from, to))) / 4),
      ...normals.map((normal) => Math.abs(view.nearness(normal)) / 4),
    ];
    return gaps.reduce((sum, gap) => sum + 1 / (1 + (gap / 0.04) ** 2), 0);
  };
  // The earlier candidates are the more familiar views, so a later one has to be clearly better.
  const scores = CANDIDATES.map((viewpoint, index) => confusion(viewpoint) + index * 0.01);
  return CANDIDATES[scores.indexOf(Math.min(...scores))] ?? USUAL;
}
