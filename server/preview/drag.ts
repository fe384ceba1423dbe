import { Drag, Engine, type Study } from '#core';
import type { Pose } from '#draw';
import { applyEdits } from '#report';
import type { Current } from '../worker/current';
import { type Handle, handlesOf } from './grip';
import { posesOf, writePose } from './poses';
import { defineQuestion } from './question';

const drags = new WeakMap<Current, { readonly drag: Drag; readonly handles: readonly Handle[] }>();

export const drag = defineQuestion('drag', (current, { to, grip }) => {
  if (grip) {
    const study = studyIn(grip.from, current);
    const handles = handlesOf(study, grip.names, grip.at);
    drags.set(current, { drag: new Drag(study, ...handles.map(({ name }) => name)), handles });
  }
  const begun = drags.get(current);
  if (!begun) return null;
  const shapes = begun.drag.to(...begun.handles.map(({ target }) => target(to)));
  const connected = current.analysis.entities.filter(({ name }) => shapes.has(name));
  return { pose: posesOf(connected, [shapes])[0], isBehind: begun.drag.isBehind };
});

/** The sketch as it would be if the pose were written into it. */
function studyIn(pose: Pose, { document, study, analysis, checkpoint }: Current): Study {
  if (pose.length === 0) return study;
  const { sketch } = document.reread(applyEdits(document.text, writePose(document, analysis, pose)));
  return new Engine().study(sketch, { checkpoint });
}
