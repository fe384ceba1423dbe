import { allSolutions } from '#core';
import { mostPoses, posesOf } from './poses';
import { defineQuestion } from './question';

/** The user is waiting, so after this many milliseconds the search ends with what it has found. */
const TIMEOUT_MS = 5000;

export const solutions = defineQuestion(
  'solutions',
  ({ study, analysis: { entities, solved }, checkpoint }) => {
    // The page takes the first pose for the figure that it shows.
    if (!solved) return { poses: [], complete: false };
    const deadline = Date.now() + TIMEOUT_MS;
    const found = allSolutions(study, { limit: mostPoses(entities), checkpoint, stop: () => Date.now() > deadline });
    return { poses: posesOf(entities, found.solutions), complete: found.complete };
  },
  { background: true },
);
