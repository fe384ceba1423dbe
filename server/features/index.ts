import { type Feature, requests } from '../feature';
import { previewQueries } from '../preview';
import { sketchingQueries } from '../sketching';
import { commands } from './commands';
import { completion } from './completion';
import { diagnostics } from './diagnostics';
import { constructionPlan, explanation, explanationInParts } from './explain';
import { formatting } from './formatting';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { lenses } from './lenses';
import { navigation } from './navigation';
import { outline } from './outline';
import { partMembers } from './parts';
import { writeSolvedPositions } from './positions';
import { applyFix, quickFixes } from './quick-fixes';
import { rename } from './rename';
import { semanticTokens } from './semantic-tokens';
import { signatureHelp } from './signature-help';
import { nextSolution } from './solutions';
import { addSuggestion, completeSketch } from './suggestions';

export const features: readonly Feature[] = [
  commands([addSuggestion, applyFix, completeSketch, nextSolution, writeSolvedPositions]),
  completion,
  diagnostics,
  formatting,
  hover,
  inlayHints,
  lenses,
  navigation,
  outline,
  quickFixes,
  rename,
  semanticTokens,
  signatureHelp,
  requests([constructionPlan, explanation, explanationInParts, partMembers]),
  requests(previewQueries),
  requests(sketchingQueries),
];
