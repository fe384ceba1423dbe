// Turns some lines into a shape, and puts an instance of it in their place.
import { isName, type Occurrence, type SketchDocument, type TextEdit, tokenize } from '#language';
import type { Fix } from './diagnostic';
import { applyEdits } from './edits';

const INDENT = '  ';

/** Nothing unless the lines are whole top-level statements, and the sketch would stay the same. */
export function extractShape(document: SketchDocument, first: number, last: number): Fix | undefined {
  const { lines, eol, blocks, problems } = document;
  const isInside = (line: number): boolean => first <= line && line <= last;
  if (
    last >= lines.length ||
    blocks.some((block) => isInside(block.first) !== isInside(block.last) || (block.first < first && block.last > last))
  )
    return undefined;
  if (problems.some(({ range, takesAlong }) => [range.start.line, ...takesAlong].some(isInside))) return undefined;

  const occurrences = lines
    .flatMap((_, line) => document.occurrencesOn(line))
    .filter(({ key, isShape }) => !isShape && /##[^#]+$/.test(key));
  const [inside, outside] = [true, false].map((wanted) =>
    occurrences.filter(({ range }) => isInside(range.start.line) === wanted),
  );
  const members = new Set(inside.filter(({ declares }) => declares).map(({ name }) => name));
  const inputs = [
    ...new Set(inside.filter(({ name, isBuiltIn }) => !members.has(name) && !isBuiltIn).map(({ name }) => name)),
  ];
  const symbols = inputs.map((name) => document.symbol(name));
  if (inside.length === 0 || symbols.some((symbol) => !symbol || ['instance', 'list', 'label'].includes(symbol.kind)))
    return undefined;

  const words = new Set(lines.flatMap((text) => tokenize(text).map((token) => token.text)));
  const unused = (stem: string): string => {
    let name = stem;
    for (let number = 2; words.has(name) || !isName(name); number++) name = stem + number;
    words.add(name);
    return name;
  };
  const [shape, instance] = [unused('part'), unused('part1')];
  const ordered = [
    ...symbols.filter((each) => each!.kind !== 'parameter'),
    ...symbols.filter((each) => each!.kind === 'parameter'),
  ];
  const header = ordered.map((each) => (each!.kind === 'parameter' ? each!.name : `${each!.name}: ${each!.kind}`));
  const newText = [
    `shape ${shape}(${header.join(', ')}) {`,
    ...lines.slice(first, last + 1).map((text) => (text.trim() === '' ? '' : INDENT + text)),
    '}',
    `${shape} ${instance}(${ordered.map((each) => each!.name).join(', ')})`,
  ].join(eol);

  const qualify = ({ range: { start } }: Occurrence): TextEdit => ({
    range: { start, end: start },
    newText: `${instance}.`,
  });
  const edits = [
    { range: { start: { line: first, character: 0 }, end: { line: last, character: lines[last].length } }, newText },
    ...outside.filter(({ name }) => members.has(name)).map(qualify),
  ];
  const after = document.reread(applyEdits(document.text, edits));
  const sizeOf = ({ sketch, problems }: SketchDocument): string =>
    [sketch.entities, sketch.constraints, sketch.measurements, problems].map(({ length }) => length).join();
  return sizeOf(after) === sizeOf(document) ? { title: 'Turn these lines into a shape', edits } : undefined;
}
