import { IntList, type Lists, transposed } from '#basics/packed-lists';

/**
 * An elimination order with little fill, by approximate minimum degree (Amestoy, Davis and Duff 1996). Each list of
 * `cliques` is a set of nodes that one equation joins. Eliminating a node merges its cliques into one.
 */
export function minimumDegreeOrder(cliques: Lists, count: number): Int32Array {
  const { start: first, items: cliquesOf } = transposed(cliques, count);
  const given = cliques.start.length - 1;
  const held = new Int32Array(count);
  const done = new Uint8Array(count);
  const order = new Int32Array(count);
  let last = count;
  for (let node = 0; node < count; node++) {
    held[node] = first[node + 1] - first[node];
    // A node in very many cliques would be updated at every step, and belongs at the end anyway.
    if (held[node] > 32 + 5 * Math.sqrt(count)) done[(order[--last] = node)] = 1;
  }

  const members = new IntList(4 * cliques.items.length + count);
  const from = new Int32Array(given + count);
  const to = new Int32Array(given + count);
  const size = new Int32Array(given + count);
  const degree = new Int32Array(count);
  for (let clique = 0; clique < given; clique++) {
    from[clique] = members.length;
    for (let at = cliques.start[clique]; at < cliques.start[clique + 1]; at++) {
      if (!done[cliques.items[at]]) members.push(cliques.items[at]);
    }
    size[clique] = (to[clique] = members.length) - from[clique];
    for (let at = from[clique]; at < to[clique]; at++) degree[members.items[at]] += size[clique] - 1;
  }

  const queue = new DegreeQueue(count);
  for (let node = count - 1; node >= 0; node--) if (!done[node]) queue.insert(node, Math.min(degree[node], count - 1));
  const seen = new Int32Array(count);
  const counted = new Int32Array(given + count);
  const outside = new Int32Array(given + count);
  for (let placed = 0, merged = given; placed < last; merged++) {
    const pivot = queue.takeLeast();
    const stamp = merged + 1;
    done[(order[placed++] = pivot)] = 1;
    members.reserve(count);
    const { items } = members;
    const begin = members.length;
    let end = begin;
    for (let k = first[pivot]; k < first[pivot] + held[pivot]; k++) {
      const clique = cliquesOf[k];
      if (size[clique] < 0) continue;
      size[clique] = -1;
      for (let at = from[clique]; at < to[clique]; at++) {
        const node = items[at];
        if (!done[node] && seen[node] !== stamp) seen[(items[end++] = node)] = stamp;
      }
    }
    for (let at = begin; at < end; at++) {
      for (let node = items[at], k = first[node]; k < first[node] + held[node]; k++) {
        const clique = cliquesOf[k];
        if (counted[clique] !== stamp) outside[clique] = size[clique];
        counted[clique] = stamp;
        outside[clique]--;
      }
    }
    let kept = begin;
    for (let at = begin; at < end; at++) {
      const node = items[at];
      let slot = first[node];
      let beyond = 0;
      for (let k = first[node]; k < first[node] + held[node]; k++) {
        const clique = cliquesOf[k];
        if (outside[clique] <= 0) size[clique] = -1;
        else beyond += outside[(cliquesOf[slot++] = clique)];
      }
      queue.remove(node);
      if (beyond === 0) done[(order[placed++] = node)] = 1;
      else {
        cliquesOf[slot] = merged;
        held[node] = slot + 1 - first[node];
        degree[node] = Math.min(beyond, degree[node]);
        items[kept++] = node;
      }
    }
    from[merged] = begin;
    size[merged] = (to[merged] = members.length = kept) - begin;
    for (let at = begin; at < kept; at++) {
      const node = items[at];
      queue.insert(node, (degree[node] = Math.min(degree[node] + size[merged] - 1, last - placed)));
    }
  }
  return order;
}

/** Nodes in buckets by degree. */
class DegreeQueue {
  private readonly head: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly bucket: Int32Array;
  private least = 0;

  constructor(count: number) {
    this.head = new Int32Array(count + 1).fill(-1);
    this.next = new Int32Array(count);
    this.previous = new Int32Array(count);
    this.bucket = new Int32Array(count);
  }

  insert(node: number, degree: number): void {
    const following = this.head[degree];
    if (following >= 0) this.previous[following] = node;
    this.next[node] = following;
    this.previous[node] = -1;
    this.head[(this.bucket[node] = degree)] = node;
    if (degree < this.least) this.least = degree;
  }

  remove(node: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.head[this.bucket[node]] = after;
  }

  takeLeast(): number {
    while (this.head[this.least] < 0) this.least++;
    const node = this.head[this.least];
    this.remove(node);
    return node;
  }
}
