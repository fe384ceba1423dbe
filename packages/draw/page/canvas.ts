import { boundsOf, contains, cornersOf, grown, sizeOf, type Bounds } from '../bounds';
import { extentOf } from '../figure/curves';
import type { Figure, Pose } from '../figure/figure';
import { posed } from '../figure/pose';
import { blankSheet, fitted, Projection, type Camera } from '../scene/camera';
import { DENSE_WEIGHT } from '../scene/density';
import type { Layers } from '../scene/detail';
import { traceItems } from '../scene/geometry';
import { layOut } from '../scene/layout';
import { merged } from '../scene/merge';
import { itemAt, itemsIn } from '../scene/picking';
import type { SceneItem, Mark, Scene } from '../scene/scene';
import { Silhouette } from '../scene/silhouette';
import { clearestViewpoint } from '../scene/viewpoint';
import { themes, type Theme } from '../svg/theme';
import type { Vector } from '../vector';
import { html } from './dom';
import { Surface } from './surface';

/** After so many milliseconds of stillness the labels look for better places. */
const SETTLE_TIME = 150;
const LINGER_TIME = 700;

/** With more items than this, a pan or a zoom slides the last picture, and any other motion goes without labels. */
const MOST_TO_ANIMATE = 250;

/** With more items than this, those that look alike share an element. */
const MOST_APART = 1500;

/** What the canvas shows. A change of any of these draws it again. */
interface Contents {
  figure?: Figure;
  /** Shown in place of the figure's own position. */
  pose?: Pose;
  camera?: Camera;
  theme: Theme;
  layers: Layers;
  /** The path of a point, in the sketch's coordinates. */
  trace: readonly Vector[];
}

/** A scene as it was drawn. */
interface Picture {
  readonly scene: Scene;
  readonly camera: Camera;
}

/** The surface on which the sketch is drawn, at most once for each frame. */
export class Canvas {
  private readonly surface = new Surface();
  readonly element = html('div', { className: 'canvas', tabIndex: 0, role: 'img' }, ...this.surface.layers);
  /** Hears of each scene that is drawn at rest. */
  onSettled: (scene: Scene) => void = () => {};
  /** What lies over the scene: the work of a tool, or the box of a selection. */
  overlay: (view: Projection) => SceneItem[] = () => [];

  private contents: Contents = { theme: themes.light, layers: {}, trace: [] };
  private picture: Picture | undefined;
  private silhouette: Silhouette | undefined;
  private choices: Scene['choices'] = new Map();
  private itemsAtRest = 0;
  private selected: readonly number[] = [];
  private current: readonly number[] = [];
  /** The statement at the cursor, if it found no room without help. */
  private favoured: number | undefined;
  /** The statement that the pointer was last on. What it reveals lingers, so that the pointer can reach that. */
  private pointed: readonly number[] = [];
  private lingering: number | undefined;
  private hovered: SceneItem | undefined;
  private stale: 'highlights' | 'camera' | 'all' | undefined;
  private settling: number | undefined;

  constructor() {
    new ResizeObserver(() => this.redraw('all')).observe(this.element);
  }

  get shown(): Readonly<Contents> {
    return this.contents;
  }

  set(change: Partial<Contents>): void {
    this.contents = { ...this.contents, ...change };
    if ('figure' in change) [this.hovered, this.pointed] = [undefined, []];
    this.redraw('all');
  }

  /** One step of a motion. Until it ends the labels keep their places, or they would flicker. */
  move(change: Pick<Contents, 'camera'> | Pick<Contents, 'pose' | 'figure'>): void {
    this.contents = { ...this.contents, ...change };
    window.clearTimeout(this.settling);
    this.settling = window.setTimeout(() => {
      this.settling = undefined;
      this.redraw('all');
    }, SETTLE_TIME);
    this.redraw('camera' in change ? 'camera' : 'all');
  }

  /** Highlights these statements and what they are about. */
  highlight(statements: readonly number[]): void {
    if (statements.join() === this.current.join()) return;
    this.current = statements;
    const before = this.favoured;
    const [first] = statements;
    this.favoured = first === before || this.picture?.scene.crowdedOut.includes(first) ? first : undefined;
    this.redraw(this.favoured === before && this.itemsAtRest > MOST_APART ? 'highlights' : 'all');
  }

  select(statements: readonly number[]): void {
    this.selected = statements;
    this.redraw(this.itemsAtRest > MOST_APART ? 'highlights' : 'all');
  }

  redrawOverlay(): void {
    this.redraw('highlights');
  }

  hover(item: SceneItem | undefined): void {
    this.hovered = item;
    this.redraw('highlights');
    window.clearTimeout(this.lingering);
    if (item?.kind === 'glyph' && this.pointed.length > 0) return;
    const pointed = item?.statement === undefined ? [] : [item.statement];
    if (pointed[0] === this.pointed[0] || this.itemsAtRest > MOST_APART) return;
    const reveal = (): void => {
      this.pointed = pointed;
      this.redraw('all');
    };
    this.lingering = window.setTimeout(reveal, item ? SETTLE_TIME : LINGER_TIME);
  }

  itemAt(pixel: Vector): SceneItem | undefined {
    return this.picture && itemAt(this.picture.scene, pixel);
  }

  itemsIn(box: Bounds): SceneItem[] {
    return this.picture ? itemsIn(this.picture.scene, box) : [];
  }

