import { arrowItems } from '../annotations/arrows';
import { guidesOf } from '../annotations/glyphs';
import { balloonItems, nameItems } from '../annotations/names';
import { noteItems } from '../annotations/notes';
import type { Bounds } from '../bounds';
import type { DrawnEntity, Figure, Note } from '../figure/figure';
import type { Vector } from '../vector';
import type { Camera } from './camera';
import { DENSE_WEIGHT, isTooDense } from './density';
import { layerOf, usualLayers, visibilityIn, type Layers } from './detail';
import { faceItems, lineItems, pointItems, spotItems, traceItems } from './geometry';
import { groundItems } from './ground';
import { weighted, type SceneItem, type Scene } from './scene';
import { LayoutContext, type Memory } from './layout-context';

export interface LayoutOptions {
  readonly layers?: Layers;
  /** The statements that are pointed at or selected. */
  readonly focus?: readonly number[];
  /** The path of a point, in the sketch's coordinates. */
  readonly trace?: readonly Vector[];
  /** A statement that is given room before all others. */
  readonly favoured?: number;
  /** The places that the labels had in the last scene. */
  readonly memory?: Memory;
}

/** The order in which labels choose their places: first those that matter most, and those that have the fewest. */
const TURNS = [
  'supports',
  'urgent',
  'causes',
  'dimensions',
  'point names',
  'bars',
  'glyphs',
  'balloons',
  'curve names',
  'ghosts',
  'revealed',
] as const;
type Turn = (typeof TURNS)[number];

/** Draws the geometry, then finds each label the best place that is still free. */
export function layOut(figure: Figure, camera: Camera, bounds: Bounds, options: LayoutOptions = {}): Scene {
  const stage = new LayoutContext(figure, camera, bounds, options.memory);
  const isDense = isTooDense(stage);
  const isSmall = usualLayers(figure).names;
  const geometry = [
    ...traceItems(stage.view, options.trace ?? []),
    ...lineItems(stage).map((item) => (isDense && item.kind !== 'glow' ? weighted(item, DENSE_WEIGHT) : item)),
    ...pointItems(stage, isDense ? 1.5 : isSmall ? 3.5 : 2.5),
    ...(isDense ? [] : arrowItems(stage, isSmall, options.focus)),
  ];
  const backdrop = [...groundItems(stage), ...faceItems(stage)];
  for (const { marks } of geometry) stage.reserve(marks);

  const visibilityOf = visibilityIn(figure, options.layers, options.focus);
  const isWanted = (subject: Note | DrawnEntity): boolean => visibilityOf(subject) !== 'hidden';
  const turns = new Map<Note | DrawnEntity, Turn>();
  const notes = figure.notes.filter((note) => isWanted(note) && stage.mayShow(note.args.map(stage.entity)));
  const entities = figure.entities.filter((entity) => isWanted(entity) && stage.mayShow([entity]));
  // What is revealed comes last, so that pointing at a thing moves no other label.
  for (const each of [...notes, ...entities])
    turns.set(
      each,
      visibilityOf(each) === 'shown' || each.id === options.favoured ? turnOf(each, options.favoured) : 'revealed',
    );
  // Names are placed before glyphs, but must keep off their guides.
  if (!isDense)
    stage.reserve(
      notes.flatMap((note) =>
        note.type === 'glyph' && !note.ghost && turns.get(note) !== 'revealed' ? guidesOf(note, stage) : [],
      ),
    );
  const labels = (isDense ? turnsFromAfar(notes) : TURNS).flatMap((turn) => {
    if (turn === 'balloons') return balloonItems(stage);
    const isDue = (subject: Note | DrawnEntity): boolean => turns.get(subject) === turn;
    return [...noteItems(stage, notes.filter(isDue), turn === 'urgent'), ...nameItems(stage, entities.filter(isDue))];
  });

  const placed = new Set(
    labels.filter(({ kind }) => kind === 'dimension' || kind === 'glyph').map((item) => item.statement),
  );
  return {
    items: [...backdrop, ...geometry, ...labels].sort((a, b) => (DEPTHS[a.kind] ?? 0) - (DEPTHS[b.kind] ?? 0)),
    spots: spotItems(stage),
    crowdedOut: notes
      .filter((note) => !note.ghost && !placed.has(note.id) && turns.get(note) !== 'revealed')
      .map(({ id }) => id),
    isDense,
    choices: stage.choices,
  };
}

const FEW_DIMENSIONS = 30;

/** An intricate outline with a few overall sizes keeps those. */
function turnsFromAfar(notes: readonly Note[]): readonly Turn[] {
  const hasFew = notes.filter(({ type }) => type === 'dimension').length <= FEW_DIMENSIONS;
  return hasFew ? ['urgent', 'causes', 'dimensions', 'bars', 'ghosts', 'revealed'] : ['urgent', 'ghosts', 'revealed'];
}

function turnOf(subject: Note | DrawnEntity, favoured: number | undefined): Turn {
  if (layerOf(subject) === 'ghosts') return 'ghosts';
  if (subject.finding?.blamed || subject.id === favoured) return 'urgent';
  if (subject.finding && layerOf(subject) === 'dimensions') return 'causes';
  if ('kind' in subject) return subject.kind === 'point' ? 'point names' : 'curve names';
  if (subject.type === 'dimension') return subject.bar || subject.link ? 'bars' : 'dimensions';
  return subject.word === 'fix' ? 'supports' : 'glyphs';
}

/** What lies over what. Lines, arrows and dimensions are at 0. */
const DEPTHS: Partial<Record<SceneItem['kind'], number>> = {
  ground: -4,
  face: -3,
  glow: -2,
  guide: -1,
  glyph: 1,
  name: 1,
  key: 1,
  point: 2,
};
