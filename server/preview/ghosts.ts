import { suggest } from '#core';
import { ghostsOf } from '#draw';
import { describeSuggestion, insertClaims, roundedClaimText } from '#report';
import { oncePerVersion } from '../worker/current';
import { defineQuestion } from './question';

const MOST_GHOSTS = 4;

/** The suggestions that the preview shows. None if the text says that the sketch is meant to move. */
const suggestions = oncePerVersion(({ document, study, analysis, checkpoint }) => {
  if (document.expectations.some(({ status }) => status === 'flexible')) return [];
  return suggest(study, Math.min(analysis.dof.internal + 1, MOST_GHOSTS), { checkpoint });
});

export const ghosts = defineQuestion(
  'ghosts',
  (current) => {
    const suggested = suggestions(current);
    const notes = ghostsOf(suggested.map(({ claim }) => claim));
    return suggested.map((suggestion, index) => ({
      note: notes[index],
      text: roundedClaimText(suggestion.claim),
      detail: `Click to add: it ${describeSuggestion(current.document, suggestion)}.`,
    }));
  },
  { background: true },
);

export const acceptGhost = defineQuestion('acceptGhost', (current, { index }) => ({
  edits: insertClaims(current.document, [suggestions(current)[index].claim]),
}));
