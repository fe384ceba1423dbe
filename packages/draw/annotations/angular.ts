import { ARROWHEAD_LENGTH, arrowhead, labelBeside } from '../scene/marks';
import { stroke, type Caption, type Mark } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { advance, DEGREE, distance, sample, times, towards, type Vector } from '../vector';
import type { AngularGauge } from './gauge';
import { witnessLine } from './linear';

const RADII = [38, 28, 54, 72, 96, 124];
const TEXT_SPOTS = [
  { share: 0.5, penalty: 0 },
  { share: 0.25, penalty: 4 },
  { share: 0.75, penalty: 4 },
  { share: -0.5, penalty: 14 },
  { share: 1.5, penalty: 14 },
];

/** Arcs of several radii about the vertex. In space they lie in the angle's own plane. */
export function angularPlaces(stage: LayoutContext, corner: AngularGauge, content: Caption): LabelPlace[] {
  const { pixel, camera } = stage.view;
  const vertex = pixel(corner.vertex);
  const base = (corner.outside ?? 0) * camera.scale;
  const at = (radius: number, share: number): Vector => {
    const angle = share * corner.sweep;
    const direction = advance(times(corner.first, Math.cos(angle)), corner.square, Math.sin(angle));
    return advance(vertex, stage.view.direction(direction), radius);
  };

  const holdsArrows = (radius: number): boolean => radius * corner.sweep > 2.5 * ARROWHEAD_LENGTH;
  const marks = (radius: number, share: number): Mark[] => {
    const arc = sample(Math.max(2, Math.ceil(corner.sweep / (4 * DEGREE))), (step) => at(radius, step));
    const anchor = at(radius, share);
    const length = radius * corner.sweep;
    const heads = holdsArrows(radius) ? [0, 1] : [];
    const headAt = (end: number): Mark =>
      arrowhead(at(radius, end), towards(at(radius, Math.abs(end - ARROWHEAD_LENGTH / length)), at(radius, end)));
    return [
      ...[0, 1].flatMap((end) => witnessLine(at(base, end), at(radius, end))),
      stroke('thin', ...arc),
      ...heads.map(headAt),
      labelBeside(content, anchor, towards(vertex, anchor), 4),
    ];
  };
  // Text stands beyond the arms only of an angle that is too narrow for it.
  const isNarrow = (radius: number): boolean => distance(at(radius, 0), at(radius, 1)) < 40 && corner.sweep < 1;
  return RADII.flatMap((radius, index) =>
    TEXT_SPOTS.map(({ share, penalty }) => ({
      penalty: 2 * index + penalty + (holdsArrows(base + radius) ? 0 : 16),
      marks: () => (Math.abs(share - 0.5) < 1 || isNarrow(base + radius) ? marks(base + radius, share) : undefined),
    })),
  );
}
