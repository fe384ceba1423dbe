import { append } from '#basics/collections';
import type { Field } from '../algebra/field';
import type { SparseRow } from '../algebra/float-echelon';
import { isAbsolute, type CompiledConstraint } from '../system/constraint';
import type { System } from '../system/system';

/** A configuration and the ways in which it can move, in a prime field or in floats. */
export interface Tangent {
  readonly exact: boolean;
  readonly field: Field<number>;
  readonly at: ArrayLike<number>;
  /** A random velocity that the constraints allow. */
  velocity(seed: number): ArrayLike<number>;
  /** The rows that may keep the whole figure from moving or turning as one. */
  anchors(): Iterable<SparseRow>;
}

/** The Jacobian of a system at one typical configuration, eliminated in the order of blame. */
export interface Linearisation {
  readonly system: System;
  /** The rows that those before them decide, ascending. */
  readonly dependentRows: readonly number[];
  /** How many rows were left out of the elimination. */
  readonly idleCount?: number;
  /** The independent rows that a dependent one is a combination of. */
  circuit(row: number): readonly number[];
  /**
   * The rows at a dead point: dependent to first order, and yet needed. Each has its circuit, and the freedoms that it
   * takes.
   */
  readonly deadRows: ReadonlyMap<number, DeadRow>;
  readonly tangent: Tangent;
}

export interface DeadRow {
  readonly circuit: readonly number[];
  readonly removes: number;
}

/** The dependent rows by constraint, in order. */
export function flaggedRows({ system, dependentRows }: Linearisation): Map<CompiledConstraint, number[]> {
  const flagged = new Map<CompiledConstraint, number[]>();
  for (const row of dependentRows) append(flagged, system.constraintAt(row), row);
  return flagged;
}

/** The rows that are tied to the axes. Those of a single coordinate come first, as a few of them leave no twist to look for. */
export function absoluteRows({ constraints, constraintOfRow, columns: { start } }: System): number[] {
  const [single, others]: number[][] = [[], []];
  for (let row = 0; row < constraintOfRow.length; row++)
    if (isAbsolute(constraints[constraintOfRow[row]])) (start[row + 1] - start[row] > 1 ? others : single).push(row);
  return single.concat(others);
}

export function freedomsOf(linear: Linearisation): number {
  const { layout, variableCount, rowCount } = linear.system;
  let freedoms = variableCount - layout.gauge - rowCount + linear.dependentRows.length + (linear.idleCount ?? 0);
  for (const { removes } of linear.deadRows.values()) freedoms -= removes - 1;
  return freedoms;
}
