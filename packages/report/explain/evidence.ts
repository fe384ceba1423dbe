// The proof of a dependence: a witness, the gradients of the equations there, and how they add up.
import { append } from '#basics/collections';
import type { Amount, Evidence, ExplainedRow, Unknown } from '#core';
import type { SketchDocument } from '#language';
import { indented, paragraphs, table, widthOf } from '../layout';
import { statementText } from '../lines';
import { formatNumber } from '../numbers';

const WIDEST_MATRIX = 110;

export function evidenceLines(document: SketchDocument, evidence: Evidence, forTheseValues: boolean): string[] {
  const labels = evidence.rows.map((row) => rowLabel(document, row));
  const arithmetic = evidence.exact ? 'exactly' : 'but for rounding';
  return paragraphs([
    [
      forTheseValues
        ? 'The witness is the solved sketch itself, since other values would end the dependence:'
        : 'The witness is an arbitrary figure that meets the incidences, but not the dimensions:',
    ],
    indented(witnessLines(evidence)),
    ['The gradient of each equation at the witness, up to a factor:'],
    indented(gradientLines(evidence, labels)),
    [`The rows add up ${arithmetic}, so those on the right leave the one on the left nothing to decide:`],
    indented(
      evidence.combinations.map(
        ({ row, terms }) => `[${labels[row]}] = ${sumOf(terms.map((term) => [term.factor, `[${labels[term.row]}]`]))}`,
      ),
    ),
  ]);
}

/** "line 5", or for the second equation of that line "line 5.2". */
function rowLabel(document: SketchDocument, { id, equation, of }: ExplainedRow): string {
  const which = document.statement(id).origin ? `: ${statementText(document, id)}` : '';
  return `line ${document.lineOf(id) + 1}${of > 1 ? `.${equation + 1}` : ''}${which}`;
}

function unknownText({ entity, part }: Unknown): string {
  return entity === undefined ? part : `${part}(${entity})`;
}

function amountText({ value, exact }: Amount): string {
  return exact ?? formatNumber(value, 4);
}

/** One line for each entity. */
function witnessLines({ unknowns, witness }: Evidence): string[] {
  const cells = new Map<string | undefined, string[]>();
  unknowns.forEach((unknown, index) => {
    append(cells, unknown.entity, `${unknownText(unknown)} = ${amountText(witness[index])}`);
  });
  return table([...cells.values()]);
}

/** A matrix where it fits the page, and else each row as a sum. */
function gradientLines({ unknowns, rows }: Evidence, labels: readonly string[]): string[] {
  const used = unknowns.flatMap((_, column) => (rows.some(({ gradient }) => !isZero(gradient[column])) ? column : []));
  const cell = (amount: Amount): string => (isZero(amount) ? '·' : amountText(amount));
  const matrix = table(
    [
      ['', ...used.map((column) => unknownText(unknowns[column]))],
      ...rows.map(({ gradient }, row) => [labels[row], ...used.map((column) => cell(gradient[column]))]),
    ],
    (column) => column > 0,
  );
  if (widthOf(matrix[0]) <= WIDEST_MATRIX) return matrix;
  return table(
    rows.map(({ gradient }, row) => [labels[row], sumOf(gradient.map((each, i) => [each, unknownText(unknowns[i])]))]),
  );
}

function isZero(amount: Amount): boolean {
  return amountText(amount) === '0';
}

/** "3/2 a - b + 4 c". */
function sumOf(terms: readonly (readonly [factor: Amount, name: string])[]): string {
  const signed = terms
    .filter(([factor]) => !isZero(factor))
    .map(([factor, name], index) => {
      const size = amountText(factor).replace(/^-/, '');
      const sign = index > 0 ? (factor.value < 0 ? ' - ' : ' + ') : factor.value < 0 ? '-' : '';
      return sign + (size === '1' ? name : `${size} ${name}`);
    });
  return signed.join('') || '0';
}

/** Rows of the Jacobian that add up at a witness. Numbers are written out, as fractions such as `-3/4` when `exact`. */
export interface EvidenceReport {
  exact: boolean;
  /** Such as `x(A)` and `radius(c)`. */
  unknowns: string[];
  /** The value of each unknown. */
  witness: string[];
  /** The gradient, up to a factor, of one equation of a line. */
  rows: { line: number; equation: number; gradient: string[] }[];
  /** Each says that a row is the sum of others, each times its factor. `row` is an index into `rows`. */
  combinations: { row: number; terms: { row: number; factor: string }[] }[];
}

export function toEvidenceReport(document: SketchDocument, evidence: Evidence): EvidenceReport {
  const written = ({ value, exact }: Amount): string => exact ?? String(value);
  return {
    exact: evidence.exact,
    unknowns: evidence.unknowns.map(unknownText),
    witness: evidence.witness.map(written),
    rows: evidence.rows.map(({ id, equation, gradient }) => ({
      line: document.lineOf(id) + 1,
      equation: equation + 1,
      gradient: gradient.map(written),
    })),
    combinations: evidence.combinations.map(({ row, terms }) => ({
      row,
      terms: terms.map((term) => ({ row: term.row, factor: written(term.factor) })),
    })),
  };
}
