import { listAt, placeIn } from '#basics/packed-lists';
import { mix } from '#basics/random';
import type { ExactField } from '../algebra/field';
import { rankOf, SmallEchelon } from '../algebra/small-echelon';
import { isPoint } from '../system/layout';
import type { System } from '../system/system';
import type { RowTemplate } from '../system/template';
import type { ConstructionStep } from './peel';

/** How to build a configuration that meets a system's incidences, in any exact field. */
export interface Recipe {
  readonly system: System;
  readonly steps: readonly ConstructionStep[];
  readonly squaredRadii: boolean;
  /** The state whose sides are meant. */
  readonly guide: Float64Array;
}

const QUADRIC_TRIES = 200;

/** A random configuration, built by a recipe. Each free value comes from its entity's name, so an edit moves little. */
export class Construction<T> {
  readonly x: T[];
  /** The step that could not be done, if any. */
  readonly failed?: ConstructionStep;
  private readonly runners = new Map<RowTemplate, (x: T[], inputs: Int32Array, from: number) => T[]>();

  constructor(
    readonly recipe: Recipe,
    readonly field: ExactField<T>,
    readonly seed: number,
  ) {
    this.x = freeValues(recipe, field, seed);
    this.failed = recipe.steps.find(
      (step) => !(step.type === 'linear' ? this.solveLinear(step) : this.solveQuadric(step)),
    );
  }

  /** Every incidence holds, also those that were set aside. */
  get sound(): boolean {
    const { system } = this.recipe;
    return (
      !this.failed &&
      system.forms.every((_, row) => !system.isIncidence(row) || this.field.isZero(this.evaluate(row)[0]))
    );
  }

  /** A row's value and then its derivatives, in an array that is used again. */
  evaluate(row: number): T[] {
    const { system, squaredRadii } = this.recipe;
    const form = system.forms[row];
    let runner = this.runners.get(form);
    if (!runner) this.runners.set(form, (runner = form.template.exactTape(form, squaredRadii)!.over(this.field)));
    return runner(this.x, system.inputs.items, system.inputs.start[system.constraintOfRow[row]]);
  }

  /** A row's derivatives by some unknowns, and then its value. */
  private restricted(row: number, variables: readonly number[]): T[] {
    const outputs = this.evaluate(row);
    const { columns } = this.recipe.system;
    const entries = variables.map((variable) => {
      const at = placeIn(columns, row, variable);
      return at < 0 ? this.field.zero : outputs[1 + at - columns.start[row]];
    });
    entries.push(outputs[0]);
    return entries;
  }

  private solveLinear({ variables, rows, pin }: ConstructionStep): boolean {
    const { field, x } = this;
    if (pin) x.copyWithin(pin.flat, pin.point, pin.point + variables.length);
    if (variables.length === 1 && rows.length === 1) {
      const [slope, value] = this.restricted(rows[0], variables);
      x[variables[0]] = field.subtract(x[variables[0]], field.multiply(value, field.invert(slope)));
      return !field.isZero(slope);
    }
    const echelon = new SmallEchelon(field, variables.length);
    if (!rows.every((row) => echelon.add(this.restricted(row, variables)) === 'new')) return false;
    echelon.solution().forEach((excess, i) => (x[variables[i]] = field.subtract(x[variables[i]], excess)));
    return true;
  }

