// Gathers what the cells have made into a sketch.
import { sharedEnds } from '#basics/list-diff';
import type { Constraint, Entity, Inequality, Measurement, Shape, Sketch, Space } from '#core';
import type { Premise } from '../document';
import { quoted } from '../phrases';
import { Rejection } from '../rejection';
import {
  type Cell,
  type CellAmbiguity,
  type Emitted,
  CellFailure,
  type NamedEntity,
  type Instance,
  type Product,
} from './model';

/** The result of elaborating one version of a file. Later versions change none of it. */
export interface Elaboration {
  readonly sketch: Sketch;
  /** In the order of the text. */
  readonly emitted: readonly Emitted[];
  /** The statements of specimens, which are not part of the sketch. */
  readonly specimenStatements: readonly Emitted[];
  /** Each cell that has no value, whether or not it is to blame. */
  readonly failed: readonly (readonly [Cell, CellFailure])[];
  readonly doubts: readonly (readonly [Cell, CellAmbiguity])[];
  readonly instances: readonly Instance[];
  /** The name of each instance, of a built-in shape too, by its declaration. */
  readonly made: ReadonlyMap<Cell, string>;
  /** The results of `expect` lines, placements, and top-level parameters and instances. */
  readonly products: ReadonlyMap<Cell, Product>;
  readonly premises: readonly Premise[];
}

export class Collector {
  private version = 0;
  /** The last version, its top-level cells, and for each of those how many statements stand before its own. */
  private last: { elaboration: Elaboration; top: readonly Cell<Product>[]; starts: readonly number[] } | undefined;

  constructor(private readonly newId: () => number) {}

  assemble(top: readonly Cell<Product>[], space: Space): Elaboration {
    const version = ++this.version;
    const [emitted, specimenStatements, fresh]: Emitted[][] = [[], [], []];
    const [failed, doubts, instances]: [[Cell, CellFailure][], [Cell, CellAmbiguity][], Instance[]] = [[], [], []];
    const products = new Map<Cell, Product>();
    const premises: Premise[] = [];
    const made = new Map<Cell, string>();
    const cuts = new Map<NamedEntity, Cell>();

    const isSound = (cell: Cell): boolean => {
      if (cell.value instanceof CellFailure) failed.push([cell, cell.value]);
      else if (cell.doubts) for (const doubt of cell.doubts) doubts.push([cell, doubt]);
      return !(cell.value instanceof CellFailure);
    };
    const emit = (each: Emitted, into: Emitted[]): void => {
      into.push(each);
      if (each.seenIn === undefined && into === emitted) fresh.push(each);
      each.seenIn = version;
    };
    const visit = (cell: Cell<Product>, outer: Emitted[]): void => {
      if (!isSound(cell)) return;
      const product = cell.value as Product;
      const { entities, claims, cells, instance, named } = product;
      const into = instance?.specimen ? specimenStatements : outer;
      if (instance) instances.push(instance);
      if (named && (instance || claims)) made.set(cell, (named as NamedEntity).name);
      if (product.expectation || product.placement || (named && named.type !== 'entity' && !cell.source.parent))
        products.set(cell, product);
      if (product.premise && into === emitted) premises.push(product.premise);
      for (const entity of entities ?? NONE) {
        const near = entity.near && isSound(entity.near) ? (entity.near.value as Shape | undefined) : undefined;
        emit(this.statementOf(entity, near, cell), into);
        if (!entity.corner || entity.construction) continue;
        if (cuts.has(entity.corner)) failed.push([cell, cutTwice(entity.corner, cell, cuts.get(entity.corner)!)]);
        else cuts.set(entity.corner, cell);
      }
      for (const claim of claims ?? NONE) emit(claim, into);
      for (const inner of cells ?? NONE) visit(inner, into);
    };
    const starts = top.map((cell) => {
      const start = emitted.length;
      visit(cell, emitted);
      return start;
    });

    if (fresh.length > 0) reuse(fresh, this.last?.elaboration.emitted.filter(({ seenIn }) => seenIn !== version) ?? []);
    const sketch = sketchOf(emitted, space);
    const elaboration = { sketch, emitted, specimenStatements, failed, doubts, instances, made, products, premises };
    this.last = { elaboration, top, starts };
    return elaboration;
  }

