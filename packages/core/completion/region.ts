import { listAt, transposed } from '#basics/packed-lists';
import { drawingOf } from '../system/shapes';
import type { Guide } from './suggestion';
import { type Study, workingsOf } from '../study';
import { type LayoutEntity, Layout, nameOf, ownersOf } from '../system/layout';
import { namesOf } from '../system/constraint';
import { System } from '../system/system';

/** A sketch, or some of it, at its solution. */
export interface Region {
  /** Its `start` is the solution. */
  readonly system: System;
  /** The rows that are enough to hold the solution. */
  readonly basis: Uint8Array;
  /** The solution is at a dead point, or on a motion that only these values allow. */
  readonly blurred: boolean;
  /** Where the solver sets out from, and reads its sides. */
  readonly drawing: Float64Array;
  /** Entities that are taken to stand still. */
  readonly held: readonly LayoutEntity[];
  /** The entities of the largest connected piece. */
  readonly main: Layout;
  /** Entities that are not yet in the sketch. They come last in the layout. */
  readonly guides: readonly Guide[];
}

/** How many entities may move in a close-up, and how many constraints it may have with their surroundings. */
const MOVING = 40;
const MOST_CONSTRAINTS = 1000;

export function wholeRegion(study: Study, guides: readonly Guide[] = []): Region {
  const { whole, components } = workingsOf(study);
  const { basis, blurred } = whole;
  const system = guides.length ? withGuides(whole.system, guides) : whole.system;
  const drawing = system.start.slice(0, system.layout.size);
  for (const { layout, resolution } of components)
    layout.scatter(resolution.settled.system.start, system.layout, drawing);
  const main = components.map(({ layout }) => layout).reduce((a, b) => (b.size > a.size ? b : a));
  return { system, basis, blurred, drawing, held: [], main, guides };
}

function withGuides({ layout, constraints, start, typical }: System, guides: readonly Guide[]): System {
  const entities = [
    ...layout.entities.map(({ declared }) => declared),
    ...guides.map((guide) => ({ ...guide, id: -1 })),
  ];
  const wider = new Layout(layout.space, entities);
  const widened = (values: Float64Array): Float64Array => {
    const { positions } = drawingOf(wider);
    positions.set(values.subarray(0, layout.size));
    return positions;
  };
  return new System(wider, constraints, widened(start), widened(typical));
}

/**
 * The region round an entity, or round some loose one, with everything farther off held still. Any motion there is a
 * motion of the whole sketch, so a constraint that is independent there is independent in the sketch too.
 */
export function closeUp(study: Study, name: string | undefined = looseEntityOf(study)): Region | undefined {
  const component = name === undefined ? undefined : workingsOf(study).componentOf(name);
  if (!component || component.resolution.settled.blurred) return undefined;
  const { system, x, active } = component.resolution.settled;
  const { layout } = system;
  const constraintsOn = transposed(system.owners, layout.entities.length);
  const constraintsOf = ({ index }: LayoutEntity): number[] =>
    [...listAt(constraintsOn, index)].filter((constraint) => active[system.firstRow[constraint]]);
  const entitiesOf = (constraint: number): LayoutEntity[] =>
    Array.from(listAt(system.owners, constraint), (index) => layout.entities[index]);

  const moving = new Set(ownersOf(layout.entity(name!)));
  for (const entity of moving) {
    const neighbours = [
      ...constraintsOf(entity).flatMap(entitiesOf),
      ...[entity, ...layout.usersOf(entity)].flatMap(ownersOf),
    ];
    for (const neighbour of neighbours) if (moving.size < MOVING) moving.add(neighbour);
  }
  const own = new Set([...moving].flatMap(constraintsOf));
  // The constraints next to those decide the form of a tangency.
  const context = new Set([...new Set([...own].flatMap(entitiesOf))].flatMap(constraintsOf));
  if (context.size > MOST_CONSTRAINTS) return undefined;

  const kept = [...context].sort((a, b) => a - b);
  const constraints = kept.map((constraint) => system.constraints[constraint]);
  const entities = [...moving].flatMap((entity) => [entity, ...layout.usersOf(entity).slice(0, MOVING)]);
  const part = layout.restrictedTo([...constraints.flatMap(namesOf), ...entities.map(nameOf)]);
  const near = new System(part, constraints, part.gather(layout, x), part.gather(layout, system.typical));
  return {
    system: near,
    basis: near.rowsWhere((row) => own.has(kept[near.constraintOfRow[row]])),
    blurred: false,
    drawing: part.gather(layout, system.start),
    held: part.entities.filter(({ declared, size }) => size && !moving.has(layout.entity(declared.name))),
    main: part,
    guides: [],
  };
}

/** The first entity of a flexible piece that moves. If the piece can move as a whole, one outside its largest part. */
function looseEntityOf(study: Study): string | undefined {
  const flexible = workingsOf(study).components.find(({ dof, piece }) => dof.internal > 0 && !piece.scattered);
  const largest = new Set(
    flexible?.dof.placement ? flexible.parts.reduce((a, b) => (b.length > a.length ? b : a), []) : [],
  );
  return flexible?.entities.find(({ name, dof }) => dof > 0 && !largest.has(name))?.name;
}
