// What there is to say about one line: above all why it is dependent, but every line gets an answer.
import { type Analysis, type Dependent, explain, type StatementId, type Study } from '#core';
import {
  type ConstraintStatement,
  count,
  type EntityStatement,
  listed,
  type MeasurementStatement,
  quoted,
  type SketchDocument,
  type Statement,
} from '#language';
import { diagnose } from '../diagnose';
import { indented, paragraphs, table } from '../layout';
import { linesOf } from '../lines';
import { formatValue } from '../numbers';
import { dependentLines } from '../origins';
import { describeSharedLine, summarizeShape } from '../shapes';
import { stateOf } from '../states';
import { evidenceLines, type EvidenceReport, toEvidenceReport } from './evidence';
import { claimInWords } from './words';

const MOST_QUOTED_LINES = 200;
const MOST_INNER_LINES = 12;

/** As lines of plain text. `line` counts from 0. */
export function explainLine(document: SketchDocument, study: Study, line: number): string[] {
  const { reason, proof } = explainLineInParts(document, study, line);
  return paragraphs([reason, proof]);
}

/** The same, with the algebra apart from what a designer needs. */
export function explainLineInParts(
  document: SketchDocument,
  study: Study,
  line: number,
): { reason: string[]; proof: string[] } {
  const { analysis } = study;
  const { view, dependent, because } = faultOn(document, analysis, line);
  const reason = paragraphs([
    [`Line ${line + 1}: ${document.lines[line].trim()}`.trimEnd()],
    verdictsOn(document, analysis, line),
    dependent ? inWords(view, dependent) : [],
    indented(quotedLines(view, because)),
    dependent ? [summaryOf(dependent)] : [],
  ]);
  return { reason, proof: dependent && because.length > 0 ? proofOf(view, study, dependent) : [] };
}

export interface LineExplanationReport {
  line: number;
  /** Null unless the line is dependent. */
  verdict: Dependent['verdict'] | null;
  message: string;
  because: number[];
  evidence: EvidenceReport | null;
}

export function toLineExplanation(document: SketchDocument, study: Study, line: number): LineExplanationReport {
  const { analysis } = study;
  const { view, dependent, because } = faultOn(document, analysis, line);
  const evidence = dependent && explain(study, dependent.id)?.evidence;
  return {
    line: line + 1,
    verdict: dependent?.verdict ?? null,
    message: verdictsOn(document, analysis, line).join(' '),
    because: linesOf(view, because).map((each) => each + 1),
    evidence: evidence ? toEvidenceReport(view, evidence) : null,
  };
}

function faultOn(
  document: SketchDocument,
  analysis: Analysis,
  line: number,
): { view: SketchDocument; dependent?: Dependent; because: readonly StatementId[] } {
  const found = dependentLines(document, analysis).find((each) => each.line === line);
  if (found) {
    const dependent = analysis.dependent.find(({ id }) => id === found.dependent.id)!;
    return { view: found.view, dependent, because: dependent.because };
  }
  const fault = [...analysis.unsolvable, ...analysis.singular].find(({ id }) => document.lineOf(id) === line);
  return { view: document, because: fault?.because ?? [] };
}

function quotedLines(document: SketchDocument, ids: readonly StatementId[]): string[] {
  const lines = linesOf(document, ids);
  const inner = new Map<number, Set<string>>();
  for (const id of ids) {
    const shape = document.statement(id).origin?.shapes.at(-1);
    if (shape)
      inner.set(
        document.lineOf(id),
        (inner.get(document.lineOf(id)) ?? new Set()).add(`  in ${shape.name}: ${shape.line.text}`),
      );
  }
  const rows = lines
    .slice(0, MOST_QUOTED_LINES)
    .flatMap((line) => [
      [String(line + 1), document.lines[line].trim()],
      ...[...(inner.get(line) ?? [])].slice(0, MOST_INNER_LINES).map((text) => ['', text]),
    ]);
  const rest = lines.length > MOST_QUOTED_LINES ? [`and ${count(lines.length - MOST_QUOTED_LINES, 'more line')}`] : [];
  return [...table(rows, (column) => column === 0), ...rest];
}

/** At most this many causes are put into the sentence. More are easier to read as quoted lines. */
const MOST_IN_WORDS = 8;

