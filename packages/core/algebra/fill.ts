import { IntList, type Lists, transposed } from '#basics/packed-lists';
import { minimumDegreeOrder } from './ordering';

const WIDEST_PANEL = 48;

/**
 * The symbolic factorisation: where the factor has entries. An unknown's place is its number in the elimination order.
 * Neighbouring places with the same rows below them form a panel (a supernode).
 */
export interface Fill {
  readonly placeOf: Int32Array;
  /** The first place of each panel, and at the end the number of places. */
  readonly firstPlace: Int32Array;
  /** For each panel its own places and then those below, ascending. */
  readonly rows: Lists;
  /** The multiplications in one factorisation, and the entries in the factor. */
  readonly cost: number;
  readonly entries: number;
}

/** Block b is the unknowns from `blockStart[b]` up to the next. Each of `cliques` lists blocks that an equation joins. */
export function fillOf(cliques: Lists, blockStart: Int32Array): Fill {
  const count = blockStart.length - 1;
  const order = minimumDegreeOrder(cliques, count);
  const rank = new Int32Array(count);
  const placeAt = new Int32Array(count + 1);
  const placeOf = new Int32Array(blockStart[count]);
  for (let k = 0, place = 0; k < count; k++) {
    rank[order[k]] = k;
    for (let unknown = blockStart[order[k]]; unknown < blockStart[order[k] + 1]; unknown++) placeOf[unknown] = place++;
    placeAt[k + 1] = place;
  }
  const below = blocksBelow(cliques, order, rank);

  const firstPlace = new IntList(count + 1);
  const start = new IntList(count + 1);
  const rows = new IntList(4 * placeOf.length);
  const lengthOf = (k: number): number => below.start[k + 1] - below.start[k];
  let cost = 0;
  let entries = 0;
  for (let k = 0; k < count; k++) {
    const first = placeAt[k];
    while (
      lengthOf(k) > 0 &&
      below.items[below.start[k]] === k + 1 &&
      lengthOf(k) === lengthOf(k + 1) + 1 &&
      placeAt[k + 2] - first <= WIDEST_PANEL
    ) {
      k++;
    }
    firstPlace.push(first);
    start.push(rows.length);
    for (let place = first; place < placeAt[k + 1]; place++) rows.push(place);
    for (let at = below.start[k]; at < below.start[k + 1]; at++) {
      for (let place = placeAt[below.items[at]]; place < placeAt[below.items[at] + 1]; place++) rows.push(place);
    }
    const height = rows.length - start.items[start.length - 1];
    entries += height * (placeAt[k + 1] - first);
    cost += (height * height * (placeAt[k + 1] - first)) / 2;
  }
  firstPlace.push(placeOf.length);
  start.push(rows.length);
  return { placeOf, firstPlace: firstPlace.view(), rows: { start: start.view(), items: rows.view() }, cost, entries };
}

/** For each block in order, the later ones that it reaches: its own cliques, and what its children in the tree reach. */
function blocksBelow(cliques: Lists, order: Int32Array, rank: Int32Array): Lists {
  const count = order.length;
  const cliquesOf = transposed(cliques, count);
  const start = new Int32Array(count + 1);
  const pool = new IntList(4 * count);
  const firstChild = new Int32Array(count).fill(-1);
  const nextChild = new Int32Array(count);
  const seen = new Int32Array(count).fill(-1);
  const used = new Uint8Array(cliques.start.length);
  for (let k = 0; k < count; k++) {
    pool.reserve(count);
    const { items } = pool;
    let end = pool.length;
    seen[k] = k;
    for (let child = firstChild[k]; child >= 0; child = nextChild[child]) {
      for (let at = start[child]; at < start[child + 1]; at++) {
        if (seen[items[at]] !== k) seen[(items[end++] = items[at])] = k;
      }
    }
    for (let i = cliquesOf.start[order[k]]; i < cliquesOf.start[order[k] + 1]; i++) {
      const clique = cliquesOf.items[i];
      if (used[clique]++) used[clique] = 1;
      else {
        for (let at = cliques.start[clique]; at < cliques.start[clique + 1]; at++) {
          const other = rank[cliques.items[at]];
          if (seen[other] !== k) seen[(items[end++] = other)] = k;
        }
      }
    }
    sortRange(items, start[k], end);
    start[k + 1] = pool.length = end;
    if (end === start[k]) continue;
    nextChild[k] = firstChild[items[start[k]]];
    firstChild[items[start[k]]] = k;
  }
  return { start, items: pool.view() };
}

function sortRange(items: Int32Array, from: number, to: number): void {
  if (to - from > 24) return void items.subarray(from, to).sort();
  for (let i = from + 1; i < to; i++) {
    const value = items[i];
    let at = i;
    for (; at > from && items[at - 1] > value; at--) items[at] = items[at - 1];
    items[at] = value;
  }
}
