// Turns the failures of cells into problems: picks the line to report each on, and adds spelling advice and clashes.
import { append } from '#basics/collections';
import type { Ambiguity, Problem } from '../document';
import { kindOfEntry } from '../elaboration/context';
import type { Cell, CellFailure, Scope } from '../elaboration/model';
import { namesOf } from '../elaboration/names';
import type { Import } from '../generated/ast';
import { describeTurns, quoted } from '../phrases';
import { type Range, rangeOn, spanOf } from '../range';
import type { Advice, Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { type SourceStatement, withBody } from '../syntax/source-statement';
import { joinBrokenLines } from './broken-lines';
import { chainOf, spanOfCell, turnOf, type Version } from './version';

/** Limits on "Did you mean": each search looks at every declared name, and every line may have an unknown one. */
const MOST_SPELLINGS = 100;
const MOST_COMPARISONS = 1_000_000;

interface Draft {
  readonly line: number;
  readonly problem: () => Omit<Problem, 'takesAlong'>;
  readonly turns: Set<string>;
  readonly takesAlong: Set<number>;
}

/** Whether the line would fail with any arguments to its shape. */
function isStatic({ code, advice }: Rejection): boolean {
  return code !== 'bad-value' && code !== 'too-large' && !advice.dependsOnArguments;
}

export function problemsOf(version: Version): Problem[] {
  return joinBrokenLines(new Attribution(version).problems(), version.file);
}

class Attribution {
  private readonly drafts = new Map<number, Draft>();
  /** For each line of a shape, the lines that fail under it in the specimen. Those faults are the definition's own. */
  private readonly inSpecimens = new Map<SourceStatement, Set<SourceStatement>>();
  private spellings: number;

  constructor(private readonly version: Version) {
    this.spellings = Math.min(MOST_SPELLINGS, MOST_COMPARISONS / version.names.size);
  }

  problems(): Problem[] {
    const { file, main, uses, elaboration } = this.version;
    for (const top of file.statements) {
      if (!top.fault && top.body.length === 0) continue;
      for (const source of withBody(top)) if (source.fault) this.plainly(source, source.fault);
    }
    for (const [source, rejection] of main.faults) this.plainly(source, rejection);
    for (const { source, failure } of uses) if (failure) this.plainly(source, failure.rejection);

    const used = new Set(elaboration.instances.flatMap(({ specimen, definition }) => (specimen ? [] : definition)));
    const real = elaboration.failed.filter(([cell, failure]) => {
      const [top] = chainOf(cell);
      const { instance } = top.frame.scope;
      if (!instance) return true;
      const isOwn =
        isStatic(failure.rejection) ||
        (!instance.specimen!.guessesValues && !failure.rejection.advice.dependsOnArguments);
      if (isOwn && failure.cell === cell)
        this.inSpecimens.set(top.source, (this.inSpecimens.get(top.source) ?? new Set()).add(cell.source));
      return isOwn && failure.cell === cell && !used.has(instance.definition);
    });

    const said = new Map<CellFailure, Draft>();
    for (const [cell, failure] of real) if (failure.cell === cell) said.set(failure, this.say(failure, cell));
    for (const [cell, failure] of real) {
      if (!said.has(failure)) said.set(failure, this.say(failure, cell));
      const [draft, line] = [said.get(failure)!, file.lineOf(chainOf(cell)[0].source)];
      if (failure.cell !== cell && line !== draft.line && !this.drafts.has(line)) draft.takesAlong.add(line);
    }
    return [...this.drafts.values()]
      .sort((a, b) => a.line - b.line)
      .map(({ problem, turns, takesAlong }) => {
        const { message, ...rest } = problem();
        const lines = [...takesAlong].filter((line) => !this.drafts.has(line)).sort((a, b) => a - b);
        return {
          ...rest,
          message: turns.size > 0 ? `${describeTurns([...turns])}: ${message}` : message,
          takesAlong: lines,
        };
      });
  }

  private draft(line: number, problem: Draft['problem']): Draft {
    if (!this.drafts.has(line)) this.drafts.set(line, { line, problem, turns: new Set(), takesAlong: new Set() });
    return this.drafts.get(line)!;
  }

  private plainly(source: SourceStatement, { code, message, span, advice }: Rejection): Draft {
    const line = this.version.file.lineOf(source);
    return this.draft(line, () => ({ code, message, range: rangeOn(line, span), replacement: advice.replacement }));
  }

  /**
   * Reports a failure. `sufferer` is a cell of the sketch that it leaves without a value, and may not be the one at
   * fault.
   */
  private say(failure: CellFailure, sufferer: Cell): Draft {
    const { version } = this;
    const { cell, rejection } = failure;
    const isHere = version.isHere(cell);
    if (isHere && rejection === cell.source.fault) return this.plainly(cell.source, rejection);

    const own = chainOf(cell);
    const chain = version.isHere(own[0]) ? own : [...chainOf(sufferer), cell];
    const use =
      !isHere &&
      isStatic(rejection) &&
      (rejection.code === 'syntax' || rejection.advice.wanted) &&
      version.useOf(cell.frame.scope.module);
    if (use) {
      const range = version.rangeIn(use.source, spanOf((use.source.node as Import).path));
      return this.draft(range.start.line, () =>
        this.described(
          failure,
          range,
          [cell],
          use.source.text.slice(range.start.character + 1, range.end.character - 1),
        ),
      );
    }

    const isShapes = (each: Cell): boolean =>
      version.isHere(each) && (this.inSpecimens.get(each.source)?.has(cell.source) ?? false);
    const level = Math.max(0, chain.findLastIndex(isShapes));
    const [at, ...trail] = chain.slice(level);
    const range = version.rangeIn(at.source, trail.length > 0 ? spanOfCell(at) : rejection.span);
    const draft = this.draft(range.start.line, () =>
      this.described(failure, range, trail, trail[0]?.frame.scope.instance?.name),
    );
    const turn = turnOf(at);
    if (turn && !isStatic(rejection)) draft.turns.add(turn);
    return draft;
  }

  private described(
    { rejection, cell, clashesWith }: CellFailure,
    range: Range,
    trail: readonly Cell[],
    within: string | undefined,
  ): Omit<Problem, 'takesAlong'> {
    const { version } = this;
    const { code, span, advice } = rejection;
    let { message } = rejection;
    let more: Partial<Problem> = { replacement: advice.replacement };
    if (clashesWith) {
      const name = cell.source.declares[cell.item]?.name;
      const first = version.excerptOf(
        clashesWith,
        namesOf(clashesWith).find((each) => each.name === name && !clashesWith.source.body.length) ??
          spanOfCell(clashesWith),
      );
      const isSameLine = clashesWith.source === cell.source;
      const place = !isSameLine
        ? `line ${first.range.start.line + 1}`
        : clashesWith.frame === cell.frame
          ? 'this line'
          : 'this line, in an earlier turn of the loop';
      message =
        clashesWith === cell ? `${message} as an input, or with another number of indexes.` : `${message} on ${place}.`;
      more = first.file ? {} : { clashesWith: first.range };
    } else if (advice.wanted) {
      const name = cell.source.text.slice(span.start, span.end);
      const { scope } = cell.frame;
      const replacement =
        (advice.fitsAsLetters ? pointsSpelt(name, scope) : undefined) ??
        (this.spellings-- > 0 ? spellingOf(name, advice.wanted, scope) : undefined);
      const isOutside = scope.instance && scope.module.scope.names.has(name);
      message += isOutside ? ' A shape sees no entities of its file: make it an input.' : didYouMean(replacement);
      more = isOutside
        ? {}
        : { replacement, missingPoint: advice.wanted === 'point' && !cell.source.parent ? name : undefined };
    }
    if (trail.length === 0) return { code, message, range, ...more };
    const excerpts = trail.map((each) => version.excerptOf(each, spanOfCell(each)));
    const { file, range: inner, text } = excerpts.at(-1)!;
    const where = file ? quoted(text) : `line ${inner.start.line + 1}`;
    return { code, message: `In ${quoted(within ?? 'a used file')}, at ${where}: ${message}`, range, trail: excerpts };
  }
}

/** `A, B` for `AB`, if those are points. */
function pointsSpelt(name: string, { names }: Scope): string | undefined {
  const letters = [...name];
  return letters.every((letter) => names.has(letter) && kindOfEntry(names.get(letter)!, letter) === 'point')
    ? letters.join(', ')
    : undefined;
}

/** The declared name that an unknown one is probably a slip for. */
function spellingOf(name: string, wanted: NonNullable<Advice['wanted']>, scope: Scope): string | undefined {
  const scopes = wanted === 'value' && scope.instance ? [scope, scope.module.scope] : [scope];
  function* candidates(): Iterable<string> {
    for (const { names } of scopes) {
      for (const [each, entry] of names) {
        const kind = kindOfEntry(entry, each);
        if (kind !== 'label' && (kind === 'parameter') === (wanted === 'value')) yield each;
      }
    }
  }
  return closest(name, candidates());
}

/** The ambiguities in this file's own lines, each once, however often its line is elaborated. */
export function ambiguitiesOf(version: Version): Ambiguity[] {
  const byLine = new Map<number, Ambiguity[]>();
  const { doubts, sketch } = version.elaboration;
  const incidences = new Set(
    (doubts.some(([, { unlessOn }]) => unlessOn) ? sketch.constraints : []).flatMap(({ claim }) =>
      claim.type === 'relation' && claim.word === 'on' ? [claim.args.join(), claim.args.toReversed().join()] : [],
    ),
  );
  for (const [cell, { span, message, readings, unlessOn }] of doubts) {
    if (!version.isHere(cell) || unlessOn?.points.every((point) => incidences.has(`${point},${unlessOn.flat}`)))
      continue;
    const range = version.rangeIn(cell.source, span);
    const overlaps = ({ range: other }: Ambiguity): boolean =>
      other.start.character < span.end && span.start < other.end.character;
    if (!byLine.get(range.start.line)?.some(overlaps)) append(byLine, range.start.line, { range, message, readings });
  }
  return [...byLine].sort(([a], [b]) => a - b).flatMap(([, ambiguities]) => ambiguities);
}
