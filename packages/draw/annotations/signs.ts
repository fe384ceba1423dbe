// The customary signs for two constraints: a support for `fix`, and a small square for `perpendicular`.
import type { DrawnEntity } from '../figure/figure';
import { stroke, type Mark } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { distance, plus, times, towards, type Vector } from '../vector';

const QUARTER_TURNS = [0, 1, -1, 2];

/** A support stands under its point, or on whichever side is free. */
export function supports(stage: LayoutContext, at: Vector): LabelPlace[] {
  if (!stage.shows([at])) return [];
  return QUARTER_TURNS.map((turns) => ({
    penalty: 8 * Math.abs(turns),
    marks: (): Mark[] => [{ type: 'support', at, angle: (turns * Math.PI) / 2 }],
  }));
}

const SQUARE = 11;

/** A small square in a right angle, between arms that are both drawn. */
export function squares(stage: LayoutContext, corner: Vector, lines: readonly DrawnEntity[]): LabelPlace[] {
  const { view } = stage;
  const at = view.pixel(corner);
  const [firstArms, secondArms] = lines.map(({ shape }) =>
    shape.points
      .filter((end) => distance(end, corner) * view.camera.scale > SQUARE)
      .map((end) => times(view.direction(towards(corner, end)), SQUARE)),
  );
  return firstArms.flatMap((first) =>
    secondArms.map((second) => ({
      penalty: 0,
      marks: () => [stroke('thin', plus(at, first), plus(plus(at, first), second), plus(at, second))],
    })),
  );
}
