import { range } from '#basics/collections';
import { includesSorted } from '#basics/sorted';
import type { SparseRow } from '../algebra/float-echelon';
import { Jacobian, ROW_COST } from '../solve/jacobian';
import type { Study } from '../study';
import { axisOf, crossOf, frameOf, positionAt, unitOf } from '../system/coordinates';
import { type Body, isPlane, type Layout, ownersOf } from '../system/layout';
import { roomOf } from '../system/scale';
import type { System } from '../system/system';
import { deflate, looseRank } from '../witness/deflation';
import { anchorsOf } from '../witness/numeric';
import type { Work } from '../work';
import { precisionOf } from './precision';
import { type Scene, wholeScene } from './scene';

/** In a constraint on many points, each counts as a neighbour of only so many before it. */
const MOST_TIES = 4;

/** A solved sketch, or a region of it, linearised for completion: its positions, Jacobian, neighbours and rigid parts. */
export class Figure {
  readonly system: System;
  readonly layout: Layout;
  readonly x: Float64Array;
  readonly blurred: Scene['blurred'];
  readonly drawing: Scene['drawing'];
  readonly main: Scene['main'];
  readonly guides: Scene['guides'];
  /** The rows of the Jacobian, scaled to length 1. Their kernel is the motions. */
  readonly rows: readonly SparseRow[];
  /** Rows that hold the unknowns which move nothing, such as the place of a free line's point along it. */
  readonly gauge: readonly SparseRow[];
  /** The rows that change when the whole figure is moved or turned. */
  readonly anchors: readonly SparseRow[];
  /** For each body with unknowns, the others that a rule or an entity relates it to. */
  readonly ties: readonly Body[][];
  /** For each body, the rigid parts that it is in. */
  readonly partsOf: readonly number[][];
  private readonly room: Float64Array;
  private knownPrecision?: number;

  constructor(
    readonly study: Study,
    { system, basis, blurred, drawing, held, main, guides }: Scene,
    work: Work,
  ) {
    const { layout, start } = system;
    [this.system, this.layout, this.x] = [system, layout, start];
    [this.blurred, this.drawing, this.main, this.guides] = [blurred, drawing, main, guides];
    work.spend(ROW_COST * system.rowCount);
    const jacobian = new Jacobian(system, basis, work).linearise(start);
    const rows = range(system.rowCount).filter((row) => basis[row]);
    const pins = held.flatMap(({ offset, size }) => range(size).map((i) => ({ columns: [offset + i], values: [1] })));
    this.rows = [
      ...(blurred ? rowsAtDeadPoint(jacobian, rows, work) : rows.map((row) => jacobian.rowAt(row))),
      ...pins,
    ];
    this.gauge = layout.bodies.flatMap((body) => this.gaugeOf(body));
    this.anchors = anchorsOf(jacobian);
    work.spend(ROW_COST * system.rowCount);
    this.ties = tiesOf(system);
    work.spend(ROW_COST * system.rowCount);
    this.partsOf = layout.bodies.map(() => []);
    study.analysis.parts.forEach((part, i) => {
      for (const name of part) this.partsOf[layout.find(name)?.index ?? -1]?.push(i);
    });
    this.room = roomOf(system, start);
  }

  /** How far a point may lie from where it is meant to be. */
  get precision(): number {
    return (this.knownPrecision ??= precisionOf(this.system, this.layout.bodies.length - this.guides.length));
  }

  isGuide({ index }: Body): boolean {
    return index >= this.layout.bodies.length - this.guides.length;
  }

  /** Not valid in a close-up, whose entities have other indexes. */
  isFixed({ index }: Body): boolean {
    return this.study.analysis.entities[index]?.dof === 0;
  }

  /** The position of a point, or of some point of a line or plane, or of a centre. */
  at(body: Body): number[] {
    return positionAt(this.x, (body.points[0] ?? body).offset, this.layout.space);
  }

  /** The unit direction of a line, or the unit normal of a plane. */
  axisOf(body: Body): number[] {
    return unitOf(axisOf(body, this.x, this.layout.space));
  }

  distance(a: Body, b: Body): number {
    return this.layout.distance(this.x, a.offset, b.offset);
  }

  /** The radius of a round entity, or the length of a segment. */
  sizeOf(body: Body): number {
    return body.size === 1 ? this.x[body.offset] : this.distance(body.points[0], body.points[1]);
  }

  /** The size of the detail round some entities. */
  roomAround(bodies: readonly Body[]): number {
    let least = Infinity;
    for (const body of bodies) for (const { offset } of ownersOf(body)) least = Math.min(least, this.room[offset]);
    return least;
  }

  inOnePart(bodies: readonly Body[]): boolean {
    const lists = bodies.map(({ index }) => this.partsOf[index]);
    const fewest = lists.reduce((a, b) => (b.length < a.length ? b : a));
    return fewest.some((part) => lists.every((parts) => includesSorted(parts, part)));
  }

  /** The entities that two points both help to define. */
  through(a: Body, b: Body): Body[] {
    const [few, other] = this.layout.usersOf(a).length < this.layout.usersOf(b).length ? [a, b] : [b, a];
    return this.layout.usersOf(few).filter(({ points }) => points.includes(other));
  }

  private gaugeOf(body: Body): SparseRow[] {
    if (body.type.unknowns !== 'flat') return [];
    const { space } = this.layout;
    const axis = this.axisOf(body);
    const rowAlong = (offset: number, values: number[]): SparseRow => ({
      columns: range(space).map((i) => offset + i),
      values,
    });
    const slides = isPlane(body) ? [frameOf(axis)[0], crossOf(axis, frameOf(axis)[0])] : [axis];
    return [...slides.map((slide) => rowAlong(body.offset, slide)), rowAlong(body.offset + space, axis)];
  }
}

const figures = new WeakMap<Study, Figure>();

export function figureOf(study: Study, work: Work): Figure {
  if (!figures.has(study)) figures.set(study, new Figure(study, wholeScene(study), work));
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

function tiesOf({ layout, owners, rules }: System): Body[][] {
  const ties = layout.bodies.map((): Body[] => []);
  const tieAll = (bodies: readonly Body[]): void => {
    for (let i = 1; i < bodies.length; i++) {
      for (let k = Math.max(0, i - MOST_TIES); k < i; k++) {
        const [own, others] = [ties[bodies[i].index], ties[bodies[k].index]];
        if (own.length < others.length ? own.includes(bodies[k]) : others.includes(bodies[i])) continue;
        own.push(bodies[k]);
        others.push(bodies[i]);
      }
    }
  };
  for (const body of layout.bodies) tieAll(ownersOf(body));
  for (let rule = 0; rule < rules.length; rule++) {
    const bodies: Body[] = [];
    for (let at = owners.start[rule]; at < owners.start[rule + 1]; at++) bodies.push(layout.bodies[owners.items[at]]);
    tieAll(bodies);
  }
  return ties;
}
