import { clip } from '../bounds';
import { along, isStraight } from '../figure/curves';
import { sharedPart, type DrawnEntity, type DimensionNote, type Face, type FaultShare } from '../figure/figure';
import { clamp, mean, sample, type Vector } from '../vector';
import type { Projection } from './camera';
import { pathThrough } from './marks';
import { courseOf, pathOf } from './outline';
import { stroke, toneOfFinding, weighted, type SceneItem, type Mark, type Pen, type Stroke } from './scene';
import type { LayoutContext } from './layout-context';

export function faceItems(stage: LayoutContext): SceneItem[] {
  return stage.figure.faces.flatMap((face): SceneItem[] => {
    const path = facePath(face, stage);
    return path ? [{ kind: 'face', tone: face.part ?? 'faint', marks: [{ type: 'tint', path }] }] : [];
  });
}

function facePath(face: Face, stage: LayoutContext): string | undefined {
  if ('corners' in face) {
    const corners = face.corners.map(stage.entity).map(stage.pixelOf);
    return stage.shows(corners) ? `${pathThrough(corners)}Z` : undefined;
  }
  const inView = face.loops.filter((loop) => stage.mayShow(loop.map(({ name }) => stage.entity(name))));
  const loops = inView.map((loop) => loop.map(({ name, reversed }) => pathOf(stage.entity(name), stage, reversed)));
  return loops.map((edges) => `M${edges.map((edge) => edge.slice(1)).join('L')}Z`).join('');
}

/** Curves and bars, over a glow on those that have a share in a fault. */
export function lineItems(stage: LayoutContext): SceneItem[] {
  const { entities, notes, space } = stage.figure;
  const lines = [
    ...entities.filter(({ kind }) => kind !== 'point').map((entity) => curveLine(entity, stage)),
    ...notes.flatMap((note) => (note.type === 'dimension' && note.bar ? [barLine(note, stage)] : [])),
  ].filter((line) => line !== undefined);
  return [...glowItems(stage), ...(space === 3 ? inDepth(lines, stage) : lines.map(({ item }) => item))];
}

/** From the farthest to the nearest, and the nearer the heavier: a parallel projection has no other sign of depth. */
function inDepth(lines: readonly Line[], { view, sketchSize }: LayoutContext): SceneItem[] {
  const sorted = lines
    .map(({ item, centre }) => ({ item, nearness: view.nearness(centre) }))
    .sort((a, b) => a.nearness - b.nearness);
  const middle = sorted[sorted.length >> 1]?.nearness;
  return sorted.map(({ item, nearness }) =>
    weighted(item, clamp(0.9 + (2.5 * (nearness - middle)) / (sketchSize || 1), 0.5, 1.2)),
  );
}

interface Line {
  readonly item: SceneItem;
  readonly centre: Vector;
}

export function penOf({ construction, kind }: DrawnEntity): Pen {
  return construction ? 'construction' : kind === 'line' || kind === 'plane' ? 'endless' : 'outline';
}

function curveLine(entity: DrawnEntity, stage: LayoutContext): Line | undefined {
  const outline = outlineOf(entity, penOf(entity), stage);
  if (!outline) return undefined;
  const marks = [...detailsOf(entity, stage), outline];
  const tone = entity.parts[0] ?? 'ink';
  return { item: { kind: 'curve', statement: entity.id, tone, marks }, centre: mean(entity.shape.points) };
}

function outlineOf(entity: DrawnEntity, pen: Pen, stage: LayoutContext): Stroke | undefined {
  const points = stage.mayShow([entity]) ? courseOf(entity, stage) : [];
  if (!stage.shows(points)) return undefined;
  return { type: 'stroke', pen, points, path: isStraight(entity) ? undefined : pathOf(entity, stage) };
}

