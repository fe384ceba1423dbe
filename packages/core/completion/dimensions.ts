import { cross, dot, minus, norm, normalised } from '#basics/vector';
import type { CatalogEntry } from '../catalog/entry';
import type { Claim, Measure } from '../sketch/sketch';
import { dimension, measure, relation } from '../system/claims';
import { isPoint } from '../system/layout';
import { DEGREE, dimensionConstraint, constraintOf } from '../system/constraint';
import type { Work } from '../work';
import type { Candidate } from './candidates';
import type { Choice, Strategy } from './choice';
import type { SolvedFigure } from './figure';
import { probe, type Probe } from './probe';
import { digitsOf, FINE, isCutOff, meant, roundNumberNear, shortest, STILL, TIDY } from './rounding';

/** A candidate with its value. */
export interface MeasuredCandidate extends Choice {
  readonly cost: number;
  /** Rows that it implies, and that must already hold: a distance between two lines also makes them parallel. */
  readonly assumes?: Choice['rows'];
  /** Starting from the drawing, the solver may meet it on another branch. */
  readonly doubtful?: boolean;
  /** Its value is short only because it was rounded. */
  readonly cutOff?: boolean;
}

/**
 * The cost of each digit after the second, and the most for all digits, so that the kind of measure still counts for
 * more.
 */
const DIGIT = 0.3;
const ALL_DIGITS = 0.9;
/** An incidence is better than any value. */
const INCIDENCE = -0.5;
/** Values that are this near to an incidence say nothing of which side is meant. */
const AMBIGUOUS = 2e-3;
/** Candidates that may not be what the solver finds from the drawing are a last resort. */
const LAST_RESORT = 8;

/** A point this near to a plane, as a share of the local size, cannot be held off it by distances, and gets `coplanar`. */
const FLAT = 3e-4;

/** The candidates that are no measures. */
const WORDS: Record<string, (...args: Parameters<typeof fixOffer>) => MeasuredCandidate | undefined> = {
  fix: fixOffer,
  coplanar: coplanarOffer,
};

/** Measures the candidates, and rounds their values. Nothing for one that has no value here. */
export function measureCandidates(
  figure: SolvedFigure,
  candidates: readonly Candidate[],
  rounding: Strategy['rounding'],
  work: Work,
): (MeasuredCandidate | undefined)[] {
  const { layout } = figure;
  const constraints = candidates.map(({ word, entities }, i) =>
    word in WORDS
      ? constraintOf(relation(word, entities), i, layout)
      : dimensionConstraint(measure(word, entities), 0, i, layout),
  );
  const offers = probe(figure, constraints, work).map((found, i) =>
    candidates[i].word in WORDS
      ? WORDS[candidates[i].word](figure, candidates[i], found, rounding)
      : dimensionOffer(figure, candidates[i], constraints[i].calls[0].entry, found, rounding),
  );

  // At values such as 0 and 180 a measure became an incidence above, which has other equations. Evaluate those now.
  const special = offers.flatMap((offer, i) => (offer?.rows.length === 0 ? i : []));
  const incidences = special.map((i) => constraintOf(offers[i]!.claim, i, layout));
  probe(figure, incidences, work).forEach(({ rows }, k) => (offers[special[k]] = { ...offers[special[k]]!, rows }));
  return offers.map((offer) => (offer?.rows.every(({ values }) => values.every(Number.isFinite)) ? offer : undefined));
}

/** The values of some measures at the solution. */
export function valuesOf(figure: SolvedFigure, measures: readonly Measure[], work: Work): number[] {
  const constraints = measures.map((each, i) => dimensionConstraint(each, 0, i, figure.layout));
  return probe(figure, constraints, work).map((found, i) => valueOf(constraints[i].calls[0].entry, found));
}

/** The value of a measure that was probed as a dimension of zero, in the sketch's units. */
function valueOf({ yields, signed }: CatalogEntry, { residuals }: Probe): number {
  const value = residuals[residuals.length - 1] / (yields === 'angle' ? DEGREE : 1);
  return signed ? value : Math.abs(value);
}

const detailOf = (figure: SolvedFigure, { entities, detail = Infinity }: Candidate): number =>
  Math.min(detail, figure.roomAround(entities));

/** How many times longer than the drawing the arms of an angle are, and at least 1. Rounding it moves their ends so much more. */
function overreachOf(figure: SolvedFigure, { entities }: Candidate): number {
  const [first, ...others] = entities.flatMap((entity) => (isPoint(entity) ? entity : entity.points));
  return Math.max(1, ...others.map((point) => figure.distance(first, point) / figure.size));
}

