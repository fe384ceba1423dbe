import { boundsOf, sizeOf } from '../bounds';
import { extentOf } from '../figure/curves';
import { roundStep } from '../steps';
import type { Vector } from '../vector';
import { stroke, type SceneItem } from './scene';
import type { LayoutContext } from './layout-context';

const CELLS = 8;

/** A level grid under a sketch in space, with the axes where they cross it. It lies at z = 0 if that is near. */
export function groundItems({ figure, view }: LayoutContext): SceneItem[] {
  if (figure.space !== 3 || figure.entities.length === 0) return [];
  const bounds = boundsOf(extentOf(figure.entities));
  const size = Math.max(...sizeOf(bounds));
  if (!(size > 0)) return [];
  const step = roundStep(size / CELLS);
  const { low, high } = bounds;
  const z = low[2] - size / 2 < 0 && high[2] + size / 2 > 0 ? 0 : low[2];
  const [first, last] = [low.map((at) => Math.ceil(at / step - 1.01)), high.map((at) => Math.floor(at / step + 1.01))];
  const pixel = (x: number, y: number, height = z): Vector => view.pixel([x * step, y * step, height]);

  const grid = [0, 1].flatMap((axis) =>
    Array.from({ length: Math.min(last[axis] - first[axis], 4 * CELLS) + 1 }, (_, index) => {
      const at = first[axis] + index;
      const ends = [first, last].map((end) => (axis === 0 ? pixel(at, end[1]) : pixel(end[0], at)));
      return stroke('grid', ...ends);
    }),
  );
  const hasOrigin = z === 0 && [0, 1].every((axis) => first[axis] <= 0 && 0 < last[axis]);
  const axes = hasOrigin ? [pixel(last[0], 0), pixel(0, last[1]), pixel(0, 0, 2 * step)] : [];
  const marks = [...grid, ...axes.map((tip) => stroke('witness', pixel(0, 0), tip))];
  return [{ kind: 'ground', tone: 'faint', marks }];
}