  /** The rigid part whose tinted face is at a pixel. */
  partAt([x, y]: Vector): number | undefined {
    const context = new OffscreenCanvas(1, 1).getContext('2d')!;
    const covers = (mark: Mark): boolean =>
      mark.type === 'tint' && context.isPointInPath(new Path2D(mark.path), x, y, 'evenodd');
    const face = this.picture?.scene.items.findLast(
      ({ kind, tone, marks }) => kind === 'face' && tone !== 'faint' && marks.some(covers),
    );
    return face?.tone as number | undefined;
  }

  /** The position of a flat sketch that is seen at a pixel. */
  positionAt(pixel: Vector): Vector {
    return new Projection(this.contents.camera!).position(pixel, [0, 0]);
  }

  get bounds(): Bounds {
    return { low: [0, 0], high: [this.element.clientWidth, this.element.clientHeight] };
  }

  /** The camera that shows everything, with room for labels. */
  fitting(further: readonly Vector[] = this.contents.trace): Camera | undefined {
    const { figure, camera } = this.contents;
    if (!figure) return undefined;
    if (figure.entities.length === 0) return figure.space === 2 ? blankSheet(figure.unit, this.bounds) : undefined;
    const margin = Math.min(84, 0.17 * Math.min(...sizeOf(this.bounds)));
    return fitted(figure, camera ?? clearestViewpoint(figure), grown(this.bounds, -margin), further);
  }

  /** False when some of the sketch is out of sight, or all of it has become small. */
  get isWellFramed(): boolean {
    const ideal = this.fitting();
    return ideal !== undefined && this.showsAll && this.contents.camera!.scale > ideal.scale / 3;
  }

  get showsAll(): boolean {
    const { figure, camera } = this.contents;
    if (!figure || !camera) return false;
    const drawn = boundsOf(extentOf(figure.entities).map(new Projection(camera).pixel));
    return cornersOf(drawn).every((at) => contains(grown(this.bounds, -24), at));
  }

  private redraw(what: NonNullable<Canvas['stale']>): void {
    if (!this.stale) requestAnimationFrame(() => this.draw());
    if (this.stale !== 'all' && (what !== 'highlights' || !this.stale)) this.stale = what;
  }

  private draw(): void {
    const { stale, surface } = this;
    const { figure, camera, theme } = this.contents;
    this.stale = undefined;
    surface.showAxes(figure?.space === 3 ? camera : undefined, theme);
    if (!figure || !camera) {
      this.picture = undefined;
      surface.showScene([], theme);
      return surface.showHighlights({}, theme);
    }
    const slides = stale === 'camera' && figure.space === 2 && this.itemsAtRest > MOST_TO_ANIMATE;
    if (!this.picture || (stale !== 'highlights' && !slides)) this.picture = this.drawScene(figure, camera);
    surface.slide(this.picture.camera, camera);
    const { scene } = this.picture;
    const chosen = new Set(this.selected);
    const selected =
      chosen.size > 0
        ? [...scene.items, ...scene.spots].filter(
            ({ statement = NaN, kind }) => chosen.has(statement) && kind !== 'name',
          )
        : [];
    surface.showHighlights(
      { current: this.currentItems(scene, figure), selected, hovered: this.hovered ? [this.hovered] : [] },
      theme,
    );
    surface.showOverlay(this.overlay(new Projection(camera)), theme);
  }

  private drawScene(figure: Figure, camera: Camera): Picture {
    const { pose, layers, trace, theme } = this.contents;
    const hold = this.settling !== undefined;
    if (hold && this.itemsAtRest > MOST_TO_ANIMATE && this.picture) {
      if (this.silhouette?.figure !== figure) this.silhouette = new Silhouette(figure);
      const { scene } = this.picture;
      const lines = this.silhouette.itemsOf(pose ?? [], camera, this.bounds, scene.isDense ? DENSE_WEIGHT : 1);
      this.surface.showScene([...traceItems(new Projection(camera), trace), ...lines], theme);
      return { scene: { ...scene, items: [], spots: [] }, camera };
    }
    const scene = layOut(pose ? posed(figure, pose) : figure, camera, this.bounds, {
      layers: pose ? { ...layers, ghosts: false } : layers,
      focus: [...this.current, ...this.selected, ...this.pointed],
      trace,
      favoured: this.favoured,
      memory: { choices: this.choices, hold },
    });
    if (!hold) {
      [this.choices, this.itemsAtRest] = [scene.choices, scene.items.length];
      this.onSettled(scene);
    }
    this.surface.showScene(scene.items.length > MOST_APART ? merged(scene.items) : scene.items, theme);
    return { scene, camera };
  }

  private currentItems({ items }: Scene, { notes, entities }: Figure): SceneItem[] {
    if (this.current.length === 0 || items.length === 0) return [];
    const current = new Set(this.current);
    // What a blamed statement is about has a glow of its own.
    const pointed = notes.filter(({ id, ghost, finding }) => current.has(id) && !ghost && !finding?.blamed);
    const names = new Set(pointed.flatMap(({ args }) => args));
    const about = new Set(entities.filter(({ name }) => names.has(name)).map(({ id }) => id));
    return items.filter(
      ({ statement = NaN, kind }) => current.has(statement) || (about.has(statement) && kind !== 'name'),
    );
  }
}
