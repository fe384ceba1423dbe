import type { Decomposition, BlockSchedule } from '../decomposition/decompose';
import { Model } from '../decomposition/model';
import { independentRowsOf } from '../plan/rows';
import type { BlockSearch } from '../roots/search';
import { nearestFirst } from '../roots/solve-by-blocks';
import type { Shape } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import { shapesOf } from '../system/shapes';
import type { Work } from '../work';
import { Distinct } from './distinct';
import { UNSOLVED, withAllEquations } from './left-out';
import { type Collector, type Ending, Passes } from './passes';
import type { Shortfall, Solution, Solutions, SolutionsOptions } from './result';
import { Stops } from './stops';

const DEFAULT_LIMIT = 10_000;
/** More coordinates than this, in all solutions together, would take too much memory. */
const MOST_NUMBERS = 2e6;

/**
 * Every real solution of a sketch that is fixed or rigid: inside its stops, and on either side of every unsigned measure
 * and tangency. The lines that the drawn figure cannot meet count too.
 */
export function allSolutions(study: Study, options: SolutionsOptions = {}): Solutions {
  return solutionsAlong((decomposition) => decomposition, study, options);
}

/** The same, along other blocks than the plan's. The benchmark uses it to see what the plan is worth. */
export function solutionsAlong(
  rearranged: (decomposition: Decomposition) => BlockSchedule,
  shown: Study,
  options: SolutionsOptions,
): Solutions {
  const { dependent, undecided } = shown.analysis;
  if (undecided.length || dependent.some(({ verdict }) => verdict === 'conflict')) return listOf([], UNSOLVED);
  const study = withAllEquations(shown, options);
  if (!('analysis' in study)) return listOf([], study);

  const { status, solved, dof, entities } = study.analysis;
  if (status === 'flexible') {
    const loose = entities.filter((entity) => entity.dof > 0).map(({ name }) => name);
    const shortfall: Shortfall = { type: 'flexible', freedoms: dof.internal, loose };
    return solved ? listOf([figureOf(study)], { shortfall }) : listOf([], UNSOLVED);
  }
  const listing = new Listing(study, options.limit ?? DEFAULT_LIMIT);
  const ending = new Passes(listing, { ...options, rearranged }).run();
  const isKnown = listing.count > 0 || ending.evidence || ending.shortfall?.type === 'stopped';
  return listOf(listing.nearestTo(shown), isKnown ? ending : UNSOLVED);
}

const listOf = (solutions: Solution[], ending: Ending): Solutions => ({
  solutions,
  complete: !ending.shortfall,
  ...ending,
});

const figureOf = ({ analysis }: Study): Solution =>
  new Map<string, Shape>(analysis.entities.map(({ name, shape }) => [name, shape]));

/** The solutions of a sketch whose figure meets all its equations, each once. */
class Listing implements Collector {
  readonly model: Model;
  private readonly found: Float64Array[] = [];
  private readonly listed: Distinct;
  /** Just the figure, which is not listed if it is outside a stop. */
  private readonly figure: Distinct;
  private readonly stops: Stops;

  constructor(
    private readonly study: Study,
    private readonly limit: number,
  ) {
    const { system, blurred } = workingsOf(study).whole;
    const { status, solved } = study.analysis;
    this.model = new Model(system, system.start);
    this.stops = new Stops(study);
    this.listed = new Distinct(this.model, status === 'rigid', blurred);
    this.figure = solved ? this.listed : new Distinct(this.model, status === 'rigid', blurred);
    this.figure.add(this.model.state);
    if (solved) this.found.push(system.start);
  }

  get count(): number {
    return this.found.length;
  }

  basis(): Uint8Array {
    return independentRowsOf(this.study);
  }

  collect(search: BlockSearch, work: Work): Shortfall | undefined {
    const { found, listed, figure, model } = this;
    let [metFigure, leftUnplaced] = [false, false];
    for (const x of search.solutions()) {
      metFigure ||= figure.numberOf(x) === 0;
      if (listed.numberOf(x) !== undefined) continue;
      // One that is outside is not remembered: the same shape may come again, turned so that it is inside.
      const inside = this.stops.admit(model.restored(x), work);
      leftUnplaced ||= inside === 'unplaced';
      if (typeof inside === 'string') continue;
      if (found.length + 1 > this.limit) return { type: 'limit' };
      if (found.length * model.system.variableCount > MOST_NUMBERS) return { type: 'effort' };
      listed.add(x);
      found.push(inside);
    }
    // A search that misses the figure, which is known to exist, has proved nothing.
    return metFigure && !leftUnplaced ? undefined : { type: 'undecided', entities: [] };
  }

  nearestTo(shown: Study): Solution[] {
    const { layout, start } = this.model.system;
    const states = nearestFirst(this.found, workingsOf(shown).whole.system.start, layout.size);
    return states.map((x) => (x === start ? figureOf(this.study) : shapesOf(layout, x)));
  }
}
