import type { Analysis, Dependent, StatementId, StudyOptions } from '#core';
import { type ConstraintStatement, listed, type Problem, type SketchDocument } from '#language';
import type { Diagnostic, Fix } from './diagnostic';
import { insertBelow, removeStatement, replacing } from './edits';
import { forcedPosition } from './findings/dependent';
import { midCurveFixes } from './findings/mid-curve';
import { idOf } from './findings/offsets';
import { statementText, textOf } from './lines';
import { formatNumber, formatPosition, sourceNumber } from './numbers';
import { readingFixes, sharedLineFixes } from './shared-fixes';
import { claimText } from './source';
import { FixTrial } from './trial';
import { cutFixes, flipFixes, limitFixes, offsetFixes } from './value-fixes';

/** The ways to mend a finding, the likeliest first. None for a loose entity: the engine's suggestions cover that. */
export function fixesFor(
  document: SketchDocument,
  diagnostic: Diagnostic,
  analysis?: Analysis,
  options?: StudyOptions,
): Fix[] {
  const { id, code, range } = diagnostic;
  if (code === 'ambiguous') return (id === undefined ? readingFixes : midCurveFixes)(document, diagnostic);
  const problem = id === undefined && document.problems.find((each) => each.range.start.line === range.start.line);
  if (problem) return problemFixes(document, problem);
  if (id === undefined || !analysis) return [];

  const statement = document.statement(id);
  const trial = new FixTrial(document, analysis, diagnostic, options);
  const proven = (fixes: Fix[]): Fix[] => fixes.filter(({ edits }) => trial.mends(edits));
  const flip = code === 'flipped' && analysis.flips.find((each) => each.id === id);
  if (flip) return proven(flipFixes(document, analysis, flip));
  const premise = code === 'flipped' && document.premises.find((each) => idOf(each, document) === id);
  if (premise) return proven(offsetFixes(document, analysis, premise));
  if (code === 'flipped') return proven(cutFixes(document, analysis, id));
  if (statement.origin) {
    const fault = analysis.unsolvable.find((each) => each.id === id);
    return fault ? proven(limitFixes(document, fault)) : sharedLineFixes(document, diagnostic, analysis);
  }
  const dependent = analysis.dependent.find((each) => each.id === id && each.verdict === code);
  if (dependent && statement.type === 'constraint')
    return [
      ...dependentFixes(document, analysis, dependent, statement),
      ...proven(causeRemovals(document, dependent.because)),
    ];
  const fault = code === 'no-solution' && analysis.unsolvable.find((each) => each.id === id);
  if (!fault || statement.type === 'entity') return [];
  return [
    ...proven(limitFixes(document, fault)),
    removal(document, id),
    ...(statement.type === 'constraint' ? asMeasurement(document, statement) : []),
    ...proven(causeRemovals(document, fault.because)),
  ];
}

function problemFixes(document: SketchDocument, { range, replacement, missingPoint, joined }: Problem): Fix[] {
  const fixes: Fix[] = joined ? [{ title: 'Join the lines', edits: [joined], preferred: true }] : [];
  if (replacement !== undefined) {
    fixes.push({
      title: `Change to ${replacement}`,
      edits: [replacing(document, range, replacement)],
      preferred: true,
    });
  }
  if (missingPoint !== undefined) {
    const pointLines = document.sketch.entities.flatMap(({ id, kind }) =>
      kind === 'point' && !document.statement(id).origin ? document.lineOf(id) : [],
    );
    const below = pointLines.findLast((line) => line < range.start.line) ?? range.start.line - 1;
    fixes.push({
      title: `Declare point ${missingPoint}`,
      edits: insertBelow(document, below, [`point ${missingPoint}`]),
    });
  }
  return fixes;
}

function dependentFixes(
  document: SketchDocument,
  analysis: Analysis,
  dependent: Dependent,
  statement: ConstraintStatement,
): Fix[] {
  const { id, verdict, equations, of } = dependent;
  // Without a line that is only partly redundant, the sketch would come loose.
  const remove = { ...removal(document, id), preferred: verdict === 'redundant' && equations === of };
  return [
    ...weakened(document, dependent, statement),
    ...(verdict === 'conflict' ? withForcedValue(document, analysis, dependent, statement) : []),
    remove,
    ...asMeasurement(document, statement),
  ];
}

function removal(document: SketchDocument, id: StatementId): Fix {
  return { title: 'Remove this constraint', edits: removeStatement(document, id) };
}

function weakened(document: SketchDocument, { replacements = [] }: Dependent, { claim }: ConstraintStatement): Fix[] {
  if (replacements.length === 0) return [];
  const [first, ...others] = replacements.map(claimText);
  const edits = [replacing(document, claim, first), ...insertBelow(document, claim.start.line, others)];
  return [{ title: `Replace with ${listed([first, ...others])}`, edits, preferred: true }];
}

function withForcedValue(
  document: SketchDocument,
  analysis: Analysis,
  dependent: Dependent,
  statement: ConstraintStatement,
): Fix[] {
  const { forced } = dependent;
  const { value, claim } = statement;
  if (forced !== undefined && value) {
    return [
      {
        title: `Use the forced value, ${formatNumber(forced)}`,
        edits: [replacing(document, value, sourceNumber(forced))],
      },
    ];
  }
  const position = forcedPosition(analysis, dependent, statement);
  if (!position) return [];
  const newText = `(${position.map(sourceNumber).join(', ')})`;
  const edit = value
    ? replacing(document, value, newText)
    : { range: { start: claim.end, end: claim.end }, newText: ` = ${newText}` };
  return [{ title: `Use the forced position, ${formatPosition(position)}`, edits: [edit] }];
}

function asMeasurement(document: SketchDocument, { constraint, claim, subject }: ConstraintStatement): Fix[] {
  if (constraint.claim.type !== 'equation' || !subject) return [];
  return [
    { title: 'Turn into a measurement', edits: [replacing(document, claim, `${textOf(document, subject)} = ?`)] },
  ];
}

const MOST_CAUSES = 8;

/** The latest causes first: they are the likeliest to be the one too many. */
function causeRemovals(document: SketchDocument, because: readonly StatementId[]): Fix[] {
  return because
    .toSorted((a, b) => document.lineOf(b) - document.lineOf(a))
    .slice(0, MOST_CAUSES)
    .filter((id) => document.statement(id).type !== 'entity' && !document.statement(id).origin)
    .map((id) => ({
      title: `Remove line ${document.lineOf(id) + 1} instead: ${statementText(document, id)}`,
      edits: removeStatement(document, id),
    }));
}
