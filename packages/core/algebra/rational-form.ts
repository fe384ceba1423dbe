import { Expr, gradientOf, ONE, Op, ZERO } from './expr';

/** top / bottom, times the roots of `above`, over the roots of `below`. All are polynomials. */
interface Surd {
  readonly top: Expr;
  readonly bottom: Expr;
  readonly above: readonly Expr[];
  readonly below: readonly Expr[];
}

/** An angle, as a vector that points along it. */
interface Heading {
  readonly x: Expr;
  readonly y: Expr;
}

const MOST_TURNS = 6;

const product = (factors: readonly Expr[]): Expr => factors.reduce((total, factor) => total.times(factor), ONE);
const isRational = (surd: Surd): boolean => !surd.above.length && !surd.below.length;
const squareOf = ({ top, bottom, above, below }: Surd): [Expr, Expr] => [
  top.squared().times(product(above)),
  bottom.squared().times(product(below)),
];

/** Derives, from an equation written with lengths and angles, one that an exact field can evaluate. */
export class RationalForms {
  private readonly surds = new Map<Expr, Surd | undefined>();

  /** `isSign` tells the inputs that are 1 or -1. */
  constructor(private readonly isSign: (input: number) => boolean) {}

  /** A polynomial that vanishes, to the same order, wherever the expression does. */
  vanishing(expr: Expr): Expr | undefined {
    if (expr.op === Op.Negate || expr.op === Op.Wrap || expr.op === Op.Divide) return this.vanishing(expr.left!);
    const heading = this.heading(expr);
    if (heading) return this.vanishing(heading.y);
    const whole = this.surd(expr);
    if (whole) return whole.top;
    if (expr.op !== Op.Add && expr.op !== Op.Subtract) return undefined;
    const [left, right] = [this.surd(expr.left!), this.surd(expr.right!)];
    if (!left || !right) return undefined;
    const [[a, b], [c, d]] = [squareOf(left), squareOf(right)];
    return a.times(d).minus(c.times(b));
  }

  /** The gradient of a quantity, up to a factor, free of roots where that can be had. */
  gradient(quantity: Expr, inputs: readonly number[]): Expr[] {
    const heading = this.heading(quantity);
    const surd = this.surd(heading ? heading.y.over(heading.x) : quantity);
    if (!surd) return gradientOf(quantity, inputs);
    const [top, bottom] = isRational(surd) ? [surd.top, surd.bottom] : squareOf(surd);
    const ofBottom = gradientOf(bottom, inputs);
    return gradientOf(top, inputs).map((ofTop, i) => bottom.times(ofTop).minus(top.times(ofBottom[i])));
  }

  private heading(expr: Expr): Heading | undefined {
    const [left, right] = [expr.left!, expr.right!];
    if (expr.op === Op.Atan2 || expr.op === Op.Turn) return { y: left, x: right };
    if (expr.op === Op.Negate) return this.multiple(left, Expr.constant(-1));
    if (expr.op === Op.Multiply) return this.multiple(right, left) ?? this.multiple(left, right);
    if (expr.op !== Op.Add && expr.op !== Op.Subtract) return undefined;
    const [first, second] = [this.heading(left), this.heading(expr.op === Op.Add ? right : right.negated())];
    return first && second && composed(first, second);
  }

  private multiple(angle: Expr, factor: Expr): Heading | undefined {
    const isSign = factor.op === Op.Input && this.isSign(factor.value);
    const isWhole = factor.op === Op.Constant && Number.isInteger(factor.value) && Math.abs(factor.value) <= MOST_TURNS;
    const once = isSign || isWhole ? this.heading(angle) : undefined;
    if (!once) return undefined;
    if (isSign) return { x: once.x, y: factor.times(once.y) };
    let total: Heading = { x: ONE, y: ZERO };
    for (let i = 0; i < Math.abs(factor.value); i++) total = composed(total, once);
    return factor.value < 0 ? { x: total.x, y: total.y.negated() } : total;
  }

  private surd(expr: Expr): Surd | undefined {
    if (!this.surds.has(expr)) this.surds.set(expr, this.freshSurd(expr));
    return this.surds.get(expr);
  }

  private freshSurd(expr: Expr): Surd | undefined {
    if (expr.op === Op.Constant || expr.op === Op.Input) return { top: expr, bottom: ONE, above: [], below: [] };
    const left = expr.op <= Op.Sqrt ? this.surd(expr.left!) : undefined;
    if (!left) return undefined;
    if (expr.op === Op.Negate) return { ...left, top: left.top.negated() };
    if (expr.op === Op.Sqrt) {
      if (!isRational(left)) return undefined;
      return { top: ONE, bottom: ONE, above: [left.top], below: left.bottom.is(1) ? [] : [left.bottom] };
    }
    const right = this.surd(expr.right!);
    if (!right) return undefined;
    if (expr.op === Op.Multiply) return multiplied(left, right);
    if (expr.op === Op.Divide) {
      return multiplied(left, { top: right.bottom, bottom: right.top, above: right.below, below: right.above });
    }
    if (!sameFactors(left.above, right.above) || !sameFactors(left.below, right.below)) return undefined;
    const [a, b] = [left.top.times(right.bottom), right.top.times(left.bottom)];
    return { ...left, top: expr.op === Op.Add ? a.plus(b) : a.minus(b), bottom: left.bottom.times(right.bottom) };
  }
}

function composed(a: Heading, b: Heading): Heading {
  return { x: a.x.times(b.x).minus(a.y.times(b.y)), y: a.y.times(b.x).plus(a.x.times(b.y)) };
}

function sameFactors(a: readonly Expr[], b: readonly Expr[]): boolean {
  return a.length === b.length && a.every((factor) => b.includes(factor));
}

function multiplied(a: Surd, b: Surd): Surd {
  const paired = (first: readonly Expr[], second: readonly Expr[]): [Expr, Expr[]] => [
    product(first.filter((root) => second.includes(root))),
    [...first, ...second].filter((root) => first.includes(root) !== second.includes(root)),
  ];
  const [[top, above], [bottom, below]] = [paired(a.above, b.above), paired(a.below, b.below)];
  return { top: product([a.top, b.top, top]), bottom: product([a.bottom, b.bottom, bottom]), above, below };
}
