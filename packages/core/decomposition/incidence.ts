// Bookkeeping for the two ways to order a construction: peeling from the end, and growing from the start. Both work on
// a hypergraph whose edges are rows, and whose nodes are unknowns or whole entities.
import { IntList, listAt, type Lists, transposed } from '#basics/packed-lists';

export function listsOf(members: readonly (readonly number[])[]): Lists {
  const [start, items] = [new IntList(members.length + 1), new IntList(members.length + 1)];
  start.push(0);
  for (const list of members) {
    for (const item of list) items.push(item);
    start.push(items.length);
  }
  return { start: start.view(), items: items.view() };
}

/** For peeling from the end: a node that few open rows hold can be placed last, and those rows are then closed. */
export class OpenRows {
  /** For each node, how many open rows it is in. */
  readonly load: Int32Array;
  private readonly rowsOf: Lists;

  /** It changes `open`, which says for each row whether it still counts. */
  constructor(
    private readonly members: Lists,
    nodeCount: number,
    readonly open: Uint8Array,
  ) {
    this.rowsOf = transposed(members, nodeCount);
    this.load = new Int32Array(nodeCount);
    const { start, items } = members;
    for (let row = 0; row < open.length; row++) {
      if (open[row]) for (let at = start[row]; at < start[row + 1]; at++) this.load[items[at]]++;
    }
  }

  /** The open rows that hold any of some nodes. */
  on(nodes: readonly number[]): number[] {
    const { start, items } = this.rowsOf;
    const rows: number[] = [];
    for (const node of nodes) {
      if (!this.load[node]) continue;
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (this.open[items[at]] && !rows.includes(items[at])) rows.push(items[at]);
      }
    }
    return rows;
  }

  /** The first open row that holds a node. There must be one. */
  firstOn(node: number): number {
    const { start, items } = this.rowsOf;
    let at = start[node];
    while (!this.open[items[at]]) at++;
    return items[at];
  }

  /** `relieved` is called for each node of the row. */
  close(row: number, relieved: (node: number) => void): void {
    this.open[row] = 0;
    const { start, items } = this.members;
    for (let at = start[row]; at < start[row + 1]; at++) {
      this.load[items[at]]--;
      relieved(items[at]);
    }
  }
}

/** For growing from the start: a row holds the last of its nodes once all the others are placed. */
export class Frontier {
  readonly placed: Uint8Array;
  private readonly held: Int32Array;
  private readonly waiting: Int32Array;
  private readonly rowsOf: Lists;

  /** `onHeld` is called whenever one more row holds a node, with how many now do. */
  constructor(
    private readonly members: Lists,
    nodeCount: number,
    private readonly onHeld: (node: number, rows: number) => void,
  ) {
    [this.placed, this.held] = [new Uint8Array(nodeCount), new Int32Array(nodeCount)];
    this.waiting = members.start.slice(1).map((end, row) => end - members.start[row]);
    this.rowsOf = transposed(members, nodeCount);
  }

  /** Counts the rows that hold a node by themselves, as `fix` does. */
  anchor(node: number): void {
    for (const row of listAt(this.rowsOf, node)) if (this.waiting[row] === 1) this.onHeld(node, ++this.held[node]);
  }

  place(node: number): void {
    this.placed[node] = 1;
    for (const row of listAt(this.rowsOf, node)) {
      if (--this.waiting[row] !== 1) continue;
      const last = listAt(this.members, row).find((each) => !this.placed[each])!;
      this.onHeld(last, ++this.held[last]);
    }
  }
}
