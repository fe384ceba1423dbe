import { distance, dot, minus, nearestOnSegment, polar, quarterTurn, type Vector } from '../vector';
import { boxOf, cornersOfBox } from './marks';
import { stroke, type Item, type Mark, type Scene } from './scene';

/** How many pixels a click may miss each kind of mark by. A wider reach also wins where two are near. */
const REACH: Record<Mark['type'], number> = { dot: 10, label: 6, support: 4, stroke: 5, arrowhead: 0, tint: 0 };

/** The item under a pixel, of those that stand for a statement or a suggestion. */
export function itemAt({ items }: Scene, pixel: Vector): Item | undefined {
  let best: Item | undefined;
  let deepest = 0;
  for (const item of items) {
    if (item.statement === undefined && item.suggestion === undefined) continue;
    for (const mark of item.marks) {
      const depth = REACH[mark.type] - gapTo(mark, pixel);
      if (depth > deepest) [best, deepest] = [item, depth];
    }
  }
  return best;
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
export function highlightOf({ marks, statement }: Item): Item {
  const glows = marks.flatMap((mark): Mark[] => {
    if (mark.type === 'dot') return [stroke('spot', mark.at, mark.at)];
    if (mark.type === 'stroke') return mark.pen === 'witness' ? [] : [{ ...mark, pen: 'highlight' }];
    if (!('at' in mark)) return [];
    const corners = cornersOfBox(boxOf(mark));
    return [stroke('highlight', ...corners, corners[0], corners[2], corners[1], corners[3])];
  });
  return { kind: 'highlight', tone: 'focus', statement, marks: glows };
}
