// Holds the written lines against the language and the engine, so that no fault of our own making reaches the user.
import { type Analysis, Engine } from '#core';
import { readDocument, type SketchDocument } from '#language';
import { ImportError } from '../import-error';
import type { Source } from '../model/draft';
import { withinCheckpoints } from './allowance';
import { type Line, NOT_CARRIED_OVER, type Paragraph } from './lines';
import { oneLine } from './names';

/** Lines, and what takes the place of each. */
type Changes = Map<Line, readonly Line[]>;

/** Enough to split a line, to drop a part of it that stands at a dead point, and then those that are spare. */
const MOST_ROUNDS = 5;

/** Some seconds of the engine's work. */
const MOST_CHECKPOINTS = 2000;

export function review(written: readonly Paragraph[]): readonly Paragraph[] {
  let paragraphs = written;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const lines = paragraphs.flatMap((paragraph) => paragraph.lines);
    const document = readDocument(lines.map(({ code }) => code ?? '').join('\n'));
    const changes = document.problems.length > 0 ? withoutRejected(lines, document) : withoutSpare(lines, document);
    if (changes.size === 0) break;
    paragraphs = paragraphs.map((each) => ({
      ...each,
      lines: each.lines.flatMap((line) => changes.get(line) ?? line),
    }));
  }
  return paragraphs;
}

function withoutRejected(lines: readonly Line[], { problems }: SketchDocument): Changes {
  const changes: Changes = new Map();
  const reject = (line: Line, reason: string): void => {
    const comment = `${NOT_CARRIED_OVER}: ${oneLine(line.code!)}. ${reason}`;
    changes.set(line, [{ comment, loss: { what: oneLine(line.source?.what ?? 'line that is not valid here') } }]);
  };
  for (const { code, range, message, takesAlong } of problems) {
    if (code === 'too-large') throw new ImportError(`a sketch in it is too large. ${message}`);
    reject(lines[range.start.line], message);
    for (const line of takesAlong) reject(lines[line], 'It needs what is missing above.');
  }
  return changes;
}

function withoutSpare(lines: readonly Line[], document: SketchDocument): Changes {
  const changes: Changes = new Map();
  const analysis = lines.some(({ optional }) => optional) && analyse(document);
  if (!analysis) return changes;
  const { dependent, singular } = analysis;
  const weaken = (id: number, wholly: boolean): void => {
    const line = lines[document.lineOf(id)];
    const parts = line.optional?.parts?.map((code): Line => ({ ...line, code, optional: {} }));
    if (line.optional && (wholly || parts)) changes.set(line, wholly ? [] : parts!);
  };

  // What follows from a line at a dead point is needed once that line has gone.
  for (const { id } of singular) weaken(id, !lines[document.lineOf(id)].optional?.parts);
  if (changes.size === 0) {
    for (const { id, verdict, equations, of } of dependent) if (verdict === 'redundant') weaken(id, equations === of);
  }
  return withTraces(lines, changes);
}

/** Spare lines do no harm but for a warning, so they are not worth a long wait. */
function analyse({ sketch }: SketchDocument): Analysis | undefined {
  return withinCheckpoints(MOST_CHECKPOINTS, (checkpoint) => new Engine().study(sketch, { checkpoint }).analysis);
}

/** A constraint of which no line is left stays as a comment. */
function withTraces(lines: readonly Line[], changes: Changes): Changes {
  const shown = new Set<Source | undefined>(
    lines.filter((line) => changes.get(line)?.length !== 0).map(({ source }) => source),
  );
  for (const [line, replacement] of changes) {
    if (replacement.length > 0 || !line.source || shown.has(line.source)) continue;
    shown.add(line.source);
    changes.set(line, [
      { comment: `Held by the lines above: ${line.code} (${line.label ?? line.comment})`, source: line.source },
    ]);
  }
  return changes;
}
