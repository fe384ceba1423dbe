import { roundOf } from '../figure/curves';
import type { DrawnEntity } from '../figure/figure';
import { arrowhead } from '../scene/marks';
import { stroke, type SceneItem, type Mark } from '../scene/scene';
import type { LayoutContext } from '../scene/layout-context';
import { advance, norm, polar, times, unit, type Vector } from '../vector';

const [START, TIP, HEAD] = [7, 24, 6];
/** In a large sketch, or where more can move, hollow dots say so, and only what is in focus gets arrows. */
const MOST_LOOSE = 16;

/** Arrows both ways along each direction in which a point can move, and across the rim of a circle that can grow. */
export function arrowItems(stage: LayoutContext, isSmall: boolean, focus: readonly number[] = []): SceneItem[] {
  const loose = stage.figure.entities.filter(({ motions, grows }) => grows || motions.length > 0);
  const shown = !isSmall || loose.length > MOST_LOOSE ? loose.filter(({ id }) => focus.includes(id)) : loose;
  return shown.flatMap((entity): SceneItem[] => {
    const marks = entity.kind === 'point' ? pointArrows(entity, stage) : rimArrows(entity, stage);
    return marks.length > 0 ? [{ kind: 'arrows', tone: 'motion', marks }] : [];
  });
}

function pointArrows(point: DrawnEntity, stage: LayoutContext): Mark[] {
  const at = stage.pixelOf(point);
  if (!stage.shows([at])) return [];
  const seen = point.motions.map((direction) => stage.view.direction(direction)).filter((each) => norm(each) > 0.05);
  // A point that can go anywhere gets an even cross, since no direction is special.
  const directions = point.motions.length === stage.figure.space ? [polar(Math.PI / 4), polar(-Math.PI / 4)] : seen;
  return directions.flatMap((direction) => doubleArrow(at, unit(direction), START, TIP));
}

function rimArrows(entity: DrawnEntity, stage: LayoutContext): Mark[] {
  if (!entity.grows) return [];
  const away = polar((5 * Math.PI) / 4);
  const rim = advance(stage.pixelOf(entity), away, roundOf(entity).radius * stage.view.camera.scale);
  return stage.shows([rim]) ? doubleArrow(rim, away, 0, TIP - START) : [];
}

export function doubleArrow(at: Vector, direction: Vector, start: number, tip: number): Mark[] {
  return [direction, times(direction, -1)].flatMap((way) => [
    stroke('arrow', advance(at, way, start), advance(at, way, tip - HEAD + 1)),
    arrowhead(advance(at, way, tip), way, HEAD, 3.2),
  ]);
}
