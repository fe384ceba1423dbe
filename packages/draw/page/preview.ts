import type { Place } from '#language';
import type { Layers } from '../scene/detail';
import type { Scene } from '../scene/scene';
import { Canvas } from './canvas';
import { followTheme, LegendView, noticeFor, Toolbar } from './chrome';
import { html } from './dom';
import { Drawer } from './drawer';
import { Editing } from './editing';
import { Framing, type ChosenCameras } from './framing';
import { bindGestures } from './gestures';
import type { Host } from './host';
import { Player } from './player';
import type { PreviewDrawing, ExportFormat } from './protocol';
import { Stepper } from './stepper';

/** What outlasts the page. The host reads `uri` when the editor restarts. */
interface Saved {
  readonly uri?: string;
  readonly layers?: Layers;
  readonly cameras?: ChosenCameras;
}

/** The whole page: it shows each drawing, and passes it to the parts that work on it. */
export class Preview {
  private readonly canvas = new Canvas();
  private readonly legend = new LegendView();
  private readonly notice = html('p', { className: 'notice', role: 'status' });
  readonly drawer = new Drawer();
  private readonly editing: Editing;
  private readonly framing: Framing;
  private readonly toolbar: Toolbar;
  private readonly player: Player;
  private readonly stepper: Stepper;

  /** The new name of a file that is being renamed. Its view and its trace go with it. */
  comingUri: string | undefined;
  private uri: string | undefined;
  private cursor: Place | undefined;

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
    const editing = (this.editing = new Editing(host, canvas, this.framing, () => this.player.pause()));
    bindGestures(canvas, this.framing, editing);
    followTheme((theme) => {
      canvas.set({ theme });
      this.player.plot.draw();
    });
    parent.append(
      this.toolbar.element,
      html(
        'div',
        { className: 'bench' },
        editing.sketcher.element,
        html('main', {}, canvas.element, this.notice, ...editing.popups),
      ),
      html(
        'footer',
        {},
        html('div', { className: 'key' }, this.legend.element, editing.prompt.element),
        this.player.plot.element,
        this.player.element,
        this.stepper.element,
      ),
      this.drawer.element,
    );
  }

  async show(drawing: PreviewDrawing): Promise<void> {
    const { canvas, host } = this;
    const { uri, figure, summary, linesLeftOut } = drawing;
    const isSameSketch = uri === this.uri || uri === this.comingUri;
    if (isSameSketch && uri !== this.uri) this.framing.rename(this.uri!, uri);
    if (uri !== this.uri) this.comingUri = undefined;
    if (!isSameSketch) {
      this.drawer.close();
      this.player.forget();
      canvas.highlight([]);
    }
    this.uri = uri;
    canvas.set({ figure, pose: undefined });
    canvas.element.ariaLabel = `Drawing of the sketch. ${summary}`;
    this.toolbar.say(summary);
    this.toolbar.showLayers();
    this.notice.textContent = noticeFor(drawing);
    this.editing.reset(isSameSketch);
    this.legend.show(canvas);
    this.stepper.reset();
    // The bars below the drawing take their room before it is fitted into the rest.
    const extras = [this.moveCursor(this.cursor), this.player.reset()];
    this.framing.follow(uri, linesLeftOut === 0);
    // An empty sketch has no scene that would settle.
    this.save();
    await Promise.all(extras);

    const ghosts = canvas.shown.figure === figure ? await host.ask('ghosts', {}) : undefined;
    // Suggestions would only be in the way of a tool.
    if (!ghosts?.length || canvas.shown.figure !== figure || this.editing.sketcher.tool) return;
    this.editing.ghosts = ghosts;
    canvas.set({ figure: { ...figure, notes: [...figure.notes, ...ghosts.map(({ note }) => note)] } });
  }

  exportAs(format: ExportFormat | 'cut'): void {
    const { camera, layers, pose, trace } = this.canvas.shown;
    this.host.tell({ type: 'export', format, view: { viewpoint: camera, layers, pose, trace } });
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
}
