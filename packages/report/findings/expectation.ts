import type { Analysis } from '#core';
import { count, type Expectation, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';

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

function isMet({ status, freedoms }: Expectation, analysis: Analysis): boolean {
  if (status === 'rigid') return analysis.status !== 'flexible';
  return status === analysis.status && (freedoms ?? analysis.dof.internal) === analysis.dof.internal;
}

function state({ status, dof }: Analysis): string {
  if (status === 'flexible') return `is flexible with ${count(dof.internal, 'freedom')}`;
  return status === 'rigid' ? `is rigid, and can move as a whole in ${count(dof.placement, 'way')}` : 'is fixed';
}
