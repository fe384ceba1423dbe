// Diagnostics as a compiler prints them.
import { relative } from 'node:path';
import { BUILT_IN_FILE, type Range, type SketchDocument } from '#language';
import { count, type Diagnostic, toDiagnosticReport, widthOf } from '#report';
import { type Colors, colorsFor, print, printable, printJson } from './output';

const PAINT = { error: 'red', warning: 'yellow', info: 'blue' } as const;
const MOST_PRINTED = 1000;
const MOST_RELATED = 8;
const WIDEST_EXCERPT = 160;

/** The JSON of a command's own answer about a file, with all that was found in the file. */
export function printAnswer(file: string, answer: object, diagnostics: readonly Diagnostic[]): void {
  printJson({ file, ...answer, diagnostics: diagnostics.map(toDiagnosticReport) });
}

/** Errors and warnings on standard error, for a command whose output is something else. */
export function printProblems(name: string, document: SketchDocument, diagnostics: readonly Diagnostic[]): void {
  const problems = diagnostics.filter(({ severity }) => severity !== 'info');
  printDiagnostics(name, document, problems, process.stderr);
}

export function printDiagnostics(
  name: string,
  document: SketchDocument,
  diagnostics: readonly Diagnostic[],
  stream: NodeJS.WriteStream,
): void {
  const colors = colorsFor(stream);
  const lines = diagnostics.slice(0, MOST_PRINTED).flatMap((each) => diagnosticLines(name, document, each, colors));
  const rest = diagnostics.length - MOST_PRINTED;
  if (rest > 0) lines.push(`${printable(name)}: ${count(rest, 'more finding')}, which --json lists.`);
  print(lines, stream);
}

function diagnosticLines(name: string, document: SketchDocument, diagnostic: Diagnostic, colors: Colors): string[] {
  const { lines, refused } = document;
  const { severity, code, message, range, related } = diagnostic;
  const paint = colors[PAINT[severity]];
  const place = `${printable(name)}:${range.start.line + 1}:${range.start.character + 1}:`;
  const heading = `${colors.bold(place)} ${colors.bold(paint(`${severity}:`))} ${printable(message)} ${colors.dim(`[${code}]`)}`;
  if (refused) return [heading];

  const here = new Map(related.flatMap(({ file, range }) => (file ? [] : [[range.start.line, range]])));
  const others = here.size > MOST_RELATED ? [] : [...here.values()];
  const elsewhere = related.filter(({ file }) => file && file !== BUILT_IN_FILE).slice(0, MOST_RELATED);
  const shown = [range, ...others.filter(({ start }) => start.line !== range.start.line)];
  const digits = Math.max(...shown.map(({ start }) => String(start.line + 1).length)) + 2;
  const gutter = (label = ''): string => colors.dim(`${label.padStart(digits)} |`);

  const source = shown
    .sort((a, b) => a.start.line - b.start.line)
    .flatMap((each) => {
      const { text, before, marked } = excerpt(lines[each.start.line], each);
      const numbered = `${gutter(String(each.start.line + 1))} ${text}`;
      const carets = ' '.repeat(widthOf(before)) + paint('^'.repeat(Math.max(1, widthOf(marked))));
      return each === range ? [numbered, `${gutter()} ${carets}`] : [numbered];
    });
  const leads = elsewhere.map(({ file, range, message }) =>
    printable(`  ${relative('', file!)}:${range.start.line + 1}: ${message}`),
  );
  return [heading, ...source, ...leads, ''];
}

/** The line, or of a long one the stretch around the range. */
function excerpt(line: string, { start, end }: Range): { text: string; before: string; marked: string } {
  const from = line.length > WIDEST_EXCERPT ? Math.max(0, start.character - WIDEST_EXCERPT / 4) : 0;
  const to = from + WIDEST_EXCERPT;
  const before = (from > 0 ? '…' : '') + printable(line.slice(from, start.character));
  const marked = printable(line.slice(start.character, Math.min(end.character, to)));
  const after = printable(line.slice(end.character, to)) + (line.length > to ? '…' : '');
  return { text: (before + marked + after).trimEnd(), before, marked };
}