  /** Finds one point of the quadric, and then where a random line through that meets it again. */
  private solveQuadric({ variables, rows: [row] }: ConstructionStep): boolean {
    const { field, x } = this;
    const count = variables.length;
    const dot = (u: T[], v: T[]): T =>
      u.reduce((total, value, i) => field.add(total, field.multiply(value, v[i])), field.zero);
    const twice = (value: T): T => field.add(value, value);
    const at = (point: T[]): T[] => {
      variables.forEach((variable, i) => (x[variable] = point[i]));
      return this.restricted(row, variables);
    };
    const direction = variables.map((variable) => x[variable]);
    const salt =
      this.recipe.system.layout.entities[listAt(this.recipe.system.owners, this.recipe.system.constraintOfRow[row])[0]]
        .hash;
    const origin = at(variables.map(() => field.zero));
    const hessian = variables.map((_, i) =>
      at(variables.map((_, k) => (k === i ? field.one : field.zero)))
        .slice(0, count)
        .map((value, k) => field.subtract(value, origin[k])),
    );
    // With a lower rank it is a pair of lines or planes: two branches.
    if (
      rankOf(field, [
        ...hessian.map((line, i) => [...line, origin[i]]),
        [...origin.slice(0, count), twice(origin[count])],
      ]) < 3
    )
      return false;

    const likely = this.likelyPoints(row, variables[0]);
    for (let attempt = 0; attempt < likely.length + QUADRIC_TRIES; attempt++) {
      const point =
        likely[attempt] ?? variables.map((_, i) => field.pick(mix(mix(salt, this.seed), attempt * count + i)));
      const [slope, value] = at(point).slice(count - 1);
      const curve = hessian[count - 1][count - 1];
      const root = field.sqrt(field.subtract(field.multiply(slope, slope), twice(field.multiply(curve, value))));
      if (root === undefined || field.isZero(curve)) continue;
      point[count - 1] = field.add(point[count - 1], field.multiply(field.subtract(root, slope), field.invert(curve)));
      const reach = field.multiply(
        twice(dot(direction, at(point))),
        field.invert(
          dot(
            direction,
            hessian.map((line) => dot(line, direction)),
          ),
        ),
      );
      if (field.isZero(reach)) continue;
      at(point.map((coordinate, i) => field.subtract(coordinate, field.multiply(reach, direction[i]))));
      return true;
    }
    return false;
  }

  /**
   * Guesses at a rational point of a circle, which random tries seldom find: a + b - c for the constraint's other
   * points.
   */
  private likelyPoints(row: number, own: number): T[][] {
    const { field, x } = this;
    const { layout, owners, constraintOfRow } = this.recipe.system;
    const others = [...listAt(owners, constraintOfRow[row])]
      .map((index) => layout.entities[index])
      .filter((entity) => isPoint(entity) && entity.offset !== own);
    const points = others.slice(0, 4).map(({ offset }) => x.slice(offset, offset + layout.space));
    return points.flatMap((a) =>
      points.flatMap((b) => points.map((c) => a.map((value, i) => field.add(value, field.subtract(b[i], c[i]))))),
    );
  }
}

function freeValues<T>(recipe: Recipe, field: ExactField<T>, seed: number): T[] {
  const x = new Array<T>(recipe.guide.length).fill(field.one);
  pickUnknowns(x, recipe, field, seed);
  pickSettings(x, recipe, field, seed);
  return x;
}

function pickUnknowns<T>(x: T[], { system, squaredRadii }: Recipe, field: ExactField<T>, seed: number): void {
  for (const { offset, size, hash } of system.layout.entities) {
    for (let i = 0; i < size; i++) x[offset + i] = field.pick(mix(mix(hash, i), seed));
    if (size === 1 && squaredRadii) x[offset] = field.multiply(x[offset], x[offset]);
  }
}

function pickSettings<T>(x: T[], { system, guide }: Recipe, field: ExactField<T>, seed: number): void {
  const { start, items } = system.inputs;
  system.templates.forEach(({ settings, coordinateCount }, constraint) => {
    for (let k = 0; k < settings.length; k++) {
      const { type } = settings[k];
      const at = items[start[constraint] + coordinateCount + k];
      if (type === 'side' && guide[at] < 0) x[at] = field.subtract(field.zero, field.one);
      else if (type === 'frame') x[at] = field.pick(mix(seed, k));
      else if (type === 'unknown') x[at] = field.pick(mix(seed, at));
    }
  });
}
