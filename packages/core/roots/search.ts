import { exactly, midOf, widthOf } from '../algebra/interval';
import { type Block, entitiesOf } from '../decomposition/blocks';
import type { BlockSchedule } from '../decomposition/decompose';
import type { Model } from '../decomposition/model';
import { nameOf } from '../system/layout';
import type { Work } from '../work';
import { Checks } from './checks';
import { Krawczyk } from './krawczyk';
import { write } from './problem';

import { type Allowances, type Root, RootFinder } from './roots';
import { type BlockStage, stagesOf } from './stages';
import { given, withFingerprint, type Fingerprinted, withRandomFingerprint } from './fingerprint';

/** Boxes grow from stage to stage. At this share of their scale all stages so far are narrowed as one system. */
const BLURRED = 1e-8;
/** Beyond this share a box is of no more use as a proof. */
const TOO_WIDE = 1e-5;
const MOST_NARROWED = 400;
const MOST_REMEMBERED = 100_000;
/** Once the list cannot be complete, a hard block gets this share of its allowance. */
const AFTER_DOUBT = 0.02;

export interface SearchDoubt {
  readonly type: 'continuum' | 'undecided';
  readonly entities: readonly string[];
}

/** Where the search stands at one stage. */
interface Level {
  readonly roots: readonly Root[];
  chosen: number;
  /** The stages before it that had a part in the failures here and below. */
  readonly culprits: Set<number>;
  fruitful: boolean;
}

/**
 * Goes through the roots of the blocks depth first (Jermann et al. 2000). A block is solved once for each choice among the blocks that it
 * reads, and a dead end jumps back to the last block that had a part in it.
 */
export class BlockSearch {
  /** The first reason to think that solutions were missed. */
  doubt?: SearchDoubt;
  /** That reason is a block which ran out of its allowance. */
  wantsMoreWork = false;
  /** The blocks that were left to continuation. */
  readonly continued = new Set<Block>();
  private readonly model: Model;
  private readonly stages: readonly BlockStage[];
  private readonly state: Fingerprinted[];
  private readonly finder: RootFinder;
  private readonly levels: Level[] = [];
  private readonly remembered = new Map<string, readonly Root[]>();
  private readonly numbers = new WeakMap<Root, number>();
  private rootCount = 0;

  /** Free variables stay where they are. */
  constructor(
    schedule: BlockSchedule,
    private readonly allowances: Allowances,
    private readonly afterDoubt: 'go on' | 'give up',
    private readonly work: Work,
  ) {
    const model = (this.model = schedule.model);
    this.stages = stagesOf(schedule);
    this.state = model.slots.map(({ value }) => given(value));
    this.finder = new RootFinder(model, this.state, new Checks(schedule, work), work);
  }

  /** The share of the branches that lies behind. */
  get done(): number {
    return this.levels.reduceRight(
      (below, { roots, chosen }) => (Math.max(0, chosen) + below) / (roots.length || 1),
      0,
    );
  }

  /** Each solution, as a state of the system whose settings are still those of the model. */
  *solutions(): Generator<Float64Array> {
    const { levels, stages } = this;
    for (;;) {
      if (levels.length < stages.length) {
        const culprits = new Set(stages[levels.length].parents);
        levels.push({ roots: this.rootsAt(levels.length), chosen: -1, culprits, fruitful: false });
      } else {
        this.work.spend(400 * this.model.system.variableCount);
        for (const level of levels) level.fruitful = true;
        const { state, system } = this.model;
        yield state.map((value, slot) => (slot < system.variableCount ? midOf(this.state[slot]) : value));
      }
      if (!this.advance() || (this.doubt && this.afterDoubt === 'give up')) return;
    }
  }

  /** Takes the next root of the last stage that has one left, and that can make a difference. */
  private advance(): boolean {
    const { levels } = this;
    while (levels.length) {
      const level = levels[levels.length - 1];
      this.work.spend(500);
      if (++level.chosen < level.roots.length) {
        this.take(levels.length - 1);
        return true;
      }
      const { block } = this.stages[levels.length - 1];
      // Another value of a free variable might have led somewhere.
      if (block.free.length) this.suspect('undecided', levels.length - 1);
      levels.pop();
      if (level.fruitful) continue;
      levels.length = [...level.culprits].reduce((last, culprit) => Math.max(last, culprit), -1) + 1;
      level.culprits.delete(levels.length - 1);
      for (const culprit of level.culprits) levels[levels.length - 1].culprits.add(culprit);
    }
    return false;
  }

  private rootsAt(index: number): readonly Root[] {
    const stage = this.stages[index];
    const key = `${index}:${stage.parents.map((parent) => this.numbers.get(this.chosenAt(parent))).join()}`;
    const known = this.remembered.get(key);
    if (known) return known;
    const proof = this.allowances.proof * (this.doubt ? AFTER_DOUBT : 1);
    const { roots, doubt, continued } = this.finder.rootsOf(stage, { ...this.allowances, proof });
    if (continued) this.continued.add(stage.block);
    if (!this.doubt) this.wantsMoreWork = doubt === 'effort';
    if (doubt) this.suspect(doubt === 'continuum' ? doubt : 'undecided', index);
    for (const root of roots) this.numbers.set(root, this.rootCount++);
    if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
    this.remembered.set(key, roots);
    return roots;
  }

  private chosenAt(index: number): Root {
    const { roots, chosen } = this.levels[index];
    return roots[chosen];
  }

  private take(index: number): void {
    const { variables } = this.stages[index].problem;
    const root = this.chosenAt(index);
    write(this.state, variables, root.values);
    if (this.blurAt(index) <= BLURRED) return;
    if (!this.doubt) this.narrowUpTo(index);
    if (!this.doubt && this.blurAt(index) <= TOO_WIDE) return;
    this.suspect('undecided', index);
    root.values = root.values.map((value, i) => withRandomFingerprint(exactly(midOf(value)), variables[i]));
    write(this.state, variables, root.values);
  }

  private blurAt(index: number): number {
    const { variables, scales } = this.stages[index].problem;
    const blurs = this.chosenAt(index).values.map(
      (value, i) => widthOf(value) / (scales[i] + Math.abs(midOf(value) - this.model.slots[variables[i]].value)),
    );
    return Math.max(0, ...blurs);
  }

  /** Narrows a stage and all that it rests on as one system. Errors cancel there that add up from stage to stage. */
  private narrowUpTo(index: number): void {
    const { stages, state } = this;
    const ancestors = new Set([index]);
    for (const each of ancestors)
      for (const parent of stages[each].parents)
        if (stages[parent].block.workpiece === stages[index].block.workpiece) ancestors.add(parent);
    const problems = [...ancestors].map((each) => stages[each].problem);
    const variables = problems.flatMap((problem) => problem.variables);
    if (variables.length > MOST_NARROWED) return;
    for (const each of ancestors) write(state, stages[each].problem.sides, this.chosenAt(each).sides);
    const before = variables.map((slot) => state[slot]);
    const system = { variables, equations: problems.flatMap((problem) => problem.equations) };
    const narrow = new Krawczyk(system, state, this.work).tightened(before);
    write(
      state,
      variables,
      narrow.map((range, i) => withFingerprint(range, before[i].fingerprint)),
    );
    for (const each of ancestors)
      this.chosenAt(each).values = stages[each].problem.variables.map((slot) => state[slot]);
  }

  private suspect(type: SearchDoubt['type'], index: number): void {
    this.doubt ??= { type, entities: entitiesOf(this.stages[index].block, this.model).map(nameOf) };
  }
}
