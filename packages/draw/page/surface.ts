import { AXES_REACH, axesItem } from '../annotations/legend';
import { Projection, type Camera } from '../scene/camera';
import { highlightOf } from '../scene/picking';
import type { SceneItem } from '../scene/scene';
import { element, type SvgElement } from '../svg/element';
import { DEFAULTS, paint } from '../svg/paint';
import type { Theme } from '../svg/theme';
import { advance } from '../vector';
import { html, svg, update } from './dom';

/** The layers of the drawing. Each is an image of its own, so that the browser paints only the one that has changed. */
export class Surface {
  private readonly highlights = svg('svg');
  private readonly scene = svg('svg');
  private readonly axes = svg('svg');
  private readonly overlay = svg('svg');
  private readonly sheet = html('div', { className: 'sheet' }, this.highlights, this.scene);
  readonly layers = [this.sheet, this.overlay, this.axes];

  showScene(items: readonly SceneItem[], theme: Theme): void {
    update(this.scene, element('svg', DEFAULTS, [group('scene', items, theme)]));
  }

  showOverlay(items: readonly SceneItem[], theme: Theme): void {
    update(this.overlay, element('svg', { ...DEFAULTS, class: 'overlay' }, [group('sketched', items, theme)]));
  }

  /** By the name of their style. */
  showHighlights(highlights: Readonly<Record<string, readonly SceneItem[]>>, theme: Theme): void {
    const groups = Object.entries(highlights).map(([name, items]) => group(name, items.map(highlightOf), theme));
    update(this.highlights, element('svg', DEFAULTS, groups));
  }

  /** In the bottom left corner. No camera, no axes. */
  showAxes(camera: Camera | undefined, theme: Theme): void {
    const items = camera ? [axesItem(new Projection(camera), [AXES_REACH, AXES_REACH])] : [];
    const size = { class: 'axes', width: 2 * AXES_REACH, height: 2 * AXES_REACH };
    update(this.axes, element('svg', { ...DEFAULTS, ...size }, [group('key', items, theme)]));
  }

  /** Shifts and scales what was drawn with one camera to where another would see it. */
  slide(drawnWith: Camera, camera: Camera): void {
    const zoom = camera.scale / drawnWith.scale;
    const [x, y] = advance(camera.origin, drawnWith.origin, -zoom);
    this.sheet.style.transform = drawnWith === camera ? '' : `matrix(${zoom}, 0, 0, ${zoom}, ${x}, ${y})`;
  }
}

function group(name: string, items: readonly SceneItem[], theme: Theme): SvgElement {
  const children = items.map((item) => paint(item, theme));
  return element('g', { class: name }, children);
}
