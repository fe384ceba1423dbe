import type { Analysis, EntityState, Shape } from '#core';
import type { Pose } from '#draw';
import type { SketchDocument, TextEdit } from '#language';
import { writePositions } from '#report';
import { defineQuestion } from './question';

/** The shapes that one answer may hold: some megabytes of JSON. */
const MOST_SHAPES = 100_000;

/** A move below this share of the largest is rounding error. */
const STILL = 1e-7;

export function mostPoses(entities: readonly EntityState[]): number {
  return Math.min(Math.max(Math.floor(MOST_SHAPES / entities.length), 8), 256);
}

/** Each pose lists the same entities in the same order: those that have moved in any of them. */
export function posesOf(entities: readonly EntityState[], positions: readonly ReadonlyMap<string, Shape>[]): Pose[] {
  const strays = entities.map(({ name, shape }) => largest(positions.map((shapes) => gap(shape, shapes.get(name)!))));
  const noise = STILL * largest(strays);
  const moving = entities.filter((_, index) => strays[index] > noise);
  return positions.map((shapes) => moving.map(({ name }) => [name, shapes.get(name)!]));
}

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

function gap(a: Shape, b: Shape): number {
  const shifts = a.points.map((point, i) => Math.hypot(...point.map((value, axis) => value - b.points[i][axis])));
  return Math.max(...shifts, Math.abs((a.radius ?? 0) - (b.radius ?? 0)));
}

/** What has not moved is written too: a rough `near` beside the new ones could pull the sketch somewhere else. */
export function writePose(document: SketchDocument, { entities }: Analysis, pose: Pose): TextEdit[] {
  const solved = entities.map(({ name, shape }) => [name, shape] as const);
  return pose.length === 0 ? [] : writePositions(document, new Map([...solved, ...pose]));
}

export const keepPose = defineQuestion('keepPose', ({ document, analysis }, { pose }) => ({
  edits: writePose(document, analysis, pose),
}));
