import type { DrawnEntity } from '../figure/figure';
import type { SceneItem } from '../scene/scene';
import type { Vector } from '../vector';
import type { Canvas } from './canvas';
import { boxDrag, GeometryDrag, type Dragging } from './dragging';
import type { Framing } from './framing';
import type { Actions } from './gestures';
import type { Host } from './host';
import { Tooltip, ValueEditor } from './popups';
import { Prompt } from './prompt';
import type { Description, Ghost } from './protocol';
import { Scrub } from './scrubbing';
import { refusalIn, Selection } from './selection';
import { Sketcher } from './sketcher';

/** Milliseconds for which the pointer rests before a tooltip shows. */
const HOVER_DELAY = 350;

/** Decides what each gesture means: to the tool in hand, or else to the thing under the pointer. */
export class Editing implements Actions {
  readonly prompt = new Prompt();
  readonly sketcher: Sketcher;
  ghosts: readonly Ghost[] = [];
  private readonly tooltip = new Tooltip();
  private readonly valueEditor = new ValueEditor(() => this.canvas.element.focus());
  private readonly selection: Selection;
  private hovered: SceneItem | undefined;

  /** `onGrip` is called when the user starts a drag or picks a tool. */
  constructor(
    private readonly host: Host,
    private readonly canvas: Canvas,
    private readonly framing: Framing,
    private readonly onGrip: () => void,
  ) {
    this.selection = new Selection(host, canvas, this.prompt, this.valueEditor);
    this.sketcher = new Sketcher(host, canvas, framing, this.prompt, () => this.toggleGuides());
    this.sketcher.onChosen = () => {
      this.selection.set([]);
      void this.rest(undefined, [0, 0]);
      onGrip();
    };
  }

  get popups(): HTMLElement[] {
    return [this.tooltip.element, this.valueEditor.element, this.sketcher.fields.element, this.selection.views.menu];
  }

  /** To be called when the canvas has a new figure. */
  reset(isSameSketch: boolean): void {
    this.ghosts = [];
    this.tooltip.hide();
    this.selection.reset(isSameSketch);
    this.sketcher.reset(isSameSketch);
  }

  hover(pixel: Vector | undefined): void {
    this.sketcher.point(pixel);
    const item = pixel && !this.sketcher.tool ? this.canvas.itemAt(pixel) : undefined;
    const isScrubbed = pixel && this.isOnValue(item);
    this.canvas.element.dataset.cursor =
      this.movableOf(item).length > 0 ? 'grab' : isScrubbed ? 'scrub' : item ? 'pointer' : '';
    void this.rest(item, pixel ?? [0, 0]);
  }

  async click(pixel: Vector, adds: boolean): Promise<void> {
    const { host, selection, sketcher } = this;
    if (sketcher.tool) {
      sketcher.point(pixel);
      return sketcher.click();
    }
    const { statement: id, suggestion: index } = this.canvas.itemAt(pixel) ?? {};
    if (index !== undefined) return void host.apply(await host.ask('acceptGhost', { index }));
    if (adds) return id === undefined ? undefined : selection.toggle(id);
    selection.set(id === undefined ? [] : [id]);
    const info = id === undefined ? undefined : await host.ask('statement', { id });
    if (info) host.reveal(info.range);
  }

  async doubleClick(pixel: Vector): Promise<void> {
    const { host, sketcher } = this;
    if (sketcher.tool) return sketcher.tool.name === 'line' ? sketcher.endChain() : undefined;
    const item = this.canvas.itemAt(pixel);
    if (!item) return this.framing.fit();
    const id = item.statement;
    const written = id === undefined ? undefined : (await host.ask('statement', { id }))?.value;
    if (id === undefined || written === undefined) return;
    this.tooltip.hide();
    this.valueEditor.open(written, item.marks.find((mark) => mark.type === 'label')?.at ?? pixel, {
      async submit(value) {
        const change = value === written ? undefined : await host.ask('changeValue', { id, value });
        host.apply(change);
        return refusalIn(change);
      },
    });
  }

