// Parses and analyses the generated lines, and mends them, so that no fault of the importer's making reaches the user.
import { type Analysis, Engine } from '#core';
import { Reader, type SketchDocument } from '#language';
import { ImportError } from '../import-error';
import type { SourceConstraint } from '../model/draft';
import { withinCheckpoints } from './allowance';
import { type OutputLine, NOT_CARRIED_OVER, type Paragraph } from './lines';
import { oneLine } from './names';

export interface Reviewed {
  readonly paragraphs: readonly Paragraph[];
  /** With one line for each of the paragraphs' lines. */
  readonly document: SketchDocument;
  /** Absent if the sketch is too large to wait for. */
  readonly analysis?: Analysis;
}

/** Lines, and what takes the place of each. */
type Changes = Map<OutputLine, readonly OutputLine[]>;

/** Enough rounds to split a line into its equations, settle some dead points one by one, and drop what is redundant. */
const MOST_ROUNDS = 16;

/** Some seconds of the engine's work. */
const MOST_CHECKPOINTS = 2000;

const linesIn = ({ paragraphs }: Pick<Reviewed, 'paragraphs'>): OutputLine[] =>
  paragraphs.flatMap(({ lines }) => lines);

export function review(written: readonly Paragraph[]): Reviewed {
  const [reader, engine] = [new Reader(), new Engine()];
  const examine = (paragraphs: readonly Paragraph[]): Reviewed => {
    const document = reader.read(
      linesIn({ paragraphs })
        .map(({ code }) => code ?? '')
        .join('\n'),
    );
    if (document.problems.length > 0) return { paragraphs, document };
    const analysis = withinCheckpoints(
      MOST_CHECKPOINTS,
      (checkpoint) => engine.study(document.sketch, { checkpoint }).analysis,
    );
    return { paragraphs, document, analysis };
  };
  let current = examine(written);
  const changedBy = (changes: Changes): Reviewed => {
    const traced = withTraces(linesIn(current), changes);
    return examine(
      current.paragraphs.map((each) => ({ ...each, lines: each.lines.flatMap((line) => traced.get(line) ?? line) })),
    );
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const misread = withoutMisread(linesIn(current), current.document);
    const next = misread.size > 0 ? changedBy(misread) : withoutSpare(current, changedBy);
    if (!next) break;
    current = next;
  }
  return current;
}

/** A formula that the language refuses or doubts gives way to its value. Any other line that it refuses is left out. */
function withoutMisread(lines: readonly OutputLine[], { problems, ambiguities }: SketchDocument): Changes {
  const changes: Changes = new Map();
  const reject = (line: OutputLine, reason: string): void => {
    const comment = `${NOT_CARRIED_OVER}: ${oneLine(line.code!)}. ${reason}`;
    changes.set(
      line,
      line.plain ?? [{ comment, loss: { what: oneLine(line.source?.what ?? 'line that is not valid here') } }],
    );
  };
  for (const { code, range, message, takesAlong } of problems) {
    const line = lines[range.start.line];
    if (code === 'too-large' && !line.plain) throw new ImportError(`a sketch in it is too large. ${message}`);
    reject(line, message);
    for (const other of takesAlong) reject(lines[other], 'It needs what is missing above.');
  }
  for (const line of ambiguities.map(({ range }) => lines[range.start.line]))
    if (line.plain) changes.set(line, line.plain);
  return changes;
}

function withoutSpare(current: Reviewed, changedBy: (changes: Changes) => Reviewed): Reviewed | undefined {
  const { analysis, document } = current;
  if (!analysis) return undefined;
  const lines = linesIn(current);
  const partsOf = (line: OutputLine): OutputLine[] | undefined =>
    line.optional?.parts?.map((code) => ({ ...line, code, optional: {} }));
  const changeAll = (some: readonly OutputLine[], to: (line: OutputLine) => readonly OutputLine[]): Reviewed =>
    changedBy(new Map(some.map((line) => [line, to(line)])));

  // Dead points are settled first: a line that seems redundant beside one may be needed once that has gone.
  const stuck = analysis.singular.map(({ id }) => lines[document.lineOf(id)]).filter(({ optional }) => optional);
  if (stuck.some(partsOf)) return changeAll(stuck.filter(partsOf), (line) => partsOf(line)!);
  if (stuck.length > 0) {
    const crosswise = (line: OutputLine): OutputLine[] => [
      { ...line, code: line.optional!.crosswise ?? line.code, optional: undefined },
    ];
    const holdsAsMuch = (trial: Reviewed): boolean => trial.analysis?.dof.total === analysis.dof.total;
    for (const some of stuck.length > 1 ? [stuck, stuck.slice(0, 1)] : [stuck]) {
      const without = changeAll(some, () => []);
      if (holdsAsMuch(without)) return without;
    }
    const turned = changeAll(stuck.slice(0, 1), crosswise);
    return holdsAsMuch(turned) ? turned : changeAll(stuck.slice(0, 1), (line) => [{ ...line, optional: undefined }]);
  }

  const changes: Changes = new Map();
  for (const { id, verdict, equations, of } of analysis.dependent) {
    const line = lines[document.lineOf(id)];
    const rest = equations === of ? [] : partsOf(line);
    if (verdict === 'redundant' && line.optional && rest) changes.set(line, rest);
  }
  return changes.size > 0 ? changedBy(changes) : undefined;
}

/** Adds a comment for each original constraint whose lines are all removed, so that it does not vanish unexplained. */
function withTraces(lines: readonly OutputLine[], changes: Changes): Changes {
  const shown = new Set<SourceConstraint | undefined>(
    lines.filter((line) => changes.get(line)?.length !== 0).map(({ source }) => source),
  );
  for (const [line, replacement] of changes) {
    if (replacement.length > 0 || !line.source || shown.has(line.source)) continue;
    shown.add(line.source);
    const about = line.label ?? line.comment ?? line.source.what;
    changes.set(line, [{ comment: `Held by the other lines: ${line.code} (${about})`, source: line.source }]);
  }
  return changes;
}
