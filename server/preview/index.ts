import type { Query } from '../worker/query';
import { drag } from './drag';
import { drawing, exportDrawing, exportToFreeCad } from './drawing';
import { acceptGhost, ghosts } from './ghosts';
import { keepPose } from './poses';
import { solutions } from './solutions';
import { at, changeDimension, statement } from './statements';
import { freedoms, trace, travel } from './travel';

/** The requests behind the preview. packages/draw/page/protocol.ts describes them. */
export const previewQueries: readonly Query[] = [
  drawing,
  exportDrawing,
  exportToFreeCad,
  at,
  statement,
  changeDimension,
  ghosts,
  acceptGhost,
  drag,
  keepPose,
  freedoms,
  travel,
  trace,
  solutions,
];
