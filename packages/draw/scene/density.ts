import { sizeOf } from '../bounds';
import { edgesOf } from '../figure/curves';
import type { Figure } from '../figure/figure';
import { distance } from '../vector';
import { hasDot } from './geometry';
import type { LayoutContext } from './layout-context';

const MANY_POINTS = 80;

/** Labels need lines of about this many pixels to stand beside. */
export const LEGIBLE_LINE = 70;

/** Where they are too dense for labels, lines are drawn this much lighter. */
export const DENSE_WEIGHT = 0.55;

/** With many points in view and most lines short, labels would only hide the shape. */
export function isTooDense(stage: LayoutContext): boolean {
  const inView = stage.figure.entities.filter(
    (entity) => entity.kind === 'point' && hasDot(entity) && stage.shows([stage.pixelOf(entity)]),
  );
  if (inView.length <= MANY_POINTS) return false;
  const [width, height] = sizeOf(stage.sheet.bounds);
  const roomEach = Math.sqrt((width * height) / inView.length);
  return Math.min(roomEach, typicalLength(stage.figure) * stage.view.camera.scale) < LEGIBLE_LINE;
}

/** The median length of the sketch's lines and bars. */
export function typicalLength(figure: Figure): number {
  const lengths = Float64Array.from(edgesOf(figure), ([from, to]) => distance(from, to)).sort();
  return lengths[lengths.length >> 1] || Infinity;
}
