import type { Canvas } from './canvas';
import { button, html, icon } from './dom';
import { keepPose } from './dragging';
import type { Framing } from './framing';
import type { Host } from './host';
import type { SolutionPoses } from './protocol';

/** Steps through the solutions of a sketch that cannot move. They are searched for at the first step. */
export class Stepper {
  private readonly count = html('span', { role: 'status' });
  private readonly keep = button('Keep', 'Write this solution into the text', () => this.keepSolution());
  readonly element = html(
    'div',
    { className: 'controls', hidden: true },
    button(icon('previous'), 'Previous solution', () => void this.step(-1)),
    button(icon('next'), 'Next solution', () => void this.step(1)),
    this.count,
    this.keep,
  );

  private solutions: Promise<SolutionPoses | undefined> | undefined;
  private index = 0;

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly framing: Framing,
  ) {}

  /** To be called when the canvas has a new figure. */
  reset(): void {
    const { figure } = this.canvas.shown;
    this.solutions = undefined;
    this.index = 0;
    this.count.textContent = 'Other solutions';
    this.keep.hidden = true;
    this.element.hidden = !figure || figure.status === 'flexible' || figure.notes.length === 0;
  }

  private async step(by: number): Promise<void> {
    if (!this.solutions) this.count.textContent = 'Searching…';
    const solutions = await (this.solutions ??= this.host.ask('solutions', {}));
    if (!solutions) return this.reset();
    const { poses, complete } = solutions;
    if (poses.length < 2) {
      this.count.textContent = complete ? 'There is no other solution' : 'No other solution was found';
      return;
    }
    this.index = (this.index + by + poses.length) % poses.length;
    this.count.textContent = `Solution ${this.index + 1} of ${complete ? '' : 'at least '}${poses.length}`;
    this.keep.hidden = this.index === 0;
    this.canvas.set({ pose: poses[this.index] });
    this.framing.makeRoomFor([poses[this.index]]);
  }

  private keepSolution(): void {
    const { pose } = this.canvas.shown;
    if (pose) void keepPose(this.host, this.canvas, pose);
  }
}
