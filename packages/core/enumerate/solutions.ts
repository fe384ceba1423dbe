import { Decomposition, type Schedule } from '../plan/decompose';
import { Model } from '../plan/model';
import { independentRowsOf } from '../plan/rows';
import type { Shape } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { shapesOf } from '../system/shapes';
import { Work } from '../work';
import { Distinct } from './distinct';
import type { Shortfall, Solution, Solutions, SolutionsOptions } from './outcome';
import { nearestFirst } from './rescue';
import { Search } from './search';

const DEFAULT_LIMIT = 10_000;
/** The work for a whole search, and for one block of it. */
const THOROUGH = { all: 3e10, block: 1e10 };
const QUICK = { all: 6e7, block: 6e7 };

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

/** One search, with what it has found so far. */
class Listing {
  private readonly model: Model;
  /** All but the one that the analysis shows. */
  private readonly found: Float64Array[] = [];
  private search?: Search;

  constructor(
    private readonly study: Study,
    private readonly options: SolutionsOptions,
  ) {
    const { system } = workingsOf(study).whole;
    this.model = new Model(system, system.start);
  }

  run(rearranged: (decomposition: Decomposition) => Schedule): Shortfall | undefined {
    const { model, study } = this;
    const { checkpoint, stop, progress, quick } = this.options;
    const work = new Work(() => {
      checkpoint?.();
      progress?.({ found: this.found.length + 1, done: this.search?.done ?? 0 });
      if (stop?.()) throw new Stopped();
    });
    const allowance = quick ? QUICK : THOROUGH;
    try {
      const ending = work.within(allowance.all, () => {
        const decomposition = new Decomposition(
          model,
          independentRowsOf(study),
          model.system.rowsWhere(() => true),
          work,
        );
        this.search = new Search(rearranged(decomposition), allowance.block, work);
        return { shortfall: this.collect(this.search) };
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

  private collect(search: Search): Shortfall | undefined {
    const { model, found, study } = this;
    const { limit = DEFAULT_LIMIT, quick } = this.options;
    const [seen, drawn] = [0, 1].map(
      () => new Distinct(model, study.analysis.status === 'rigid', workingsOf(study).whole.blurred),
    );
    drawn.add(model.state);
    let metDrawn = false;
    for (const x of search.solutions()) {
      if (quick && search.doubt) break;
      if (!seen.add(x)) continue;
      if (drawn.has(x)) metDrawn = true;
      else if (found.length + 1 >= limit) return { type: 'limit' };
      else found.push(x);
    }
    // A search that has missed the one solution that is known has proved nothing.
    return search.doubt ?? (metDrawn ? undefined : { type: 'undecided', entities: [] });
  }
}
