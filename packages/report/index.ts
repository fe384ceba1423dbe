export { count, listed } from '#language';
export { diagnose } from './diagnose';
export type * from './diagnostic';
export { applyEdits, changeValue, insertClaims, insertLines, valueText } from './edits';
export { explainLine, explainLineInParts, toLineExplanation } from './explain/line';
export { explainSketch, toSketchExplanation } from './explain/sketch';
export { extractShape } from './extract';
export { fixesFor } from './fixes';
export { toDiagnosticReport, toReport } from './json';
export { table, widthOf } from './layout';
export { lastWrittenLine, lineToFollow, lineList, statementText, textOf } from './lines';
export { extentOf, formatNumber, formatPosition, formatValue, sourceNumber } from './numbers';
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
export { claimText, positionText, roundedClaimText, termText } from './source';
export { describeSuggestion, toAdditionReports } from './suggestion';
export { isTrivialPart, looseEntities, summarize, summarizeWithFindings } from './summary';
export { dimensionsOn } from './variation';
export { traceTable } from './trace';
export { uncheckedOf } from './unchecked';
