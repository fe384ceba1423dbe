import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import { button, html, icon } from './dom';
import { keepPose } from './dragging';
import type { Framing } from './framing';
import type { Host } from './host';
import type { Travel } from './protocol';
import { nearestIndex, pathOf, poseBetween, stepsOf } from './travel';

/** Milliseconds for the whole range of a freedom. */
const LAP_TIME = 4000;

/** A sketch with more entities than this is driven only when that is asked for, and offers only so many to trace. */
const SMALL = 200;

/** Plays or scrubs one freedom of a mechanism, and traces the path of a point. */
export class Player {
  private readonly toggle = button(icon('play'), 'Play', () => void this.togglePlaying());
  private readonly freedom = html('select', { ariaLabel: 'Freedom', onchange: () => void this.chooseFreedom() });
  private readonly slider = html('input', {
    type: 'range',
    ariaLabel: 'Position',
    min: '0',
    max: '1',
    step: '0.002',
    value: '0',
  });
  private readonly reading = html('span', { className: 'reading' });
  private readonly traced = html('select', { ariaLabel: 'Point to trace', onchange: () => void this.stage() });
  private readonly keep = button('Keep', 'Write this position into the text', () => void this.keepFrame());
  readonly element = html(
    'div',
    { className: 'controls', hidden: true },
    ...[this.toggle, this.freedom, this.slider, this.reading, this.traced, this.keep],
  );

  private travel: Promise<Travel | undefined> | undefined;
  /** The travel for which the view has made room. */
  private framed: Travel | undefined;
  private animation = 0;
  private isPlaying = false;
  /** How far through its range the freedom is, from 0 to 1. */
  private progress = 0;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly framing: Framing,
  ) {
    this.slider.oninput = () => void this.scrub(this.slider.valueAsNumber);
  }

  /** Takes up the figure that the canvas now shows. A trace stays, and shows what the edit did to the path. */
  async reset(): Promise<void> {
    const { figure } = this.canvas.shown;
    const wasPlaying = this.isPlaying;
    this.pause();
    this.travel = undefined;
    this.keep.disabled = true;
    this.element.hidden = figure?.status !== 'flexible';
    const freedoms = this.element.hidden ? [] : await this.host.ask('freedoms', {});
    if (!figure || !freedoms) return;

    const moving = figure.bodies.filter(({ motions }) => motions.length > 0).slice(0, SMALL);
    offer(
      this.freedom,
      freedoms.map((words, index) => new Option(words, String(index))),
    );
    offer(this.traced, [new Option('No trace', ''), ...moving.map(({ name }) => new Option(`Trace ${name}`, name))]);
    this.traced.hidden = moving.length === 0;
    this.element.hidden = freedoms.length === 0;
    this.reading.textContent = '';
    if (this.element.hidden || !this.traced.value) this.showTrace([]);
    if (this.element.hidden) return;
    if (wasPlaying) await this.play();
    else if (this.traced.value) await this.stage();
    else if (figure.bodies.length <= SMALL) void this.load();
  }

  /** For another sketch, whose points may have the same names. */
  forget(): void {
    this.pause();
    this.freedom.replaceChildren();
    this.traced.replaceChildren();
    this.showTrace([]);
  }

  pause(): void {
    cancelAnimationFrame(this.animation);
    if (this.isPlaying) this.showPlaying(false);
  }

  private showPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.toggle.title = this.toggle.ariaLabel = isPlaying ? 'Pause' : 'Play';
    this.toggle.replaceChildren(icon(isPlaying ? 'pause' : 'play'));
  }

  /** The poses of the chosen freedom, unless another is chosen before they come. */
  private async load(): Promise<Travel | undefined> {
    const isNew = !this.travel;
    const asked = (this.travel ??= this.host.ask('travel', { freedom: Number(this.freedom.value) }));
    const travel = await asked;
    if (asked !== this.travel) return undefined;
    if (travel && isNew) this.indicate(travel, travel.start / stepsOf(travel));
    return travel;
  }

  /** Makes room for the whole motion, and draws the trace. */
  private async stage(): Promise<Travel | undefined> {
    const travel = await this.load();
    if (!travel) return undefined;
    this.showTrace(pathOf(this.traced.value, travel));
    if (travel !== this.framed) this.framing.makeRoomFor(travel.poses);
    return (this.framed = travel);
  }

  private showTrace(trace: readonly Vector[]): void {
    if (trace.length > 0 || this.canvas.shown.trace.length > 0) this.canvas.set({ trace });
  }

  private async chooseFreedom(): Promise<void> {
    this.travel = undefined;
    this.canvas.set({ pose: undefined });
    await this.play();
  }

  private async play(): Promise<void> {
    cancelAnimationFrame(this.animation);
    this.showPlaying(true);
    const staged = this.stage();
    const asked = this.travel;
    const travel = await staged;
    if (asked !== this.travel || !this.isPlaying) return;
    if (!travel) return this.pause();
    let began: number | undefined;
    const step = (now: number): void => {
      began ??= now - this.progress * LAP_TIME;
      const laps = (now - began) / LAP_TIME;
      // Between limits it swings there and back.
      this.show(travel, travel.closed ? laps % 1 : 1 - Math.abs((laps % 2) - 1));
      this.animation = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.animation);
    this.animation = requestAnimationFrame(step);
  }

  private async scrub(progress: number): Promise<void> {
    this.pause();
    const travel = await this.stage();
    if (travel) this.show(travel, progress);
  }

  private indicate(travel: Travel, progress: number): void {
    this.slider.valueAsNumber = this.progress = progress;
    this.reading.textContent = this.slider.ariaValueText = travel.readings[nearestIndex(travel, progress)];
  }

  /** Only the poses themselves meet the constraints, so those between are shown only in passing. */
  private show(travel: Travel, progress: number): void {
    this.indicate(travel, progress);
    this.keep.disabled = false;
    const pose = this.isPlaying ? poseBetween(travel, progress) : travel.poses[nearestIndex(travel, progress)];
    this.canvas.move({ pose });
  }

  private async togglePlaying(): Promise<void> {
    await (this.isPlaying ? this.scrub(this.progress) : this.play());
  }

  private async keepFrame(): Promise<void> {
    await this.scrub(this.progress);
    const { pose } = this.canvas.shown;
    if (pose) await keepPose(this.host, this.canvas, pose);
  }
}

/** Replaces a list's options, and keeps its choice if that is still among them. */
function offer(select: HTMLSelectElement, options: readonly HTMLOptionElement[]): void {
  const { value } = select;
  select.replaceChildren(...options);
  select.selectedIndex = Math.max(
    options.findIndex((option) => option.value === value),
    0,
  );
}
