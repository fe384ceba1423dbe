import type { Analysis, EntityState, Shape } from '#core';
import type { Pose } from '#draw';
import type { SketchDocument, TextEdit } from '#language';
import { writePositions } from '#report';
import { defineQuestion } from './question';

/** The shapes that one answer may hold: some megabytes of JSON. */
const MOST_SHAPES = 100_000;

export function mostPoses(entities: readonly EntityState[]): number {
  return Math.min(Math.max(Math.floor(MOST_SHAPES / entities.length), 8), 256);
}

/** Each pose lists the same entities in the same order: those that have moved in any of them. */
export function posesOf(entities: readonly EntityState[], positions: readonly ReadonlyMap<string, Shape>[]): Pose[] {
  const moving = entities.filter(({ name, shape }) => positions.some((shapes) => differ(shape, shapes.get(name)!)));
  return positions.map((shapes) => moving.map(({ name }) => [name, shapes.get(name)!]));
}

function differ(a: Shape, b: Shape): boolean {
  return a.radius !== b.radius || a.points.some((point, i) => point.some((value, axis) => value !== b.points[i][axis]));
}

/** What has not moved is written too: a rough `near` beside the new ones could pull the sketch somewhere else. */
export function writePose(document: SketchDocument, { entities }: Analysis, pose: Pose): TextEdit[] {
  const solved = entities.map(({ name, shape }) => [name, shape] as const);
  return pose.length === 0 ? [] : writePositions(document, new Map([...solved, ...pose]));
}

export const keepPose = defineQuestion('keepPose', ({ document, analysis }, { pose }) => ({
  edits: writePose(document, analysis, pose),
}));
