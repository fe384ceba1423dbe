// Equations between several measures. FreeCAD has none, but has equal lengths, and dimensions that follow others.
import { type Equation, keyOf, type LinearForm, linearFormOf, type Measure, measuresOf, type Term } from '#core';
import { applied, combine, type Expression, isLiteral, literal, negated } from '../model/expression';
import { Inexpressible } from '../model/entities';
import { across, advance, distanceBetween, minus, quarterTurn, unit } from '../model/vector';
import { acrossGap, dimensionSteps } from './dimensions';
import { type ReducedSketch, type ReducedConstraint, step } from './reduced-sketch';
import { middleOf } from './relations';

/** The value of each measure that a dimension sets, by its key. */
export type Known = ReadonlyMap<string, Expression>;

/** `factor * expression + constant`, without what changes nothing. */
export function scaled(expression: Expression, factor: number, constant: number = 0): Expression {
  const size = Math.abs(factor) === 1 ? expression : combine(literal(Math.abs(factor)), '*', expression);
  if (Math.abs(constant) < 1e-12) return factor < 0 ? negated(size) : size;
  return combine(literal(constant), factor < 0 ? '-' : '+', size);
}

/** The formula that a number of an equation follows, given how to read that number from its sides. */
export type FormulaOf = (read: (equation: Equation) => number) => Expression;

function expressionOf(
  pick: (equation: Equation) => Term,
  equation: Equation,
  known: Known,
  formulaOf: FormulaOf,
): Expression {
  const term = pick(equation);
  if (term.type === 'constant') return formulaOf((each) => (pick(each) as typeof term).value);
  if (term.type === 'measure') return known.get(keyOf(term))!;
  const operands = term.operands.map((_, i) =>
    expressionOf((each) => (pick(each) as typeof term).operands[i], equation, known, formulaOf),
  );
  if (term.operator === 'negate') return negated(operands[0]);
  return term.operator.length === 1
    ? combine(operands[0], term.operator, operands[1])
    : applied(term.operator, operands);
}

/** The one measure of an equation that is not known yet, and what the equation makes it. */
export function solvedFor(equation: Equation, known: Known, formulaOf: FormulaOf): [Measure, Expression] | undefined {
  const { left, right } = equation;
  const open = [left, right].flatMap(measuresOf).filter((measure) => !known.has(keyOf(measure)));
  if (open.length !== 1) return undefined;
  const [measure] = open;
  const other = measure === left ? 'right' : measure === right ? 'left' : undefined;
  if (other) return [measure, expressionOf((each) => each[other], equation, known, formulaOf)];
  const terms = linearFormOf(left, right)?.terms ?? [];
  const own = terms.findIndex((term) => term.measure === measure);
  if (!terms[own]?.factor.value || terms.length < 2) return undefined;
  const share = (read: (linear: LinearForm) => number): Expression =>
    formulaOf((each) => {
      const linear = linearFormOf(each.left, each.right)!;
      return -read(linear) / linear.terms[own].factor.value;
    });
  const parts = terms.flatMap((term, i) => {
    if (i === own) return [];
    const [factor, size] = [share((linear) => linear.terms[i].factor.value), known.get(keyOf(term.measure))!];
    return isLiteral(factor) ? scaled(size, factor.value) : combine(factor, '*', size);
  });
  const constant = share((linear) => linear.constant);
  const isNothing = isLiteral(constant) && Math.abs(constant.value) < 1e-12;
  return [measure, (isNothing ? parts : [constant, ...parts]).reduce((sum, part) => combine(sum, '+', part))];
}

/** A segment that is as long as a measure, and what that brings along. */
function asSegment(plain: ReducedSketch, { word, args }: Measure, brought: ReducedConstraint[]): string {
  const [first, second] = args.toSorted((a, b) => Number(plain.is(b, 'point')) - Number(plain.is(a, 'point')));
  if (word === 'length' && plain.is(first, 'segment')) return first;
  if ((word === 'radius' || word === 'diameter') && plain.is(first, 'circle')) {
    const [centre, start] = plain.get(first).through;
    const rim = advance(plain.at(centre), [1, 0], plain.radiusOf(first));
    return plain.segment(
      centre,
      start ?? plain.point(rim, (P) => [step('on', P, first), step('horizontal', centre, P)]),
    );
  }
  if (word === 'radius') {
    const [centre, vertex] = plain.get(first).through;
    const end = advance(
      plain.at(centre),
      unit(quarterTurn(minus(plain.at(vertex), plain.at(centre)))),
      plain.radiusOf(first),
    );
    const held = (P: string): ReducedConstraint[] => [
      step('on', P, first),
      step('perpendicular', plain.segment(centre, P), plain.segment(centre, vertex)),
    ];
    return plain.segment(centre, plain.point(end, held));
  }
  if (word !== 'distance' || args.some((name) => plain.is(name, 'circle'))) throw new Inexpressible();
  if (plain.is(second, 'point')) return plain.segment(first, second);
  if (plain.is(first, 'line')) brought.push(step('parallel', first, second));
  const [P, line] = plain.is(first, 'line') ? acrossGap(plain, first, second) : [first, second];
  const [from, to] = plain.positionsOf(line);
  const foot = minus(plain.at(P), across(minus(to, from), minus(plain.at(P), from)));
  if (distanceBetween(foot, plain.at(P)) * plain.millimetres < 1e-6) throw new Inexpressible();
  return plain.segment(
    P,
    plain.point(foot, (F) => [step('on', F, line), step('perpendicular', plain.segment(P, F), line)]),
  );
}

