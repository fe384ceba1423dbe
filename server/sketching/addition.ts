// New lines for a sketch, with short names, and where in the text a person would put them.
import type { StatementId } from '#core';
import { linesInComments, type SketchDocument, tokenize } from '#language';
import { lastWrittenLine, lineToFollow } from '#report';
import { declaredOn } from './items';

/** An entity or an instance: `point` and `A near (0, 0)`. */
interface Declared {
  readonly kind: string;
  readonly text: string;
}

export interface NewLines {
  readonly declared: readonly Declared[];
  readonly constraints: readonly string[];
}

/** A declaration joins the last line of its kind, while that stays this short. */
const WIDEST = 72;

/**
 * The text with the addition. Points follow the last point, and other declarations the last declaration. Constraints
 * come last, so that a fault is blamed on the new line.
 */
export function withAddition(document: SketchDocument, { declared, constraints }: NewLines): string {
  const { entities, constraints: written, inequalities = [] } = document.sketch;
  const endOf = (statements: readonly { id: StatementId }[]): number => {
    const last = statements.reduce((most, { id }) => Math.max(most, document.lineOf(id)), -1);
    const block = document.blocks.find(({ first, last: closing }) => first <= last && last <= closing);
    return lineToFollow(document, block?.last ?? last);
  };
  const declarationsEnd = entities.length > 0 ? endOf(entities) : lastWrittenLine(document);
  const points = entities.filter(({ kind, id }) => kind === 'point' && !document.statement(id).origin);
  const pointsEnd = points.length > 0 ? endOf(points) : declarationsEnd;
  const constraintsEnd = Math.max(endOf([...written, ...inequalities]), declarationsEnd);

  // Each line of the text, with those that will follow it. The first entry stands for the top of the file.
  const runs = [[], ...document.lines.map((line) => [line])];
  const faulty = new Set(document.problems.map(({ range }) => range.start.line));
  const inComments = linesInComments(document.text);
  const isPlain = (line: number): boolean => !faulty.has(line) && !inComments.has(line - 1);
  const isPoint = ({ kind }: Declared): boolean => kind.endsWith('point');
  for (const each of [...declared.filter(isPoint), ...declared.filter((other) => !isPoint(other))]) {
    const line = isPoint(each) ? pointsEnd : declarationsEnd;
    const run = runs[line + 1];
    const longer = run.length > 0 && (run.length > 1 || isPlain(line)) ? continued(run.at(-1)!, each) : undefined;
    if (longer) run[run.length - 1] = longer;
    else run.push(`${each.kind} ${each.text}`);
  }
  if (constraints.length > 0)
    runs[constraintsEnd + 1].push(...(constraintsEnd === declarationsEnd ? [''] : []), ...constraints);
  const lines = runs.flat();
  return [...lines, ...(runs.at(-1)!.length > 1 ? [''] : [])].join(document.eol);
}

function continued(line: string, { kind, text }: Declared): string | undefined {
  const list = declaredOn(line);
  const longer = `${line.trimEnd()}, ${text}`;
  return list?.head === `${kind} ` && list.tail.trim() === '' && longer.length <= WIDEST ? longer : undefined;
}

/** I looks like a 1, and O is kept for the origin. */
const LETTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZ';

/** Hands out names that occur nowhere in a text, not even in a line with an error. */
export class Names {
  private readonly taken: Set<string>;

  constructor({ lines }: SketchDocument) {
    this.taken = new Set(
      lines.flatMap((line) => tokenize(line).flatMap(({ type, text }) => (type === 'name' ? text : []))),
    );
  }

  point(isOrigin = false): string {
    return this.first([...(isOrigin ? 'O' : ''), ...LETTERS], 'P');
  }

  /** `AB`, from A to B. */
  segment(from: string, to: string): string {
    return this.first(/^\p{Lu}{2}$/u.test(from + to) ? [from + to] : [], 's');
  }

  numbered(stem: string): string {
    return this.first([], stem);
  }

  private first(wanted: readonly string[], stem: string): string {
    let name = wanted.find((each) => !this.taken.has(each));
    for (let number = 1; !name; number++) if (!this.taken.has(stem + number)) name = stem + number;
    this.taken.add(name);
    return name;
  }
}
