import { cross, dot, minus, norm, normalised } from '#basics/vector';
import type { Analysis } from '../analysis/analysis';
import { Engine } from '../engine';
import type { Shape, Sketch, StatementId } from '../sketch/sketch';
import { callsOf } from '../sketch/terms';
import type { Study } from '../study';
import type { DraftSuggestion } from './choice';
import type { Guide, Suggestion, Tidying } from './suggestion';

/** A sketch with some constraints added, analysed by a fresh engine to see whether they do harm. */
export class Rehearsal {
  readonly study: Study;
  /** Those of the guides that the drafts need. */
  readonly guides: readonly Guide[];
  /** The statements that are dependent, singular or not met, and were not so before. */
  private readonly blamed: ReadonlySet<StatementId>;
  private readonly firstId: StatementId;

  constructor(
    private readonly before: Study,
    readonly drafts: readonly DraftSuggestion[],
    checkpoint?: () => void,
    guides: readonly Guide[] = [],
  ) {
    const { sketch } = before;
    this.guides = guidesNamedBy(drafts, [...new Set([...guides, ...drafts.flatMap(({ guide }) => guide ?? [])])]);
    const nextId = nextIdOf(sketch);
    const entities = [...sketch.entities, ...this.guides.map((guide, i) => ({ ...guide, id: nextId + i }))];
    this.firstId = nextId + this.guides.length;
    // Unmet constraints do not shape the solution, and keeping them would only repeat the search that failed.
    const leftOut = leftOutOf(before.analysis);
    const constraints = [
      ...sketch.constraints.filter(({ id }) => !leftOut.has(id)),
      ...drafts.map(({ claim }, i) => ({ id: this.firstId + i, claim })),
    ];
    this.study = new Engine().study({ ...sketch, entities, constraints }, { checkpoint });
    const known = faultsOf(before.analysis);
    const faults = [...faultsOf(this.study.analysis)].filter(([fault]) => !known.has(fault));
    this.blamed = new Set(faults.map(([, id]) => id));
  }

  get faults(): number {
    return this.blamed.size;
  }

  get blameless(): DraftSuggestion[] {
    return this.drafts.filter((_, i) => !this.blamed.has(this.firstId + i));
  }

  left(aim: 'rigid' | 'fixed'): number {
    return freedomsOf(this.study, aim);
  }

  /** The entity that moves farthest, among those with the given indexes. A point wins a tie. */
  farthest(places: Iterable<number> = this.before.sketch.entities.keys()): Pick<Tidying, 'moves' | 'by'> {
    let farthest = { moves: '', by: -1 };
    for (const place of places) {
      const { name, through, kind } = this.before.sketch.entities[place];
      const [from, to] = [this.before, this.study].map(({ analysis }) => analysis.entities[place].shape);
      const by = through.length ? Math.abs((to.radius ?? 0) - (from.radius ?? 0)) : shiftOf(from, to);
      if (by > farthest.by * (kind === 'point' ? 1 : 1.01)) farthest = { moves: name, by };
    }
    return farthest;
  }

  /** The finished suggestion. One that tidies also says which of the entities with the given indexes moves farthest. */
  suggestionFor({ now, guide: _, ...suggestion }: DraftSuggestion, places?: Iterable<number>): Suggestion {
    return now ? { ...suggestion, tidies: { ...now, ...this.farthest(places) } } : suggestion;
  }
}

/** The freedoms that a completion has to take. */
export function freedomsOf({ analysis }: Study, aim: 'rigid' | 'fixed'): number {
  return analysis.dof[aim === 'fixed' ? 'total' : 'internal'];
}

export function nextIdOf({ entities, constraints, measurements, inequalities = [] }: Sketch): StatementId {
  return (
    [...entities, ...constraints, ...measurements, ...inequalities].reduce((last, { id }) => Math.max(last, id), 0) + 1
  );
}

/** The constraints that do not hold at the solution. */
export function leftOutOf({ dependent, unsolvable, undecided }: Analysis): Set<StatementId> {
  const conflicts = dependent.filter(({ verdict }) => verdict === 'conflict');
  return new Set([...[...conflicts, ...unsolvable].map(({ id }) => id), ...undecided]);
}

function guidesNamedBy(drafts: readonly DraftSuggestion[], guides: readonly Guide[]): Guide[] {
  if (!guides.length) return [];
  const named = new Set(drafts.flatMap(({ claim }) => callsOf(claim).flatMap(({ args }) => args)));
  for (const { name, through } of guides) if (named.has(name)) for (const point of through) named.add(point);
  return guides.filter(({ name }) => named.has(name));
}

/** The statements at fault, each under a key that also says how. */
function faultsOf({ dependent, singular, unsolvable, undecided, flips }: Analysis): Map<string, StatementId> {
  return new Map([
    ...dependent.map(({ id, verdict }) => [`${verdict} ${id}`, id] as const),
    // A figure that had to leave its drawing still has to, whichever line gets the blame.
    ...flips.map(({ id, turnovers }) => [turnovers[0].type === 'jump' ? 'jump' : `flipped ${id}`, id] as const),
    ...singular.map(({ id }) => [`singular ${id}`, id] as const),
    ...[...unsolvable.map(({ id }) => id), ...undecided].map((id) => [`unmet ${id}`, id] as const),
  ]);
}

/** How far a point has moved, or how far the points that showed a free line or plane are now from it. */
function shiftOf(from: Shape, { points: [A, B, C] }: Shape): number {
  const offsets = from.points.map((point) => minus(point, A));
  if (!B) return norm(offsets[0]);
  const axis = normalised(C ? cross(minus(B, A), minus(C, A)) : minus(B, A));
  return Math.max(...offsets.map((offset) => (C ? Math.abs(dot(offset, axis)) : norm(cross(offset, axis)))));
}
