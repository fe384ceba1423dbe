import { Drag, Engine, type Study } from '#core';
import type { Pose } from '#draw';
import { applyEdits } from '#report';
import type { Current } from '../worker/current';
import { posesOf, writePose } from './poses';
import { defineQuestion } from './question';

const drags = new WeakMap<Current, Drag>();

export const drag = defineQuestion('drag', (current, { point, to, from }) => {
  if (from) drags.set(current, new Drag(studyIn(from, current), point));
  const shapes = drags.get(current)?.to(to);
  if (!shapes) return null;
  const connected = current.analysis.entities.filter(({ name }) => shapes.has(name));
  return posesOf(connected, [shapes])[0];
});

/** The sketch as it would be if the pose were written into it. */
function studyIn(pose: Pose, { document, study, analysis, checkpoint }: Current): Study {
  if (pose.length === 0) return study;
  const { sketch } = document.reread(applyEdits(document.text, writePose(document, analysis, pose)));
  return new Engine().study(sketch, { checkpoint });
}
