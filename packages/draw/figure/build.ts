import { append, byName } from '#basics/collections';
import { type Analysis, endsOf, type Motion, type Position, type Shape, type Sketch, type StatementId } from '#core';
import type { LengthUnit } from '#language';
import { isTrivialPart } from '#report';
import { norm, reject, unit } from '../vector';
import { facesOf } from './faces';
import type { DrawnEntity, Figure, FaultShare } from './figure';
import { notesOf } from './notes';
import { withCorners } from './planes';
import { trimmed, withTrims } from './trim';

export interface FigureOptions {
  /** The sketch's unit of length, as the language spells it. */
  readonly unit: LengthUnit;
  /** Constraints that are shown only if they are at fault. */
  readonly hidden?: ReadonlySet<StatementId>;
  readonly motions?: readonly Motion[];
}

export function figureOf(sketch: Sketch, analysis: Analysis, options: FigureOptions): Figure {
  const findings = findingsOf(analysis);
  const entities = byName(sketch.entities);
  const isTrivial = (part: readonly string[]): boolean =>
    analysis.status === 'flexible' && isTrivialPart(part.map((name) => entities.get(name)!.kind));
  const telling = { ...analysis, parts: analysis.parts.map((part) => (isTrivial(part) ? [] : part)) };
  const drawn = withTrims(entitiesOf(sketch, telling, findings, options.motions ?? []), sketch.entities);
  const named = byName(drawn);
  const constraints = sketch.constraints.filter(({ id }) => !options.hidden?.has(id) || findings.get(id)?.blamed);
  const notes = notesOf({ ...sketch, constraints }, analysis, findings).filter((note) =>
    note.args.every((name) => named.has(name)),
  );
  const parts = telling.parts.map((part) => {
    const points = part.filter((name) => named.get(name)?.kind === 'point');
    return points.length > 1 ? points : part;
  });
  const { status } = analysis;
  return {
    space: sketch.space,
    unit: options.unit,
    status,
    entities: withCorners(drawn, notes),
    notes,
    faces: facesOf(byName(drawn.map(trimmed)), notes),
    parts,
  };
}

/** Where a statement has a share in several faults, blame comes before cause and an error before a warning. */
function findingsOf(analysis: Analysis): Map<StatementId, FaultShare> {
  const mildestFirst = [
    ...analysis.undecided.map((id) => ({ id, because: [], verdict: 'undecided' as const })),
    ...analysis.singular.map((fault) => ({ ...fault, verdict: 'singular' as const })),
    ...analysis.dependent.filter(({ verdict }) => verdict === 'redundant'),
    ...analysis.flips.map(({ id }) => ({ id, because: [], verdict: 'flipped' as const })),
    ...analysis.unsolvable.map((fault) => ({ ...fault, verdict: 'unsolvable' as const })),
    ...analysis.dependent.filter(({ verdict }) => verdict === 'conflict'),
  ];
  const findings = new Map<StatementId, FaultShare>();
  for (const { because, verdict } of mildestFirst) {
    for (const cause of because) findings.set(cause, { verdict, blamed: false });
  }
  for (const { id, verdict } of mildestFirst) findings.set(id, { verdict, blamed: true });
  return findings;
}

function entitiesOf(
  sketch: Sketch,
  analysis: Analysis,
  findings: ReadonlyMap<StatementId, FaultShare>,
  motions: readonly Motion[],
): DrawnEntity[] {
  const states = byName(analysis.entities);
  const parts = new Map<string, number[]>();
  analysis.parts.forEach((part, index) => part.forEach((name) => append(parts, name, index)));
  const directions = directionsOf(motions);
  return sketch.entities.flatMap(({ id, name, kind, through, clauses, construction = false }) => {
    const state = states.get(name);
    if (!state || !isDrawable(state.shape)) return [];
    const { shape, dof } = state;
    const grows = (kind === 'circle' || kind === 'sphere') && dof > states.get(through[0])!.dof;
    const freedom = { dof, grows, parts: parts.get(name) ?? [], motions: directions.get(name) ?? [] };
    const ends = endsOf({ kind, through: [...through.keys()], clauses });
    return [{ id, name, kind, through, ends, construction, shape, ...freedom, finding: findings.get(id) }];
  });
}

/** Beyond this the square of a length is no longer a number. */
const LARGEST_COORDINATE = 1e150;

function isDrawable({ points, radius = 0 }: Shape): boolean {
  return points.length > 0 && [radius, ...points.flat()].every((value) => Math.abs(value) < LARGEST_COORDINATE);
}

/** A velocity below this share of its motion's fastest is rounding error. */
const STILL = 1e-6;

/** For each point, directions at right angles to each other that span all of its velocities. */
function directionsOf(motions: readonly Motion[]): Map<string, Position[]> {
  const directions = new Map<string, Position[]>();
  for (const motion of motions) {
    const fastest = [...motion.values()].reduce((most, velocity) => Math.max(most, norm(velocity)), 0);
    for (const [name, velocity] of motion) {
      const fresh = (directions.get(name) ?? []).reduce(reject, velocity);
      if (norm(fresh) > STILL * fastest) append(directions, name, unit(fresh));
    }
  }
  return directions;
}
