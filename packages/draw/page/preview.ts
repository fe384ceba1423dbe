import type { Place } from '#language';
import type { Layers } from '../scene/detail';
import type { Item, Scene } from '../scene/scene';
import type { Vector } from '../vector';
import { Canvas } from './canvas';
import { followTheme, LegendView, noticeFor, Toolbar } from './chrome';
import { html } from './dom';
import { PointDrag } from './dragging';
import { Framing, type ChosenCameras } from './framing';
import { bindGestures } from './gestures';
import type { Host } from './host';
import { Player } from './player';
import { Tooltip, ValueEditor } from './popups';
import type { Description, Drawing, ExportFormat, Ghost } from './protocol';
import { Stepper } from './stepper';

/** What outlasts the page. The host reads `uri` when the editor restarts. */
interface Saved {
  readonly uri?: string;
  readonly layers?: Layers;
  readonly cameras?: ChosenCameras;
}

/** Milliseconds for which the pointer rests before a tooltip shows. */
const HOVER_DELAY = 350;

/** The whole page: it shows each drawing, and carries out what the user does to it. */
export class Preview {
  private readonly canvas = new Canvas();
  private readonly legend = new LegendView();
  private readonly notice = html('p', { className: 'notice', role: 'status' });
  private readonly tooltip = new Tooltip();
  private readonly valueEditor = new ValueEditor(() => this.canvas.element.focus());
  private readonly framing: Framing;
  private readonly toolbar: Toolbar;
  private readonly player: Player;
  private readonly stepper: Stepper;

  private uri: string | undefined;
  private cursor: Place | undefined;
  private ghosts: readonly Ghost[] = [];
  private hovered: Item | undefined;

  constructor(
    private readonly host: Host,
    parent: HTMLElement,
  ) {
    const { canvas } = this;
    const { uri, layers = {}, cameras = {} } = (host.state ?? {}) as Saved;
    this.uri = uri;
    canvas.set({ layers });
    canvas.onSettled = (scene) => this.settled(scene);
    this.framing = new Framing(canvas, cameras);
    this.player = new Player(host, canvas, this.framing);
    this.stepper = new Stepper(host, canvas, this.framing);
    this.toolbar = new Toolbar(
      canvas,
      () => this.framing.fit(),
      (format) => this.exportAs(format),
    );
    bindGestures(canvas, this.framing, {
      hover: (item, pixel) => void this.hover(item, pixel),
      click: (item) => void this.click(item),
      doubleClick: (item, pixel) => void this.editValue(item, pixel),
      drag: (point, pixel) => {
        this.player.pause();
        return new PointDrag(host, canvas, point, pixel);
      },
    });
    followTheme((theme) => canvas.set({ theme }));
    parent.append(
      this.toolbar.element,
      html('main', {}, canvas.element, this.notice, this.tooltip.element, this.valueEditor.element),
      html('footer', {}, this.legend.element, this.player.element, this.stepper.element),
    );
  }

  async show(drawing: Drawing): Promise<void> {
    const { canvas, host } = this;
    const { uri, figure, summary, linesLeftOut } = drawing;
    if (uri !== this.uri) {
      this.player.forget();
      canvas.highlight([]);
    }
    [this.uri, this.ghosts] = [uri, []];
    canvas.set({ figure, pose: undefined });
    canvas.element.ariaLabel = `Drawing of the sketch. ${summary}`;
    this.toolbar.say(summary);
    this.toolbar.showLayers();
    this.notice.textContent = noticeFor(drawing);
    this.tooltip.hide();
    this.legend.show(canvas);
    this.stepper.reset();
    // The bars below the drawing take their room before it is fitted into the rest.
    const extras = [this.moveCursor(this.cursor), this.player.reset()];
    this.framing.follow(uri, linesLeftOut === 0);
    // An empty sketch has no scene that would settle.
    this.save();
    await Promise.all(extras);

    const ghosts = canvas.shown.figure === figure ? await host.ask('ghosts', {}) : undefined;
    if (!ghosts?.length) return;
    this.ghosts = ghosts;
    canvas.set({ figure: { ...figure, notes: [...figure.notes, ...ghosts.map(({ note }) => note)] } });
  }

  exportAs(format: ExportFormat | 'cut'): void {
    const { camera, layers, pose, trace } = this.canvas.shown;
    this.host.tell({ type: 'export', format, view: { viewpoint: camera, layers, pose, trace } });
  }

  /** The view and the trace go with the file. */
  rename(from: string, to: string): void {
    if (this.uri === from) this.uri = to;
    this.framing.rename(from, to);
  }

  /** The last drawing stays, as the best that can be shown. */
  fail(message: string): void {
    this.notice.textContent = message;
  }

  async moveCursor(place: Place | undefined): Promise<void> {
    this.cursor = place;
    const statements = place && (await this.host.ask('at', { place }));
    if (statements && place === this.cursor) this.canvas.highlight(statements);
  }

  private settled(scene: Scene): void {
    this.legend.show(this.canvas, scene);
    this.save();
  }

  private save(): void {
    this.host.state = { uri: this.uri, layers: this.canvas.shown.layers, cameras: this.framing.chosen } satisfies Saved;
  }

  private async hover(item: Item | undefined, pixel: Vector): Promise<void> {
    if (item === this.hovered) return;
    this.hovered = item;
    this.canvas.hover(item);
    this.tooltip.hide();
    await new Promise((resolve) => setTimeout(resolve, HOVER_DELAY));
    const description = item && item === this.hovered ? await this.describe(item) : undefined;
    if (description && item === this.hovered && this.valueEditor.element.hidden) this.tooltip.show(description, pixel);
  }

  private async describe({ statement, suggestion }: Item): Promise<Description | undefined> {
    return statement === undefined ? this.ghosts[suggestion!] : this.host.ask('statement', { id: statement });
  }

  private async click({ statement, suggestion }: Item): Promise<void> {
    const { host } = this;
    if (statement === undefined) return void host.apply(await host.ask('acceptGhost', { index: suggestion! }));
    const info = await host.ask('statement', { id: statement });
    if (info) host.tell({ type: 'reveal', range: info.range });
  }

  private async editValue({ statement: id, marks }: Item, pixel: Vector): Promise<void> {
    const { host } = this;
    const info = id === undefined ? undefined : await host.ask('statement', { id });
    if (id === undefined || info?.value === undefined) return;
    const at = marks.find((mark) => mark.type === 'label')?.at ?? pixel;
    this.tooltip.hide();
    this.valueEditor.open(info.value, at, async (value) => {
      const change = await host.ask('changeValue', { id, value });
      host.apply(change);
      return change && 'refusal' in change ? change.refusal : undefined;
    });
  }
}
