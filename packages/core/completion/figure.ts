import { range } from '#basics/collections';
import { includesSorted } from '#basics/sorted';
import { cross, distanceBetween, minus, normalised, times, type Vector } from '#basics/vector';
import type { SparseRow } from '../algebra/float-echelon';
import { Jacobian, ROW_COST } from '../solve/jacobian';
import type { Study } from '../study';
import { axisOf, frameOf, positionAt } from '../system/coordinates';
import { type LayoutEntity, isPlane, type Layout, ownersOf } from '../system/layout';
import { roomOf } from '../system/scale';
import type { System } from '../system/system';
import { deflate, looseRank } from '../witness/deflation';
import { anchorsOf } from '../witness/numeric';
import type { Work } from '../work';
import { arcCentresOf, type Extent, extentOf } from './extent';
import { Leverage } from './leverage';
import { precisionOf } from './precision';
import { type Region, wholeRegion } from './region';

/** In a constraint on many points, each counts as a neighbour of only so many before it. */
const MOST_TIES = 4;
/** A point is far off if it is so many times the drawing's size from its middle. */
const FAR_OFF = 3;

/** A solved sketch, or a region of it, linearised for completion: its positions, Jacobian, neighbours and rigid parts. */
export class SolvedFigure {
  readonly system: System;
  readonly layout: Layout;
  readonly x: Float64Array;
  readonly blurred: Region['blurred'];
  readonly drawing: Region['drawing'];
  readonly main: Region['main'];
  readonly guides: Region['guides'];
  /** The rows of the Jacobian, scaled to length 1. Their kernel is the motions. */
  readonly rows: readonly SparseRow[];
  /** Rows that hold the unknowns which move nothing, such as the place of a free line's point along it. */
  readonly gauge: readonly SparseRow[];
  /** The rows that change when the whole figure is moved or turned. */
  readonly anchors: readonly SparseRow[];
  /** For each entity with unknowns, the others that a constraint or an entity relates it to. */
  readonly ties: readonly LayoutEntity[][];
  /** For each entity, the rigid parts that it is in. */
  readonly partsOf: readonly number[][];
  /** It has been applied to `rows`, and must be to any that are compared with them. */
  readonly leverage: Leverage;
  private readonly extent: Extent;
  private readonly room: Float64Array;
  private knownPrecision?: number;

  constructor(
    readonly study: Study,
    { system, basis, blurred, drawing, held, main, guides }: Region,
    work: Work,
  ) {
    const { layout, start } = system;
    [this.system, this.layout, this.x] = [system, layout, start];
    [this.blurred, this.drawing, this.main, this.guides] = [blurred, drawing, main, guides];
    this.extent = extentOf(system, this.drawn);
    this.leverage = new Leverage(
      arcCentresOf(layout.entities)
        .filter((centre) => this.isFarOff(centre))
        .map((centre) => ({
          offset: centre.offset,
          arm: times(minus(this.at(centre), this.extent.middle), 1 / this.size),
        })),
    );
    work.spend(ROW_COST * system.rowCount);
    const jacobian = new Jacobian(system, basis, work).linearise(start);
    const rows = range(system.rowCount).filter((row) => basis[row]);
    const pins = held.flatMap(({ offset, size }) => range(size).map((i) => ({ columns: [offset + i], values: [1] })));
    this.rows = [
      ...(blurred ? rowsAtDeadPoint(jacobian, rows, work) : rows.map((row) => jacobian.rowAt(row))),
      ...pins,
    ].map((row) => this.leverage.applied(row));
    this.gauge = layout.entities.flatMap((entity) => this.gaugeOf(entity));
    this.anchors = anchorsOf(jacobian);
    work.spend(ROW_COST * system.rowCount);
    this.ties = tiesOf(system);
    work.spend(ROW_COST * system.rowCount);
    this.partsOf = layout.entities.map(() => []);
    study.analysis.parts.forEach((part, i) => {
      for (const name of part) this.partsOf[layout.find(name)?.index ?? -1]?.push(i);
    });
    this.room = roomOf(system, start);
  }

  /** The size of what is drawn, without far-off points. The tolerances of completion go by it. */
  get size(): number {
    return this.extent.size;
  }

  /** How far a point may lie from where it is meant to be. */
  get precision(): number {
    return (this.knownPrecision ??= precisionOf(this.drawn, this.size));
  }

  /** Whether a point lies well outside the drawing, as the centre of a shallow arc does. */
  isFarOff(point: LayoutEntity): boolean {
    return distanceBetween(this.at(point), this.extent.middle) > FAR_OFF * this.size;
  }

