import { spansOf } from '#basics/nurbs';
import { entitiesOf, unknownsOf } from '../decomposition/blocks';
import { Decomposition, type BlockSchedule } from '../decomposition/decompose';
import { Model } from '../decomposition/model';
import { independentRowsOf } from '../plan/rows';
import { nearestFirst } from '../roots/solve-by-blocks';
import { MOST_PROVABLE } from '../roots/roots';
import { BlockSearch } from '../roots/search';
import type { Shape } from '../sketch/sketch';
import { HOLDS } from '../tolerances';
import { type Study, workingsOf } from '../study';
import { axisOf, sineBetween } from '../system/coordinates';
import { nurbsOf } from '../system/curves';
import { type LayoutEntity, isFreeForm, nameOf } from '../system/layout';
import { shapesOf } from '../system/shapes';
import type { System } from '../system/system';
import { Work } from '../work';
import { Distinct } from './distinct';
import type { Shortfall, Solution, Solutions, SolutionsOptions } from './result';

const DEFAULT_LIMIT = 10_000;
/** More coordinates than this, in all solutions together, would take too much memory. */
const MOST_NUMBERS = 2e6;
/** The work for a whole search. */
const THOROUGH = 3e10;
const QUICK = 4e7;
/** The work for one block in the first pass, which leaves hard blocks to continuation. */
const AT_FIRST = { proof: 4e8, bisection: 3e7, continuation: 2.5e10 };
/** The work for the second pass, which only bisects: after a trace test, and where there is nothing else to go by. */
const PROVING = { afterTrace: 2e9, only: 1.5e10 };
/** The work for finishing the solutions whose hard block was under way when the search was stopped. */
const WINDING_UP = 1e8;

/** About what it costs to plan for one row, in multiplications. */
const SETTING_UP = 30_000;

class Stopped extends Error {}

type Ending = Pick<Solutions, 'evidence' | 'shortfall'>;

/** Every real solution of a sketch that is fixed or rigid, on either side of every unsigned measure and tangency. */
export function allSolutions(study: Study, options: SolutionsOptions = {}): Solutions {
  return solutionsAlong((decomposition) => decomposition, study, options);
}

/** The same, along other blocks than the plan's. The benchmark uses it to see what the plan is worth. */
export function solutionsAlong(
  rearranged: (decomposition: Decomposition) => BlockSchedule,
  study: Study,
  options: SolutionsOptions,
): Solutions {
  const { status, solved, dependent, dof, entities } = study.analysis;
  if (!solved || dependent.some(({ verdict }) => verdict === 'conflict'))
    return { solutions: [], complete: false, shortfall: { type: 'unsolved' } };
  const drawn: Solution = new Map<string, Shape>(entities.map(({ name, shape }) => [name, shape]));
  if (status === 'flexible') {
    const loose = entities.filter((entity) => entity.dof > 0).map(({ name }) => name);
    return { solutions: [drawn], complete: false, shortfall: { type: 'flexible', freedoms: dof.internal, loose } };
  }
  const listing = new Listing(study, options);
  const ending = withJointsInMind(listing.run(rearranged), workingsOf(study).whole.system);
  const solutions = [drawn, ...listing.others()].slice(0, options.limit);
  return { solutions, complete: !ending.shortfall, ...ending };
}

/** Intervals cannot narrow across the joint of two pieces of a curve, which looks like a continuum and is none. */
function withJointsInMind(ending: Ending, { layout, start, variableCount }: System): Ending {
  const { shortfall } = ending;
  const hasJoints = (entity: LayoutEntity): boolean =>
    isFreeForm(entity) && spansOf(nurbsOf(entity, start)!).length > 1;
  if (shortfall?.type !== 'continuum' || variableCount === layout.size || !layout.entities.some(hasJoints))
    return ending;
  return { shortfall: { ...shortfall, type: 'undecided' } };
}

/** Lines in space whose distance is measured as between parallels, though on another branch they may be skew. */
function linesTakenAsParallel({ constraints, layout, start }: System): string[] {
  const calls = constraints.flatMap((constraint) => constraint.calls);
  const isSaid = (args: readonly string[]): boolean =>
    calls.some((call) => call.entry.word === 'parallel' && args.every((name) => call.args.includes(name)));
  const areParallel = ([l, m]: readonly string[]): boolean =>
    sineBetween(axisOf(layout.entity(l), start, 3), axisOf(layout.entity(m), start, 3)) < HOLDS;
  return calls.flatMap(({ entry, args }) =>
    entry.asks === 'parallel' && areParallel(args) && !isSaid(args) ? args : [],
  );
}

const endingOf = (shortfall?: Shortfall): Ending => (shortfall ? { shortfall } : { evidence: 'proof' });

