import type { Work } from '../work';

export type Graph = readonly (readonly number[])[];

/** About what it costs to follow an edge, in multiplications. */
export const EDGE_COST = 8;

/**
 * A largest matching of columns to rows, as the row of each column or -1. Columns are served from the last to the
 * first, and keep a row once they have one, so those that go without are as early as they can be.
 */
export function matching(rowsOfColumn: Graph, rowCount: number, work: Work): Int32Array {
  const rowOf = new Int32Array(rowsOfColumn.length).fill(-1);
  const columnOf = new Int32Array(rowCount).fill(-1);
  const reachedFrom = new Int32Array(rowCount);
  const seenIn = new Int32Array(rowCount);
  let round = 1;
  const spareRowFor = (start: number): number => {
    const queue = [start];
    for (const column of queue) {
      work.spend(EDGE_COST * rowsOfColumn[column].length);
      for (const row of rowsOfColumn[column]) {
        if (seenIn[row] === round) continue;
        seenIn[row] = round;
        reachedFrom[row] = column;
        if (columnOf[row] < 0) return row;
        queue.push(columnOf[row]);
      }
    }
    return -1;
  };
  for (let start = rowOf.length - 1; start >= 0; start--) {
    let row = spareRowFor(start);
    // After a search in vain nothing has changed, and the next need not look at the same rows.
    if (row >= 0) round++;
    while (row >= 0) {
      const column = reachedFrom[row];
      columnOf[row] = column;
      [row, rowOf[column]] = [rowOf[column], row];
    }
  }
  return rowOf;
}

/** The strongly connected components among some nodes, each after all that it leads to (Tarjan, without recursion). */
export function strongComponents(
  nodes: readonly number[],
  successorsOf: (node: number) => readonly number[],
): number[][] {
  const UNSEEN = -1;
  const DONE = Infinity;
  const numberOf = new Map(nodes.map((node) => [node, UNSEEN]));
  const components: number[][] = [];
  const open: number[] = [];
  const path: { node: number; place: number; lowest: number; next: readonly number[]; at: number }[] = [];
  const enter = (node: number): void => {
    const place = open.push(node) - 1;
    numberOf.set(node, place);
    path.push({ node, place, lowest: place, next: successorsOf(node), at: 0 });
  };
  for (const root of nodes) {
    if (numberOf.get(root) === UNSEEN) enter(root);
    while (path.length) {
      const top = path[path.length - 1];
      if (top.at < top.next.length) {
        const successor = top.next[top.at++];
        const number = numberOf.get(successor) ?? DONE;
        if (number === UNSEEN) enter(successor);
        else top.lowest = Math.min(top.lowest, number);
        continue;
      }
      path.pop();
      if (top.lowest < top.place) path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
      else {
        const component = open.splice(top.place);
        for (const node of component) numberOf.set(node, DONE);
        components.push(component);
      }
    }
  }
  return components;
}
