import Fraction from 'fraction.js';

export enum Op {
  Constant,
  Input,
  Add,
  Subtract,
  Multiply,
  Divide,
  Negate,
  Sqrt,
  /** The angle of (right, left), from -π to π. */
  Atan2,
  /** The same angle, from 0 to 2π. */
  Turn,
  /** An angle brought into -π to π. */
  Wrap,
  Sin,
  Cos,
  Exp,
  Log,
  Sign,
}

/** A formula, not yet evaluated. Equations are written once as these, and each arithmetic runs them from a tape. */
export class Expr {
  private constructor(
    readonly op: Op,
    readonly left?: Expr,
    readonly right?: Expr,
    /** A constant's value, or an input's number. */
    readonly value: number = 0,
    readonly exact?: Fraction,
  ) {}

  static constant(value: number, exact?: Fraction): Expr {
    const known = exact ?? (Number.isSafeInteger(value) ? new Fraction(value) : undefined);
    return new Expr(Op.Constant, undefined, undefined, value, known);
  }

  static input(index: number): Expr {
    return new Expr(Op.Input, undefined, undefined, index);
  }

  static of(op: Op, left: Expr, right?: Expr): Expr {
    return new Expr(op, left, right);
  }

  is(value: number): boolean {
    return this.op === Op.Constant && this.value === value;
  }

  plus(other: Expr): Expr {
    return this.is(0) ? other : other.is(0) ? this : new Expr(Op.Add, this, other);
  }

  minus(other: Expr): Expr {
    return other.is(0) ? this : this.is(0) ? other.negated() : new Expr(Op.Subtract, this, other);
  }

  times(other: Expr): Expr {
    if (this.is(0) || other.is(1)) return this;
    if (other.is(0) || this.is(1)) return other;
    if (this.is(-1)) return other.negated();
    return other.is(-1) ? this.negated() : new Expr(Op.Multiply, this, other);
  }

  over(other: Expr): Expr {
    return this.is(0) || other.is(1) ? this : new Expr(Op.Divide, this, other);
  }

  negated(): Expr {
    if (this.op === Op.Constant) return Expr.constant(0 - this.value, this.exact?.neg());
    return this.op === Op.Negate ? this.left! : new Expr(Op.Negate, this);
  }

  squared(): Expr {
    return this.times(this);
  }

  sqrt(): Expr {
    return new Expr(Op.Sqrt, this);
  }
}

export const ZERO = Expr.constant(0);
export const ONE = Expr.constant(1);
export const TWO = Expr.constant(2);
export const HALF = Expr.constant(0.5, new Fraction(1, 2));

export const sum = (terms: readonly Expr[]): Expr => terms.reduce((total, term) => total.plus(term), ZERO);
export const atan2 = (y: Expr, x: Expr): Expr => Expr.of(Op.Atan2, y, x);
export const turn = (y: Expr, x: Expr): Expr => Expr.of(Op.Turn, y, x);
export const abs = (value: Expr): Expr => Expr.of(Op.Sign, value).times(value);
export const sin = (angle: Expr): Expr => Expr.of(Op.Sin, angle);
export const cos = (angle: Expr): Expr => Expr.of(Op.Cos, angle);

/** Every node under the roots, once, each after its operands. */
export function nodesOf(roots: readonly Expr[]): Expr[] {
  const seen = new Set<Expr>();
  const pending = [...roots].reverse();
  while (pending.length) {
    const node = pending[pending.length - 1];
    if (node.left && !seen.has(node.left)) pending.push(node.left);
    else if (node.right && !seen.has(node.right)) pending.push(node.right);
    else seen.add(pending.pop()!);
  }
  return [...seen];
}

export function inputsOf(roots: readonly Expr[]): number[] {
  const inputs = nodesOf(roots).filter((node) => node.op === Op.Input);
  return [...new Set(inputs.map((node) => node.value))].sort((a, b) => a - b);
}

/** The derivatives by the given inputs, by reverse accumulation. */
export function gradientOf(root: Expr, inputs: readonly number[]): Expr[] {
  const adjoints = new Map<Expr, Expr>([[root, ONE]]);
  const byInput = new Map<number, Expr>();
  for (const node of nodesOf([root]).reverse()) {
    const adjoint = adjoints.get(node) ?? ZERO;
    if (node.op === Op.Input) byInput.set(node.value, (byInput.get(node.value) ?? ZERO).plus(adjoint));
    sharesOf(node, adjoint).forEach((share, side) => {
      const operand = side ? node.right! : node.left!;
      adjoints.set(operand, (adjoints.get(operand) ?? ZERO).plus(share));
    });
  }
  return inputs.map((input) => byInput.get(input) ?? ZERO);
}

function sharesOf(node: Expr, adjoint: Expr): Expr[] {
  const [left, right] = [node.left!, node.right!];
  switch (node.op) {
    case Op.Constant:
    case Op.Input:
    case Op.Sign:
      return [];
    case Op.Add:
      return [adjoint, adjoint];
    case Op.Subtract:
      return [adjoint, adjoint.negated()];
    case Op.Multiply:
      return [adjoint.times(right), adjoint.times(left)];
    case Op.Divide:
      return [adjoint.over(right), adjoint.over(right).times(node).negated()];
    case Op.Negate:
      return [adjoint.negated()];
    case Op.Sqrt:
      return [adjoint.times(HALF).over(node)];
    case Op.Atan2:
    case Op.Turn: {
      const rate = adjoint.over(left.squared().plus(right.squared()));
      return [rate.times(right), rate.times(left).negated()];
    }
    case Op.Wrap:
      return [adjoint];
    case Op.Sin:
      return [adjoint.times(cos(left))];
    case Op.Cos:
      return [adjoint.times(sin(left)).negated()];
    case Op.Exp:
      return [adjoint.times(node)];
    case Op.Log:
      return [adjoint.over(left)];
  }
}
