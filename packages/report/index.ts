export { count, listed } from '#language';
export { diagnose } from './diagnose';
export type * from './diagnostic';
export { applyEdits, changeValue, insertClaims, valueText } from './edits';
export { explainLine, toLineExplanation } from './explain/line';
export { explainSketch, toSketchExplanation } from './explain/sketch';
export { extractShape } from './extract';
export { fixesFor } from './fixes';
export { toDiagnosticReport, toReport } from './json';
export { table, widthOf } from './layout';
export { lastWrittenLine, lineList, statementText, textOf } from './lines';
export { formatNumber, formatPosition, formatValue } from './numbers';
export { describeJoints } from './plan/assembly';
export { planLines, toPlanReport } from './plan/plan';
export { innerConstraints } from './origins';
export { writePositions } from './positions';
export { type LineRange, rangeLines, SketchRanges, spanText, toRangeReport, rangeText } from './ranges';
export type * from './schema';
export { describeSharedLine, summarizeShape } from './shapes';
export {
  allSolutionsLines,
  describeProgress,
  describeSolutions,
  solutionRows,
  toPositions,
  toSolutionsReport,
} from './solution';
export { claimText, datumText, roundedClaimText, termText } from './source';
export { describeSuggestion, toAdditionReports } from './suggestion';
export { isTrivialPart, looseEntities, summarize, summarizeWithFindings } from './summary';
export { dimensionsOn } from './variation';
export { uncheckedOf } from './unchecked';
