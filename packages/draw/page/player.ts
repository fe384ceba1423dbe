import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import { button, html, icon } from './dom';
import { keepPose } from './dragging';
import type { Framing } from './framing';
import type { Host } from './host';
import type { Travel } from './protocol';

/** Milliseconds for the whole range of a freedom. */
const LAP_TIME = 4000;

/** Plays or scrubs one freedom of a mechanism, and traces the path of a point. */
export class Player {
  private readonly toggle = button(icon('play'), 'Play', () => (this.isPlaying ? this.pause() : void this.play()));
  private readonly freedom = html('select', { ariaLabel: 'Freedom', onchange: () => void this.chooseFreedom() });
  private readonly slider = html('input', { type: 'range', ariaLabel: 'Position', min: '0', max: '1', step: '0.005' });
  private readonly traced = html('select', { ariaLabel: 'Point to trace', onchange: () => void this.load() });
  private readonly keep = button('Keep', 'Write this position into the text', () => this.keepFrame());
  readonly element = html(
    'div',
    { className: 'controls', hidden: true },
    ...[this.toggle, this.freedom, this.slider, this.traced, this.keep],
  );

  private travel: Promise<Travel | undefined> | undefined;
  private animation: number | undefined;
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

    const moving = figure.bodies.filter(({ motions }) => motions.length > 0).map(({ name }) => name);
    offer(
      this.freedom,
      freedoms.map((words, index) => new Option(words, String(index))),
    );
    offer(this.traced, [new Option('No trace', ''), ...moving.map((name) => new Option(`Trace ${name}`, name))]);
    this.element.hidden = freedoms.length === 0;
    if (this.element.hidden || !this.traced.value) this.canvas.set({ trace: [] });
    else await this.load();
    if (wasPlaying && !this.element.hidden) await this.play();
  }

  pause(): void {
    cancelAnimationFrame(this.animation ?? 0);
    this.showPlaying(false);
  }

  private showPlaying(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.toggle.title = this.toggle.ariaLabel = isPlaying ? 'Pause' : 'Play';
    this.toggle.replaceChildren(icon(isPlaying ? 'pause' : 'play'));
  }

  /** The chosen freedom's poses are worked out when they are first needed. */
  private async load(): Promise<Travel | undefined> {
    const asked = (this.travel ??= this.host.ask('travel', { freedom: Number(this.freedom.value) }).then((travel) => {
      if (travel) this.begin(travel);
      return travel;
    }));
    const travel = await asked;
    if (asked !== this.travel) return undefined;
    this.canvas.set({ trace: travel ? pathOf(this.traced.value, travel) : [] });
    return travel;
  }

  private begin({ poses, start }: Travel): void {
    this.slider.valueAsNumber = this.progress = start / Math.max(poses.length - 1, 1);
    this.framing.fitUnlessChosen(poses.flatMap((pose) => pose.flatMap(([, shape]) => shape.points)));
  }

  private async chooseFreedom(): Promise<void> {
    this.travel = undefined;
    this.canvas.set({ pose: undefined });
    await this.play();
  }

  private async play(): Promise<void> {
    this.pause();
    this.showPlaying(true);
    const travel = await this.load();
    if (!travel) return this.pause();
    if (!this.isPlaying) return;
    let began: number | undefined;
    const step = (now: number): void => {
      began ??= now - this.progress * LAP_TIME;
      const laps = (now - began) / LAP_TIME;
      // Between limits it swings there and back.
      this.show(travel, travel.closed ? laps % 1 : 1 - Math.abs((laps % 2) - 1));
      this.animation = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.animation ?? 0);
    this.animation = requestAnimationFrame(step);
  }

  private async scrub(progress: number): Promise<void> {
    this.pause();
    const travel = await this.load();
    if (travel) this.show(travel, progress);
  }

  private show({ poses }: Travel, progress: number): void {
    this.slider.valueAsNumber = this.progress = progress;
    this.keep.disabled = false;
    this.canvas.move({ pose: poses[Math.round(progress * (poses.length - 1))] });
  }

  private keepFrame(): void {
    this.pause();
    const { pose } = this.canvas.shown;
    if (pose) void keepPose(this.host, this.canvas, pose);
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

function pathOf(point: string, { poses, closed }: Travel): Vector[] {
  const path = poses.flatMap((pose) => pose.find(([name]) => name === point)?.[1].points ?? []);
  return closed && path.length > 0 ? [...path, path[0]] : path;
}
