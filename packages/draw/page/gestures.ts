import type { Body } from '../figure/figure';
import type { Item } from '../scene/scene';
import { distance, minus, times, type Vector } from '../vector';
import type { Canvas } from './canvas';
import type { PointDrag } from './dragging';
import type { Framing } from './framing';

/** What the user can do to the things in the drawing. */
export interface Actions {
  hover(item: Item | undefined, pixel: Vector): void;
  click(item: Item): void;
  doubleClick(item: Item, pixel: Vector): void;
  drag(point: Body, pixel: Vector): PointDrag;
}

/** A press that travels fewer pixels than this is a click. */
const SLACK = 4;

interface Press {
  readonly start: Vector;
  readonly item: Item | undefined;
  /** With the main button and no modifier. Any other press pans. */
  readonly isPlain: boolean;
  last?: Vector;
  drag?: PointDrag;
}

/** Turns pointer, wheel and key events on the canvas into moves of the camera and actions. */
export function bindGestures(canvas: Canvas, framing: Framing, actions: Actions): void {
  const { element } = canvas;
  let press: Press | undefined;

  const pixelOf = ({ clientX, clientY }: MouseEvent): Vector => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const movablePoint = (item: Item | undefined): Body | undefined =>
    item?.kind === 'point'
      ? canvas.shown.figure?.bodies.find(({ id, dof }) => id === item.statement && dof > 0)
      : undefined;
  const moveView = (pixels: Vector, mayOrbit: boolean): void =>
    mayOrbit && canvas.shown.figure?.space === 3 ? framing.orbit(pixels) : framing.pan(pixels);

  element.addEventListener('pointerdown', (event) => {
    if (event.button > 1 || !event.isPrimary) return;
    const start = pixelOf(event);
    press = { start, item: canvas.itemAt(start), isPlain: event.button === 0 && !event.shiftKey };
    element.setPointerCapture(event.pointerId);
  });

  element.addEventListener('pointermove', (event) => {
    const pixel = pixelOf(event);
    if (!press) {
      const item = canvas.itemAt(pixel);
      element.dataset.cursor = movablePoint(item) ? 'grab' : item ? 'pointer' : '';
      return actions.hover(item, pixel);
    }
    if (!event.isPrimary || (!press.last && distance(pixel, press.start) < SLACK)) return;
    if (!press.last) {
      const point = press.isPlain ? movablePoint(press.item) : undefined;
      press.drag = point && actions.drag(point, press.start);
      element.dataset.cursor = 'grabbing';
      actions.hover(undefined, pixel);
    }
    if (press.drag) press.drag.move(pixel);
    else moveView(minus(pixel, press.last ?? press.start), press.isPlain);
    press.last = pixel;
  });

  const endPress = (): Press | undefined => {
    const ended = press;
    press = undefined;
    element.dataset.cursor = '';
    return ended;
  };
  element.addEventListener('pointerup', () => {
    const ended = endPress();
    if (ended?.drag) void ended.drag.release();
    else if (ended?.item && ended.isPlain && !ended.last) actions.click(ended.item);
  });
  element.addEventListener('pointercancel', () => endPress()?.drag?.cancel());
  element.addEventListener('pointerleave', (event) => actions.hover(undefined, pixelOf(event)));

  element.addEventListener('dblclick', (event) => {
    const item = canvas.itemAt(pixelOf(event));
    if (item) actions.doubleClick(item, pixelOf(event));
    else framing.fit();
  });

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (press?.drag) return;
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const perStep = event.deltaMode === event.DOM_DELTA_PIXEL ? (event.ctrlKey ? 0.01 : 0.002) : 0.05;
    actions.hover(undefined, pixelOf(event));
    framing.zoom(Math.exp(-event.deltaY * perStep), pixelOf(event));
  };
  element.addEventListener('wheel', onWheel, { passive: false });

  element.addEventListener('keydown', (event) => {
    const { key, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key in ARROWS) moveView(times(ARROWS[key], KEY_STEP), !shiftKey);
    else if (key === '+' || key === '=') framing.zoom(KEY_ZOOM);
    else if (key === '-') framing.zoom(1 / KEY_ZOOM);
    else if (key === '0') framing.fit();
    else if (key === 'Escape') endPress()?.drag?.cancel();
    else return;
    event.preventDefault();
  });
}

const ARROWS: Record<string, Vector> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const [KEY_STEP, KEY_ZOOM] = [30, 1.25];
