// Completes an imported sketch, so that it is a part whose dimensions can be changed.
import { complete, Engine } from '#core';
import { readDocument } from '#language';
import { declarationsOf, isTakenIn, suggestionText } from '#report/suggestion';
import { withinCheckpoints } from './allowance';
import type { Written } from './write';

/** Up to a minute of the engine's work. */
const MOST_CHECKPOINTS = 20_000;

export interface Completed {
  /** The freedoms for which no constraint was found. Null if the sketch was too large to be completed. */
  readonly left: number | null;
}

export function completed(written: Written): Written & Completed {
  const document = readDocument(written.text);
  const isTaken = isTakenIn(document);
  const completion = withinCheckpoints(MOST_CHECKPOINTS, (checkpoint) =>
    complete(new Engine().study(document.sketch, { checkpoint }), { aim: 'fixed', isTaken, checkpoint }),
  );
  if (!completion) return { ...written, left: null };
  const { suggestions, left } = completion;
  const declarations = declarationsOf(completion);
  const relations = suggestions.filter(({ shown }) => shown).map(suggestionText);
  const dimensions = suggestions.filter(({ shown }) => !shown).map(suggestionText);
  const paragraph = (title: string, lines: readonly string[]): string =>
    lines.length > 0 ? `\n// ${title}\n${lines.join('\n')}\n` : '';
  return {
    ...written,
    text:
      written.text +
      paragraph('What the drawing shows.', [...declarations, ...relations]) +
      paragraph('Its dimensions.', dimensions),
    entities: written.entities + declarations.length,
    constraints: written.constraints + suggestions.length,
    left,
  };
}
