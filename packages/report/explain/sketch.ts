// What there is to say about a whole sketch: its freedoms, and its rigid parts with their boundaries.
import { type Analysis, describeParts, type PartDescription, type Study } from '#core';
import { count, listed, type SketchDocument } from '#language';
import { indented, paragraphs, table } from '../layout';
import { lineList, linesOf } from '../lines';
import type { Report } from '../schema';
import { claimText, roundedClaimText } from '../source';
import { summarize } from '../summary';

const MOST_PARTS = 100;
const MOST_NAMES = 24;
const MOST_CLAIMS = 24;

/** As lines of plain text. */
export function explainSketch(document: SketchDocument, study: Study): string[] {
  const { analysis } = study;
  if (analysis.entities.length === 0) return ['The sketch is empty.'];
  const { parts, rigidUpToScale } = describeParts(study);
  const held = new Set(analysis.parts.flat());
  const apart = parts.length > 0 ? analysis.entities.flatMap(({ name }) => (held.has(name) ? [] : name)) : [];
  return paragraphs([
    [summarize(analysis)],
    [
      freedoms(analysis),
      ...(rigidUpToScale ? ['It is rigid up to scale: its shape is decided, and one length would give its size.'] : []),
      analysis.certainty === 'exact'
        ? 'Every rank was decided in exact arithmetic.'
        : 'Some ranks were decided numerically, with a tolerance.',
      ...dependence(document, analysis),
    ],
    ...parts.slice(0, MOST_PARTS).map(partLines),
    parts.length > MOST_PARTS ? [`There are ${count(parts.length - MOST_PARTS, 'more rigid part')}.`] : [],
    apart.length > 0 ? [`In no rigid part: ${listed(apart, MOST_NAMES)}`] : [],
  ]);
}

export interface SketchExplanationReport extends Pick<Report, 'status' | 'dof'> {
  rigidUpToScale: boolean;
  parts: {
    entities: string[];
    /** In how many independent ways the part can be displaced. */
    degreeOfRigidity: number;
    /** Its entities that the rest of the sketch touches. */
    border: string[];
    /** Constraints on the border that can stand in for the whole part. */
    boundary: string[];
  }[];
}

export function toSketchExplanation(study: Study): SketchExplanationReport {
  const { status, dof } = study.analysis;
  const { parts, rigidUpToScale } = describeParts(study);
  return {
    status,
    dof: { ...dof },
    rigidUpToScale,
    parts: parts.map(({ entities, degreeOfRigidity, border, boundary }) => ({
      entities: [...entities],
      degreeOfRigidity,
      border: [...border],
      boundary: boundary.map(claimText),
    })),
  };
}

function freedoms({ dof: { total, placement, internal } }: Analysis): string {
  if (total === 0) return 'Nothing can move.';
  const ofPlace = `${count(placement, 'freedom')} to move as one body`;
  const ofShape = `${count(internal, 'freedom')} to change its shape`;
  if (internal === 0) return `Its shape is decided. It has ${ofPlace}.`;
  return placement === 0 ? `It is held in place, and has ${ofShape}.` : `It has ${ofShape}, and ${ofPlace}.`;
}

function dependence(document: SketchDocument, { dependent }: Analysis): string[] {
  return (['redundant', 'conflict'] as const).flatMap((verdict) => {
    const ids = dependent.flatMap((each) => (each.verdict === verdict ? each.id : []));
    const heading = verdict === 'redundant' ? 'Redundant' : 'In conflict, and left out';
    return ids.length > 0 ? `${heading}: ${lineList(linesOf(document, ids))}.` : [];
  });
}

function partLines({ entities, degreeOfRigidity, border, boundary }: PartDescription, index: number): string[] {
  const claims = boundary.slice(0, MOST_CLAIMS).map(roundedClaimText);
  if (boundary.length > MOST_CLAIMS) claims.push(`and ${count(boundary.length - MOST_CLAIMS, 'more constraint')}`);
  return [
    `Rigid part ${index + 1}: ${listed(entities, MOST_NAMES)}`,
    ...indented(
      table([
        ['degree of rigidity', String(degreeOfRigidity)],
        ['meets the rest at', border.length > 0 ? listed(border, MOST_NAMES) : 'nothing'],
        ...claims.map((claim, row) => [row === 0 ? 'boundary' : '', claim]),
      ]),
    ),
  ];
}
