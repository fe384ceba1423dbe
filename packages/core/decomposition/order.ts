import { append } from '#basics/collections';
import type { Body } from '../system/layout';
import type { Equation, Model } from './model';

interface Node {
  readonly variables: number[];
  readonly links: Link[];
  /** How many of its equations count at the moment. */
  held: number;
  taken: boolean;
}

/** An equation, as the entities that it ties. */
interface Link {
  readonly nodes: Node[];
  dropped: boolean;
}

/**
 * The variables, entity by entity, in an order of building. A flexible sketch spends its freedoms on the earliest
 * variables, and in this order that leaves the others in small blocks.
 */
export function buildingOrder(model: Model, variables: readonly number[], equations: readonly Equation[]): number[] {
  const slotsOf = new Map<Body, number[]>();
  for (const slot of variables) append(slotsOf, model.bodyOf(slot), slot);
  const nodeOf = new Map<Body, Node>();
  for (const [body, own] of slotsOf) nodeOf.set(body, { variables: own, links: [], held: 0, taken: false });
  for (const { quantity } of equations) {
    const nodes = [...new Set(quantity.variables.map((slot) => nodeOf.get(model.bodyOf(slot))!))];
    const link = { nodes, dropped: false };
    for (const node of nodes) node.held = node.links.push(link);
  }
  const nodes = [...nodeOf.values()];
  const last = peeled(nodes);
  return [...grown(nodes.filter(({ taken }) => !taken)), ...last.reverse()].flatMap((node) => node.variables);
}

/** Takes away, again and again, an entity that has no more equations than variables: it can be placed last, alone. */
function peeled(nodes: readonly Node[]): Node[] {
  const order: Node[] = [];
  const passed = new Set<Node>();
  const pending = [...nodes];
  for (let node = pending.pop(); node; node = pending.pop()) {
    passed.add(node);
    if (node.taken || node.held > node.variables.length) continue;
    node.taken = true;
    order.push(node);
    for (const link of node.links.filter(({ dropped }) => !dropped)) {
      link.dropped = true;
      for (const other of link.nodes) {
        other.held--;
        if (passed.has(other)) pending.push(other);
      }
    }
  }
  return order;
}

/** The rest, outwards from what is anchored. An entity that is held by those before it comes before one that is not. */
function grown(core: readonly Node[]): Node[] {
  const order: Node[] = [];
  const ready: Node[] = [];
  const touched: Node[] = [];
  const offer = (link: Link): void => {
    const waiting = link.nodes.filter(({ taken }) => !taken);
    if (link.dropped || waiting.length !== 1) return;
    const [node] = waiting;
    (++node.held >= node.variables.length ? ready : touched).push(node);
  };
  for (const node of core) node.held = 0;
  for (const node of core) node.links.forEach(offer);
  for (let nextTouched = 0, nextOther = 0; order.length < core.length;) {
    const node = ready.pop() ?? (nextTouched < touched.length ? touched[nextTouched++] : core[nextOther++]);
    if (node.taken) continue;
    node.taken = true;
    order.push(node);
    node.links.forEach(offer);
  }
  return order;
}
