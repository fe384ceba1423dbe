import type { SparseRow } from '../algebra/float-echelon';
import { type LayoutEntity, ownersOf } from '../system/layout';
import type { Work } from '../work';
import { ColumnBlocks } from './blocks';
import type { Strategy } from './choice';
import type { SolvedFigure } from './figure';
import { type Front, NEGLIGIBLE } from './front';
import { growthOrder } from './growth';
import { peel } from './peeling';

/** The thresholds for taking a new row, of length 1, as independent. */
export interface PivotThresholds {
  /** Less than this on a block counts as nothing. */
  readonly noise: number;
  /** The least that must be left of a row for it to hold a block. */
  readonly grip: number;
  /** Through how many blocks a row is followed back before it is given up. */
  readonly reach: number;
}

/** The pivots below which a placement is avoided. From a rough drawing, even a fair one may lead to the other solution. */
const FRAIL = { usual: 3e-3, cautious: 0.1 };

export const LOCALLY: PivotThresholds = { noise: NEGLIGIBLE, grip: 2e-4, reach: 1 };

/**
 * A construction sequence after Zhang and Gao (2006), with ranks in place of their counting. Each entity has the rows
 * that place it from those before it, and some freedoms left. So a new row can mostly be tested for independence at the
 * last entity that it names.
 */
export class Sequence {
  /** The entities that have unknowns. */
  readonly order: readonly LayoutEntity[];
  readonly oneByOne: boolean;
  private readonly blocks: ColumnBlocks;
  private readonly place: Int32Array;
  private readonly placing: Front[][];

  /** `added` are rows beside the figure's own, and independent of them. */
  constructor(
    figure: SolvedFigure,
    added: readonly SparseRow[],
    { seed, cautious }: Strategy,
    private readonly work: Work,
  ) {
    const { entities } = figure.layout;
    const blocks = (this.blocks = new ColumnBlocks(figure.system));
    const rows = [...figure.rows, ...added];
    const insidePart = (block: number): boolean => figure.partsOf[block].length === 1;
    const wanted = growthOrder(figure, blocks, rows, seed);
    const preferences = { wanted, insidePart, frail: cautious ? FRAIL.cautious : FRAIL.usual };
    work.spend(500 * rows.length);
    const { order, placing, oneByOne } = peel(blocks, [...rows, ...figure.gauge], preferences, work);
    this.order = order.filter((block) => block < entities.length).map((block) => entities[block]);
    this.oneByOne = oneByOne;
    this.place = new Int32Array(blocks.count);
    order.forEach((block, place) => (this.place[block] = place));
    this.placing = placing.map((front) => [front]);
  }

  /** The step at which an entity is fully placed: that of the last of its defining points and its own unknowns. */
  placeOf(entity: LayoutEntity): number {
    return ownersOf(entity).reduce((last, { index }) => Math.max(last, this.place[index]), 0);
  }

  /** In how many ways an entity can move while those before it stand still. */
  freedomsOf({ index, size }: LayoutEntity): number {
    return this.placing[index].reduce((left, { rows }) => left - rows.length, size);
  }

  /**
   * For each entity with freedoms, the determined entities that move with it. Each is listed under the last that it
   * depends on.
   */
  followers(): Map<LayoutEntity, LayoutEntity[]> {
    const leaderOf = new Int32Array(this.blocks.count).fill(-1);
    const followers = new Map<LayoutEntity, LayoutEntity[]>();
    this.order.forEach((entity, place) => {
      if (this.freedomsOf(entity)) {
        leaderOf[entity.index] = place;
        followers.set(entity, []);
        return;
      }
      for (const { members } of this.placing[entity.index])
        for (const member of members) leaderOf[entity.index] = Math.max(leaderOf[entity.index], leaderOf[member]);
      followers.get(this.order[leaderOf[entity.index]])?.push(entity);
    });
    return followers;
  }

  /** How well the weakest of the rows would hold what is still free: 1 at best, and 0 unless each takes a freedom. */
  gripOf(rows: readonly SparseRow[], demand: PivotThresholds): number {
    const { grip, held } = this.insert(rows, demand);
    for (const block of held) this.placing[block].pop();
    return grip;
  }

  /** Adds the rows if each takes a freedom, and says whether it did. */
  add(rows: readonly SparseRow[], demand: PivotThresholds): boolean {
    const { grip, held } = this.insert(rows, demand);
    if (!grip) for (const block of held) this.placing[block].pop();
    return grip > 0;
  }

  private insert(rows: readonly SparseRow[], demand: PivotThresholds): { grip: number; held: number[] } {
    const held: number[] = [];
    let least = 1;
    for (const row of rows) {
      const found = this.followBack(row, demand);
      if (!found) return { grip: 0, held };
      const [block] = found.front.members;
      this.placing[block].push(found.front);
      held.push(block);
      least = Math.min(least, found.grip);
    }
    return { grip: least, held };
  }

  /** Reduces a row by the placing rows, last block first, until it has a pivot on a block with a freedom left. */
  private followBack(
    row: SparseRow,
    { noise, grip, reach }: PivotThresholds,
  ): { front: Front; grip: number } | undefined {
    const { ofColumn, offset, size } = this.blocks;
    const entries = new Map<number, number[]>();
    const entriesOn = (block: number): number[] =>
      entries.get(block) ?? entries.set(block, new Array<number>(size[block]).fill(0)).get(block)!;
    row.columns.forEach(
      (column, i) => (entriesOn(ofColumn[column])[column - offset[ofColumn[column]]] = row.values[i]),
    );

    for (let steps = 0; steps < reach && entries.size; steps++) {
      let block = -1;
      for (const each of entries.keys()) if (block < 0 || this.place[each] > this.place[block]) block = each;
      const own = entriesOn(block);
      for (const { members, rows } of this.placing[block]) {
        for (const placing of rows) {
          const factor = own.reduce((total, value, i) => total + value * placing[i], 0);
          if (Math.abs(factor) < 1e-12) continue;
          let at = 0;
          for (const member of members)
            for (let i = 0, values = entriesOn(member); i < values.length; i++) values[i] -= factor * placing[at++];
        }
      }
      this.work.spend(100 + 20 * entries.size);
      entries.delete(block);
      const left = Math.hypot(...own);
      if (left <= noise) continue;
      const dense = Float64Array.from([...own, ...[...entries.values()].flat()], (value) => value / left);
      // If the row has grown during the reduction, its pivot counts for that much less.
      const held = Math.min(left, 1 / Math.sqrt(dense.reduce((total, value) => total + value * value, 0)));
      return held >= grip ? { front: { members: [block, ...entries.keys()], rows: [dense] }, grip: held } : undefined;
    }
    return undefined;
  }
}