/** Two measures that are equal, where FreeCAD has a word for that. */
export function equality(plain: ReducedSketch, linear: LinearForm | undefined): ReducedConstraint[] | undefined {
  const [a, b, third] = linear?.terms ?? [];
  if (!b || third || linear!.constant !== 0) return undefined;
  const sizes = [a, b].map(({ measure, factor }) => factor.value * (measure.word === 'diameter' ? 2 : 1));
  const measures = [a.measure, b.measure];
  const isOf = (words: string[], role: 'circle' | 'segment' | 'point'): boolean =>
    measures.every(({ word, args }) => words.includes(word) && args.every((name) => plain.is(name, role)));
  if (sizes[0] !== -sizes[1]) return undefined;
  if (isOf(['radius', 'diameter'], 'circle')) return [step('equal', a.measure.args[0], b.measure.args[0])];
  const isLength = ({ word, args }: Measure): boolean =>
    word === 'length'
      ? plain.is(args[0], 'segment')
      : word === 'distance' && args.every((name) => plain.is(name, 'point'));
  return measures.every(isLength)
    ? [step('equal', ...measures.map((measure) => asSegment(plain, measure, [])))]
    : undefined;
}

/** No length is laid off more often. */
const MOST_TIMES = 4;

/**
 * A sum of whole multiples of lengths is laid off along a level line. Two steps are equal along an axis if the middles of
 * their diagonals are in line.
 *
 * @throws Inexpressible
 */
export function constructed(
  plain: ReducedSketch,
  { left, right }: Equation,
  formulaOf: FormulaOf,
): ReducedConstraint[] {
  const linear = linearFormOf(left, right);
  if (!linear?.terms.length) throw new Inexpressible();
  const { terms, constant } = linear;
  const [a, b] = terms;
  if (['dx', 'dy'].includes(a.measure.word)) {
    if (
      terms.length !== 2 ||
      constant !== 0 ||
      a.measure.word !== b.measure.word ||
      Math.abs(a.factor.value) !== Math.abs(b.factor.value)
    )
      throw new Inexpressible();
    const [[P, Q], [R, S]] = [
      a.measure.args,
      a.factor.value === b.factor.value ? b.measure.args.toReversed() : b.measure.args,
    ];
    return [step(a.measure.word === 'dx' ? 'vertical' : 'horizontal', middleOf(plain, P, S), middleOf(plain, Q, R))];
  }
  const factors = terms.map(({ measure, factor }) => factor.value * (measure.word === 'diameter' ? 2 : 1));
  const least = Math.min(...factors.map(Math.abs));
  const times = factors.map((factor) => factor / least);
  if (!times.every((each) => Number.isInteger(each) && Math.abs(each) <= MOST_TIMES)) throw new Inexpressible();
  const brought: ReducedConstraint[] = [];
  const lengths = terms.map(({ measure }) => asSegment(plain, measure, brought));
  if (times.length === 2 && times[0] === -times[1] && constant === 0) return [...brought, step('equal', ...lengths)];

  const [start] = plain.get(lengths[0]).through;
  let end = start;
  lengths.forEach((length, i) => {
    const [from, to] = plain.positionsOf(length);
    for (let time = 0; time < Math.abs(times[i]); time++) {
      const last = end;
      const at = advance(plain.at(last), [Math.sign(times[i]), 0], distanceBetween(from, to));
      end = plain.point(at, (P) => [
        step('horizontal', plain.segment(last, P)),
        step('equal', plain.segment(last, P), length),
      ]);
    }
  });
  const sum = formulaOf((each) => -linearFormOf(each.left, each.right)!.constant / least + 0);
  return [...brought, ...dimensionSteps(plain, { type: 'measure', word: 'dx', args: [start, end] }, sum.value, sum)];
}

/** The same term with each square of a measure as that measure. Nothing if a measure stands in any other way. */
function unsquared(term: Term): Term | undefined {
  if (term.type !== 'operation') return term.type === 'constant' ? term : undefined;
  const [base, exponent] = term.operands;
  if (term.operator === '^')
    return base.type === 'measure' && exponent.type === 'constant' && exponent.value === 2 ? base : undefined;
  const operands = term.operands.map(unsquared);
  return operands.every((operand) => operand !== undefined) ? { ...term, operands } : undefined;
}

/** Three lengths whose squares add up, as for the focus of an ellipse, are the sides of a right triangle. */
export function rightTriangle(plain: ReducedSketch, sides: readonly Term[]): ReducedConstraint[] | undefined {
  const [left, right] = sides.map(unsquared);
  const { terms = [], constant } = (left && right && linearFormOf(left, right)) ?? {};
  const sum = terms.reduce((total, { factor }) => total + factor.value, 0);
  if (terms.length !== 3 || constant !== 0 || terms.some(({ factor }) => Math.abs(factor.value) !== Math.abs(sum)))
    return undefined;
  const brought: ReducedConstraint[] = [];
  const [longest, first, second] = terms
    .toSorted((a, b) => (a.factor.value - b.factor.value) * sum)
    .map(({ measure }) => asSegment(plain, measure, brought));
  const [[P, Q], [from, to]] = [plain.get(first).through, plain.positionsOf(second)];
  const at = advance(plain.at(Q), unit(quarterTurn(minus(plain.at(Q), plain.at(P)))), distanceBetween(from, to));
  const R = plain.point(at, (own) => [
    step('perpendicular', plain.segment(Q, own), first),
    step('equal', plain.segment(Q, own), second),
  ]);
  return [...brought, step('equal', plain.segment(P, R), longest)];
}
