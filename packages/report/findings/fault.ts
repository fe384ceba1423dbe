import type { Fault, StatementId, Unsolvable } from '#core';
import { count, quoted, type SketchDocument } from '#language';
import type { Diagnostic } from '../diagnostic';
import { lineList, linesOf, relatedTo } from '../lines';
import { limitText, reachText, subjectText, valueText } from './values';

function about(document: SketchDocument, { id, because }: Fault): Pick<Diagnostic, 'range' | 'related' | 'id'> {
  return { range: document.statement(id).range, related: relatedTo(document, because), id };
}

export function noSolutionDiagnostic(document: SketchDocument, fault: Unsolvable): Diagnostic {
  const { id, because, limits, vanishes } = fault;
  const lines = because.length > 0 ? lineList(linesOf(document, because)) : undefined;
  const own = limits.find((each) => each.id === id);
  const others = limits
    .filter((each) => each !== own)
    .map((each) => ` As it stands, line ${document.lineOf(each.id) + 1} can be ${limitText(document, each)}.`);
  const finding = vanishes
    ? `${lines ? `with ${lines}, ` : ''}${quoted(vanishes)} shrinks to nothing${own ? ` at ${valueText(document, id, own.value)}` : ''}`
    : own
      ? `${lines ? `with ${lines}, ` : ''}${subjectText(document, id)} ${reachText(document, own)}`
      : `no shape was found that meets this${lines ? ` together with ${lines}` : ''}`;
  const message = `No solution: ${finding}.${others.join('')}`;
  return { code: 'no-solution', severity: 'error', message, ...about(document, fault) };
}

export function singularDiagnostic(document: SketchDocument, fault: Fault): Diagnostic {
  const others = fault.because.length > 0 ? `with ${lineList(linesOf(document, fault.because))}, ` : '';
  const risk = 'It is needed, but the slightest change of a value may move the sketch far or leave no solution.';
  const message = `Singular: ${others}this holds the sketch at a dead point. ${risk}`;
  return { code: 'singular', severity: 'warning', message, ...about(document, fault) };
}

/** One diagnostic, on the first undecided constraint. The search ran out of work, which is the fault of none. */
export function undecidedDiagnostic(document: SketchDocument, [id, ...because]: readonly StatementId[]): Diagnostic {
  const subject = because.length > 0 ? `this and ${count(because.length, 'other constraint')}` : 'this';
  const advice = 'Positions after `near` that are closer to the solution make the search shorter.';
  const message = `Undecided: the search reached its limit of work before it knew whether ${subject} can be met. ${advice}`;
  return { code: 'too-large', severity: 'error', message, ...about(document, { id, because }) };
}
