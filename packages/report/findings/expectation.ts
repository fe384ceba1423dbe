import type { Analysis, Breach } from '#core';
import { count, type Expectation, type InequalityStatement, quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { formatPosition } from '../numbers';
import { termText } from '../source';
import { valuesApart } from './values';

export function expectationDiagnostics(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  const leftOut = document.problems.length > 0 ? ' Lines with errors do not count.' : '';
  return document.expectations
    .filter((expectation) => !isMet(expectation, analysis))
    .map(({ status, freedoms, range }) => ({
      code: 'expectation',
      severity: 'error',
      message: `Expected ${status}${freedoms ? ` with ${count(freedoms, 'freedom')}` : ''}, but the sketch ${state(analysis)}.${leftOut}`,
      range,
      related: [],
    }));
}

export function breachDiagnostic(document: SketchDocument, { id, worst, where }: Breach): Diagnostic {
  const { inequality, range } = document.statement(id) as InequalityStatement;
  const { left, comparison } = inequality;
  // The message speaks of the measured side, whichever side of the sign it is on.
  const [subject, other] = left.type === 'constant' ? (['right', 'left'] as const) : (['left', 'right'] as const);
  const falls = (comparison === '>=') === (subject === 'left');
  const name = quoted(termText(inequality[subject]));
  const place = where ? `, when ${quoted(where.point)} is at ${formatPosition(where.at)}` : '';
  const [is, bound] = worst ? valuesApart(document, id, worst[subject], worst[other]) : [];
  const message = worst
    ? `Expected ${falls ? 'at least' : 'at most'} ${bound}, but ${name} ${where ? `${falls ? 'falls' : 'rises'} to` : 'is'} ${is}${place}.`
    : `Expected a limit, but ${name} can ${falls ? 'fall' : 'rise'} without end.`;
  return { code: 'expectation', severity: 'error', message, range, related: [], id };
}

function isMet({ status, freedoms }: Expectation, analysis: Analysis): boolean {
  if (status === 'rigid') return analysis.status !== 'flexible';
  return status === analysis.status && (freedoms ?? analysis.dof.internal) === analysis.dof.internal;
}

function state({ status, dof }: Analysis): string {
  if (status === 'flexible') return `is flexible with ${count(dof.internal, 'freedom')}`;
  return status === 'rigid' ? `is rigid, and can move as a whole in ${count(dof.placement, 'way')}` : 'is fixed';
}
