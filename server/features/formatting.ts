import { formatEdits } from '#language';
import type { Feature } from '../feature';

export const formatting: Feature = {
  capabilities: { documentFormattingProvider: true },
  register({ connection, sketches }) {
    connection.onDocumentFormatting(async ({ textDocument }) => formatEdits(await sketches.read(textDocument.uri)));
  },
};
