// Says each statement of a sketch in plain steps, or notes that it cannot.
import {
  type Analysis,
  type Claim,
  type Constraint,
  Engine,
  type Equation,
  keyOf,
  linearFormOf,
  type Measure,
  measuresOf,
  type StatementId,
  type Tangency,
  tangenciesOf,
} from '#core';
import type { ConstraintStatement, SketchDocument } from '#language';
import { type Expression, literal, parameter } from '../model/expression';
import { type Parameter, parametersIn } from '../model/formula';
import { Inexpressible } from '../model/entities';
import { dimensionSteps } from './dimensions';
import { asCircle, asSpline, ellipticityOf } from './entities';
import { constructed, equality, type FormulaOf, rightTriangle, scaled, solvedFor } from './equations';
import type { Notes } from './notes';
import type { Parameters } from './parameters';
import { type ReducedSketch, type ReducedConstraint } from './reduced-sketch';
import { relationSteps, tangency } from './relations';
import { Responses } from './responses';

export const REDUNDANT = 'redundant constraint';

export class Translation {
  /** The dimensions that formulas refer to. */
  readonly referred = new Map<Parameter, ReducedConstraint>();
  private readonly stepsOf = new Map<StatementId, ReducedConstraint[]>();
  /** Steps that are there only to take the freedoms which nothing else does. */
  private readonly last: ReducedConstraint[] = [];
  private readonly known = new Map<string, Expression>();
  private readonly joints = new Set<string>();
  /** What is wrong with each statement that is switched off. */
  readonly leftOut = new Map<StatementId, string>();
  private readonly responses: Responses;
  private readonly tangencies: ReadonlyMap<StatementId, Tangency>;

  constructor(
    private readonly document: SketchDocument,
    analysis: Analysis,
    private readonly plain: ReducedSketch,
    private readonly parameters: Parameters,
    private readonly notes: Notes,
    private readonly checkpoint?: () => void,
  ) {
    const { sketch } = document;
    for (const { id, verdict, equations, of } of analysis.dependent)
      if (verdict === 'conflict' || equations === of)
        this.leftOut.set(id, verdict === 'conflict' ? 'conflicting constraint' : REDUNDANT);
    for (const id of [...analysis.unsolvable.map((fault) => fault.id), ...analysis.undecided])
      this.leftOut.set(id, 'unsolved constraint');
    for (const { id } of analysis.singular) this.leftOut.set(id, 'singular constraint');
    this.responses = new Responses(document, parameters.known);
    this.tangencies = tangenciesOf({ ...sketch, entities: [...plain.entities.values()] });

    for (const curve of sketch.entities.filter(({ kind }) => kind === 'curve')) {
      this.last.push(...asSpline(plain, plain.get(curve.name)));
      notes.add('approximated', 'curve through points', curve.id);
    }
    for (const { name, id } of sketch.entities) {
      const extreme = ellipticityOf(plain, name);
      if (extreme === 'round') asCircle(plain, plain.get(name));
      if (extreme) notes.add(extreme === 'round' ? 'approximated' : 'doubtful', `${extreme} ellipse`, id);
    }
    this.translateEquations(
      sketch.constraints.filter((constraint) => !this.say(constraint, () => this.direct(constraint))),
    );
    for (const [id, steps] of this.stepsOf) {
      const follows = steps.some(({ formula }) => formula && parametersIn(formula.formula).size > 0);
      if (this.responses.lost.has(id) || (!follows && this.responses.varies(id)))
        notes.add('approximated', 'formula of parameters', id);
    }
    for (const { id, label, term } of sketch.measurements) {
      const { value } = analysis.measurements.find((reading) => reading.id === id)!;
      const shown = attempt(() =>
        term.type === 'measure' ? dimensionSteps(plain, term, value).filter((each) => each.value !== undefined) : [],
      );
      if (shown?.length) this.stepsOf.set(id, [{ ...shown[0], label, source: id, role: 'reference' }]);
      else notes.add('omitted', 'measurement', id);
    }
    for (const { id } of sketch.inequalities ?? []) notes.add('omitted', 'inequality', id);
  }

  /** In the order of the text. */
  get steps(): ReducedConstraint[] {
    const { constraints, measurements } = this.document.sketch;
    return [...[...constraints, ...measurements].flatMap(({ id }) => this.stepsOf.get(id) ?? []), ...this.last];
  }

  /** Whether `make` has found steps. It may throw `Inexpressible`. */
  private say({ id, label }: Constraint, make: () => ReducedConstraint[] | undefined): boolean {
    const fault = this.leftOut.get(id);
    const steps = attempt(make)?.map((each, i, all): ReducedConstraint => ({
      ...each,
      source: id,
      ...(i === all.length - 1 && { label }),
      ...(fault && { role: 'switched off' }),
    }));
    if (!steps) return false;
    this.stepsOf.set(id, steps);
    return true;
  }

