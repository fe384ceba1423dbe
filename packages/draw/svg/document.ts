import { AXES_REACH, axesItem, legendOf } from '../annotations/legend';
import { sizeOf } from '../bounds';
import type { Figure, Pose } from '../figure/figure';
import { posed } from '../figure/pose';
import { Projection, type Viewpoint } from '../scene/camera';
import type { Layers } from '../scene/detail';
import { pathPoint } from '../scene/marks';
import { boundsOfItems, print } from '../scene/print';
import type { SceneItem } from '../scene/scene';
import { clearestViewpoint } from '../scene/viewpoint';
import type { Vector } from '../vector';
import { element, SVG_NAMESPACE, toMarkup, type SvgElement } from './element';
import { DEFAULTS, paint } from './paint';
import { themes, type ThemeName } from './theme';

const MARGIN = 24;
const NARROWEST = 440;

/** What a preview shows beyond the sketch itself. */
export interface View {
  readonly layers?: Layers;
  readonly pose?: Pose;
  /** The path of a point, in the sketch's coordinates. */
  readonly trace?: readonly Vector[];
  /** For a sketch in space. By default, the one from which the least is hidden. */
  readonly viewpoint?: Viewpoint;
}

export interface SvgOptions extends View {
  readonly title: string;
  readonly theme?: ThemeName;
}

/** The drawing with its legend below, as a file that needs nothing else. */
export function toSvg(solved: Figure, options: SvgOptions): string {
  const { layers, pose, trace } = options;
  const figure = pose ? posed(solved, pose) : solved;
  const theme = themes[options.theme ?? 'light'];
  const { items, camera, crowdedOut } = print(figure, options.viewpoint ?? clearestViewpoint(figure), {
    layers,
    trace,
  });
  const { low, high } = boundsOfItems(items);
  const axes = figure.space === 3 ? [axesItem(new Projection(camera), [low[0] - AXES_REACH / 2, high[1]])] : [];
  const drawn = boundsOfItems([...items, ...axes]);
  const [drawnWidth, drawnHeight] = sizeOf(drawn);

  const remarks = crowdedOut.length > 0 ? [`no room for ${crowdedOut.length} of the labels`] : [];
  const legend = legendOf(figure, items, Math.max(drawnWidth, NARROWEST), remarks);
  const width = Math.ceil(Math.max(drawnWidth, legend.size[0]) + 2 * MARGIN);
  const height = Math.ceil(drawnHeight + legend.size[1] + 2.5 * MARGIN);

  const group = (members: readonly SceneItem[], offset: Vector): SvgElement =>
    element(
      'g',
      { transform: `translate(${pathPoint(offset)})` },
      members.map((item) => paint(item, theme)),
    );
  const page = { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', ...DEFAULTS };
  return toMarkup(
    element('svg', page, [
      element('title', {}, [options.title]),
      element('rect', { width, height, fill: theme.paper }),
      group([...items, ...axes], [(width - drawnWidth) / 2 - drawn.low[0], MARGIN - drawn.low[1]]),
      group(legend.items, [MARGIN, drawnHeight + 2 * MARGIN]),
    ]),
  );
}
