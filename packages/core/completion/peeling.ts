import { BitQueue } from '#basics/bit-queue';
import type { SparseRow } from '../algebra/float-echelon';
import type { Work } from '../work';
import type { ColumnBlocks } from './blocks';
import { type Front, Fronts, type Eliminated } from './front';

/** A pivot below this is weak, as for a point that is placed by two bars that are nearly in line. */
const FIRM = 0.03;
const SIZE_CLASSES = 32;

/**
 * The priority of a block, the most urgent first. `InsidePart` and `Entangled` each span a range, by the size of the
 * front.
 */
const enum Priority {
  Simple,
  Weak,
  InsidePart,
  Entangled = InsidePart + SIZE_CLASSES,
  Frail = Entangled + SIZE_CLASSES,
}

export interface Preferences {
  /** The order to keep to where there is a choice. */
  readonly wanted: readonly number[];
  readonly insidePart: (block: number) => boolean;
  /** A block with a smaller pivot than this is all but at a dead point, and is eliminated only as a last resort. */
  readonly frail: number;
}

export interface Peeled {
  /** The blocks, first to be placed first. Hidden unknowns come last. */
  readonly order: readonly number[];
  /** For each block, the rows that place it from those before it. */
  readonly placing: readonly Front[];
  /** Each block is placed by rows of its own, with no condition on those before it. */
  readonly oneByOne: boolean;
}

/**
 * Finds a construction sequence backwards, by elimination. It removes the last block of `wanted` that has no more rows
 * than unknowns, since that one can be placed after all others. Failing that, it removes a block inside a rigid part,
 * which in the end reduces the part to its boundary. Only then does it take a block whose spare rows couple others.
 */
export function peel(
  blocks: ColumnBlocks,
  rows: readonly SparseRow[],
  { wanted, insidePart, frail }: Preferences,
  work: Work,
): Peeled {
  const fronts = new Fronts(blocks);
  const frontsOn = Array.from({ length: blocks.count }, () => new Set<Front>());
  const [rowCount, width] = [new Int32Array(blocks.count), new Int32Array(blocks.count)];
  const done = new Uint8Array(blocks.count);
  /** As last tried, until the block's rows change. */
  const grip = new Float64Array(blocks.count).fill(1);
  const fromEnd = new Int32Array(blocks.count).fill(-1);
  wanted.forEach((block, i) => (fromEnd[block] = wanted.length - 1 - i));

  const turnOf = (block: number): number => {
    if (grip[block] < frail) return Priority.Frail;
    if (rowCount[block] <= blocks.size[block]) return grip[block] < FIRM ? Priority.Weak : Priority.Simple;
    const sizeClass = Math.min(SIZE_CLASSES - 1, Math.floor(1.5 * Math.log2(rowCount[block] * width[block])));
    return (insidePart(block) ? Priority.InsidePart : Priority.Entangled) + sizeClass;
  };
  const keyOf = (block: number): number => turnOf(block) * wanted.length + fromEnd[block];
  const queue = new BitQueue((Priority.Frail + 1) * wanted.length);
  const count = (front: Front, sign: 1 | -1): void => {
    for (const member of front.members) {
      if (sign > 0) frontsOn[member].add(front);
      else frontsOn[member].delete(front);
      rowCount[member] += sign * front.rows.length;
      width[member] += sign * front.members.length;
      grip[member] = 1;
    }
  };

  const taken: number[] = [];
  const placing = new Array<Front>(blocks.count);
  const takeOff = (block: number, split: Eliminated): void => {
    done[block] = 1;
    taken.push(block);
    placing[block] = split.placing;
    work.spend(300 + 30 * rowCount[block] * split.placing.members.length);
    for (const front of [...frontsOn[block]]) count(front, -1);
    if (split.rest) count(split.rest, 1);
  };
  const splitAt = (block: number): Eliminated => fronts.split(block, [...frontsOn[block]]);

  for (const row of rows) {
    count(fronts.of(row), 1);
    work.spend(200);
  }
  for (let block = 0; block < blocks.count; block++)
    if (blocks.size[block] && fromEnd[block] < 0) takeOff(block, splitAt(block));
  for (const block of wanted) queue.add(keyOf(block));
  let oneByOne = true;
  for (let key = queue.take(0); key >= 0; key = queue.take(0)) {
    const block = wanted[wanted.length - 1 - (key % wanted.length)];
    if (done[block] || key !== keyOf(block)) continue;
    const split = splitAt(block);
    grip[block] = split.grip;
    if (key === keyOf(block)) {
      oneByOne &&= !split.rest;
      takeOff(block, split);
    }
    for (const member of split.placing.members) if (!done[member]) queue.add(keyOf(member));
  }
  return { order: taken.reverse(), placing, oneByOne };
}
