import { BitQueue } from '#basics/bit-queue';
import { mix } from '#basics/random';
import { includesSorted } from '#basics/sorted';
import type { SparseRow } from '../algebra/float-echelon';
import { Frontier, listsOf } from '../decomposition/incidence';
import { isPoint } from '../system/layout';
import type { ColumnBlocks } from './blocks';
import type { SolvedFigure } from './figure';

/** The priority of a block, the most urgent first. */
const enum Priority {
  Determined,
  InBase,
  Held,
  Tied,
  LonePoint,
  Lone,
}

/**
 * The order in which someone would draw the figure: from what is fixed, or else from its largest part, always on to the
 * entity that most equations tie to what is there. Any `seed` but zero starts elsewhere and breaks ties otherwise.
 */
export function growthOrder(
  figure: SolvedFigure,
  blocks: ColumnBlocks,
  rows: readonly SparseRow[],
  seed: number,
): number[] {
  const { entities } = figure.layout;
  const { main } = figure;
  const owners = entities.filter(({ size }) => size).map(({ index }) => index);
  const aside = (block: number): number => Number(!main.find(entities[block].declared.name));
  if (main.size < figure.layout.size) owners.sort((a, b) => aside(a) - aside(b));
  if (seed) owners.sort((a, b) => mix(seed, a) - mix(seed, b));
  const rankOf = new Int32Array(entities.length);
  owners.forEach((block, rank) => (rankOf[block] = rank));

  const members = rows.map((row) => blocks.of(row).filter((block) => block < entities.length));
  const queue = new BitQueue((Priority.Lone + 1) * owners.length);
  // A free line or plane is measured from points, so it waits for them unless it is determined.
  const waits = (block: number, turn: Priority): boolean =>
    turn > Priority.Determined && entities[block].type.unknowns === 'flat';
  const offer = (block: number, turn: Priority): void =>
    queue.add((waits(block, turn) ? Priority.Lone : turn) * owners.length + rankOf[block]);
  const base = seed ? -1 : figure.study.analysis.parts.findIndex(([name]) => main.find(name));
  const inBase = (block: number): boolean => includesSorted(figure.partsOf[block], base);
  const frontier = new Frontier(listsOf(members), entities.length, (block, held) =>
    offer(block, held >= blocks.size[block] ? Priority.Determined : Priority.Held),
  );
  const { placed } = frontier;
  for (const block of owners) offer(block, isPoint(entities[block]) ? Priority.LonePoint : Priority.Lone);
  for (const block of owners) if (blocks.size[block] > 1) frontier.anchor(block);
  const first = owners.find((block) => inBase(block) && isPoint(entities[block]));
  if (first !== undefined) offer(first, Priority.Tied);

  const order: number[] = [];
  while (order.length < owners.length) {
    const block = owners[queue.take(0) % owners.length];
    if (placed[block]) continue;
    order.push(block);
    frontier.place(block);
    for (const { index } of figure.ties[block]) {
      if (!placed[index]) offer(index, inBase(index) && inBase(block) ? Priority.InBase : Priority.Tied);
    }
  }
  return order;
}
