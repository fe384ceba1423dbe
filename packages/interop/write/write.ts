// A draft as the text of a .gcs file.
import { count, formatText, listed } from '#language';
import type { Draft, SourceConstraint } from '../model/draft';
import { type Count, Tally } from '../model/tally';
import { describeDisplacement, type Displacement } from './displacement';
import { type OutputLine, NOT_CARRIED_OVER, type Paragraph } from './lines';
import { oneLine } from './names';
import { bestVersionOf } from './versions';

export interface Written {
  readonly text: string;
  /** The entities and constraints in the text. Measurements are not counted. */
  readonly entities: number;
  readonly constraints: number;
  /** Constraints on geometry that the file does not hold, whose place pins have taken. */
  readonly pinned: number;
  readonly omitted: readonly Count[];
  readonly approximated: readonly Count[];
  readonly mended: readonly Count[];
  /** Where its solved figure differs most from the stored one. Null if it does not, and absent if it was too large to solve. */
  readonly displaced?: Displacement | null;
}

/** Comments are lined up behind code that is no longer than this. */
const WIDEST_CODE = 48;

/** `origin` says where the sketch comes from: "plate.FCStd (FreeCAD)". */
export function write(draft: Draft, origin: string): Written {
  const { paragraphs, displaced } = bestVersionOf(draft);
  const [, points, curves, ...sections] = paragraphs;
  const codeIn = (some: readonly Paragraph[]): number =>
    some.flatMap(({ lines }) => lines).filter(({ code }) => code && !code.endsWith('?')).length;
  const losses = paragraphs.flatMap(({ lines }) => lines).flatMap(({ loss }) => loss ?? []);
  const marked = losses.map(({ what }) => ({ what, count: 1 }));
  const { omitted = [], mended = [], remarks = [] } = draft.heading;
  const approximated = draft.approximated.counts;

  const header = [`${oneLine(draft.heading.name)}, imported from ${oneLine(origin)}.`];
  if (losses.length > 0) {
    header.push(
      `${NOT_CARRIED_OVER}, and marked below: ${describeOmitted(marked)}.`,
      losses.every(({ keepsFreedoms }) => keepsFreedoms)
        ? "Only outlines are missing: its freedoms do not differ from the original's."
        : "So its freedoms will differ from the original's.",
    );
  }
  const changes = { [NOT_CARRIED_OVER]: omitted, Approximated: approximated, Mended: mended };
  for (const [title, counts] of Object.entries(changes))
    if (counts.length > 0) header.push(`${title}: ${describeOmitted(counts)}.`);
  if (displaced) header.push(`Its figure differs from the stored one: ${describeDisplacement(displaced)}.`);
  if (displaced === undefined) header.push('It is too large to be compared with the stored figure.');
  header.push(...remarks);
  const labelled = new Set<SourceConstraint | undefined>();
  const body = paragraphs.filter(({ lines }) => lines.length > 0).map((paragraph) => print(paragraph, labelled));
  const text = `${header.map((line) => `// ${line}\n`).join('')}${body.join('\n\n')}\n`;
  return {
    // The formatter has its own way with the blanks in a formula.
    text: paragraphs.some(({ lines }) => lines.some(({ plain }) => plain)) ? formatText(text) : text,
    entities: codeIn([points, curves]),
    constraints: codeIn(sections),
    pinned: new Set(draft.statements.filter(({ section }) => section === 'pinned').map(({ source }) => source)).size,
    omitted: new Tally([...marked, ...omitted]).counts,
    approximated,
    mended,
    displaced,
  };
}

/** "2 splines and 1 arc of a parabola". */
export function describeOmitted(omitted: readonly Count[]): string {
  const plural = (noun: string): string =>
    noun.replace(/(y|ch)?(?= of | that | through |$)/, (end) => (end === 'y' ? 'ies' : end ? 'ches' : 's'));
  return listed(
    new Tally(omitted).counts.map(({ what, count: amount }) => count(amount, what, plural(what))),
    8,
  );
}

function print({ title, lines }: Paragraph, labelled: Set<SourceConstraint | undefined>): string {
  // Helping lines come first, so the label goes on the last line of a constraint.
  const codes = lines.map(({ code, label, source }: OutputLine, index) => {
    const isLast = lines[index + 1]?.source !== source && !labelled.has(source);
    if (!code || !label || !isLast) return code;
    labelled.add(source);
    return `${label}: ${code}`;
  });
  const comments = lines.map(({ code, comment, source }, index) =>
    code && source && lines[index - 1]?.code && lines[index - 1].source === source ? undefined : comment,
  );
  const widths = codes.map((code, index) => (code && comments[index] ? code.length : 0));
  const column = widths.reduce((most, width) => (width > WIDEST_CODE ? most : Math.max(most, width)), 0);
  const printed = comments.map((comment, index) => {
    const code = codes[index];
    return code && comment ? `${code.padEnd(column)}  // ${comment}` : (code ?? `// ${comment}`);
  });
  return [...(title ? [`// ${title}`] : []), ...printed].join('\n');
}
