// Finds where each block ends, and puts its lines together into one tree.
import type { AstNode } from 'langium';
import type { Statement } from '../generated/ast';
import { limits } from '../limits';
import { count } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { parseLine } from './parse';
import { addToBody, type SourceStatement, sourceStatement } from './source-statement';

export interface BracedLine {
  readonly text: string;
  readonly tokenCount: number;
  readonly opens: number;
  readonly closes: number;
}

/** From the line of a `{` to that of its `}`. Without one, the block is the lines below that are indented further. */
export interface BracedBlock {
  readonly first: number;
  last: number;
  closed: boolean;
}

export interface BlockStructure {
  /** In the order of their first lines. */
  readonly blocks: readonly BracedBlock[];
  /** Lines with a `}` that closes nothing. */
  readonly strays: ReadonlySet<number>;
}

const indentOf = ({ text }: BracedLine): number => text.search(/\S/);

/**
 * Whether this is a lone `{` below a `for` or `shape` line that lacks one. That line opens the block, and gets the
 * error.
 */
function isLateBrace(lines: readonly BracedLine[], line: number): boolean {
  const [above, { opens, tokenCount }] = [lines[line - 1], lines[line]];
  return opens === 1 && tokenCount === 1 && above?.opens === 1 && !above.text.includes('{');
}

export function blockStructureOf(lines: readonly BracedLine[]): BlockStructure {
  const [blocks, open, strays]: [BracedBlock[], BracedBlock[], Set<number>] = [[], [], new Set()];
  const braced: number[] = [];
  let unclosed = 0;
  for (let line = 0; line < lines.length; line++) {
    const { opens, closes } = lines[line];
    if (opens + closes === 0 || isLateBrace(lines, line)) continue;
    braced.push(line);
    unclosed = Math.max(0, unclosed - closes) + opens;
  }
  const abandon = (before: number): void => {
    const block = open.pop()!;
    const indent = indentOf(lines[block.first]);
    for (let line = block.first + 1; line < before && open.length <= limits.nesting; line++) {
      if (lines[line].tokenCount === 0) continue;
      if (indentOf(lines[line]) <= indent) break;
      block.last = line;
    }
    unclosed--;
  };

  for (const line of braced) {
    const { opens, closes } = lines[line];
    // Where some `}` is missing, indentation tells whose.
    const indent = indentOf(lines[line]);
    while (unclosed > 0 && open.length > 1 && closes > 0 && indentOf(lines[open.at(-1)!.first]) > indent) abandon(line);
    for (let left = closes; left > 0; left--) {
      if (open.length === 0) strays.add(line);
      else Object.assign(open.pop()!, { last: line, closed: true });
    }
    for (let left = opens; left > 0; left--) {
      blocks.push({ first: line, last: line, closed: false });
      open.push(blocks.at(-1)!);
    }
  }
  while (open.length > 0) abandon(lines.length);
  return { blocks, strays };
}

export function strayBrace(text: string): Rejection {
  const start = text.indexOf('}');
  return new Rejection('syntax', 'This `}` closes no block.', { start, end: start + 1 });
}

/** The top-level statement whose lines are those of `blocks`, of which the first holds all the others. */
export function blockStatement(
  lines: readonly BracedLine[],
  blocks: readonly BracedBlock[],
  file: AstNode,
): SourceStatement {
  const { first } = blocks[0];
  const open: { block: BracedBlock; source: SourceStatement }[] = [];
  let [top, next]: [SourceStatement | undefined, number] = [undefined, 0];
  for (let line = first; ; line++) {
    while (open.length > 0 && open.at(-1)!.block.last < line) open.pop();
    if (top && open.length === 0) return top;
    const opened: BracedBlock[] = [];
    while (blocks[next]?.first === line) opened.push(blocks[next++]);
    const { text } = lines[line];
    const parent = open.at(-1)?.source;
    if (open.length > limits.nesting || isLateBrace(lines, line)) continue;

    const { node, fault } = parseLine(text, parent?.node ?? file);
    if (!node && !fault) continue;
    const isTooDeep = opened.length > 0 && open.length + opened.length > limits.nesting;
    const parsed = isTooDeep ? { fault: tooDeep(text) } : { node, fault: fault ?? unclosedIn(node!, opened) };
    let source = sourceStatement(parsed, text, line - first, parent);
    top ??= source;
    if (parent) addToBody(parent, source);
    if (source.node && parent?.node) (parent.node as { statements: Statement[] }).statements.push(source.node);
    opened.forEach((block, depth) => {
      if (depth > 0) source = source.body.at(-1) ?? source;
      open.push({ block, source });
    });
  }
}

function tooDeep(text: string): Rejection {
  const message = `Blocks are nested too deeply: the limit is ${count(limits.nesting, 'level')}.`;
  return new Rejection('too-large', message, { start: text.search(/\S/), end: text.trimEnd().length });
}

function unclosedIn(node: Statement, opened: readonly BracedBlock[]): Rejection | undefined {
  if (opened.every(({ closed }) => closed)) return undefined;
  const { end } = spanOf(node);
  return new Rejection('syntax', 'This `{` is never closed: a `}` must follow the lines of the block.', {
    start: end - 1,
    end,
  });
}