/** One search, with what it has found so far. */
class Listing {
  private readonly model: Model;
  /** All but the one that the analysis shows. */
  private readonly found: Float64Array[] = [];
  private readonly seen: Distinct;
  private search?: BlockSearch;
  private paths = 0;
  /** The work that was spent when `stop` said so. */
  private stoppedAt?: number;

  constructor(
    private readonly study: Study,
    private readonly options: SolutionsOptions,
  ) {
    const { system, blurred } = workingsOf(study).whole;
    this.model = new Model(system, system.start);
    this.seen = new Distinct(this.model, study.analysis.status === 'rigid', blurred);
    this.seen.numberOf(this.model.state);
  }

  run(rearranged: (decomposition: Decomposition) => BlockSchedule): Ending {
    const { model, study } = this;
    const { checkpoint, stop, progress, quick } = this.options;
    const work: Work = new Work(() => {
      checkpoint?.();
      progress?.({ found: this.found.length + 1, done: this.search?.done ?? 0, paths: this.paths });
      if (stop?.()) this.stoppedAt ??= work.spent;
      if (this.stoppedAt === undefined) return;
      if (!this.paths || work.spent > this.stoppedAt + WINDING_UP) throw new Stopped();
    });

    let ending: Ending = { shortfall: { type: 'effort' } };
    try {
      work.within(quick ? QUICK : THOROUGH, () => {
        work.spend(SETTING_UP * model.system.rowCount);
        const decomposition = new Decomposition(
          model,
          independentRowsOf(study),
          model.system.allRows(),
          work,
          MOST_PROVABLE,
        );
        for (ending of this.passes(rearranged(decomposition), work)) if (this.stoppedAt !== undefined) break;
      });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    return this.stoppedAt === undefined || ending.evidence ? ending : { shortfall: { type: 'stopped' } };
  }

  /** How the list stands after each pass. The first finds the solutions, and the second may prove that they are all. */
  private *passes(schedule: BlockSchedule, work: Work): Generator<Ending> {
    const { quick, prove } = this.options;
    const onPath = (): boolean => this.stoppedAt === undefined && ++this.paths > 0;
    const continuation = quick ? undefined : { after: AT_FIRST.bisection, most: AT_FIRST.continuation, onPath };
    const first = new BlockSearch(schedule, { proof: AT_FIRST.proof, continuation }, quick ? 'give up' : 'go on', work);
    const shortfall = this.collect(first);
    const proof = (allowance: number): Ending | undefined =>
      work.within(allowance, () =>
        endingOf(this.collect(new BlockSearch(schedule, { proof: Infinity }, 'give up', work))),
      );
    const hard = [...first.continued];
    const isWorthBisecting = prove || hard.every((block) => unknownsOf(block) <= MOST_PROVABLE);
    if (shortfall || !hard.length) {
      const triesHarder = isWorthBisecting && first.wantsMoreWork && shortfall === first.doubt;
      yield triesHarder ? { shortfall: { type: 'effort' } } : endingOf(shortfall);
      const second = triesHarder && proof(PROVING.only);
      if (second) yield second;
      return;
    }
    const entities = hard.flatMap((block) => entitiesOf(block, this.model).map(nameOf));
    yield { evidence: 'trace-test', shortfall: { type: 'undecided', entities: [...new Set(entities)] } };
    if (!isWorthBisecting) return;
    const listed = this.found.length;
    const second = proof(prove ? Infinity : PROVING.afterTrace);
    const refutes = this.found.length > listed || second?.shortfall?.type === 'continuum';
    if (second?.evidence || refutes) yield second ?? { shortfall: { type: 'effort' } };
  }

  others(): Solution[] {
    const { layout, start } = this.model.system;
    const states = this.found.map((x) => this.model.restored(x));
    return nearestFirst(states, start, layout.size).map((x) => shapesOf(layout, x));
  }

  private collect(search: BlockSearch): Shortfall | undefined {
    const { found, seen } = this;
    const { limit = DEFAULT_LIMIT } = this.options;
    this.search = search;
    let metDrawn = false;
    for (const x of search.solutions()) {
      const number = seen.numberOf(x);
      metDrawn ||= number === 0;
      if (number >= limit) return { type: 'limit' };
      if (number * this.model.system.variableCount > MOST_NUMBERS) return { type: 'effort' };
      if (number > found.length) found.push(x);
    }
    // A search that misses the drawn solution, which is known to exist, has proved nothing.
    const entities = linesTakenAsParallel(this.model.system);
    return search.doubt ?? (metDrawn && !entities.length ? undefined : { type: 'undecided', entities });
  }
}
