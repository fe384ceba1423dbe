import type { Query } from '../worker/query';
import { drawing, exportDrawing } from './drawing';
import { drag, keepPose } from './poses';
import { at, changeDimension, statement } from './statements';

/** The requests behind the preview. packages/draw/page/protocol.ts describes them. */
export const previewQueries: readonly Query[] = [
  drawing,
  exportDrawing,
  at,
  statement,
  changeDimension,
  drag,
  keepPose,
];
