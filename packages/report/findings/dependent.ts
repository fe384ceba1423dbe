import type { Analysis, Dependent, Position } from '#core';
import { type ConstraintStatement, count, listed, quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { lineList, linesOf, relatedTo } from '../lines';
import { formatApart, formatNumber, formatPosition } from '../numbers';
import { claimText } from '../source';
import { stateOf } from '../states';

export function dependentDiagnostic(document: SketchDocument, analysis: Analysis, dependent: Dependent): Diagnostic {
  const { id, verdict, because, minimal } = dependent;
  const finding = verdict === 'redundant' ? redundancy(document, dependent) : conflict(document, analysis, dependent);
  return {
    code: verdict,
    severity: verdict === 'redundant' ? 'warning' : 'error',
    message: minimal ? finding : `${finding} Some of those lines may play no part.`,
    range: document.statement(id).range,
    related: relatedTo(document, because),
    id,
  };
}

/** The lines to blame as the subject of a sentence, and the ending of their verb. */
function causes(document: SketchDocument, { because }: Dependent): { lines: string; s: '' | 's' } {
  const lines = linesOf(document, because);
  return { lines: lines.length > 0 ? lineList(lines) : 'the declarations', s: lines.length === 1 ? 's' : '' };
}

function redundancy(document: SketchDocument, dependent: Dependent): string {
  const { id, equations, of, forTheseValues, replacements = [] } = dependent;
  const { lines, s } = causes(document, dependent);
  const condition = forTheseValues ? ', for these values only' : '';
  if (equations === of) {
    return document.statement(id).type === 'entity'
      ? `Redundant: ${lines} already keep${s} this arc's ends equally far from its centre${condition}.`
      : `Redundant: this follows from ${lines}${condition}.`;
  }
  const share = `${equations} of its ${count(of, 'equation')} follow${equations === 1 ? 's' : ''}`;
  const rest =
    replacements.length > 0 ? ` ${listed(replacements.map((claim) => quoted(claimText(claim))))} would be enough.` : '';
  return `Partly redundant: ${share} from ${lines}${condition}.${rest}`;
}

function conflict(document: SketchDocument, analysis: Analysis, dependent: Dependent): string {
  const { lines, s } = causes(document, dependent);
  const { id, because, forced, collapses, forTheseValues } = dependent;
  const statement = document.statement(id);
  const ending = forTheseValues ? ', for these values only.' : '.';
  if (collapses) {
    return `Conflict: ${because.length > 0 ? `with ${lines}, ` : ''}this would shrink ${quoted(collapses)} to nothing.`;
  }

  const claim = statement.type === 'constraint' ? statement.constraint.claim : undefined;
  if (statement.type === 'constraint' && claim?.type === 'equation' && forced !== undefined) {
    const degrees = statement.kind === 'angle' ? '°' : '';
    const asked = [claim.right, claim.left].find((side) => side.type === 'constant');
    if (!asked) {
      return `Conflict: ${lines} make${s} the left side ${formatNumber(forced)}${degrees}, unlike the right${ending}`;
    }
    const [is, isNot] = formatApart(forced, asked.value);
    return `Conflict: ${lines} make${s} this ${is}${degrees}, not ${isNot}${degrees}${ending}`;
  }
  const position = statement.type === 'constraint' ? forcedPosition(analysis, dependent, statement) : undefined;
  if (claim?.type === 'relation' && position) {
    return `Conflict: ${lines} put${s} ${quoted(claim.args[0])} at ${formatPosition(position)}${ending}`;
  }
  return because.length > 0
    ? `Conflict: this cannot hold together with ${lines}${ending}`
    : 'Conflict: this can never hold.';
}

/** For a `fix` in conflict: the position that the other constraints give its point. */
export function forcedPosition(
  analysis: Analysis,
  { equations, of }: Dependent,
  { constraint: { claim } }: ConstraintStatement,
): Position | undefined {
  if (claim.type !== 'relation' || claim.word !== 'fix' || equations < of) return undefined;
  return stateOf(analysis, claim.args[0]).shape.points[0];
}