  /** Nothing for an equation between several measures, unless FreeCAD has a word for it. */
  private direct(constraint: Constraint): ReducedConstraint[] | undefined {
    const { id, claim } = constraint;
    const { plain } = this;
    const touching = this.tangencies.get(id);
    if (touching) {
      if (claim.type === 'relation' && claim.word === 'smooth') this.notes.add('omitted', 'match of curvature', id);
      // A joint that is switched off would no longer hold its ends together.
      return tangency(plain, touching, this.leftOut.has(id) ? new Set(touching.points) : this.joints);
    }
    const { value: written } = this.document.statement(id) as ConstraintStatement;
    if (claim.type === 'relation') {
      const steps = relationSteps(plain, claim);
      const formulas =
        claim.at &&
        this.parameters
          .ofPosition(written, claim.at)
          .map((each, axis) => this.orFitted(each, id, (other) => (other as typeof claim).at![axis]));
      return formulas ? steps.map((each, axis) => ({ ...each, formula: formulas[axis] })) : steps;
    }
    const linear = linearFormOf(claim.left, claim.right);
    if (linear?.terms.length !== 1) return equality(plain, linear);
    const [{ measure, factor }] = linear.terms;
    const value = -linear.constant / factor.value + 0;
    const side = [claim.right, claim.left].find((each) => each.type === 'constant');
    const given = side ? this.parameters.at(written, side.value) : literal(0);
    const rate = (side === claim.right ? 1 : -1) / factor.value;
    const formula = this.orFitted({ ...scaled(given, rate, value - rate * given.value), value }, id, (other) => {
      const { constant, terms } = linearFormOf((other as Equation).left, (other as Equation).right)!;
      return -constant / terms[0].factor.value + 0;
    });
    return this.dimension(constraint, measure, formula);
  }

  /** A formula as it is written is better than one that is fitted, but it may not be in the text. */
  private orFitted(written: Expression, id: StatementId, read: (claim: Claim) => number): Expression {
    return parametersIn(written.formula).size > 0 ? written : this.responses.formulaOf(id, read);
  }

  private formulasOf(id: StatementId): FormulaOf {
    return (read) => this.responses.formulaOf(id, (claim) => read(claim as Equation));
  }

  private dimension({ id, label }: Constraint, measure: Measure, formula: Expression): ReducedConstraint[] {
    const steps = dimensionSteps(this.plain, measure, formula.value, formula);
    const own = steps.at(-1);
    if (!this.leftOut.has(id)) {
      const reference = own?.value === undefined ? formula : parameter(label ?? '', formula);
      if (reference !== formula) this.referred.set(reference.formula[0] as Parameter, own!);
      this.known.set(keyOf(measure), reference);
    }
    return steps;
  }

  /** By a dimension that follows others, by a construction, or failing those by the values that its measures have. */
  private translateEquations(constraints: readonly Constraint[]): void {
    const follows = (constraint: Constraint): ReducedConstraint[] | undefined => {
      const { id, claim } = constraint;
      const solved = claim.type === 'equation' && solvedFor(claim, this.known, this.formulasOf(id));
      return solved && Number.isFinite(solved[1].value) ? this.dimension(constraint, ...solved) : undefined;
    };
    let open = constraints;
    for (let before = Infinity; open.length < before;) {
      before = open.length;
      open = open.filter((constraint) => !this.say(constraint, () => follows(constraint)));
    }
    const built = ({ id, claim }: Constraint): ReducedConstraint[] | undefined =>
      claim.type === 'equation'
        ? (rightTriangle(this.plain, [claim.left, claim.right]) ?? constructed(this.plain, claim, this.formulasOf(id)))
        : undefined;
    const rest = open.filter((constraint) => !this.say(constraint, () => built(constraint)));
    const equations = rest.filter(({ id, claim }) => claim.type === 'equation' && !this.leftOut.has(id));
    const held = this.heldByValues(equations);
    for (const { id, claim } of rest) {
      const what = claim.type === 'equation' ? 'equation' : `${claim.word} constraint`;
      this.notes.add(held.has(id) ? 'approximated' : 'omitted', held.has(id) ? 'determined equation' : what, id);
    }
  }

  /** An equation whose measures are all determined says no more than their values do. */
  private heldByValues(equations: readonly Constraint[]): Set<StatementId> {
    const measures = equations.map(({ claim }) =>
      [(claim as Equation).left, (claim as Equation).right].flatMap(measuresOf),
    );
    const measurements = measures.flat().map((term, i) => ({ id: -1 - i, term }));
    if (measurements.length === 0) return new Set();
    const { checkpoint } = this;
    const readings = [
      ...new Engine().study({ ...this.document.sketch, measurements }, { checkpoint }).analysis.measurements,
    ];
    const held = equations.filter(({ id }, i) => {
      const own = readings.splice(0, measures[i].length);
      const steps =
        own.every(({ determined }) => determined) &&
        attempt(() => measures[i].flatMap((measure, k) => dimensionSteps(this.plain, measure, own[k].value)));
      if (steps) this.last.push(...steps.map((each) => ({ ...each, source: id })));
      return steps;
    });
    return new Set(held.map(({ id }) => id));
  }
}

function attempt<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof Inexpressible) return undefined;
    throw error;
  }
}