  isGuide({ index }: LayoutEntity): boolean {
    return index >= this.layout.entities.length - this.guides.length;
  }

  /** Not valid in a close-up, whose entities have other indexes. */
  isFixed({ index }: LayoutEntity): boolean {
    return this.study.analysis.entities[index]?.dof === 0;
  }

  /** The position of a point, or of some point of a line or plane, or of a centre. */
  at(entity: LayoutEntity): number[] {
    return positionAt(this.x, (entity.points[0] ?? entity).offset, this.layout.space);
  }

  /** The unit direction of a line, or the unit normal of a plane. */
  axisOf(entity: LayoutEntity): Vector {
    return normalised(axisOf(entity, this.x, this.layout.space));
  }

  distance(a: LayoutEntity, b: LayoutEntity): number {
    return this.layout.distance(this.x, a.offset, b.offset);
  }

  /** The radius of a round entity, or the length of a segment. */
  sizeOf(entity: LayoutEntity): number {
    return entity.size === 1 ? this.x[entity.offset] : this.distance(entity.points[0], entity.points[1]);
  }

  /** The size of the detail round some entities. */
  roomAround(entities: readonly LayoutEntity[]): number {
    let least = this.size;
    for (const entity of entities)
      for (const { offset } of ownersOf(entity)) least = Math.min(least, this.room[offset]);
    return least;
  }

  inOnePart(entities: readonly LayoutEntity[]): boolean {
    const lists = entities.map(({ index }) => this.partsOf[index]);
    const fewest = lists.reduce((a, b) => (b.length < a.length ? b : a));
    return fewest.some((part) => lists.every((parts) => includesSorted(parts, part)));
  }

  /** The entities that two points both help to define. */
  through(a: LayoutEntity, b: LayoutEntity): LayoutEntity[] {
    const [few, other] = this.layout.usersOf(a).length < this.layout.usersOf(b).length ? [a, b] : [b, a];
    return this.layout.usersOf(few).filter(({ points }) => points.includes(other));
  }

  private get drawn(): LayoutEntity[] {
    return this.layout.entities.filter((entity) => !this.isGuide(entity));
  }

  private gaugeOf(entity: LayoutEntity): SparseRow[] {
    if (entity.type.unknowns !== 'flat') return [];
    const { space } = this.layout;
    const axis = this.axisOf(entity);
    const rowAlong = (offset: number, values: Vector): SparseRow => ({
      columns: range(space).map((i) => offset + i),
      values,
    });
    const slides = isPlane(entity) ? [frameOf(axis)[0], cross(axis, frameOf(axis)[0])] : [axis];
    return [...slides.map((slide) => rowAlong(entity.offset, slide)), rowAlong(entity.offset + space, axis)];
  }
}

const figures = new WeakMap<Study, SolvedFigure>();

export function figureOf(study: Study, work: Work): SolvedFigure {
  if (!figures.has(study)) figures.set(study, new SolvedFigure(study, wholeRegion(study), work));
  return figures.get(study)!;
}

/** The rows at a singular solution. Dependent ones are dropped, and deflation adds rows for what a dead point holds. */
function rowsAtDeadPoint(jacobian: Jacobian, rows: readonly number[], work: Work): SparseRow[] {
  const { system, active } = jacobian;
  const { rank } = deflate(looseRank(system, system.start, active, work), work);
  return rows.flatMap((row) => [
    ...(rank.spare.has(row) ? [] : [jacobian.rowAt(row)]),
    ...(rank.deadRows.get(row)?.rows ?? []),
  ]);
}

function tiesOf({ layout, owners, constraints }: System): LayoutEntity[][] {
  const ties = layout.entities.map((): LayoutEntity[] => []);
  const tieAll = (entities: readonly LayoutEntity[]): void => {
    for (let i = 1; i < entities.length; i++) {
      for (let k = Math.max(0, i - MOST_TIES); k < i; k++) {
        const [own, others] = [ties[entities[i].index], ties[entities[k].index]];
        if (own.length < others.length ? own.includes(entities[k]) : others.includes(entities[i])) continue;
        own.push(entities[k]);
        others.push(entities[i]);
      }
    }
  };
  for (const entity of layout.entities) tieAll(ownersOf(entity));
  for (let constraint = 0; constraint < constraints.length; constraint++) {
    const entities: LayoutEntity[] = [];
    for (let at = owners.start[constraint]; at < owners.start[constraint + 1]; at++)
      entities.push(layout.entities[owners.items[at]]);
    tieAll(entities);
  }
  return ties;
}
