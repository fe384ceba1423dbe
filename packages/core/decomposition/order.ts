import { append, range } from '#basics/collections';
import type { LayoutEntity } from '../system/layout';
import { Frontier, listsOf, OpenRows } from './incidence';
import type { SlotEquation, Model } from './model';

/**
 * The variables, entity by entity, in an order of building. A flexible sketch spends its freedoms on the earliest
 * variables, and in this order that leaves the others in small blocks.
 */
export function buildingOrder(
  model: Model,
  variables: readonly number[],
  equations: readonly SlotEquation[],
): number[] {
  const slotsOf = new Map<LayoutEntity, number[]>();
  for (const slot of variables) append(slotsOf, model.entityOf(slot), slot);
  const nodeOf = new Map([...slotsOf.keys()].map((entity, node) => [entity, node]));
  const slots = [...slotsOf.values()];
  const sizes = slots.map(({ length }) => length);
  const members = equations.map(({ quantity }) => [
    ...new Set(quantity.variables.map((slot) => nodeOf.get(model.entityOf(slot))!)),
  ]);

  const rows = new OpenRows(listsOf(members), sizes.length, new Uint8Array(members.length).fill(1));
  const last = peeled(rows, sizes);
  const core = range(sizes.length).filter((node) => !last.has(node));
  const first = grown(
    core,
    members.filter((_, row) => rows.open[row]),
    sizes,
  );
  return [...first, ...[...last].reverse()].flatMap((node) => slots[node]);
}

/** Takes away, again and again, an entity that has no more equations than variables: it can be placed last, alone. */
function peeled(rows: OpenRows, sizes: readonly number[]): Set<number> {
  const taken = new Set<number>();
  const passed = new Uint8Array(sizes.length);
  const pending = range(sizes.length);
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    passed[node] = 1;
    if (taken.has(node) || rows.load[node] > sizes[node]) continue;
    taken.add(node);
    for (const row of rows.on([node])) rows.close(row, (other) => passed[other] && pending.push(other));
  }
  return taken;
}

/** The rest, outwards from what is anchored. An entity that is held by those before it comes before one that is not. */
function grown(core: readonly number[], members: readonly number[][], sizes: readonly number[]): number[] {
  const [order, ready, touched]: number[][] = [[], [], []];
  const frontier = new Frontier(listsOf(members), sizes.length, (node, held) =>
    (held >= sizes[node] ? ready : touched).push(node),
  );
  for (const node of core) frontier.anchor(node);
  for (let nextTouched = 0, nextOther = 0; order.length < core.length;) {
    const node = ready.pop() ?? (nextTouched < touched.length ? touched[nextTouched++] : core[nextOther++]);
    if (frontier.placed[node]) continue;
    order.push(node);
    frontier.place(node);
  }
  return order;
}
