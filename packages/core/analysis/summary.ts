import { append } from '#basics/collections';
import { placementOf, twistConditionsOf } from '../rigidity/placement';
import type { Sketch, StatementId } from '../sketch/sketch';
import type { Analysis, Check, Effect, EntityState, Freedoms, Unchecked } from './analysis';
import { commonKinematics, type Component } from './component';
import type { Partition } from './partition';
import { idOf, Statements } from './statements';

/** Puts the components' findings together, in the sketch's order. */
export function summaryOf(sketch: Sketch, partition: Partition, components: readonly Component[]): Analysis {
  const inSketchOrder = <T>(
    pieceOf: Int32Array,
    itemsOf: (component: Component) => readonly T[],
  ): (T | undefined)[] => {
    const lists = components.map(itemsOf);
    const taken = new Int32Array(components.length);
    const items = new Array<T | undefined>(pieceOf.length);
    for (let i = 0; i < items.length; i++) items[i] = lists[pieceOf[i]]?.[taken[pieceOf[i]]++];
    return items;
  };
  const troubled = components.flatMap((component, i) =>
    hasFindings(component) ? new Statements(component, partition.pieces[i]) : [],
  );
  const gathered = <T extends { id: StatementId }>(itemsOf: (statements: Statements) => T[]): T[] => {
    const items = troubled.flatMap(itemsOf);
    if (items.length < 2) return items;
    const places = new Map(items.map(({ id }) => [id, 0]));
    [...sketch.entities, ...sketch.constraints, ...(sketch.inequalities ?? [])].forEach(
      ({ id }, place) => places.has(id) && places.set(id, place),
    );
    return items.sort((a, b) => places.get(a.id)! - places.get(b.id)!);
  };

  const dof = freedomsOf(components);
  const entities = inSketchOrder(partition.ofEntity, (component) => component.entities) as EntityState[];
  const unsolvable = gathered((each) => each.unsolvable());
  const undecided = gathered((each) => each.undecided()).map(({ id }) => id);
  const readings = inSketchOrder(partition.ofMeasurement, (component) => component.readings);
  let effects: Effect[] | undefined;
  return {
    status: dof.total === 0 ? 'fixed' : dof.internal === 0 ? 'rigid' : 'flexible',
    dof,
    certainty: components.every(({ exact }) => exact) ? 'exact' : 'numeric',
    solved: !unsolvable.length && !undecided.length,
    entities,
    dependent: gathered((each) => each.dependent()),
    unsolvable,
    flips: gathered((each) => each.flips()),
    breaches: gathered((each) => each.breaches()),
    unchecked: uncheckedOf(components, partition),
    singular: gathered((each) => each.singular()),
    undecided,
    parts: partsOf(components, entities, dof),
    measurements: sketch.measurements.map(({ id, term }, i) => ({
      id,
      ...(readings[i] ?? { value: term.type === 'constant' ? term.value : NaN, determined: true }),
    })),
    get effects(): Effect[] {
      return (effects ??= effectsOf(sketch, inSketchOrder(partition.ofConstraint, removedByConstraint), dof));
    },
  };
}

function freedomsOf(components: readonly Component[]): Freedoms {
  const total = components.reduce((sum, { dof }) => sum + dof.total, 0);
  if (!total || components.length === 1)
    return components.length === 1 ? components[0].dof : { total, placement: 0, internal: 0 };
  const all = commonKinematics(components);
  const conditions = all.map((kinematics, i) =>
    kinematics === components[i].kinematics ? components[i].twists : twistConditionsOf(kinematics),
  );
  const placement = Math.min(total, placementOf(all[0], conditions));
  return { total, placement, internal: total - placement };
}

function hasFindings({ resolution: { faults, overturns, jumps, settled }, breaches }: Component): boolean {
  return [faults, overturns, jumps, breaches, settled.redundant, settled.singular].some(({ length }) => length > 0);
}

function uncheckedOf(components: readonly Component[], { pieces }: Partition): Unchecked[] {
  const byCheck = new Map<Check, (StatementId | undefined)[]>();
  components.forEach((component, i) => {
    for (const { check, constraint } of component.unchecked)
      append(byCheck, check, constraint && idOf(component, pieces[i], constraint));
  });
  return [...byCheck].map(([check, ids]) => ({ check, ids: [...new Set(ids)].filter((id) => id !== undefined) }));
}

/** What cannot move at all is one part, across components. */
function partsOf(
  components: readonly Component[],
  entities: readonly EntityState[],
  { internal }: Freedoms,
): (readonly string[])[] {
  if (!internal) return entities.length > 1 ? [entities.map(({ name }) => name)] : [];
  const ground = entities.filter(({ dof }) => !dof).map(({ name }) => name);
  const moving: (readonly string[])[] = [];
  let holdsGround = false;
  for (const { parts, layout, entities: states } of components) {
    for (const part of parts) {
      const still = ground.length && part.filter((name) => !states[layout.entity(name).index].dof).length;
      if (still === part.length) continue;
      moving.push(part);
      holdsGround ||= still === ground.length;
    }
  }
  return (ground.length > 1 && !holdsGround ? [ground, ...moving] : moving).sort((a, b) => b.length - a.length);
}

/** The freedoms that each written constraint takes. */
function removedByConstraint({ arcs, constraints, resolution }: Component): number[] {
  const { system, active, lost } = resolution.settled;
  const removed = new Array<number>(constraints.length).fill(0);
  system.constraints.forEach((constraint, i) => {
    const { forms, unknownCount } = system.templates[i];
    if (active[system.firstRow[i]])
      removed[constraint.order] = forms.length - unknownCount - (lost.get(constraint) ?? 0);
  });
  return removed.slice(arcs.length);
}

function effectsOf({ constraints }: Sketch, removed: readonly (number | undefined)[], { total }: Freedoms): Effect[] {
  const effects = new Array<Effect>(constraints.length);
  // A constraint with a negative count gives freedoms back. Those are taken off the counts above it, so that none is
  // negative.
  for (let i = constraints.length - 1, remaining = total, owed = 0; i >= 0; i--) {
    const net = (removed[i] ?? 0) - owed;
    effects[i] = { id: constraints[i].id, removes: Math.max(net, 0), remaining };
    remaining += Math.max(net, 0);
    owed = Math.max(-net, 0);
  }
  return effects;
}