  /** A quicker `assemble`, for when no cell that is still there has changed. Nothing unless the others are sound claims. */
  splice(top: readonly Cell<Product>[]): Elaboration | undefined {
    const { elaboration: before, top: old, starts } = this.last!;
    const { head, tail } = sharedEnds(old, top);
    const [gone, added] = [old, top].map((cells) => cells.slice(head, cells.length - tail));
    if (![...gone, ...added].every(isSoundClaim)) return undefined;
    const [from, to] = [head, head + gone.length].map((cell) => starts[cell] ?? before.emitted.length);
    const own: Emitted[] = [];
    const ownStarts = added.map(({ value }) => {
      const start = from + own.length;
      for (const claim of (value as Product).claims!) own.push(claim);
      return start;
    });
    const version = ++this.version;
    const fresh = own.filter(({ seenIn }) => seenIn === undefined);
    for (const each of own) each.seenIn = version;
    reuse(
      fresh,
      before.emitted.slice(from, to).filter(({ seenIn }) => seenIn !== version),
    );

    const emitted = before.emitted.slice(0, from).concat(own, before.emitted.slice(to));
    const later = starts.slice(head + gone.length).map((start) => start + own.length - (to - from));
    const elaboration = { ...before, sketch: sketchOf(emitted, before.sketch.space), emitted };
    this.last = { elaboration, top, starts: starts.slice(0, head).concat(ownStarts, later) };
    return elaboration;
  }

  private statementOf(entity: NamedEntity, near: Shape | undefined, cell: Cell): Emitted {
    if (entity.emitted && entity.drawnAs === near) return entity.emitted;
    const { name, kind, through, clauses, construction, implied, corner } = entity;
    const statement: { -readonly [Key in keyof Entity]: Entity[Key] } = {
      id: this.newId(),
      name,
      kind,
      through: through.map((point) => point.name),
    };
    if (clauses) statement.clauses = clauses;
    if (near) statement.near = near;
    if (construction) statement.construction = true;
    if (implied) statement.implied = true;
    if (corner) statement.corner = corner.name;
    entity.drawnAs = near;
    return (entity.emitted = { type: 'entity', cell, statement });
  }
}

const NONE: readonly never[] = [];

/** It adds statements, and nothing else, to an elaboration. */
const isSoundClaim = ({ value, doubts }: Cell<Product>): boolean =>
  !doubts &&
  !(value instanceof CellFailure) &&
  Object.entries(value!).every(([key, part]) => key === 'claims' || !part) &&
  !!value!.claims;

function cutTwice(corner: NamedEntity, cell: Cell, first: Cell): CellFailure {
  const message = `The corner ${quoted(corner.name)} already has a fillet or a chamfer`;
  return new CellFailure(new Rejection('duplicate-name', message, cell.source.declares[cell.item]), cell, first);
}

export function sketchOf(emitted: readonly Emitted[], space: Space): Sketch {
  const entities: Entity[] = [];
  const constraints: Constraint[] = [];
  const measurements: Measurement[] = [];
  const inequalities: Inequality[] = [];
  for (const each of emitted) {
    if (each.type === 'constraint') constraints.push(each.statement);
    else if (each.type === 'entity') entities.push(each.statement);
    else if (each.type === 'measurement') measurements.push(each.statement);
    else inequalities.push(each.statement);
  }
  return { space, entities, constraints, measurements, inequalities };
}

/** The engine caches by object identity, so a new statement that equals a retired one is replaced with that object. */
function reuse(fresh: readonly Emitted[], retired: readonly Emitted[]): void {
  if (retired.length === 0) return;
  const spare = new Map(retired.map(({ statement }) => [keyOf(statement), statement]));
  for (const each of fresh) {
    const key = keyOf(each.statement);
    each.statement = spare.get(key) ?? each.statement;
    spare.delete(key);
  }
}

function keyOf(statement: Emitted['statement']): string {
  return JSON.stringify({ ...statement, id: 0 }, (_, value) => (typeof value === 'bigint' ? String(value) : value));
}
