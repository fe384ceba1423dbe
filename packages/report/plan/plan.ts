import { append } from '#basics/collections';
import type { Analysis, Assembly, Plan, PlanStep } from '#core';
import { count, listed, type SketchDocument } from '#language';
import { indented, paragraphs } from '../layout';
import { lineList, linesOf } from '../lines';
import { summarize } from '../summary';
import { assemblyLines, type AssemblyReport, toAssemblyReport } from './assembly';
import { pieceName, stepText } from './steps';

const MOST_NAMES = 12;

/** A sketch's plan, and for a flexible one its assembly. */
export interface Planned {
  readonly analysis: Analysis;
  readonly plan: Plan;
  readonly assembly?: Assembly;
}

/** As lines of plain text. */
export function planLines(document: SketchDocument, { analysis, plan, assembly }: Planned): string[] {
  if (analysis.entities.length === 0) return ['The sketch is empty.'];
  return paragraphs([
    [summarize(analysis), ...verdicts(plan)],
    treeLines(plan),
    ...stepSections(document, plan),
    assembly ? assemblyLines(document, assembly, analysis.dof.internal) : [],
  ]);
}

function verdicts({ largestBlock, rulerAndCompass, coarse }: Plan): string[] {
  return [
    `The largest block has ${count(largestBlock, 'unknown')}.`,
    rulerAndCompass ? 'Ruler and compass suffice.' : 'No construction by ruler and compass was found.',
    ...(coarse ? ['Planning reached its limit of work, so there may be smaller blocks.'] : []),
  ];
}

/** Deeper pieces are indented no further. */
const DEEPEST = 20;

function treeLines({ parts }: Plan): string[] {
  if (parts.length === 0) return [];
  const inside = new Map<number | undefined, number[]>();
  parts.forEach(({ within }, index) => append(inside, within, index));

  // A stack of its own, because pieces may nest deeper than calls can.
  const lines = ['Pieces that are built on their own'];
  const waiting = inside
    .get(undefined)!
    .toReversed()
    .map((index) => ({ index, depth: 1 }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { index, depth } = next;
    const { entities, boundary } = parts[index];
    const joined = boundary.length > 0 ? `, joined at ${listed(boundary, MOST_NAMES)}` : '';
    lines.push(`${'  '.repeat(Math.min(depth, DEEPEST))}${pieceName(index)}: ${listed(entities, MOST_NAMES)}${joined}`);
    for (const child of inside.get(index)?.toReversed() ?? []) waiting.push({ index: child, depth: depth + 1 });
  }
  return lines;
}

/** The steps, under a heading for each run of them that builds one piece. */
function stepSections(document: SketchDocument, { steps, parts }: Plan): string[][] {
  const digits = String(steps.length).length;
  const sections: string[][] = [];
  steps.forEach((step, index) => {
    if (index === 0 || step.part !== steps[index - 1].part) {
      sections.push([headingOf(step.part, parts.length > 0)]);
    }
    const number = String(index + 1).padStart(digits);
    sections.at(-1)!.push(...indented([`${number}. ${stepText(document, step)}${citation(document, step)}`]));
  });
  return sections;
}

function headingOf(piece: number | undefined, hasPieces: boolean): string {
  if (piece !== undefined) return `Steps for ${pieceName(piece)}`;
  return hasPieces ? 'Steps for the whole' : 'Steps';
}

function citation(document: SketchDocument, { using, usingParts, loci }: PlanStep): string {
  const lines = using.length > 0 ? [lineList(linesOf(document, using))] : [];
  const sources = [...lines, ...(loci.length > 0 ? usingParts.map(pieceName) : [])];
  return sources.length > 0 ? ` [${sources.join(', ')}]` : '';
}

export interface PlanReport {
  largestBlock: number;
  rulerAndCompass: boolean;
  coarse: boolean;
  steps: {
    places: string[];
    using: number[];
    unknowns: number;
    free: number;
    /** The index of the piece that the step builds. Null for the sketch itself. */
    piece: number | null;
    text: string;
  }[];
  pieces: { entities: string[]; boundary: string[]; within: number | null }[];
  /** Null unless the sketch is flexible. */
  assembly: AssemblyReport | null;
}

export function toPlanReport(document: SketchDocument, { plan, assembly }: Planned): PlanReport {
  const { largestBlock, rulerAndCompass, coarse } = plan;
  return {
    largestBlock,
    rulerAndCompass,
    coarse,
    steps: plan.steps.map((step) => ({
      places: [...step.places],
      using: linesOf(document, step.using).map((line) => line + 1),
      unknowns: step.unknowns,
      free: step.free,
      piece: step.part ?? null,
      text: stepText(document, step),
    })),
    pieces: plan.parts.map(({ entities, boundary, within }) => ({
      entities: [...entities],
      boundary: [...boundary],
      within: within ?? null,
    })),
    assembly: assembly ? toAssemblyReport(document, assembly) : null,
  };
}
