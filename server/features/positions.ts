import { writePositions } from '#report';
import type { EditCommand } from '../edit-command';
import { defineQuery } from '../worker/query';

export const writeSolvedPositions: EditCommand = {
  title: 'Write the solved positions',
  query: defineQuery('gcs.writePositions', ({ document, analysis }) => {
    const edits = writePositions(document, new Map(analysis.entities.map(({ name, shape }) => [name, shape])));
    return { edits, message: edits.length === 0 ? 'Everything is already drawn where it lies.' : undefined };
  }),
};