/** What makes a curve's shape readable: its handles or control polygon, a sphere's equator, a plane's surface. */
function detailsOf(entity: DrawnEntity, stage: LayoutContext): Mark[] {
  const { pixel } = stage.view;
  const surface = (): Mark[] => (entity.construction ? [] : [{ type: 'tint', path: `${pathOf(entity, stage)}Z` }]);
  switch (entity.kind) {
    case 'bezier': {
      const [start, first, second, end] = entity.shape.points.map(pixel);
      return [stroke('guide', start, first), stroke('guide', end, second)];
    }
    case 'spline':
      return [stroke('guide', ...entity.shape.spline!.points.slice(0, entity.through.length + 1).map(pixel))];
    case 'sphere':
      return [...surface(), stroke('guide', ...sample(48, (share) => pixel(along(entity, share))))];
    case 'plane':
      return surface();
    default:
      return [];
  }
}

function barLine({ id, args, finding }: DimensionNote, stage: LayoutContext): Line | undefined {
  const ends = args.map(stage.entity);
  const stretch = barStretch(ends, stage);
  if (!stretch) return undefined;
  const tone = finding?.blamed ? toneOfFinding(finding) : (sharedPart(ends) ?? 'ink');
  const marks = [stroke(finding?.blamed ? 'broken-bar' : 'bar', ...stretch)];
  return { item: { kind: 'bar', statement: id, tone, marks }, centre: mean(ends.map(({ shape }) => shape.points[0])) };
}

function barStretch([from, to]: readonly DrawnEntity[], stage: LayoutContext): Vector[] | undefined {
  return clip(stage.visible, stage.pixelOf(from), stage.pixelOf(to));
}

/** Only what the blamed statement is about glows. Its causes are framed, and could be most of the sketch. */
function glowItems(stage: LayoutContext): SceneItem[] {
  const glow = (finding: FaultShare, outline: Stroke | undefined): SceneItem[] =>
    outline ? [{ kind: 'glow', tone: toneOfFinding(finding), marks: [outline] }] : [];
  const { entities, notes } = stage.figure;
  const curves = new Map(
    entities.flatMap((entity) => (entity.finding?.blamed ? [[entity, entity.finding] as const] : [])),
  );
  const bars = notes.flatMap((note) => {
    if (!note.finding?.blamed) return [];
    const subjects = note.args.map(stage.entity);
    for (const entity of subjects) if (entity.kind !== 'point') curves.set(entity, note.finding);
    const stretch = note.type === 'dimension' && note.bar ? barStretch(subjects, stage) : undefined;
    return glow(note.finding, stretch && stroke('glow', ...stretch));
  });
  return [...bars, ...[...curves].flatMap(([entity, finding]) => glow(finding, outlineOf(entity, 'glow', stage)))];
}

export function traceItems(view: Projection, path: readonly Vector[]): SceneItem[] {
  return path.length > 0 ? [{ kind: 'trace', tone: 'trace', marks: [stroke('trace', ...path.map(view.pixel))] }] : [];
}

/** A shape has many points, of which only those that can be dragged need a dot. */
export const hasDot = ({ dof, name }: DrawnEntity): boolean => dof > 0 || !name.includes('.');

export function spotItems(stage: LayoutContext): SceneItem[] {
  return stage.figure.entities.flatMap((entity): SceneItem[] => {
    if (entity.kind !== 'point' || hasDot(entity)) return [];
    return [
      {
        kind: 'point',
        statement: entity.id,
        tone: 'ink',
        marks: [{ type: 'dot', at: stage.pixelOf(entity), radius: 0, filled: true }],
      },
    ];
  });
}

export function pointItems(stage: LayoutContext, radius: number): SceneItem[] {
  return stage.figure.entities.flatMap((entity): SceneItem[] => {
    if (entity.kind !== 'point' || !hasDot(entity)) return [];
    const at = stage.pixelOf(entity);
    if (!stage.shows([at])) return [];
    const tone = entity.construction ? 'faint' : entity.parts.length === 1 ? entity.parts[0] : 'ink';
    return [
      { kind: 'point', statement: entity.id, tone, marks: [{ type: 'dot', at, radius, filled: entity.dof === 0 }] },
    ];
  });
}
