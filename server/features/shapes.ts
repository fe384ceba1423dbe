import { summarizeShape } from '#report';
import type { ExplainParams } from '../protocol';
import { oncePerVersion } from '../worker/current';
import type { Lens } from './offer';

/** Each costs an analysis of its own. */
const MOST_LENSES = 50;

/** Above each shape that the file defines: what an instance of it does to a sketch. */
export const shapeLenses = oncePerVersion(({ uri, document, checkpoint }): Lens[] => {
  const defined = document.blocks.length > 0 ? document.shapes().filter(({ definition }) => definition) : [];
  return defined.slice(0, MOST_LENSES).flatMap(({ word, definition }) => {
    const [title, { line }] = [summarizeShape(document, word, { checkpoint }), definition!.name.start];
    return title ? { line, title, command: 'gcs.explain', arguments: [{ uri, line } satisfies ExplainParams] } : [];
  });
});
