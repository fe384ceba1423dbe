// Each action is tried on a copy of the text before it becomes an edit.
import { distanceBetween } from '#basics/vector';
import { type Analysis, Engine, type Shape } from '#core';
import type { Change } from '#draw';
import type { Place, Problem, SketchDocument } from '#language';
import { applyEdits, type Diagnostic, diagnose, extentOf, writePositions } from '#report';
import { type Current, findingsOf } from '../worker/current';
import { type NewLines, withAddition } from './addition';

export interface Tried {
  readonly document: SketchDocument;
  readonly analysis: Analysis;
}

/** It keeps its elimination from one trial to the next, so each costs about as much as one typed line. */
const engine = new Engine();

export function tryText({ document, checkpoint }: Current, text: string): Tried {
  const edited = document.reread(text, { checkpoint });
  return { document: edited, analysis: engine.study(edited.sketch, { checkpoint }).analysis };
}

/** The problems of lines that had none. */
export function freshProblems(before: SketchDocument, after: SketchDocument): Problem[] {
  const known = new Set(before.problems.map(({ range }) => before.lines[range.start.line]));
  return after.problems.filter(({ range }) => !known.has(after.lines[range.start.line]));
}

/** The error or warning on the last line that has exactly this text. */
export function findingOn({ document, analysis }: Tried, text: string): Diagnostic | undefined {
  const line = document.lines.lastIndexOf(text);
  return diagnose(document, analysis).find(({ range, severity }) => range.start.line === line && severity !== 'info');
}

/** The gravest finding that a line has which did not have it before. A count of freedoms may well be out of date. */
export function freshFinding(current: Current, { document, analysis }: Tried): Diagnostic | undefined {
  const keyIn = ({ lines }: SketchDocument, { code, range }: Diagnostic): string =>
    `${code} ${lines[range.start.line]}`;
  const known = new Set(findingsOf(current).map((each) => keyIn(current.document, each)));
  const fresh = diagnose(document, analysis).filter(
    (each) => each.severity !== 'info' && each.code !== 'expectation' && !known.has(keyIn(document, each)),
  );
  return fresh.find(({ severity }) => severity === 'error') ?? fresh[0];
}

/** One edit, of no more than what lies between the first difference and the last. */
export function changeTo({ text: old }: SketchDocument, text: string): Change {
  if (text === old) return { edits: [] };
  const shortest = Math.min(old.length, text.length);
  let [same, sameAtEnd] = [0, 0];
  while (same < shortest && old[same] === text[same]) same++;
  // From the start of a line to the end of one, so that neither a line end nor a character is cut in two.
  while (same > 0 && old[same - 1] !== '\n') same--;
  while (sameAtEnd < shortest - same && old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)) sameAtEnd++;
  while (sameAtEnd > 0 && !/^[^\r][\r\n]$/s.test(old.slice(0, old.length - sameAtEnd + 1).slice(-2))) sameAtEnd--;
  const placeOf = (offset: number): Place => {
    const lines = old.slice(0, offset).split(/\r\n?|\n/);
    return { line: lines.length - 1, character: lines.at(-1)!.length };
  };
  const range = { start: placeOf(same), end: placeOf(old.length - sameAtEnd) };
  return { edits: [{ range, newText: text.slice(same, text.length - sameAtEnd) }] };
}

/** A move below this share of the sketch's size is the rounding of a `near`. */
const STILL = 2e-4;

/** Whether each entity is where it was, and each new one where it is drawn. */
function isAtRest(before: Analysis, { document, analysis }: Tried): boolean {
  const wanted = new Map<string, Shape | undefined>(document.sketch.entities.map(({ name, near }) => [name, near]));
  for (const { name, shape } of before.entities) wanted.set(name, shape);
  const tolerance = STILL * extentOf(analysis.entities.map(({ shape }) => shape));
  return analysis.entities.every(({ name, shape }) => {
    const { points = [], radius = shape.radius } = wanted.get(name) ?? {};
    const isInPlace = points.every((point, index) => distanceBetween(point, shape.points[index]) <= tolerance);
    return isInPlace && Math.abs((radius ?? 0) - (shape.radius ?? 0)) <= tolerance;
  });
}

/** The text with `near` as solved. A flip is left as it is drawn, or its warning would be lost. */
function settled({ document, analysis }: Tried): string {
  if (!analysis.solved || analysis.flips.length > 0) return document.text;
  const shapes = new Map(analysis.entities.map(({ name, shape }) => [name, shape]));
  return applyEdits(document.text, writePositions(document, shapes));
}

/** A text with fewer lines. What they held away from its `near` is drawn where it is, so that it does not spring back. */
export function keptInPlace(current: Current, text: string): string {
  const tried = tryText(current, text);
  return isAtRest(current.analysis, tried) ? text : settled({ document: tried.document, analysis: current.analysis });
}

/**
 * Tries an addition. The user drew it on the solved figure, so if it moves anything, that figure is first written into
 * `near` as the start, and the new solution after it.
 */
export function tryAddition(current: Current, addition: NewLines): Tried & { readonly text: string } {
  const plain = tryText(current, withAddition(current.document, addition));
  if (isAtRest(current.analysis, plain)) return { ...plain, text: plain.document.text };
  const base = settled(current);
  const moved =
    base === current.document.text ? plain : tryText(current, withAddition(current.document.reread(base), addition));
  return { ...moved, text: settled(moved) };
}

export function refusalOf({ document }: Current, tried: Tried): { refusal: string } | undefined {
  const [problem] = freshProblems(document, tried.document);
  return problem && { refusal: problem.message };
}
