import { range } from '#basics/collections';
import { listAt } from '#basics/packed-lists';
import type Fraction from 'fraction.js';
import type { Dependent } from '../analysis/analysis';
import type { StatementId } from '../sketch/sketch';
import { type Study, workingsOf } from '../study';
import type { LayoutEntity } from '../system/layout';
import type { System } from '../system/system';
import { Work } from '../work';
import { type Combination, combinationOf } from './combination';

export interface Amount {
  readonly value: number;
  /** As a fraction, such as `-3/4`, when it is exact. */
  readonly exact?: string;
}

/**
 * One unknown. A free line has a point (`x`, `y`, `z`) and a direction (`dx`, `dy`, `dz`), and a free plane a point and
 * a normal. `t` is a hidden place along a curve, and has no entity.
 */
export interface Unknown {
  readonly entity?: string;
  readonly part: 'x' | 'y' | 'z' | 'dx' | 'dy' | 'dz' | 'radius' | 'radius²' | 't';
}

/** The gradient of one equation of a statement, up to a factor. */
export interface ExplainedRow {
  readonly id: StatementId;
  /** Which of the statement's equations it is, from 0, and how many there are. */
  readonly equation: number;
  readonly of: number;
  /** For each unknown. */
  readonly gradient: readonly Amount[];
}

/** Rows of the Jacobian that add up to zero at a witness. */
export interface Evidence {
  readonly exact: boolean;
  readonly unknowns: readonly Unknown[];
  /** For each unknown. */
  readonly witness: readonly Amount[];
  readonly rows: readonly ExplainedRow[];
  /** Each says that `row` is the sum of the other rows, each times its factor. */
  readonly combinations: readonly {
    readonly row: number;
    readonly terms: readonly { readonly row: number; readonly factor: Amount }[];
  }[];
}

export interface Explanation {
  readonly dependent: Dependent;
  /** Absent when the reason is too large to show, or the lines clash without any row depending on others. */
  readonly evidence?: Evidence;
}

const MOST_ROWS = 30;

/** Why a statement is dependent. Nothing if it is not. */
export function explain(study: Study, id: StatementId): Explanation | undefined {
  const workings = workingsOf(study);
  const dependent = study.analysis.dependent.find((each) => each.id === id);
  if (!dependent) return undefined;
  for (const component of workings.components) {
    const { faults, settled } = component.resolution;
    const conflicts = faults.filter((fault) => fault.type === 'conflict');
    const verdict = [...conflicts, ...settled.redundant].find(
      ({ constraint }) => workings.idOf(component, constraint) === id,
    );
    if (!verdict || verdict.because.length >= MOST_ROWS) continue;
    const system = settled.system.restrictedTo([...verdict.because, verdict.constraint], settled.x);
    const combination =
      system.rowCount <= MOST_ROWS ? combinationOf(system, dependent.forTheseValues, new Work()) : undefined;
    const ids = system.constraints.map((constraint) => workings.idOf(component, constraint));
    if (combination) return { dependent, evidence: evidenceOf(system, ids, combination) };
  }
  return { dependent };
}

function evidenceOf(
  system: System,
  ids: readonly StatementId[],
  combination: Combination<Fraction | number>,
): Evidence {
  const { at, gradients, factors, squaredRadii } = combination;
  const exact = typeof at[0] !== 'number';
  const amount = (value: Fraction | number): Amount =>
    typeof value === 'number'
      ? { value: value + 0, ...(exact && { exact: String(value) }) }
      : { value: value.valueOf(), exact: value.toFraction() };
  const { entities, size, space } = system.layout;
  const axes = (['x', 'y', 'z'] as const).slice(0, space);
  const partsOf = (entity: LayoutEntity): Unknown['part'][] =>
    entity.size === 1
      ? [squaredRadii ? 'radius²' : 'radius']
      : [...axes, ...axes.map((axis) => `d${axis}` as const)].slice(0, entity.size);
  return {
    exact,
    unknowns: [
      ...entities.flatMap((entity) => partsOf(entity).map((part) => ({ entity: entity.declared.name, part }))),
      ...range(system.variableCount - size).map((): Unknown => ({ part: 't' })),
    ],
    witness: at.slice(0, system.variableCount).map(amount),
    rows: system.forms.map(({ index, template }, row) => ({
      id: ids[system.constraintOfRow[row]],
      equation: index,
      of: template.forms.length,
      gradient: range(system.variableCount).map((column) =>
        amount(gradients[row][listAt(system.columns, row).indexOf(column)] ?? 0),
      ),
    })),
    combinations: factors.map((all) => {
      const terms = all.flatMap((factor, row) =>
        factor.valueOf() ? [{ row, factor: amount(typeof factor === 'number' ? -factor : factor.neg()) }] : [],
      );
      const own = terms.findLast(({ factor }) => factor.value === -1)!;
      return { row: own.row, terms: terms.filter((term) => term !== own) };
    }),
  };
}
