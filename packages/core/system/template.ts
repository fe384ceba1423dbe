import { mix, awayFromZero } from '#basics/random';
import { Expr, gradientOf, inputsOf, Op, ZERO } from '../algebra/expr';
import { RationalForms } from '../algebra/rational-form';
import { Tape } from '../algebra/tape';
import { Twins } from '../algebra/twins';
import type { Formula } from './constraint';
import { type Condition, traceConstraint } from './trace-constraint';
import { type Setting, type TracedCall, Tracer } from './tracer';

/** What a residual is measured in. */
export type ResidualUnit = 'length' | 'angle' | 'other';

/** One equation of a template. */
export interface RowTemplate {
  readonly template: Template;
  readonly index: number;
  /** The residual, and then its derivative by each of `variables`. */
  readonly tape: Tape;
  /** The template's inputs that are unknowns of this equation. */
  readonly variables: readonly number[];
  readonly unit: ResidualUnit;
  /** The input that holds its dimension. An equation without one is an incidence. */
  readonly target?: number;
  readonly implied: boolean;
  /** With the unit `other`: what a residual or a slope is small against. */
  readonly magnitude?: Tape;
}

/**
 * Compiled equations, shared by all constraints that differ only in their entities and values. Its inputs are the
 * unknowns of those entities, a block for each, and then its settings.
 */
export class Template {
  readonly forms: readonly RowTemplate[];
  readonly coordinateCount: number;
  readonly inputCount: number;
  /** With a tape for those that are read from the drawing. */
  readonly settings: readonly { readonly type: Setting['type']; readonly tape?: Tape; readonly nests?: boolean }[];
  readonly guards: readonly { readonly tape: Tape; readonly strict: boolean }[];
  /** Lengths that are small where the hidden unknowns are meant to start. */
  readonly misses: readonly Tape[];
  readonly unknownCount: number;
  readonly winds: boolean;
  private readonly exactTapes: (readonly (Tape | undefined)[] | undefined)[] = [];

  constructor(
    private readonly formula: Formula,
    private readonly calls: readonly TracedCall[],
    readonly blockSizes: readonly number[],
    private readonly targetCount: number,
  ) {
    const tracer = new Tracer(blockSizes, false);
    const conditions = traceConstraint(formula, calls, targetCount, tracer);
    this.coordinateCount = tracer.coordinateCount;
    this.inputCount = tracer.coordinateCount + tracer.settings.length;
    this.settings = tracer.settings.map((setting) => {
      const outputs = 'of' in setting ? [setting.of] : 'axis' in setting && setting.axis && [ZERO, ...setting.axis];
      const tape = outputs ? new Tape(outputs, this.inputCount) : undefined;
      return { type: setting.type, tape, nests: setting.type === 'side' && setting.nests };
    });
    const guards = this.twinTapes();
    this.guards = tracer.guards.map(({ expr, strict }) => ({
      tape: guards.of(expr, () => new Tape([expr], this.inputCount))!,
      strict,
    }));
    this.misses = tracer.misses.map((miss) => new Tape([miss], this.inputCount));
    this.unknownCount = this.settings.filter(({ type }) => type === 'unknown').length;
    this.winds = this.settings.some(({ type }) => type === 'winding');
    const forms = new Twins<RowTemplate>(
      (input) => this.typeOf(input),
      (form, inputFor) => ({ ...form, tape: form.tape.renamed(inputFor), variables: form.variables.map(inputFor) }),
    );
    this.forms = conditions.map((condition, index) => {
      const compile = (): RowTemplate => this.formOf(condition, index);
      return condition.target || condition.implied ? compile() : { ...forms.of(condition.quantity, compile), index };
    });
  }

  typeOf(input: number): Setting['type'] | 'coordinate' {
    return input < this.coordinateCount ? 'coordinate' : this.settings[input - this.coordinateCount].type;
  }

  /**
   * An equation without roots or angles, with the same outputs as `Form.tape`, or nothing if it has no such form. For an
   * incidence it is a polynomial with the same zeros. For a dimension only the derivatives count, up to a common factor.
   */
  exactTape(form: RowTemplate, squaredRadii: boolean): Tape | undefined {
    return (this.exactTapes[Number(squaredRadii)] ??= this.traceExactly(squaredRadii))[form.index];
  }

  private traceExactly(squaredRadii: boolean): (Tape | undefined)[] {
    const rational = new RationalForms((input) => this.typeOf(input) === 'side');
    const conditions = traceConstraint(
      this.formula,
      this.calls,
      this.targetCount,
      new Tracer(this.blockSizes, squaredRadii),
    );
    const tapes = this.twinTapes();
    return conditions.map(({ quantity, target }, index) => {
      const compile = (): Tape | undefined => {
        const { variables } = this.forms[index];
        const value = target ? ZERO : rational.vanishing(quantity);
        if (!value) return undefined;
        const gradient = target ? rational.gradient(quantity, variables) : gradientOf(value, variables);
        const tape = new Tape([value, ...gradient], this.inputCount);
        return tape.rational ? tape : undefined;
      };
      return target ? compile() : tapes.of(quantity, compile);
    });
  }

  private twinTapes(): Twins<Tape | undefined> {
    return new Twins(
      (input) => this.typeOf(input),
      (tape, inputFor) => tape?.renamed(inputFor),
    );
  }

  private formOf({ quantity, target, periodic, magnitude, implied = false }: Condition, index: number): RowTemplate {
    const difference = quantity.minus(target ?? ZERO);
    const residual = periodic ? Expr.of(Op.Wrap, difference) : difference;
    const variables = inputsOf([quantity]).filter((input) => ['coordinate', 'unknown'].includes(this.typeOf(input)));
    const tape = new Tape([residual, ...gradientOf(residual, variables)], this.inputCount);
    return {
      template: this,
      index,
      tape,
      variables,
      unit: this.unitOf(quantity),
      target: target?.value,
      implied,
      magnitude: magnitude && new Tape([magnitude], this.inputCount),
    };
  }

  /** Found by trying: when the sketch doubles, a length doubles and an angle stays. */
  private unitOf(quantity: Expr): ResidualUnit {
    if (this.formula.type === 'term') return 'other';
    const tape = new Tape([quantity], this.inputCount);
    const inputs = tape.placesAmongUsed();
    const [small, large] = [1, 2].map((scale) => {
      const x = Float64Array.from(tape.used, (input) => {
        const type = this.typeOf(input);
        return type === 'side'
          ? 1
          : Math.abs(awayFromZero(mix(7, input))) * (type === 'frame' || type === 'winding' ? 1 : scale);
      });
      return tape.value(x, inputs, 0);
    });
    return Math.abs(large - 2 * small) <= 1e-9 * Math.abs(small) ? 'length' : 'angle';
  }
}
