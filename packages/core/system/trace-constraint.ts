import { abs, atan2, cos, Expr, HALF, ONE, Op, sin, sum } from '../algebra/expr';
import type { Operator, Term } from '../sketch/sketch';
import { keyOf } from './linear-form';
import { DEGREE, type Formula, goesRound } from './constraint';
import type { TracedCall, Tracer } from './tracer';

/** One equation of a constraint: `quantity` equals `target`, or zero. */
export interface Condition {
  readonly quantity: Expr;
  readonly target?: Expr;
  /** The two sides are angles, equal up to whole turns. */
  readonly periodic?: boolean;
  readonly implied?: boolean;
  /** For free arithmetic: the size of the parts that cancel in `quantity`. */
  readonly magnitude?: Expr;
}

/** The equations of a constraint, the implied ones first. Its targets are the tracer's first settings. */
export function traceConstraint(
  formula: Formula,
  calls: readonly TracedCall[],
  targetCount: number,
  tracer: Tracer,
): Condition[] {
  const targets = Array.from({ length: targetCount }, () => tracer.setting({ type: 'target' }));
  const own = ownConditions(formula, calls, targets, tracer);
  return [...tracer.implied.map((quantity) => ({ quantity, implied: true })), ...own];
}

function ownConditions(formula: Formula, calls: readonly TracedCall[], targets: Expr[], tracer: Tracer): Condition[] {
  const [first] = calls;
  const [target] = targets;
  if (formula.type === 'word' || formula.type === 'incidence') {
    const equations = formula.type === 'word' ? first.entry.equations! : first.entry.incidences![formula.value];
    return tracer.run(first, equations).map((quantity, i) => ({ quantity, target: targets[i] }));
  }
  const alone = formula.type === 'sum' && calls.length === 1;
  const counts = formula.type === 'term' || formula.countsTurns;
  const values = calls.map((call) => {
    const value = tracer.run(call, call.entry.value!, alone ? target : undefined);
    // An equation between distances would hold trivially if all were zero, so each must stay positive.
    if (!target && isSpan(call)) tracer.guards.push({ expr: value, strict: true });
    if (!counts || !goesRound(call.entry)) return value;
    const winding = tracer.setting({ type: 'winding', of: value });
    return winding.plus(Expr.of(Op.Wrap, value.minus(winding)));
  });
  if (formula.type === 'sum') {
    const quantity = sum(formula.factors.map(({ value, exact }, i) => Expr.constant(value, exact).times(values[i])));
    const periodic = !counts && calls.some(({ entry }) => goesRound(entry) || (alone && entry.upTo));
    return [{ quantity, target, periodic }];
  }
  const inUnits = values.map((value, i) => (calls[i].entry.yields === 'angle' ? toDegrees(value) : value));
  const traced = (term: Term): Expr => {
    if (term.type === 'constant')
      return formula.varying?.includes(term)
        ? targets[1 + formula.varying.indexOf(term)]
        : Expr.constant(term.value, term.exact);
    if (term.type === 'measure') return inUnits[formula.keys.indexOf(keyOf(term))];
    return OPERATORS[term.operator](...term.operands.map(traced));
  };
  const magnitudeOf = (term: Term): Expr => {
    if (term.type !== 'operation' || !['+', '-', '*'].includes(term.operator)) return abs(traced(term));
    const [a, b] = term.operands.map(magnitudeOf);
    return term.operator === '*' ? a.times(b) : a.plus(b);
  };
  return [{ quantity: traced(formula.term), target, magnitude: magnitudeOf(formula.term) }];
}

const isSpan = ({ entry }: TracedCall): boolean =>
  entry.word === 'distance' && entry.takes.every(({ role }) => role === 'point');

const toDegrees = (radians: Expr): Expr => radians.over(Expr.constant(DEGREE));
const toRadians = (degrees: Expr): Expr => degrees.times(Expr.constant(DEGREE));
const otherLeg = (leg: Expr): Expr => ONE.minus(leg.squared()).sqrt();

function power(base: Expr, exponent: Expr): Expr {
  const { op, value } = exponent;
  if (op !== Op.Constant || !Number.isSafeInteger(value)) return Expr.of(Op.Exp, exponent.times(Expr.of(Op.Log, base)));
  if (value <= 0) return value ? ONE.over(power(base, exponent.negated())) : ONE;
  const half = power(base, Expr.constant(Math.floor(value / 2))).squared();
  return value % 2 ? half.times(base) : half;
}

const OPERATORS: Record<Operator, (...operands: Expr[]) => Expr> = {
  '+': (a, b) => a.plus(b),
  '-': (a, b) => a.minus(b),
  '*': (a, b) => a.times(b),
  '/': (a, b) => a.over(b),
  '^': power,
  negate: (a) => a.negated(),
  sqrt: (a) => a.sqrt(),
  abs,
  sin: (a) => sin(toRadians(a)),
  cos: (a) => cos(toRadians(a)),
  tan: (a) => sin(toRadians(a)).over(cos(toRadians(a))),
  asin: (a) => toDegrees(atan2(a, otherLeg(a))),
  acos: (a) => toDegrees(atan2(otherLeg(a), a)),
  atan: (a) => toDegrees(atan2(a, ONE)),
  min: (...all) => all.reduce((a, b) => HALF.times(a.plus(b).minus(abs(a.minus(b))))),
  max: (...all) => all.reduce((a, b) => HALF.times(a.plus(b).plus(abs(a.minus(b))))),
};
