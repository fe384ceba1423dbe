// Goes through the blocks of a system, once to find its solutions and perhaps once more to prove that they are all.
import { spansOf } from '#basics/nurbs';
import { entitiesOf, unknownsOf } from '../decomposition/blocks';
import { Decomposition, type BlockSchedule } from '../decomposition/decompose';
import type { Model } from '../decomposition/model';
import { MOST_PROVABLE } from '../roots/roots';
import { BlockSearch } from '../roots/search';
import { axisOf, sineBetween } from '../system/coordinates';
import { nurbsOf } from '../system/curves';
import { type LayoutEntity, isFreeForm, nameOf } from '../system/layout';
import type { System } from '../system/system';
import { HOLDS } from '../tolerances';
import { Work } from '../work';
import type { Shortfall, Solutions, SolutionsOptions } from './result';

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

export type Ending = Pick<Solutions, 'evidence' | 'shortfall'>;

/** What is searched, and what is kept of it. */
export interface Collector {
  readonly model: Model;
  /** How many solutions it has. */
  readonly count: number;
  /** The rows to build with. */
  basis(work: Work): Uint8Array;
  /** Takes the solutions of one pass, and gives any reason of its own why it may lack some. */
  collect(search: BlockSearch, work: Work): Shortfall | undefined;
}

export interface PassesOptions extends SolutionsOptions {
  /** Other blocks than the plan's. */
  readonly rearranged?: (decomposition: Decomposition) => BlockSchedule;
}

const endingOf = (shortfall?: Shortfall): Ending => (shortfall ? { shortfall } : { evidence: 'proof' });

export class Passes {
  private search?: BlockSearch;
  private paths = 0;
  /** The work that was spent when `stop` said so. */
  private stoppedAt?: number;

  constructor(
    private readonly collector: Collector,
    private readonly options: PassesOptions,
  ) {}

  run(): Ending {
    const { collector } = this;
    const { model } = collector;
    const { checkpoint, stop, progress, quick, rearranged } = this.options;
    const work: Work = new Work(() => {
      checkpoint?.();
      progress?.({ found: collector.count, done: this.search?.done ?? 0, paths: this.paths });
      if (stop?.()) this.stoppedAt ??= work.spent;
      if (this.stoppedAt === undefined) return;
      if (!this.paths || work.spent > this.stoppedAt + WINDING_UP) throw new Stopped();
    });

    let ending: Ending = { shortfall: { type: 'effort' } };
    try {
      work.within(quick ? QUICK : THOROUGH, () => {
        work.spend(SETTING_UP * model.system.rowCount);
        const blocks = new Decomposition(model, collector.basis(work), model.system.allRows(), work, MOST_PROVABLE);
        for (ending of this.endings(rearranged?.(blocks) ?? blocks, work)) if (this.stoppedAt !== undefined) break;
      });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
    }
    if (this.stoppedAt !== undefined && !ending.evidence) return { shortfall: { type: 'stopped' } };
    return withJointsInMind(ending, model.system);
  }

  /** How the list stands after each pass. */
  private *endings(schedule: BlockSchedule, work: Work): Generator<Ending> {
    const { collector } = this;
    const { quick, prove } = this.options;
    const onPath = (): boolean => this.stoppedAt === undefined && ++this.paths > 0;
    const continuation = quick ? undefined : { after: AT_FIRST.bisection, most: AT_FIRST.continuation, onPath };
    const first = new BlockSearch(schedule, { proof: AT_FIRST.proof, continuation }, quick ? 'give up' : 'go on', work);
    const shortfall = this.pass(first, work);
    const proof = (allowance: number): Ending | undefined =>
      work.within(allowance, () =>
        endingOf(this.pass(new BlockSearch(schedule, { proof: Infinity }, 'give up', work), work)),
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
    const entities = hard.flatMap((block) => entitiesOf(block, collector.model).map(nameOf));
    yield { evidence: 'trace-test', shortfall: { type: 'undecided', entities: [...new Set(entities)] } };
    if (!isWorthBisecting) return;
    const listed = collector.count;
    const second = proof(prove ? Infinity : PROVING.afterTrace);
    const refutes = collector.count > listed || second?.shortfall?.type === 'continuum';
    if (second?.evidence || refutes) yield second ?? { shortfall: { type: 'effort' } };
  }

  private pass(search: BlockSearch, work: Work): Shortfall | undefined {
    this.search = search;
    const own = this.collector.collect(search, work);
    if (own && own.type !== 'undecided') return own;
    const entities = linesTakenAsParallel(this.collector.model.system);
    return search.doubt ?? (entities.length ? { type: 'undecided', entities } : own);
  }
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
