import { Decomposition, type Schedule } from '../decomposition/decompose';
import { Model } from '../decomposition/model';
import { independentRowsOf } from '../plan/rows';
import { nearestFirst } from '../roots/rescue';
import { BlockSearch } from '../roots/search';
import type { Shape } from '../sketch/sketch';
import { HOLDS } from '../tolerances';
import { type Study, workingsOf } from '../study';
import { axisOf, sineBetween } from '../system/coordinates';
import { shapesOf } from '../system/shapes';
import type { System } from '../system/system';
import { Work } from '../work';
import { Distinct } from './distinct';
import type { Shortfall, Solution, Solutions, SolutionsOptions } from './outcome';

const DEFAULT_LIMIT = 10_000;
/** More coordinates than this, in all solutions together, would take too much memory. */
const MOST_NUMBERS = 2e6;
/** The work for a whole search. */
const THOROUGH = 1.5e10;
const QUICK = 4e7;
/** The work for one block in the first pass, which guesses at hard blocks so that there is soon something to show. */
const AT_FIRST = 4e8;

/** About what it costs to plan for one row, in multiplications. */
const SETTING_UP = 30_000;

class Stopped extends Error {}

/** Every real solution of a sketch that is fixed or rigid, on either side of every unsigned measure and tangency. */
export function allSolutions(study: Study, options: SolutionsOptions = {}): Solutions {
  return solutionsAlong((decomposition) => decomposition, study, options);
}

/** The same, along other blocks than the plan's. The benchmark uses it to see what the plan is worth. */
export function solutionsAlong(
  rearranged: (decomposition: Decomposition) => Schedule,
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
  const shortfall = listing.run(rearranged);
  const solutions = [drawn, ...listing.others()].slice(0, options.limit);
  return shortfall ? { solutions, complete: false, shortfall } : { solutions, complete: true };
}

/** Lines in space whose distance is measured as between parallels, though on another branch they may be skew. */
function linesTakenAsParallel({ rules, layout, start }: System): string[] {
  const calls = rules.flatMap((rule) => rule.calls);
  const isSaid = (args: readonly string[]): boolean =>
    calls.some((call) => call.entry.word === 'parallel' && args.every((name) => call.args.includes(name)));
  const areParallel = ([l, m]: readonly string[]): boolean =>
    sineBetween(axisOf(layout.body(l), start, 3), axisOf(layout.body(m), start, 3)) < HOLDS;
  return calls.flatMap(({ entry, args }) =>
    entry.asks === 'parallel' && areParallel(args) && !isSaid(args) ? args : [],
  );
}

/** One search, with what it has found so far. */
class Listing {
  private readonly model: Model;
  /** All but the one that the analysis shows. */
  private readonly found: Float64Array[] = [];
  private readonly seen: Distinct;
  private search?: BlockSearch;

  constructor(
    private readonly study: Study,
    private readonly options: SolutionsOptions,
  ) {
    const { system, blurred } = workingsOf(study).whole;
    this.model = new Model(system, system.start);
    this.seen = new Distinct(this.model, study.analysis.status === 'rigid', blurred);
    this.seen.numberOf(this.model.state);
  }

  run(rearranged: (decomposition: Decomposition) => Schedule): Shortfall | undefined {
    const { model, study } = this;
    const { checkpoint, stop, progress, quick } = this.options;
    const work = new Work(() => {
      checkpoint?.();
      progress?.({ found: this.found.length + 1, done: this.search?.done ?? 0 });
      if (stop?.()) throw new Stopped();
    });

    try {
      const ending = work.within(quick ? QUICK : THOROUGH, () => {
        work.spend(SETTING_UP * model.system.rowCount);
        const decomposition = new Decomposition(model, independentRowsOf(study), model.system.allRows(), work);
        const schedule = rearranged(decomposition);
        const first = new BlockSearch(schedule, AT_FIRST, quick ? 'give up' : 'go on', work);
        const shortfall = this.collect(first);
        const triesHarder = first.wantsMoreWork && shortfall === first.doubt;
        return {
          shortfall: triesHarder ? this.collect(new BlockSearch(schedule, THOROUGH, 'give up', work)) : shortfall,
        };
      });
      return ending ? ending.shortfall : { type: 'effort' };
    } catch (error) {
      if (error instanceof Stopped) return { type: 'stopped' };
      throw error;
    }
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
    // A search that has missed the one solution that is known has proved nothing.
    const entities = linesTakenAsParallel(this.model.system);
    return search.doubt ?? (metDrawn && !entities.length ? undefined : { type: 'undecided', entities });
  }
}
