import { distance, minus, times, type Vector } from '../vector';
import type { Canvas } from './canvas';
import type { Dragging } from './dragging';
import type { Framing } from './framing';

/** What the user can do to the things in the drawing. */
export interface Actions {
  /** No pixel: the pointer has left, or is busy. */
  hover(pixel: Vector | undefined): void;
  click(pixel: Vector, adds: boolean): void;
  doubleClick(pixel: Vector): void;
  menu(pixel: Vector): void;
  /** Nothing where a drag moves the view. */
  drag(pixel: Vector, event: PointerEvent): Dragging | undefined;
  /** True if the key did something. */
  press(event: KeyboardEvent): boolean;
}

/** A press that travels fewer pixels than this is a click. */
const SLACK = 4;
const [MAIN, SECONDARY] = [0, 2];

interface Press {
  readonly start: Vector;
  readonly event: PointerEvent;
  last?: Vector;
  drag?: Dragging;
}

/** Turns pointer, wheel and key events into moves of the camera and actions. */
export function bindGestures(canvas: Canvas, framing: Framing, actions: Actions): void {
  const { element } = canvas;
  let press: Press | undefined;

  const pixelOf = ({ clientX, clientY }: MouseEvent): Vector => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const moveView = (pixels: Vector, mayOrbit: boolean): void =>
    mayOrbit && canvas.shown.figure?.space === 3 ? framing.orbit(pixels) : framing.pan(pixels);

  element.addEventListener('pointerdown', (event) => {
    if (event.button > SECONDARY || !event.isPrimary) return;
    press = { start: pixelOf(event), event };
    element.setPointerCapture(event.pointerId);
  });

  element.addEventListener('pointermove', (event) => {
    const pixel = pixelOf(event);
    if (!press) return actions.hover(pixel);
    if (!event.isPrimary || (!press.last && distance(pixel, press.start) < SLACK)) return;
    const { button, shiftKey, altKey } = press.event;
    if (!press.last) {
      actions.hover(undefined);
      press.drag = button === MAIN && !altKey ? actions.drag(press.start, press.event) : undefined;
      element.dataset.cursor = 'grabbing';
    }
    if (press.drag) press.drag.move(pixel);
    else moveView(minus(pixel, press.last ?? press.start), button === MAIN && !shiftKey && !altKey);
    press.last = pixel;
  });

  const endPress = (): Press | undefined => {
    const ended = press;
    press = undefined;
    element.dataset.cursor = '';
    return ended;
  };
  element.addEventListener('pointerup', () => {
    const { drag, last, start, event } = endPress() ?? {};
    if (drag) drag.release();
    else if (last || !start || !event) return;
    else if (event.button === MAIN) actions.click(start, event.shiftKey || event.ctrlKey || event.metaKey);
    else if (event.button === SECONDARY) actions.menu(start);
  });
  element.addEventListener('pointercancel', () => endPress()?.drag?.cancel());
  element.addEventListener('pointerleave', () => actions.hover(undefined));
  element.addEventListener('dblclick', (event) => actions.doubleClick(pixelOf(event)));
  window.addEventListener('contextmenu', (event) => isTyping(event) || event.preventDefault(), true);

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    if (press?.drag) return;
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const perStep = event.deltaMode === event.DOM_DELTA_PIXEL ? (event.ctrlKey ? 0.01 : 0.002) : 0.05;
    actions.hover(undefined);
    framing.zoom(Math.exp(-event.deltaY * perStep), pixelOf(event));
  };
  element.addEventListener('wheel', onWheel, { passive: false });

  window.addEventListener('keydown', (event) => {
    const { key, shiftKey, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === 'Escape' && press?.drag) return endPress()?.drag?.cancel();
    const isForControl =
      isTyping(event) || target instanceof HTMLSelectElement || (target !== element && /^(Enter|Tab)$/.test(key));
    if ((isForControl && key !== 'Escape') || actions.press(event) || target !== element) return;
    if (key in ARROWS) moveView(times(ARROWS[key], KEY_STEP), !shiftKey);
    else if (key === '+' || key === '=') framing.zoom(KEY_ZOOM);
    else if (key === '-') framing.zoom(1 / KEY_ZOOM);
    else if (key === '0') framing.fit();
    else return;
    event.preventDefault();
  });
}

export const isTyping = ({ target }: Event): boolean => target instanceof HTMLInputElement && target.type === 'text';

const ARROWS: Record<string, Vector> = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const [KEY_STEP, KEY_ZOOM] = [30, 1.25];
