import { Drag, type Study } from '#core';
import { writePositions } from '#report';
import { defineQuestion } from './question';

const drags = new WeakMap<Study, Drag>();

export const drag = defineQuestion('drag', ({ study }, { point, to, begins }) => {
  const current = (!begins && drags.get(study)) || new Drag(study, point);
  drags.set(study, current);
  return [...current.to(to)];
});

/** What has not moved is written too: a rough `near` beside the new ones could pull the sketch somewhere else. */
export const keepPose = defineQuestion('keepPose', ({ document, analysis }, { pose }) => {
  const solved = analysis.entities.map(({ name, shape }) => [name, shape] as const);
  return { edits: writePositions(document, new Map([...solved, ...pose])) };
});