  menu(pixel: Vector): void {
    const { selection } = this;
    if (this.sketcher.tool) return this.sketcher.back();
    const id = this.canvas.itemAt(pixel)?.statement;
    if (id !== undefined && !selection.ids.includes(id)) selection.set([id]);
    void this.rest(undefined, pixel);
    selection.views.openMenu(pixel);
  }

  drag(pixel: Vector, { shiftKey, pointerType }: PointerEvent): Dragging | undefined {
    const { host, canvas, selection, sketcher } = this;
    const { figure, camera } = canvas.shown;
    if (!figure || !camera) return undefined;
    if (sketcher.tool) return sketcher.drag(pixel);
    const item = shiftKey ? undefined : canvas.itemAt(pixel);
    const part = item || shiftKey || figure.space === 3 ? undefined : canvas.partAt(pixel);
    const entities =
      part === undefined
        ? this.movableOf(item)
        : figure.entities.filter((entity) => entity.kind === 'point' && entity.parts.includes(part));
    if (entities.some(({ dof }) => dof > 0)) {
      this.onGrip();
      return new GeometryDrag(host, canvas, entities, pixel);
    }
    if (this.isOnValue(item)) {
      this.onGrip();
      return new Scrub(host, canvas, this.prompt, item!.statement!, pixel);
    }
    if (figure.space === 3 || pointerType === 'touch') return undefined;
    return boxDrag(canvas, pixel, (items) =>
      selection.set([...(shiftKey ? selection.ids : []), ...items.map(({ statement }) => statement!)]),
    );
  }

  press(event: KeyboardEvent): boolean {
    const { selection, sketcher } = this;
    if (event.key === 'Escape') {
      if (selection.views.closeMenu()) this.canvas.element.focus();
      else if (sketcher.tool) sketcher.back();
      else selection.set([]);
    } else if (event.key.toLowerCase() === 'x') this.toggleGuides();
    else if (selection.press(event.key)) event.preventDefault();
    else return sketcher.press(event);
    return true;
  }

  private toggleGuides(): void {
    if (this.selection.entities.length > 0) void this.selection.toggleConstruction();
    else this.sketcher.toggleGuides();
  }

  private isOnValue(item: SceneItem | undefined): boolean {
    const isStated = (id: number): boolean =>
      this.canvas.shown.figure!.notes.some(
        (note) => note.id === id && !note.ghost && note.type === 'dimension' && note.source === 'stated',
      );
    return item?.kind === 'dimension' && item.statement !== undefined && isStated(item.statement);
  }

  /** What a drag of the item takes along: the whole selection if it is in that, and the ends of a bar. */
  private movableOf(item: SceneItem | undefined): DrawnEntity[] {
    if (!item || !['point', 'curve', 'bar'].includes(item.kind)) return [];
    const { entities, notes } = this.canvas.shown.figure!;
    const ends = item.kind === 'bar' ? notes.find(({ id, ghost }) => id === item.statement && !ghost)?.args : undefined;
    const own = entities.filter(({ id, name }) => (ends ? ends.includes(name) : id === item.statement));
    const held = !ends && this.selection.ids.includes(item.statement!) ? this.selection.entities : own;
    return held.some(({ dof }) => dof > 0) ? held : [];
  }

  private async rest(item: SceneItem | undefined, pixel: Vector): Promise<void> {
    const isOn = (other: SceneItem | undefined): boolean =>
      item?.kind === other?.kind && item?.statement === other?.statement && item?.suggestion === other?.suggestion;
    if (isOn(this.hovered)) return;
    this.hovered = item;
    this.canvas.hover(item);
    this.tooltip.hide();
    await new Promise((resolve) => setTimeout(resolve, HOVER_DELAY));
    const description = item && isOn(this.hovered) ? await this.describe(item) : undefined;
    const isFree = this.valueEditor.element.hidden && this.selection.views.menu.hidden;
    if (description && isOn(this.hovered) && isFree) this.tooltip.show(description, pixel);
  }

  private async describe({ statement, suggestion }: SceneItem): Promise<Description | undefined> {
    return statement === undefined ? this.ghosts[suggestion!] : this.host.ask('statement', { id: statement });
  }
}
