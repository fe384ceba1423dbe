// Puts what a component has found in terms of the sketch's statements and their values.
import type { StatementId, Term } from '../sketch/sketch';
import { measuredSideOf } from '../sketch/terms';
import { type FormFeature, sizeOfFeature } from '../solve/form';
import { type Layout, nameOf } from '../system/layout';
import { Meter, meterConstraint } from '../system/meter';
import { folded, goesRound, type CompiledConstraint } from '../system/constraint';
import { farthestMoved } from '../system/shapes';
import { HOLDS, SAME_VALUE } from '../tolerances';
import type { Breach, Dependent, Fault, Flip, Limit, Turnover, Unsolvable } from './analysis';
import type { Component } from './component';
import type { Subsketch } from './partition';
import type { ClosestApproach, Verdict } from './verdict';

/** The statement that a constraint of a component stands for, in the piece that the component now serves. */
export function idOf({ arcs, claims }: Component, piece: Subsketch, { order }: CompiledConstraint): StatementId {
  if (order >= claims.length) return piece.inequalities[order - claims.length].id;
  return order < arcs.length ? piece.entities[arcs[order]].id : piece.constraints[order - arcs.length].id;
}

/** `figure` is where it turns over, if that is known. */
export function turnoverOf(
  feature: FormFeature,
  layout: Layout,
  figure?: Float64Array,
): Exclude<Turnover, { type: 'jump' }> {
  const entity = nameOf(feature.entity);
  if ('other' in feature) return { type: feature.kind, entity, other: nameOf(feature.other) };
  if (feature.kind === 'sweep') return { type: 'sweep', entity };
  const narrowly = !!figure && sizeOfFeature(feature, layout, figure) > 100 * HOLDS * layout.sizeOf(figure);
  return { type: feature.kind, entity, narrowly };
}

export class Statements {
  constructor(
    private readonly component: Component,
    private readonly piece: Subsketch,
  ) {}

  readonly id = (constraint: CompiledConstraint): StatementId => idOf(this.component, this.piece, constraint);

  dependent(): Dependent[] {
    const { faults, settled } = this.component.resolution;
    const conflicts = faults.filter((fault) => fault.type === 'conflict');
    return [
      ...conflicts.map((each) => this.dependentOf(each, 'conflict')),
      ...settled.redundant.map((each) => this.dependentOf(each, 'redundant')),
    ];
  }

  unsolvable(): Unsolvable[] {
    return this.component.resolution.faults
      .filter((fault) => fault.type === 'unsolvable')
      .map(({ constraint, because, reaches, vanishes }) => ({
        id: this.id(constraint),
        because: because.map(this.id),
        limits: reaches.flatMap((reach) => this.limitOf(reach) ?? []),
        ...(vanishes && { vanishes: nameOf(vanishes) }),
      }));
  }

  undecided(): { id: StatementId }[] {
    return this.component.resolution.faults.flatMap(({ type, constraint }) =>
      type === 'undecided' ? { id: this.id(constraint) } : [],
    );
  }

  singular(): Fault[] {
    const groups = new Map(this.component.resolution.settled.singular.map((group) => [group.at(-1)!, group]));
    return [...groups].map(([constraint, group]) => ({
      id: this.id(constraint),
      because: group.slice(0, -1).map(this.id),
    }));
  }

  flips(): Flip[] {
    const { layout, resolution, drawing } = this.component;
    const jumps = resolution.jumps.flatMap(({ constraint: met, from }): Flip | [] => {
      if (!from) return [];
      const { because, figure, forces, culprit: constraint = met } = from;
      const limit = figure && !forces ? this.limitOf({ constraint, figure }) : undefined;
      const at = forces ? this.valueOf(constraint, figure) : limit?.value;
      return {
        id: this.id(constraint),
        turnovers: [{ type: 'jump', because: because.map(this.id), limit }],
        at,
        drawn: this.valueOf(constraint, drawing),
      };
    });
    const overturns = resolution.overturns.map(({ constraint, features, figure, approach }) => {
      const [near, far] = approach?.map((each) => this.valueOf(constraint, each)) ?? [];
      return {
        id: this.id(constraint),
        turnovers: features.map((feature) => turnoverOf(feature, layout, figure)),
        at: near === undefined || far === undefined ? undefined : 2 * near - far,
        drawn: this.valueOf(constraint, drawing),
      };
    });
    return [...jumps, ...overturns.filter(({ id }) => !jumps.some((jump) => jump.id === id))];
  }

