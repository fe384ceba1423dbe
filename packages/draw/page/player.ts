import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import { button, html, icon } from './dom';
import { keepPose } from './dragging';
import type { Framing } from './framing';
import type { Host } from './host';
import { Plot } from './plot';
import type { Travel } from './protocol';
import { nearestIndex, pathOf, poseBetween, stepsOf } from './travel';

/** Milliseconds for the whole range of a freedom. */
const LAP_TIME = 4000;

/** A sketch with more entities than this is driven only when that is asked for, and offers only so many to trace. */
const SMALL = 200;

/** Plays or scrubs one freedom of a mechanism, traces the path of a point, and plots a measurement. */
export class Player {
  private readonly toggle = button(icon('play'), 'Play', () => void this.togglePlaying());
  private readonly freedom = html('select', {
    ariaLabel: 'Driven by',
    title: 'Driven by',
    onchange: () => void this.chooseFreedom(),
  });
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
  private readonly plotted = html('select', {
    ariaLabel: 'Measurement to plot',
    hidden: true,
    onchange: () => void this.choosePlot(),
  });
  private readonly table = button('CSV', 'Save the motion as a table', () => void this.saveTable());
  readonly plot = new Plot(
    () => this.canvas.shown.theme,
    (index) => void this.scrubTo(index),
  );
  private readonly keep = button('Keep', 'Write this position into the text', () => void this.keepFrame());
  readonly element = html(
    'div',
    { hidden: true },
    html('div', { className: 'controls' }, this.toggle, this.freedom, this.slider, this.reading, this.keep),
    html('div', { className: 'controls second' }, this.traced, this.plotted, this.table),
  );

  private travel: Promise<Travel | undefined> | undefined;
  /** The travel for which the view has made room. */
  private framed: Travel | undefined;
  /** The name of the measurement that was chosen, or '' for none. Until then a linkage shows its first that changes. */
  private wantedPlot: string | undefined;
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

    const moving = figure.entities.filter(({ motions }) => motions.length > 0).slice(0, SMALL);
    offer(
      this.freedom,
      freedoms.map((words, index) => new Option(words, String(index))),
    );
    offer(this.traced, [new Option('No trace', ''), ...moving.map(({ name }) => new Option(`Trace ${name}`, name))]);
    this.traced.hidden = moving.length === 0;
    this.element.hidden = freedoms.length === 0;
    this.reading.textContent = '';
    if (this.element.hidden || !this.traced.value) this.showTrace([]);
    if (this.element.hidden) return this.plot.show(undefined, undefined);
    if (wasPlaying) await this.play();
    else if (this.traced.value) await this.stage();
    else if (figure.entities.length <= SMALL || this.wantedPlot) void this.load();
  }

  /** For another sketch, whose points may have the same names. */
  forget(): void {
    this.pause();
    this.freedom.replaceChildren();
    this.traced.replaceChildren();
    [this.wantedPlot, this.plotted.hidden] = [undefined, true];
    this.plot.show(undefined, undefined);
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
    if (travel && isNew) {
      this.indicate(travel, travel.start / stepsOf(travel));
      this.showPlot(travel);
    }
    return travel;
  }

  private showPlot(travel: Travel): void {
    const { measurements } = travel;
    const isLinkage = this.canvas.shown.figure!.notes.some(
      (note) => note.type === 'dimension' && (note.bar || note.link),
    );
    const series = measurements.find(({ name, extremes }) =>
      this.wantedPlot === undefined ? isLinkage && extremes.length > 0 : name === this.wantedPlot,
    );
    this.plotted.replaceChildren(
      new Option('No plot', ''),
      ...measurements.map(({ name }) => new Option(`Plot ${name}`, name)),
    );
    Object.assign(this.plotted, { value: series?.name ?? '', hidden: measurements.length === 0 });
    this.plot.show(travel, series);
  }

  private async choosePlot(): Promise<void> {
    this.wantedPlot = this.plotted.value;
    const travel = await this.load();
    if (travel) this.showPlot(travel);
  }

  /** With the point that is traced, or else with all that move. */
  private async saveTable(): Promise<void> {
    const points = this.traced.value
      ? [this.traced.value]
      : [...this.traced.options].slice(1).map(({ value }) => value);
    const csv = await this.host.ask('trace', { freedom: Number(this.freedom.value), points });
    if (csv) this.host.tell({ type: 'saveTrace', csv });
  }

  private async scrubTo(index: number): Promise<void> {
    const travel = await this.load();
    if (travel) await this.scrub(index / stepsOf(travel));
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
    this.plot.point(nearestIndex(travel, progress));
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
