// One step of a construction plan in words: "C: where the circle about A of radius 4 meets the line l".
import type { Locus, PlanStep } from '#core';
import { count, listed, type SketchDocument } from '#language';
import { statementText } from '../lines';
import { formatNumber, formatPosition } from '../numbers';

const MOST_NAMES = 12;
const MOST_QUOTED = 3;

/** A plan builds subassemblies and then places them. Users see "piece", since they are not the maximal rigid parts. */
export function pieceName(index: number): string {
  return `piece ${index + 1}`;
}

export function stepText(document: SketchDocument, step: PlanStep): string {
  const subjects = step.places.map((name) => subjectOf(document, step, name));
  return `${listed(subjects, MOST_NAMES)}: ${manner(document, step)}`;
}

function subjectOf(document: SketchDocument, { only }: PlanStep, name: string): string {
  const parts = only.get(name);
  if (parts) return `the ${listed(parts)} of ${name}`;
  return ['circle', 'ellipse', 'elliptical_arc', 'sphere'].includes(document.symbol(name)!.kind)
    ? `the radius of ${name}`
    : name;
}

function manner(document: SketchDocument, step: PlanStep): string {
  const { carries, loci, unknowns, free, using, usingParts } = step;
  if (carries !== undefined) return `carried along with ${pieceName(carries)}`;
  if (unknowns === 0) return step.only.size === 0 && loci.length === 0 && free > 1 ? 'anywhere' : 'chosen freely';
  if (loci.length > 0 && loci.every(isDrawable)) return placeOf(document, loci, free);

  const constraints =
    using.length > MOST_QUOTED ? [count(using.length, 'constraint')] : using.map((id) => statementText(document, id));
  const sources = [...constraints, ...usingParts.map(pieceName)];
  const how =
    unknowns > 1 && step.places.length > 1 ? `${count(unknowns, 'unknown')} solved together from` : 'given by';
  return `${how} ${listed(sources, MOST_NAMES)}${free > 0 ? `, with ${count(free, 'free choice')}` : ''}`;
}

type Drawable = Exclude<Locus, { type: 'statement' | 'part' }>;

function isDrawable(locus: Locus): locus is Drawable {
  return locus.type !== 'statement' && locus.type !== 'part';
}

const SINGLE_PLACES: readonly Locus['type'][] = ['position', 'coincident', 'midpoint', 'mirror'];

function placeOf(document: SketchDocument, loci: readonly Drawable[], free: number): string {
  const single = loci.find(({ type }) => SINGLE_PLACES.includes(type));
  if (single) return `at ${locusText(document, single)}`;
  const [first, ...others] = loci.map((locus) => locusText(document, locus));
  if (others.length === 0) return `${free > 0 ? 'anywhere on' : 'on'} ${first}`;
  return free > 0 ? `anywhere on both ${listed([first, ...others])}` : `where ${first} meets ${listed(others)}`;
}

/** A point that is on one of these may lie beyond its ends. */
const CARRIERS: Partial<Record<string, string>> = {
  segment: 'line of',
  arc: 'circle of',
  elliptical_arc: 'ellipse of',
};

function locusText(document: SketchDocument, locus: Drawable): string {
  const inSpace = document.sketch.space === 3;
  const kindOf = (name: string): string => document.symbol(name)!.kind;
  switch (locus.type) {
    case 'position':
      return formatPosition(locus.at);
    case 'coincident':
      return locus.with;
    case 'midpoint':
      return `the midpoint of ${listed(locus.of)}`;
    case 'mirror':
      return `the mirror image of ${locus.of} in ${locus.in}`;
    case 'circle':
      return `the ${inSpace ? 'sphere' : 'circle'} about ${locus.centre} of radius ${formatNumber(locus.radius)}`;
    case 'on':
      return `the ${CARRIERS[kindOf(locus.entity)] ?? kindOf(locus.entity)} ${locus.entity}`;
    case 'through':
      return `the ${locus.points.length > 2 ? 'plane' : 'line'} through ${listed(locus.points)}`;
    case 'offset': {
      const shape = inSpace && kindOf(locus.from) !== 'plane' ? 'cylinder about' : 'parallel to';
      return `the ${shape} ${locus.from} at a distance of ${formatNumber(locus.distance)}`;
    }
    case 'coordinate':
      return `the ${inSpace ? 'plane' : 'line'} ${locus.axis} = ${formatNumber(locus.value)}`;
    case 'horizontal':
    case 'vertical':
      return `the ${locus.type} through ${locus.through}`;
    case 'angle':
      return directionText(locus, kindOf(locus.to) === 'point', inSpace);
    case 'bisector':
      return `the ${inSpace ? 'plane halfway between' : 'perpendicular bisector of'} ${listed(locus.of)}`;
    case 'seeing':
      return `the ${inSpace ? 'surface' : 'arc'} that sees ${listed(locus.points)} at ${formatNumber(locus.degrees)}°`;
  }
}

function directionText(locus: Extract<Locus, { type: 'angle' }>, toPoint: boolean, inSpace: boolean): string {
  const { through, degrees, to } = locus;
  const reference = toPoint ? `the line to ${to}` : to;
  if (degrees % 180 === 0) return `the line through ${through} parallel to ${reference}`;
  if (degrees === 90) return `the ${inSpace ? 'plane' : 'line'} through ${through} square to ${reference}`;
  return `the ${inSpace ? 'cone' : 'line'} through ${through} at ${formatNumber(degrees)}° to ${reference}`;
}
