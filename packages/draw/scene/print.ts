import { boundsOf, grown, sizeOf, type Bounds } from '../bounds';
import { extentOf } from '../figure/curves';
import type { Figure } from '../figure/figure';
import { clamp, times } from '../vector';
import { fitted, Projection, type Camera, type Viewpoint } from './camera';
import { LEGIBLE_LINE, typicalLength } from './density';
import { layOut, type LayoutOptions } from './layout';
import { reachOf } from './marks';
import type { SceneItem, Scene } from './scene';

const USUAL_SIZE = [560, 420];
const ROOM_FOR_LABELS = 240;

/** With more labels than this, the layout is not tried again at larger sizes just because some found no room. */
const MOST_TO_RETRY = 1000;

/** A whole figure on a sheet of its own. */
export interface Print extends Scene {
  readonly camera: Camera;
}

/** Paper cannot be zoomed, so the drawing is made as large as its labels need, within reason. */
export function print(figure: Figure, viewpoint: Viewpoint, options: LayoutOptions = {}): Print {
  const { trace = [] } = options;
  const cameraFor = (growth: number): Camera =>
    fitted(figure, viewpoint, { low: [0, 0], high: times(USUAL_SIZE, growth) }, trace);
  const drawnWith = (camera: Camera): Bounds =>
    boundsOf([...extentOf(figure.entities), ...trace].map(new Projection(camera).pixel));
  const attempt = (growth: number): Print => {
    const camera = cameraFor(growth);
    return { ...layOut(figure, camera, grown(drawnWith(camera), ROOM_FOR_LABELS), options), camera };
  };
  const labels = figure.entities.length + figure.notes.length;
  // A long, thin drawing may grow longer than a square one, for the same area of paper.
  const sides = sizeOf(drawnWith(cameraFor(1)));
  const slenderness = clamp(Math.max(...sides) / Math.min(...sides) || 1, 1, 16);
  const largest = clamp(Math.sqrt(labels * slenderness) / 4, 3.5, 30);
  let growth = clamp((1.45 * LEGIBLE_LINE) / (typicalLength(figure) * cameraFor(1).scale), 1, largest);
  let best = attempt(growth);
  while ((labels <= MOST_TO_RETRY || best.isDense) && best.crowdedOut.length > 0 && (growth *= 1.5) <= largest) {
    const larger = attempt(growth);
    if (larger.crowdedOut.length < best.crowdedOut.length) best = larger;
  }
  return best;
}

export function boundsOfItems(items: readonly SceneItem[]): Bounds {
  return boundsOf(items.flatMap(({ marks }) => marks.flatMap(reachOf)));
}