function fixOffer(
  figure: SolvedFigure,
  candidate: Candidate,
  { rows }: Probe,
  rounding: Strategy['rounding'],
): MeasuredCandidate {
  const { entities, subject, motion, cost } = candidate;
  const [position, room] = [figure.at(subject), detailOf(figure, candidate)];
  const share = rounding === 'tidy' ? TIDY.length : rounding === 'fine' ? FINE : STILL;
  const at = position.map((value) => shortest(value, share * room));
  const off = norm(minus(at, position));
  const now = off > 2 * STILL * room ? ({ from: off, yields: 'length' } as const) : undefined;
  return { claim: { ...relation('fix', entities), at }, rows, subject, motion, absolute: true, cost, now };
}

function coplanarOffer(figure: SolvedFigure, candidate: Candidate, found: Probe): MeasuredCandidate | undefined {
  const { word, entities, subject, motion, cost } = candidate;
  const [P, Q, R, S] = entities.map((point) => figure.at(point));
  const normal = cross(normalised(minus(Q, P)), normalised(minus(R, P)));
  const off = Math.abs(dot(normalised(normal), minus(S, P))) / detailOf(figure, candidate);
  if (!(norm(normal) > 0.01 && off < FLAT)) return undefined;
  const claim = relation(word, entities);
  return { claim, rows: found.rows, subject, motion, absolute: false, cost: cost + (off > STILL ? LAST_RESORT : 0) };
}

function dimensionOffer(
  figure: SolvedFigure,
  candidate: Candidate,
  entry: CatalogEntry,
  found: Probe,
  rounding: Strategy['rounding'],
): MeasuredCandidate | undefined {
  const { word, entities, subject, motion } = candidate;
  const measured = valueOf(entry, found);
  if (!Number.isFinite(measured) || hasNoArm(figure, candidate)) return undefined;
  // The parallelism that a gap brings along has been seen to as a relation, or is there already.
  const rows = found.rows.slice(found.implied);
  const absolute = entry.absolute === true;
  const offer = (claim: Claim, extraCost: number): MeasuredCandidate => ({
    claim,
    rows,
    subject,
    motion,
    absolute,
    cost: candidate.cost + extraCost,
    assumes: found.rows.slice(0, found.implied),
  });
  if (rounding === 'none') return offer(dimension(measure(word, entities), measured), 0);

  const yields = entry.yields!;
  const scale = yields === 'angle' ? 1 / DEGREE / overreachOf(figure, candidate) : detailOf(figure, candidate);
  const blur = figure.precision * (yields === 'angle' ? scale / detailOf(figure, candidate) : 1);
  const still = meant(measured, STILL * scale, blur);
  const folded = entry.upTo === 360 ? (still + 360) % 360 : still;
  if (entry.incidences?.[folded]) return { ...offer(incidenceOf(figure, candidate, folded), INCIDENCE), rows: [] };

  const exact = rounding === 'fine' ? shortest(measured, FINE * scale) : still;
  const round = roundNumberNear(measured, yields, rounding) ?? exact;
  const value = digitsOf(round) < digitsOf(exact) ? round : exact;
  const digits = Math.max(0, digitsOf(rounding === 'tidy' ? value : exact) - 2);
  const fromIncidence = yields === 'angle' ? Math.min(measured, 180 - measured) : measured;
  const ambiguous = entry.incidences && !entry.signed && fromIncidence < AMBIGUOUS * scale;
  const doubtful = ambiguous || !found.asDrawn;
  const extraCost = Math.min(ALL_DIGITS, DIGIT * digits) + (doubtful ? LAST_RESORT : 0);
  const plain = {
    ...offer(dimension(measure(word, entities), value), extraCost),
    doubtful,
    cutOff: value === exact && isCutOff(measured, exact),
  };
  return value === exact ? plain : { ...plain, now: { from: measured, yields } };
}

/** An angle is undefined if two of its three points coincide. */
function hasNoArm(figure: SolvedFigure, { word, entities }: Candidate): boolean {
  if (word !== 'angle' || entities.length < 3) return false;
  const [P, Q, R] = entities;
  return (
    Math.min(figure.distance(P, Q), figure.distance(Q, R), figure.distance(P, R)) < 1e-4 * figure.roomAround(entities)
  );
}

/** The word for a measure at a value that makes it an incidence, where the language has one. */
function incidenceOf(figure: SolvedFigure, { word, entities }: Candidate, value: number): Claim {
  const points = entities.filter(isPoint).length;
  const inPlane = figure.layout.space === 2;
  if (word === 'distance' && points) return relation(points === 2 ? 'coincident' : 'on', entities);
  if (word === 'angle' && entities.length === 1) return relation(value % 180 ? 'vertical' : 'horizontal', entities);
  if (word === 'angle' && entities.length === 2) return relation(value === 90 ? 'perpendicular' : 'parallel', entities);
  if (word === 'angle' && value !== 90) return relation('collinear', entities);
  if (inPlane && (word === 'dx' || word === 'dy')) return relation(word === 'dx' ? 'vertical' : 'horizontal', entities);
  return dimension(measure(word, entities), value);
}
