import { arrowhead, label } from '../scene/marks';
import { stroke, type Caption, type Mark } from '../scene/scene';
import type { LabelPlace, LayoutContext } from '../scene/layout-context';
import { advance, polar, times, TURN, type Vector } from '../vector';
import type { Radial } from './gauge';
import { wrongSide } from './places';

const ARC_SHARES = [0.5, 0.3, 0.7, 0.4, 0.6, 0.2, 0.8, 0.1, 0.9];
const CIRCLE_SHARES = [1, 3, 7, 5, 0.6, 1.4, 2.6, 3.4, 4.6, 5.4, 6.6, 7.4].map((eighths) => eighths / 8);
const LEADERS = [22, 40, 64, 96];

/** A leader that points at the rim along a radius, and ends in a level shelf under the text. */
export function radialPlaces(stage: LayoutContext, radial: Radial, content: Caption): LabelPlace[] {
  const centre = stage.view.pixel(radial.centre);
  const radius = radial.radius * stage.view.camera.scale;
  const shares = radial.sweep < TURN ? ARC_SHARES : CIRCLE_SHARES;
  return shares.flatMap((share, order) => {
    const away = polar(-(radial.start + share * radial.sweep));
    const rim = advance(centre, away, radius);
    // A leader that is nearly level or upright reads as a part of the outline.
    const penalty = 0.3 * order + 4 * Math.abs(away[0] ** 2 - away[1] ** 2) + 3 * wrongSide(stage.centre, rim, away);
    const outside = LEADERS.map((length, index) => ({
      penalty: penalty + 2 * index,
      marks: () => leader(rim, away, length, content),
    }));
    const fitsInside = radius > content.width + 2 * LEADERS[0];
    const inside = (): Mark[] | undefined =>
      fitsInside ? leader(rim, times(away, -1), LEADERS[0], content) : undefined;
    return [...outside, { penalty: penalty + 6, marks: inside }];
  });
}

function leader(tip: Vector, away: Vector, length: number, content: Caption): Mark[] {
  const knee = advance(tip, away, length);
  const side = away[0] < 0 ? -1 : 1;
  const shelf = content.width + 5;
  return [
    stroke('thin', tip, knee, [knee[0] + side * shelf, knee[1]]),
    arrowhead(tip, times(away, -1)),
    label(content, [knee[0] + side * (shelf - content.width / 2), knee[1] - content.height / 2 - 3]),
  ];
}
