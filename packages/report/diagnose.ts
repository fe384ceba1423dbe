import type { Analysis } from '#core';
import type { SketchDocument } from '#language';
import type { Diagnostic } from './diagnostic';
import { dependentDiagnostic } from './findings/dependent';
import { cutDiagnostics } from './findings/cuts';
import { breachDiagnostic, expectationDiagnostics } from './findings/expectation';
import { noSolutionDiagnostic, singularDiagnostic, undecidedDiagnostic } from './findings/fault';
import { flipDiagnostic } from './findings/flip';
import { looseDiagnostics } from './findings/loose';
import { midCurveDiagnostics } from './findings/mid-curve';
import { offsetDiagnostics } from './findings/offsets';
import { ambiguityDiagnostic, problemDiagnostic } from './findings/problem';
import { placeFindings } from './origins';
import { unusedShapeDiagnostics } from './shapes';

/** All findings in the order of the text. Without an analysis, those that the text alone shows. */
export function diagnose(document: SketchDocument, analysis?: Analysis): Diagnostic[] {
  return [
    ...document.problems.map((problem) => problemDiagnostic(document, problem)),
    ...document.ambiguities.map(ambiguityDiagnostic),
    ...(analysis ? placeFindings(document, analysis, (view) => findingsOf(view, analysis)) : []),
    ...(analysis ? unusedShapeDiagnostics(document) : []),
  ].sort(({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character);
}

function findingsOf(document: SketchDocument, analysis: Analysis): Diagnostic[] {
  return [
    // Of the findings on one line the first is shown, and this one is the cause of the others.
    ...offsetDiagnostics(document, analysis),
    ...analysis.dependent.map((dependent) => dependentDiagnostic(document, analysis, dependent)),
    ...analysis.unsolvable.map((fault) => noSolutionDiagnostic(document, fault)),
    ...analysis.flips.map((flip) => flipDiagnostic(document, flip)),
    ...analysis.breaches.map((breach) => breachDiagnostic(document, breach)),
    ...analysis.singular.map((fault) => singularDiagnostic(document, fault)),
    ...(analysis.undecided.length > 0 ? [undecidedDiagnostic(document, analysis.undecided)] : []),
    ...expectationDiagnostics(document, analysis),
    ...looseDiagnostics(document, analysis),
    ...cutDiagnostics(document, analysis),
    ...midCurveDiagnostics(document),
  ];
}
