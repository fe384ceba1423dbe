import { contains, type Bounds } from '../bounds';
import { distance, dot, minus, nearestOnSegment, polar, quarterTurn, type Vector } from '../vector';
import { boxOf, cornersOfBox } from './marks';
import { stroke, type SceneItem, type Mark, type Scene } from './scene';

/** How many pixels a click may miss each kind of mark by. A wider reach also wins where two are near. */
const REACH: Record<Mark['type'], number> = { dot: 10, label: 6, support: 4, stroke: 5, arrowhead: 0, tint: 0 };

/** The item under a pixel, of those that stand for a statement or a suggestion. */
export function itemAt({ items, spots }: Scene, pixel: Vector): SceneItem | undefined {
  const subjects = [...items, ...spots].filter(({ statement, suggestion }) => (statement ?? suggestion) !== undefined);
  const best = deepestAt(subjects, pixel);
  const [dot] = best?.marks ?? [];
  if (dot?.type !== 'dot') return best;
  // The rim of a small hole lies within the reach of its centre.
  const gapOf = ({ marks }: SceneItem, at: Vector): number => Math.min(...marks.map((mark) => gapTo(mark, at)));
  const curve = deepestAt(
    subjects.filter((item) => item.kind === 'curve' && gapOf(item, dot.at) > dot.radius + 1),
    pixel,
  );
  return curve && gapOf(curve, pixel) < gapTo(dot, pixel) ? curve : best;
}

function deepestAt(items: readonly SceneItem[], pixel: Vector): SceneItem | undefined {
  let best: SceneItem | undefined;
  let deepest = 0;
  for (const item of items) {
    for (const mark of item.marks) {
      // A click on a ghost changes the text, so it has to be meant.
      if (item.suggestion !== undefined && mark.type !== 'label') continue;
      const depth = REACH[mark.type] - gapTo(mark, pixel);
      if (depth > deepest) [best, deepest] = [item, depth];
    }
  }
  return best;
}

/** The points, curves and bars that lie wholly inside a box. */
export function itemsIn({ items }: Scene, box: Bounds): SceneItem[] {
  const isInside = (mark: Mark): boolean =>
    mark.type === 'tint' || ('at' in mark ? [mark.at] : mark.points).every((at) => contains(box, at));
  return items.filter(({ kind, marks }) => ['point', 'curve', 'bar'].includes(kind) && marks.every(isInside));
}

function gapTo(mark: Mark, pixel: Vector): number {
  if (mark.type === 'dot') return distance(mark.at, pixel) - mark.radius;
  if ('at' in mark) {
    const { at, angle, width, height } = boxOf(mark);
    const [offset, across] = [minus(pixel, at), polar(angle)];
    const [x, y] = [dot(offset, across), dot(offset, quarterTurn(across))].map(Math.abs);
    return Math.max(x - width / 2, y - height / 2, 0);
  }
  if (mark.type !== 'stroke') return Infinity;
  const gaps = mark.points
    .slice(1)
    .map((to, index) => distance(pixel, nearestOnSegment(pixel, mark.points[index], to)));
  // A dimension's lines give way to the geometry that they run along.
  return Math.min(...gaps) + (mark.pen === 'witness' || mark.pen === 'guide' ? 1 : 0);
}

/** A glow to lay under an item. */
export function highlightOf({ marks, statement }: SceneItem): SceneItem {
  const glows = marks.flatMap((mark): Mark[] => {
    if (mark.type === 'dot') return [stroke('spot', mark.at, mark.at)];
    if (mark.type === 'stroke') return mark.pen === 'witness' ? [] : [{ ...mark, pen: 'highlight' }];
    if (!('at' in mark)) return [];
    const corners = cornersOfBox(boxOf(mark));
    return [stroke('highlight', ...corners, corners[0], corners[2], corners[1], corners[3])];
  });
  return { kind: 'highlight', tone: 'focus', statement, marks: glows };
}