  breaches(): Breach[] {
    const { layout, resolution, claims } = this.component;
    const now = resolution.settled.x;
    return this.component.breaches.map(({ constraint, value, x }) => {
      if (!Number.isFinite(value)) return { id: this.id(constraint) };
      const { left, right, comparison } = this.piece.inequalities[constraint.order - claims.length];
      const difference = comparison === '>=' ? value : -value;
      const second = left.type === 'constant' ? left.value - difference : this.read(right, x);
      const where = farthestMoved(layout, now, x);
      return { id: this.id(constraint), worst: { left: second + difference, right: second }, where };
    });
  }

  private dependentOf(found: Verdict, verdict: Dependent['verdict']): Dependent {
    const forced = verdict === 'conflict' ? this.forcedBy(found) : undefined;
    const replacements = this.component.replacements.get(found);
    return {
      id: this.id(found.constraint),
      verdict,
      equations: found.equations,
      of: found.of,
      because: [...new Set(found.because.map(this.id))],
      minimal: found.minimal,
      forTheseValues: found.forTheseValues ?? false,
      ...(forced !== undefined && { forced }),
      ...(replacements && { replacements }),
      ...(found.collapses && { collapses: nameOf(found.collapses) }),
    };
  }

  /**
   * The value that a conflict's measure must have. A distance between lines that is left out no longer makes them
   * parallel, so it is read in the figure where it still did.
   */
  private forcedBy(conflict: Verdict): number | undefined {
    const { constraint, figure, equations, of } = conflict;
    const isGap = constraint.calls[0].entry.word === 'distance' && constraint.calls[0].entry.takes[0].role !== 'point';
    const forced =
      this.component.forced.get(conflict) ?? (isGap && equations < of ? this.valueOf(constraint, figure) : undefined);
    const asked = this.sidesOf(constraint)?.value;
    // The value itself may be right, and the conflict lie in what else the line says.
    return forced !== undefined && asked !== undefined && Math.abs(forced - asked) <= SAME_VALUE * Math.abs(asked)
      ? undefined
      : forced;
  }

  private limitOf({ constraint, figure }: ClosestApproach): Limit | undefined {
    const [value, asked] = [this.valueOf(constraint, figure), this.sidesOf(constraint)?.value];
    if (value === undefined) return undefined;
    const { entry } = constraint.calls[0];
    const wanted =
      constraint.calls.length === 1 && !goesRound(entry) && constraint.formula.type !== 'term'
        ? folded(asked!, entry)
        : asked!;
    return { id: this.id(constraint), value, bound: value < wanted ? 'most' : 'least' };
  }

  /** The side with the measures and the number on the other, if the statement has such. */
  private sidesOf({ order }: CompiledConstraint): { measured: Term; value: number } | undefined {
    const { claims } = this.component;
    const statement = claims[order] ?? this.piece.inequalities[order - claims.length];
    if (!('left' in statement)) return undefined;
    const measured = measuredSideOf({ ...statement, type: 'equation' });
    const other = measured === statement.left ? statement.right : statement.left;
    return measured && other.type === 'constant' ? { measured, value: other.value } : undefined;
  }

  /** What a constraint's measured side is in a figure. A direction is on the turn that is nearest to its written value. */
  private valueOf(constraint: CompiledConstraint, figure: Float64Array | undefined): number | undefined {
    const sides = this.sidesOf(constraint);
    if (!sides || !figure) return undefined;
    const value = this.read(sides.measured, figure);
    const turns =
      sides.measured.type === 'measure' && goesRound(constraint.calls[0].entry)
        ? Math.round((sides.value - value) / 360)
        : 0;
    return Number.isFinite(value) ? value + 360 * turns : undefined;
  }

  private read(term: Term, x: Float64Array): number {
    if (term.type === 'constant') return term.value;
    const { layout, windings } = this.component;
    const meter = new Meter(layout, meterConstraint(term, 0, layout, windings), x);
    return meter.read(meter.system.start);
  }
}
