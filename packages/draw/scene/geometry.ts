import { clip } from '../bounds';
import { along, isStraight } from '../figure/curves';
import { sharedPart, type Body, type Dimension, type Face, type Finding } from '../figure/figure';
import { clamp, mean, sample, type Vector } from '../vector';
import type { Projection } from './camera';
import { pathThrough } from './marks';
import { courseOf, pathOf } from './outline';
import { stroke, toneOfFinding, weighted, type Item, type Mark, type Pen, type Stroke } from './scene';
import type { Stage } from './stage';

export function faceItems(stage: Stage): Item[] {
  return stage.figure.faces.flatMap((face): Item[] => {
    const path = facePath(face, stage);
    return path ? [{ kind: 'face', tone: face.part ?? 'faint', marks: [{ type: 'tint', path }] }] : [];
  });
}

function facePath(face: Face, stage: Stage): string | undefined {
  if ('corners' in face) {
    const corners = face.corners.map(stage.body).map(stage.pixelOf);
    return stage.shows(corners) ? `${pathThrough(corners)}Z` : undefined;
  }
  const inView = face.loops.filter((loop) => stage.mayShow(loop.map(({ name }) => stage.body(name))));
  const loops = inView.map((loop) => loop.map(({ name, reversed }) => pathOf(stage.body(name), stage, reversed)));
  return loops.map((edges) => `M${edges.map((edge) => edge.slice(1)).join('L')}Z`).join('');
}

/** Curves and bars, over a glow on those that have a share in a fault. */
export function lineItems(stage: Stage): Item[] {
  const { bodies, notes, space } = stage.figure;
  const lines = [
    ...bodies.filter(({ kind }) => kind !== 'point').map((body) => curveLine(body, stage)),
    ...notes.flatMap((note) => (note.type === 'dimension' && note.bar ? [barLine(note, stage)] : [])),
  ].filter((line) => line !== undefined);
  return [...glowItems(stage), ...(space === 3 ? inDepth(lines, stage) : lines.map(({ item }) => item))];
}

/** From the farthest to the nearest, and the nearer the heavier: a parallel projection has no other sign of depth. */
function inDepth(lines: readonly Line[], { view, sketchSize }: Stage): Item[] {
  const sorted = lines
    .map(({ item, centre }) => ({ item, nearness: view.nearness(centre) }))
    .sort((a, b) => a.nearness - b.nearness);
  const middle = sorted[sorted.length >> 1]?.nearness;
  return sorted.map(({ item, nearness }) =>
    weighted(item, clamp(0.9 + (2.5 * (nearness - middle)) / (sketchSize || 1), 0.5, 1.2)),
  );
}

interface Line {
  readonly item: Item;
  readonly centre: Vector;
}

export function penOf({ construction, kind }: Body): Pen {
  return construction ? 'construction' : kind === 'line' || kind === 'plane' ? 'endless' : 'outline';
}

function curveLine(body: Body, stage: Stage): Line | undefined {
  const outline = outlineOf(body, penOf(body), stage);
  if (!outline) return undefined;
  const marks = [...detailsOf(body, stage), outline];
  const tone = body.parts[0] ?? 'ink';
  return { item: { kind: 'curve', statement: body.id, tone, marks }, centre: mean(body.shape.points) };
}

function outlineOf(body: Body, pen: Pen, stage: Stage): Stroke | undefined {
  const points = stage.mayShow([body]) ? courseOf(body, stage) : [];
  if (!stage.shows(points)) return undefined;
  return { type: 'stroke', pen, points, path: isStraight(body) ? undefined : pathOf(body, stage) };
}

/** What makes a curve's shape readable: its handles or control polygon, a sphere's equator, a plane's surface. */
function detailsOf(body: Body, stage: Stage): Mark[] {
  const { pixel } = stage.view;
  const surface = (): Mark[] => (body.construction ? [] : [{ type: 'tint', path: `${pathOf(body, stage)}Z` }]);
  switch (body.kind) {
    case 'bezier': {
      const [start, first, second, end] = body.shape.points.map(pixel);
      return [stroke('guide', start, first), stroke('guide', end, second)];
    }
    case 'spline':
      return [stroke('guide', ...body.shape.spline!.points.slice(0, body.through.length + 1).map(pixel))];
    case 'sphere':
      return [...surface(), stroke('guide', ...sample(48, (share) => pixel(along(body, share))))];
    case 'plane':
      return surface();
    default:
      return [];
  }
}

function barLine({ id, args, finding }: Dimension, stage: Stage): Line | undefined {
  const ends = args.map(stage.body);
  const stretch = barStretch(ends, stage);
  if (!stretch) return undefined;
  const tone = finding?.blamed ? toneOfFinding(finding) : (sharedPart(ends) ?? 'ink');
  const marks = [stroke(finding?.blamed ? 'broken-bar' : 'bar', ...stretch)];
  return { item: { kind: 'bar', statement: id, tone, marks }, centre: mean(ends.map(({ shape }) => shape.points[0])) };
}

function barStretch([from, to]: readonly Body[], stage: Stage): Vector[] | undefined {
  return clip(stage.visible, stage.pixelOf(from), stage.pixelOf(to));
}

/** Only what the blamed statement is about glows. Its causes are framed, and could be most of the sketch. */
function glowItems(stage: Stage): Item[] {
  const glow = (finding: Finding, outline: Stroke | undefined): Item[] =>
    outline ? [{ kind: 'glow', tone: toneOfFinding(finding), marks: [outline] }] : [];
  const { bodies, notes } = stage.figure;
  const curves = new Map(bodies.flatMap((body) => (body.finding?.blamed ? [[body, body.finding] as const] : [])));
  const bars = notes.flatMap((note) => {
    if (!note.finding?.blamed) return [];
    const subjects = note.args.map(stage.body);
    for (const body of subjects) if (body.kind !== 'point') curves.set(body, note.finding);
    const stretch = note.type === 'dimension' && note.bar ? barStretch(subjects, stage) : undefined;
    return glow(note.finding, stretch && stroke('glow', ...stretch));
  });
  return [...bars, ...[...curves].flatMap(([body, finding]) => glow(finding, outlineOf(body, 'glow', stage)))];
}

export function traceItems(view: Projection, path: readonly Vector[]): Item[] {
  return path.length > 0 ? [{ kind: 'trace', tone: 'trace', marks: [stroke('trace', ...path.map(view.pixel))] }] : [];
}

/** A shape has many points, of which only those that can be dragged need a dot. */
export const hasDot = ({ dof, name }: Body): boolean => dof > 0 || !name.includes('.');

export function spotItems(stage: Stage): Item[] {
  return stage.figure.bodies.flatMap((body): Item[] => {
    if (body.kind !== 'point' || hasDot(body)) return [];
    return [
      {
        kind: 'point',
        statement: body.id,
        tone: 'ink',
        marks: [{ type: 'dot', at: stage.pixelOf(body), radius: 0, filled: true }],
      },
    ];
  });
}

export function pointItems(stage: Stage, radius: number): Item[] {
  return stage.figure.bodies.flatMap((body): Item[] => {
    if (body.kind !== 'point' || !hasDot(body)) return [];
    const at = stage.pixelOf(body);
    if (!stage.shows([at])) return [];
    const tone = body.construction ? 'faint' : body.parts.length === 1 ? body.parts[0] : 'ink';
    return [{ kind: 'point', statement: body.id, tone, marks: [{ type: 'dot', at, radius, filled: body.dof === 0 }] }];
  });
}
