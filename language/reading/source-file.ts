import { append } from '#basics/collections';
import type { SketchFile } from '../generated/ast';
import { type BracedBlock, blockStatement, blockStructureOf, strayBrace } from '../syntax/blocks';
import { withoutLongComments } from '../syntax/comments';
import { parseLine } from '../syntax/parse';
import { type SourceStatement, sourceStatement, topOf } from '../syntax/source-statement';
import { changedLines, linesOf } from './changed-lines';
import { checkLength, FileTooLarge, TokenTally } from './file-size';
import { Locator } from './locator';

/** Called before work on a line of so many characters. It may throw to cancel. */
export type Tick = (characters: number) => void;

interface Line {
  readonly text: string;
  readonly tokenCount: number;
  readonly form: string | undefined;
  readonly opens: number;
  readonly closes: number;
  /** Its statement, for when it stands outside all blocks. */
  readonly statement: SourceStatement | undefined;
  /** A cache of the top-level block that it last opened, valid while the lines and their nesting are the same. */
  block?: { readonly lines: readonly Line[]; readonly extents: string; readonly statement: SourceStatement };
}

/** One version of a file, cut into top-level statements. */
export class SourceFile {
  private texts: readonly string[] | undefined;

  constructor(
    readonly text: string,
    readonly statements: readonly SourceStatement[],
    /** The line of each statement. */
    readonly starts: readonly number[],
    readonly blocks: readonly BracedBlock[],
    private readonly locator: Locator<SourceStatement, SourceStatement>,
  ) {}

  get lines(): readonly string[] {
    return (this.texts ??= linesOf(this.text));
  }

  lineOf(source: SourceStatement): number {
    return this.starts[this.locator.indexIn(this.statements, topOf(source))] + source.row;
  }
}

/** Parses the versions of one file. A top-level statement whose text has not changed stays the same object. */
export class FileParser {
  /** The root of the trees, which has the statements of the latest version. */
  readonly root: SketchFile = { $type: 'SketchFile', statements: [] };
  private known: readonly Line[] = [];
  /** The text of `known`, unless a parse was cut short. */
  private knownText: string | undefined;
  /** It never subtracts deleted lines, so when it passes a limit the file is counted afresh. */
  private tally = new TokenTally();
  private latest: SourceFile | undefined;
  private readonly locator = new Locator((statement: SourceStatement) => statement);

  /**
   * When `tick` throws, what was parsed so far is kept for the next call.
   *
   * @throws FileTooLarge
   */
  parse(text: string, tick: Tick): SourceFile {
    if (this.latest?.text === text) return this.latest;
    checkLength(text);
    const lines = this.update(withoutLongComments(text), tick);
    const { blocks, strays } = blockStructureOf(lines);
    const [statements, starts]: [SourceStatement[], number[]] = [[], []];
    for (let line = 0, next = 0; line < lines.length; line++) {
      let [{ statement }, last] = [lines[line], line];
      if (blocks[next]?.first === line) {
        const from = next;
        while (blocks[next]?.first <= last) last = Math.max(last, blocks[next++].last);
        statement = this.blockAt(lines, blocks.slice(from, next), last);
      } else if (strays.size > 0 && strays.has(line)) {
        statement = sourceStatement({ node: statement?.node, fault: strayBrace(lines[line].text) }, lines[line].text);
      }
      if (statement) starts[statements.push(statement) - 1] = line;
      for (let inner = line + 1; inner <= last && strays.size > 0; inner++) {
        if (!strays.has(inner)) continue;
        starts[statements.push(sourceStatement({ fault: strayBrace(lines[inner].text) }, '')) - 1] = inner;
      }
      line = last;
    }
    this.root.statements = [];
    for (const { node } of statements) if (node) this.root.statements.push(node);
    return (this.latest = new SourceFile(text, statements, starts, blocks, this.locator));
  }

  private blockAt(all: readonly Line[], blocks: readonly BracedBlock[], last: number): SourceStatement {
    const { first } = blocks[0];
    const lines = all.slice(first, last + 1);
    const extents = blocks.map((block) => `${block.last - first} ${block.closed}`).join();
    const { block } = lines[0];
    if (block?.extents === extents && lines.every((line, row) => line === block.lines[row])) return block.statement;
    return (lines[0].block = { lines, extents, statement: blockStatement(all, blocks, this.root) }).statement;
  }

  private update(text: string, tick: Tick): readonly Line[] {
    const { known, knownText } = this;
    const { head, tail, texts } = changedLines(knownText, known.length, text);
    this.knownText = undefined;

    // Between the unchanged ends, lines may have only moved, or lie between two changes.
    const spare = new Map<string, Line[]>();
    for (let index = known.length - tail - 1; index >= head; index--) append(spare, known[index].text, known[index]);

    const [lines, ending] = [known.slice(0, head), known.slice(known.length - tail)];
    if (knownText === undefined) this.tally = new TokenTally();
    try {
      for (const each of texts) {
        const kept = spare.size > 0 ? spare.get(each)?.pop() : undefined;
        if (!kept) tick(each.length);
        const line = kept ?? this.lineOf(known.length === 0 ? each : detached(each));
        lines.push(line);
        this.tally.add(line);
      }
      spare.clear();
    } catch (error) {
      if (!(error instanceof FileTooLarge) || knownText === undefined) throw error;
    } finally {
      this.known = lines.concat([...spare.values()].flat(), ending);
    }
    if (this.tally.isOver) return this.update(text, tick);
    this.knownText = text;
    return this.known;
  }

  private lineOf(text: string): Line {
    const parsed = parseLine(text, this.root);
    const { tokenCount, form, opens, closes, node, fault } = parsed;
    const statement = node || fault ? sourceStatement(parsed, text) : undefined;
    return { text, tokenCount, form, opens, closes, statement, block: undefined };
  }
}

/** A piece of a string keeps the whole alive. Uncopied, each edited line would hold on to its version of the file. */
function detached(piece: string): string {
  return ` ${piece}`.slice(1);
}
