import type { Projection } from '../scene/camera';
import type { SceneItem } from '../scene/scene';
import type { ToolPreview } from '../sketching/tool-preview';
import { draftItem, originItem } from '../sketching/overlay';
import { positionOf, Snapper } from '../sketching/snap';
import { TOOLS, type Tool } from '../sketching/tools';
import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import { button, html, icon } from './dom';
import type { Dragging } from './dragging';
import { Fields } from './fields';
import type { Framing } from './framing';
import type { Host } from './host';
import type { Prompt } from './prompt';
import type { Anchor, ToolUse, Typed } from './protocol';

/** The pointer snaps level with, or plumb to, this many points: those that it last passed over. */
const MOST_RECENT_POINTS = 3;
const MOST_TRIES = 3;

/** The tools that draw, from the choice of one to the edit that it makes. */
export class Sketcher {
  readonly fields = new Fields(
    () => this.refresh(),
    () => this.click(),
  );
  private readonly buttons = new Map<Tool | undefined, HTMLButtonElement>();
  private readonly guideButton: HTMLButtonElement;
  readonly element = html('nav', { className: 'tools', ariaLabel: 'Tools' });
  /** Hears when a tool is taken up. */
  onChosen: () => void = () => {};

  tool: Tool | undefined;
  private drawsGuides = false;
  private anchors: Anchor[] = [];
  /** What was typed for the earlier clicks. */
  private typed: Typed = {};
  private recentPoints: string[] = [];
  private pixel: Vector | undefined;
  private draft: ToolPreview = {};
  /** Clicks may come faster than the text follows, and each edit needs the text that the last one left. */
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly framing: Framing,
    private readonly prompt: Prompt,
    onGuides: () => void,
  ) {
    this.buttons.set(
      undefined,
      button(icon('select'), 'Select (Esc)', () => this.choose(undefined)),
    );
    for (const tool of TOOLS) {
      const key = tool.key === tool.key.toUpperCase() ? `Shift+${tool.key}` : tool.key.toUpperCase();
      this.buttons.set(
        tool,
        button(icon(tool.name), `${tool.title} (${key})`, () => this.choose(tool)),
      );
    }
    this.guideButton = button(icon('construction'), 'Construction (X)', onGuides);
    this.element.append(...this.buttons.values(), html('hr'), this.guideButton);
    canvas.overlay = (view) => this.overlay(view);
    this.showButtons();
  }

  /** To be called when the canvas has a new figure. */
  reset(isSameSketch: boolean): void {
    const { figure } = this.canvas.shown;
    this.element.hidden = figure?.space !== 2;
    if (!isSameSketch || this.element.hidden) return this.putDown();
    const named = new Map(figure!.entities.map((entity) => [entity.name, entity]));
    const isLost = ({ point }: Anchor): boolean => point !== undefined && !named.has(point);
    if (this.tool?.name !== 'fillet' && this.anchors.some(isLost)) this.restart();
    // Changed in place: `write` holds the anchor of a chain of lines, and adds its name when the server answers.
    for (const anchor of this.anchors)
      if (named.has(anchor.point!)) Object.assign(anchor, { at: positionOf(named.get(anchor.point!)!) });
    this.refresh();
  }

  choose(tool: Tool | undefined): void {
    if (this.element.hidden) return;
    this.putDown();
    this.tool = tool;
    if (tool) {
      this.onChosen();
      this.framing.hold();
      this.canvas.set({ pose: undefined });
    }
    this.showButtons();
    this.canvas.element.focus();
    this.refresh();
  }

  toggleGuides(): void {
    this.drawsGuides = !this.drawsGuides;
    this.showButtons();
    this.refresh();
  }

  /** Drops what is half drawn, or if nothing is, the tool. */
  back(): void {
    if (this.anchors.length === 0) this.choose(undefined);
    else this.endChain();
  }

  endChain(): void {
    this.restart();
    this.refresh();
  }

  /** True if the key was for the tools. */
  press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const tool = TOOLS.find((each) => each.key === (shiftKey ? key.toUpperCase() : key.toLowerCase()));
    if (tool) this.choose(tool);
    else if (this.tool && key === 'Enter') this.click();
    // The event is let through, so that its character is typed into the field that now has the focus.
    else if (this.tool && /^([\d.(-]|Tab)$/.test(key) && this.fields.focusNext()) {
      if (key !== 'Tab') return true;
    } else return false;
    event.preventDefault();
    return true;
  }

  point(pixel: Vector | undefined): void {
    this.pixel = pixel ?? (this.anchors.length > 0 ? this.pixel : undefined);
    if (this.tool) this.refresh();
  }

  /** To press, move and let go is as good as two clicks. */
  drag(start: Vector): Dragging {
    this.point(start);
    if (this.anchors.length === 0 && this.tool?.name !== 'point') this.click();
    return { move: (pixel) => this.point(pixel), release: () => this.click(), cancel: () => {} };
  }

  click(): void {
    this.refresh();
    const { anchor, drawn } = this.draft;
    if (!anchor) return;
    this.typed = { ...this.typed, ...this.fields.typed };
    this.fields.clear();
    this.canvas.element.focus();
    if (drawn) this.write(drawn);
    else this.anchors.push(anchor);
    this.refresh();
  }

  private write(drawn: ToolUse): void {
    const { host, drawsGuides: construction } = this;
    this.restart();
    const next = drawn.tool === 'line' && !drawn.to.point ? { at: drawn.to.at, ties: [] } : undefined;
    if (next) this.anchors = [next];
    this.writing = this.writing.then(async () => {
      const change = await host.change(() => host.ask('draw', { drawn, construction }), MOST_TRIES);
      if (change && 'edits' in change) {
        if (next) Object.assign(next, { point: change.end });
        if (Object.keys(drawn.typed).length > 0 && !this.canvas.showsAll) this.refit();
        return this.reset(true);
      }
      if (drawn.tool === 'line' && next && this.anchors[0] === next) this.anchors = [drawn.from];
      this.refresh();
      this.prompt.flash(change?.refusal ?? 'The text changed meanwhile, so that was not drawn.');
    });
  }

  private refit(): void {
    this.framing.fit();
    this.framing.hold();
  }

  private restart(): void {
    [this.anchors, this.typed] = [[], {}];
    if (this.fields.element.contains(document.activeElement)) this.canvas.element.focus();
    this.fields.clear();
  }

  private putDown(): void {
    if (this.tool) this.prompt.say('');
    this.restart();
    [this.tool, this.recentPoints] = [undefined, []];
    this.showButtons();
    this.refresh();
  }

  private showButtons(): void {
    for (const [tool, each] of this.buttons) each.ariaPressed = String(tool === this.tool);
    this.guideButton.ariaPressed = String(this.drawsGuides);
    this.canvas.element.dataset.tool = this.tool?.name ?? '';
  }

  private refresh(): void {
    const { tool, anchors, canvas, fields, pixel } = this;
    const { figure, camera } = canvas.shown;
    this.draft = {};
    if (tool && figure && camera && pixel) {
      const snapper = new Snapper(figure, camera.scale, this.recentPoints);
      const pointer = canvas.positionAt(pixel);
      const passed = snapper.pointNear(pointer)?.name;
      if (passed) this.recentPoints = [...new Set([passed, ...this.recentPoints])].slice(0, MOST_RECENT_POINTS);
      this.draft = tool.draft({ anchors, pointer, snapper, typed: { ...this.typed, ...fields.typed } });
    }
    fields.show(this.draft.values, pixel ?? [0, 0]);
    if (tool) this.prompt.say(`${tool.title}: ${tool.prompts[anchors.length]}`);
    canvas.redrawOverlay();
  }

  private overlay(view: Projection): SceneItem[] {
    const { figure } = this.canvas.shown;
    const origin =
      figure?.space === 2 && (this.tool || figure.entities.length === 0) ? [originItem(view, this.canvas.bounds)] : [];
    return this.tool ? [...origin, draftItem(this.draft, view, this.drawsGuides)] : origin;
  }
}