function inWords(document: SketchDocument, { id, verdict, because, forced, equations, of }: Dependent): string[] {
  const blamed = document.statement(id);
  if (blamed.type !== 'constraint' || because.length === 0) return [];
  const said = (cause: StatementId): string => {
    const statement = document.statement(cause);
    if (statement.type === 'constraint') return claimInWords(document, statement.constraint.claim);
    return statement.type === 'entity'
      ? `${quoted(statement.entity.name)} is one arc`
      : `line ${document.lineOf(cause) + 1} holds`;
  };
  const facts = because
    .toSorted((a, b) => document.lineOf(a) - document.lineOf(b))
    .slice(0, MOST_IN_WORDS)
    .map(said);
  const rest = because.length - facts.length;
  const given = `You have said that ${[...facts, ...(rest > 0 ? [`${rest} more of the kind`] : [])].join('; ')}.`;
  const { claim } = blamed.constraint;
  const wanted = claimInWords(document, claim);
  if (verdict === 'redundant') {
    return [
      equations < of
        ? `${given} That already does part of the work of saying that ${wanted}.`
        : `${given} Then ${wanted} anyway, and this line adds nothing.`,
    ];
  }
  const isDimension = claim.type === 'equation' && claim.right.type === 'constant' && forced !== undefined;
  const outcome = isDimension
    ? `Then ${claimInWords(document, { ...claim, right: { type: 'constant', value: forced } })}`
    : `That leaves no way to arrange that ${wanted}`;
  return [`${given} ${outcome}, so this line or one of those has to give.`];
}

function summaryOf({ because, minimal }: Dependent): string {
  if (because.length === 0) return 'No other constraint plays a part.';
  if (because.length === 1) return 'That line decides it, whatever else the sketch says.';
  return `These lines decide it on their own${minimal ? ', and none of them can be spared' : ''}.`;
}

function proofOf(document: SketchDocument, study: Study, { id, forTheseValues }: Dependent): string[] {
  const evidence = explain(study, id)?.evidence;
  return evidence
    ? evidenceLines(document, evidence, forTheseValues)
    : ['There is no short linear combination to show.'];
}

/** The line's errors and warnings, or else what it does. */
function verdictsOn(document: SketchDocument, analysis: Analysis, line: number): string[] {
  const findings = diagnose(document, analysis).filter(
    ({ range, severity }) => range.start.line === line && severity !== 'info',
  );
  if (findings.length > 0) return findings.map(({ message }) => message);

  const cause = document.problems.find(({ takesAlong }) => takesAlong.includes(line));
  if (cause) return [`This is left out, because it depends on line ${cause.range.start.line + 1}, which has an error.`];
  const shape = document
    .shapes()
    .find(({ definition }) => definition && definition.whole.start.line <= line && line <= definition.whole.end.line);
  if (shape)
    return [
      `This is part of the shape ${quoted(shape.word)}.`,
      ...[summarizeShape(document, shape.word) ?? []].flat().map((summary) => `${summary}.`),
    ];
  const shared = describeSharedLine(document, analysis, line);
  if (shared) return [shared];
  const statements = document.statementsOn(line);
  if (statements.length > 0) return statements.map((statement) => describe(document, analysis, statement));

  const declared = document.occurrencesOn(line).find(({ declares }) => declares);
  const value = declared && document.symbol(declared.name)?.value;
  if (value) return [`${quoted(declared.name)} is ${formatValue(value, document.unit)}.`];
  const isExpectation = document.expectations.some(({ range }) => range.start.line === line);
  return [isExpectation ? 'The sketch is as expected.' : 'There is no constraint on this line.'];
}

function describe(document: SketchDocument, analysis: Analysis, statement: Statement): string {
  if (statement.type === 'entity') return describeEntity(analysis, statement);
  if (statement.type === 'constraint') return describeConstraint(analysis, statement);
  if (statement.type === 'inequality') return 'This holds. An inequality takes no freedom.';
  return describeMeasurement(document, analysis, statement);
}

function describeEntity(analysis: Analysis, { entity: { name } }: EntityStatement): string {
  const { dof } = stateOf(analysis, name);
  if (dof === 0) return `${quoted(name)} is fixed.`;
  const freedoms = `${quoted(name)} can move in ${count(dof, 'way')}`;
  if (analysis.status === 'rigid') return `${freedoms}, but only with the whole sketch.`;
  const parts = analysis.parts.flatMap((part, index) => (part.includes(name) ? String(index + 1) : []));
  return parts.length > 0
    ? `${freedoms}, and is in rigid ${parts.length > 1 ? 'parts' : 'part'} ${listed(parts, 8)}.`
    : `${freedoms}, and is in no rigid part.`;
}

function describeConstraint({ effects }: Analysis, { constraint }: ConstraintStatement): string {
  const effect = effects.find(({ id }) => id === constraint.id);
  if (!effect || effect.removes === 0) return 'This is not reported as dependent, and removes no freedom of its own.';
  const remaining = effect.remaining === 0 ? 'none' : String(effect.remaining);
  return `Independent of the lines above: it removes ${count(effect.removes, 'freedom')}, and leaves ${remaining}.`;
}

function describeMeasurement(
  { unit }: SketchDocument,
  { measurements }: Analysis,
  { measurement, kind }: MeasurementStatement,
): string {
  const { value, determined } = measurements.find(({ id }) => id === measurement.id)!;
  if (!Number.isFinite(value)) return 'This has no value in the solved sketch.';
  const reading = formatValue({ value, kind }, unit);
  return determined ? `The constraints make this ${reading}.` : `This is ${reading} as drawn, and can still change.`;
}
