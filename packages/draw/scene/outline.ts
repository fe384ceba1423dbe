import { cubicsFor, piecesOf, sharesOf, spansOf } from '#basics/nurbs';
import { clip, grown } from '../bounds';
import { along, roundOf, semiAxes } from '../figure/curves';
import type { DrawnEntity } from '../figure/figure';
import { patchOf } from '../figure/planes';
import { trimmed } from '../figure/trim';
import { advance, bearing, clamp, DEGREE, norm, polar, sample, TURN, type Vector } from '../vector';
import { pathPoint, pathThrough, rounded } from './marks';
import type { LayoutContext } from './layout-context';

/** How far an endless line runs past the rest of the drawing. */
const OVERSHOOT = 36;

/** A polyline in pixels that follows the entity closely enough to keep labels off it. Empty when out of sight. */
export function courseOf(whole: DrawnEntity, stage: LayoutContext): Vector[] {
  const entity = trimmed(whole);
  const { view } = stage;
  const [first, second] = entity.shape.points.map(view.pixel);
  const { spline } = entity.shape;
  if (spline)
    return sharesOf(spline, Math.max(6, Math.ceil(48 / spansOf(spline).length))).map((share) =>
      view.pixel(along(entity, share)),
    );
  switch (entity.kind) {
    case 'point':
      return [first];
    case 'segment':
      return clip(stage.visible, first, second) ?? [];
    case 'line': {
      const stretch = clip(grown(stage.drawn, OVERSHOOT), first, second, true);
      return (stretch && clip(stage.visible, ...stretch)) ?? [];
    }
    case 'plane': {
      const corners = patchOf(entity, stage.sketchSize).map(view.pixel);
      return [...corners, corners[0]];
    }
    case 'sphere': {
      const radius = roundOf(entity).radius * view.camera.scale;
      return sample(stepsFor(radius), (share) => advance(first, polar(-share * TURN), radius));
    }
    case 'circle':
    case 'arc':
      return sample(stepsFor(roundOf(entity).radius * view.camera.scale), (share) => view.pixel(along(entity, share)));
    default:
      return sample(48, (share) => view.pixel(along(entity, share)));
  }
}

function stepsFor(radius: number): number {
  return 4 * Math.ceil(clamp(Math.sqrt(radius), 2, 64));
}

/** The entity's true shape, as SVG path data. */
export function pathOf(whole: DrawnEntity, stage: LayoutContext, reversed = false): string {
  const entity = trimmed(whole);
  const { pixel, camera } = stage.view;
  const inOrder = (positions: readonly Vector[]): Vector[] =>
    (reversed ? positions.toReversed() : positions).map(pixel);
  if (entity.shape.spline) {
    const cubics = piecesOf(entity.shape.spline).flatMap(cubicsFor);
    const curves = (reversed ? cubics.toReversed() : cubics).map((cubic) => inOrder(cubic).map(pathPoint));
    return `M${curves[0][0]}${curves.map(([, ...controls]) => `C${controls.join(' ')}`).join('')}`;
  }
  // In quarters: one SVG arc cannot close on itself, and a half circle is thrown off by rounding.
  const arcs = (radii: Vector, tilt: number, [start, ...stops]: Vector[]): string => {
    const size = radii.map((radius) => rounded(radius * camera.scale)).join(' ');
    const arcTo = (stop: Vector): string => `A${size} ${rounded(tilt)} 0 ${Number(reversed)} ${pathPoint(stop)}`;
    return `M${pathPoint(start)}${stops.map(arcTo).join('')}`;
  };
  const quarters = (): Vector[] => inOrder(sample(4, (share) => along(entity, share)));
  switch (entity.kind) {
    case 'circle':
    case 'arc': {
      const { radius } = roundOf(entity);
      return arcs([radius, radius], 0, quarters());
    }
    case 'sphere': {
      const { radius } = roundOf(entity);
      const rim = sample(4, (share) => advance(stage.pixelOf(entity), polar(-share * TURN), radius * camera.scale));
      return arcs([radius, radius], 0, rim);
    }
    case 'ellipse': {
      const axes = semiAxes(entity.shape);
      return arcs(axes.map(norm), -bearing(axes[0]) / DEGREE, quarters());
    }
    case 'segment':
      return pathThrough(inOrder(entity.shape.points));
    default:
      return pathThrough(courseOf(entity, stage));
  }
}
