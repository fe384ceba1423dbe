import { arrowItems } from '../annotations/arrows';
import { dimensionRequest } from '../annotations/dimensions';
import { glyphRequest } from '../annotations/glyphs';
import { balloonItems, nameItems } from '../annotations/names';
import { toneOf } from '../annotations/wording';
import { sizeOf, type Bounds } from '../bounds';
import type { Body, Figure, Note } from '../figure/figure';
import { distance } from '../vector';
import type { Camera } from './camera';
import { faceItems, lineItems, pointItems } from './geometry';
import type { Item, Mark, Scene } from './scene';
import { Stage, type Memory } from './stage';
import { edgesOf } from './viewpoint';

/** The kinds of annotation that can be turned off. What has a share in a fault is always drawn. */
export type Layer = 'names' | 'dimensions' | 'glyphs' | 'ghosts';

export interface LayoutOptions {
  readonly hidden?: readonly Layer[];
  /** A statement that is given room before all others. */
  readonly favoured?: number;
  /** The places that the labels had in the last scene. */
  readonly memory?: Memory;
}

/** Draws the geometry, then finds each label the best place that is still free, the most needed first. */
export function layOut(figure: Figure, camera: Camera, bounds: Bounds, options: LayoutOptions = {}): Scene {
  const { hidden = [], favoured, memory } = options;
  const stage = new Stage(figure, camera, bounds, memory);
  const isDense = isTooDense(stage);
  const lines = lineItems(stage);
  const points = pointItems(stage, isDense ? 1.5 : 3.5);
  const arrows = isDense ? [] : arrowItems(stage);
  for (const { marks } of [...lines, ...points, ...arrows]) stage.reserve(marks);

  const isUrgent = (subject: Note | Body): boolean =>
    subject.finding?.blamed || (subject.id === favoured && !('ghost' in subject));
  const isWanted = (subject: Note | Body, layer: Layer): boolean =>
    isUrgent(subject) || subject.finding !== undefined || !hidden.includes(layer);
  const notes = figure.notes.filter((note) => isWanted(note, note.ghost ? 'ghosts' : `${note.type}s`));
  const crowdedOut: number[] = [];
  const annotate = (isDue: (note: Note) => boolean): Item[] =>
    noteItems(
      stage,
      notes.filter((note) => !isUrgent(note) && isDue(note)),
      crowdedOut,
    );
  const name = (isDue: (body: Body) => boolean): Item[] =>
    nameItems(
      stage,
      figure.bodies.filter((body) => isWanted(body, 'names') && !isUrgent(body) && isDue(body)),
    );

  const labels = [
    isDense ? [] : annotate((note) => note.word === 'fix' && !note.ghost),
    noteItems(stage, notes.filter(isUrgent), crowdedOut, true),
    nameItems(stage, figure.bodies.filter(isUrgent)),
  ];
  if (isDense)
    crowdedOut.push(
      ...notes
        .filter((note) => !isUrgent(note) && !note.ghost && stage.mayShow(note.args.map(stage.body)))
        .map(({ id }) => id),
    );
  else {
    labels.push(
      annotate((note) => note.type === 'dimension' && !note.ghost && !note.bar),
      name(({ kind }) => kind === 'point'),
      annotate((note) => note.type === 'dimension' && note.bar === true),
      annotate((note) => note.type === 'glyph' && !note.ghost && note.word !== 'fix'),
      balloonItems(stage),
      name(({ kind }) => kind !== 'point'),
      annotate((note) => note.ghost === true),
    );
  }
  const items = [...faceItems(stage), ...lines, ...arrows, ...labels.flat(), ...points];
  return { items: items.sort((a, b) => depthOf(a) - depthOf(b)), crowdedOut, choices: stage.choices };
}

const DEPTHS: Partial<Record<Item['kind'], number>> = {
  face: -3,
  glow: -2,
  guide: -1,
  glyph: 1,
  name: 1,
  key: 1,
  point: 2,
};

const depthOf = ({ kind }: Item): number => DEPTHS[kind] ?? 0;

function noteItems(stage: Stage, notes: readonly Note[], crowdedOut: number[], urgent = false): Item[] {
  const requests = notes
    .filter((note) => stage.mayShow(note.args.map(stage.body)))
    .map((note) => ({ note, ...(note.type === 'glyph' ? glyphRequest(note, stage) : dimensionRequest(note, stage)) }))
    .sort((a, b) => a.size - b.size || 0);
  for (const { guides } of requests) stage.reserve(guides);
  return requests.flatMap(({ note, guides, labels }): Item[] => {
    // Not by id, which an edit changes: a dimension keeps its place while its value is typed.
    const key = `${note.word} ${note.args.join(' ')}`;
    const placed = labels.flatMap((places) => stage.place(key, places(), urgent) ?? []);
    if (placed.length === 0 && !note.ghost) crowdedOut.push(note.id);
    const subject = note.ghost ? { suggestion: note.id } : { statement: note.id };
    const item = (kind: Item['kind'], marks: readonly Mark[]): Item[] =>
      marks.length > 0 ? [{ kind, tone: toneOf(note), marks, ...subject }] : [];
    const glows =
      note.finding?.blamed && note.type === 'glyph' ? guides.map((guide): Mark => ({ ...guide, pen: 'glow' })) : [];
    return [...item('glow', glows), ...item('guide', guides), ...item(note.type, placed)];
  });
}

const MANY_POINTS = 80;

/** Labels need lines of about this many pixels to stand beside. */
export const LEGIBLE_LINE = 40;

/** With many points in view and most lines short, labels would only hide the shape. */
function isTooDense(stage: Stage): boolean {
  const inView = stage.figure.bodies.filter((body) => body.kind === 'point' && stage.shows([stage.pixelOf(body)]));
  if (inView.length <= MANY_POINTS) return false;
  const [width, height] = sizeOf(stage.sheet.bounds);
  const roomEach = Math.sqrt((width * height) / inView.length);
  return Math.min(roomEach, typicalLength(stage.figure) * stage.view.camera.scale) < LEGIBLE_LINE;
}

/** The median length of the sketch's lines and bars. */
export function typicalLength(figure: Figure): number {
  const lengths = Float64Array.from(edgesOf(figure), ([from, to]) => distance(from, to)).sort();
  return lengths[lengths.length >> 1] || Infinity;
}
