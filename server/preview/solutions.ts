import { allSolutions } from '#core';
import { mostPoses, posesOf } from './poses';
import { defineQuestion } from './question';

/** Somebody is watching: after so many milliseconds they get what has been found. */
const PATIENCE = 5000;

export const solutions = defineQuestion(
  'solutions',
  ({ study, analysis: { entities }, checkpoint }) => {
    const deadline = Date.now() + PATIENCE;
    const found = allSolutions(study, { limit: mostPoses(entities), checkpoint, stop: () => Date.now() > deadline });
    return { poses: posesOf(entities, found.solutions), complete: found.complete };
  },
  { background: true },
);
