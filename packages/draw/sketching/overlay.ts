// What is shown of a tool's work before the click.
import type { Bounds } from '../bounds';
import type { Projection } from '../scene/camera';
import { caption, label } from '../scene/marks';
import { stroke, type SceneItem, type Mark } from '../scene/scene';
import { plus } from '../vector';
import type { ToolPreview } from './tool-preview';

export function originItem(view: Projection, { low, high }: Bounds): SceneItem {
  const [x, y] = view.pixel([0, 0]);
  const marks = [stroke('grid', [low[0], y], [high[0], y]), stroke('grid', [x, low[1]], [x, high[1]])];
  return { kind: 'ground', tone: 'ink', marks };
}

/** Each snap shows as the tile of the constraint that it would write. */
export function draftItem(
  { anchor, outlines = [], ties = [] }: ToolPreview,
  view: Projection,
  isGuide: boolean,
): SceneItem {
  const marks: Mark[] = outlines.map((outline) =>
    stroke(isGuide ? 'construction' : 'outline', ...outline.map(view.pixel)),
  );
  if (anchor) {
    const at = view.pixel(anchor.at);
    const words = [...(anchor.point ? ['coincident'] : []), ...[...anchor.ties, ...ties].map(({ word }) => word)];
    marks.push(
      ...(anchor.guides ?? []).map((from) => stroke('dotted', view.pixel(from), at)),
      { type: 'dot', at, radius: words.length > 0 ? 5 : 3, filled: false },
      ...words.map((word, index) => label(caption('', 'small', 'outlined', [word]), plus(at, [18 + 19 * index, -18]))),
    );
  }
  return { kind: 'draft', tone: 'focus', marks };
}
