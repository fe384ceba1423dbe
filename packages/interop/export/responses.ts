// A shape or a loop computes its values, so they stand nowhere in the text as formulas. How they follow the parameters
// is found by reading the text again with each parameter changed a little.
import type { Claim, StatementId, Term } from '#core';
import type { SketchDocument } from '#language';
import { combine, type Expression, literal } from '../model/expression';
import { scaled } from './equations';

/** The step of a parameter, as a share of its value. */
const STEP = 1e-3;

/** The claims of the text, in order, with some parameters at other values. */
interface Rereading {
  readonly steps: ReadonlyMap<string, number>;
  readonly claims: readonly Claim[];
}

const numbersIn = (term: Term): number[] =>
  term.type === 'constant' ? [term.value] : term.type === 'operation' ? term.operands.flatMap(numbersIn) : [];

const numbersOf = (claim: Claim): readonly number[] =>
  claim.type === 'equation' ? [claim.left, claim.right].flatMap(numbersIn) : (claim.at ?? []);

const formOf = (term: Term): string =>
  term.type === 'operation' ? `${term.operator}(${term.operands.map(formOf).join()})` : term.type;

/** A factor of 1 or a sum with 0 may be left out of a claim, and be there for other values. */
const isAlike = (a: Claim, b: Claim): boolean =>
  a.type === 'equation' && b.type === 'equation'
    ? formOf(a.left) === formOf(b.left) && formOf(a.right) === formOf(b.right)
    : a.type === b.type && numbersOf(a).length === numbersOf(b).length;

const tidied = (value: number): number => Number(value.toPrecision(10));

export class Responses {
  /** The constraints with a number that follows the parameters in no linear way. */
  readonly lost = new Set<StatementId>();
  private readonly places: ReadonlyMap<StatementId, number>;
  /** With one parameter changed at a time. One that counts something cannot take a small step, and is left out. */
  private readonly singly: readonly Rereading[];
  private readonly together?: Rereading;

  constructor(
    private readonly document: SketchDocument,
    private readonly parameters: ReadonlyMap<string, Expression>,
  ) {
    this.places = new Map(document.sketch.constraints.map(({ id }, place) => [id, place]));
    this.singly = [...parameters].flatMap(([name, { value }]) => this.reread([[name, STEP * (value || 1)]]) ?? []);
    const steps = this.singly.flatMap((each) => [...each.steps]);
    if (steps.length) this.together = this.reread(steps.map(([name, step], i) => [name, step * (3 + Math.sin(i))]));
  }

  /** Whether any parameter changes a number of a constraint. */
  varies(id: StatementId): boolean {
    const place = this.places.get(id)!;
    const own = numbersOf(this.document.sketch.constraints[place].claim);
    return this.singly.some(({ claims }) => numbersOf(claims[place]).some((value, i) => !isAbout(value, own[i])));
  }

  /** A number that is read from a constraint, as a linear formula of the parameters if it is one, and else as it is. */
  formulaOf(id: StatementId, read: (claim: Claim) => number): Expression {
    const place = this.places.get(id)!;
    const { claim } = this.document.sketch.constraints[place];
    const { together } = this;
    const value = read(claim);
    if (![...this.singly, together].every((each) => !each || isAlike(each.claims[place], claim))) {
      this.lost.add(id);
      return literal(value);
    }
    const rates = this.singly.flatMap(({ steps, claims }) => {
      const [[name, step]] = steps;
      const other = read(claims[place]);
      return isAbout(other, value) ? [] : { name, rate: tidied((other - value) / step) };
    });
    const foreseen = rates.reduce((sum, { name, rate }) => sum + rate * (together?.steps.get(name) ?? 0), value);
    if (together ? !isAbout(read(together.claims[place]), foreseen, 1e-9) : rates.length > 0) this.lost.add(id);
    if (!rates.length || this.lost.has(id)) return literal(value);

    const parts = rates.map(({ name, rate }) => rate * this.parameters.get(name)!.value);
    const rest = parts.reduce((left, part) => left - part, value);
    const constant = Math.abs(rest) < 1e-9 * Math.max(...parts.map(Math.abs)) ? 0 : tidied(rest);
    const [first, ...others] = rates;
    const formula = others.reduce(
      (sum, { name, rate }) => combine(sum, rate < 0 ? '-' : '+', scaled(this.parameters.get(name)!, Math.abs(rate))),
      scaled(this.parameters.get(first.name)!, first.rate, constant),
    );
    return { ...formula, value };
  }

  /** Every parameter is set, so that one which is defined by a changed one stays. Nothing if the sketch is then another. */
  private reread(changes: readonly (readonly [string, number])[]): Rereading | undefined {
    const { document } = this;
    const steps = new Map(changes);
    const overrides = new Map(
      [...this.parameters].map(([name, { value }]) => {
        const { kind } = document.symbol(name)!.value!;
        return [name, `${value + (steps.get(name) ?? 0)} ${kind === 'angle' ? 'deg' : kind ? document.unit : ''}`];
      }),
    );
    const { sketch, problems } = document.reread(document.text, { overrides });
    const isSame =
      problems.length === document.problems.length && sketch.constraints.length === document.sketch.constraints.length;
    return isSame ? { steps, claims: sketch.constraints.map(({ claim }) => claim) } : undefined;
  }
}

const isAbout = (a: number, b: number, share: number = 1e-13): boolean =>
  Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b));
