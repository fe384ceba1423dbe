// What follows the points of a free-form curve: `spline s(A, B, C, D, degree = 2, closed)`.
import { type Clauses, type Declaration as Form, degreeOf, knotCountOf } from '#core';
import type { Context } from '../elaboration/model';
import type { Argument, Declared, Expression } from '../generated/ast';
import { limits } from '../limits';
import { count, eitherOf, indefinite, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { didYouMean } from '../spelling';
import { wordMeantBy } from '../synonyms';
import { isBare } from '../values/dimension';
import { realOf } from '../values/quantity';
import { FLAGS } from '../words';
import { evaluateConstant, evaluateWhole } from './expression';

type Name = keyof Clauses;

/** The word of a clause. A point that has the name of a flag hides it. */
export function clauseOf(argument: Argument, form: Form, context: Context): string | undefined {
  if (!form.clauses) return undefined;
  if (argument.$type === 'NamedArgument') return argument.input.target.$refText;
  const word = argument.$type === 'Use' && argument.steps.length === 0 ? argument.target.$refText : '';
  return FLAGS.includes(word) && argument.$type === 'Use' && !context.resolve(argument) ? word : undefined;
}

export function lowerClauses(declared: Declared, form: Form, points: number, context: Context): Clauses | undefined {
  const written = new Map<Name, Argument>();
  for (const argument of declared.args) {
    const word = clauseOf(argument, form, context);
    if (word === undefined) continue;
    const reject = (message: string): Rejection => new Rejection('wrong-arguments', message, spanOf(argument));
    const name = form.clauses!.find((each) => each === word);
    if (!name) {
      const advice =
        didYouMean(wordMeantBy(word, form.clauses!)) || ` It takes ${eitherOf(form.clauses!.map(quoted))}.`;
      throw reject(`${quoted(word)} is no clause of ${indefinite(form.kind)}.${advice}`);
    }
    if (written.has(name)) throw reject(`${quoted(name)} is given twice.`);
    if (FLAGS.includes(name) && argument.$type === 'NamedArgument')
      throw reject(`${quoted(name)} stands alone, without a value.`);
    written.set(name, argument.$type === 'NamedArgument' ? argument.value : argument);
  }
  const valueOf = <T>(name: Name, read: (node: Expression) => T): T | undefined =>
    written.has(name) ? read(written.get(name) as Expression) : undefined;
  const clauses: Clauses = {
    degree: valueOf('degree', (node) => evaluateWhole(node, context, 'The degree')),
    knots: valueOf('knots', (node) => numbersOf(node, 'A knot', context)),
    weights: valueOf('weights', (node) => numbersOf(node, 'A weight', context)),
    closed: valueOf('closed', () => true),
    natural: valueOf('natural', () => true),
  };
  const fault = faultOf(clauses, points, form);
  if (!fault) return written.size > 0 ? clauses : undefined;
  const [name, message] = fault;
  throw new Rejection(name ? 'bad-value' : 'wrong-arguments', message, spanOf((name && written.get(name)) ?? declared));
}

function numbersOf(list: Expression, what: string, context: Context): number[] {
  return (list.$type === 'Group' ? list.items : [list]).map((node) => {
    const quantity = evaluateConstant(node, context, what);
    if (isBare(quantity.dimension)) return realOf(quantity)!.value;
    throw new Rejection('bad-value', `${what} is a plain number, without a unit.`, spanOf(node));
  });
}

function faultOf(clauses: Clauses, points: number, { kind }: Form): [Name | undefined, string] | undefined {
  const { knots, weights, closed, natural } = clauses;
  const degree = degreeOf(points, clauses);
  const fewest = closed ? 3 : 2;
  if (points < fewest) return [undefined, `A ${closed ? 'closed ' : ''}${kind} needs at least ${fewest} points.`];
  if (points > limits.curvePoints)
    return [undefined, `A ${kind} may have ${limits.curvePoints} points. Make several of it.`];
  if (closed && natural) return ['natural', 'A closed curve has no ends that could be `natural`.'];
  if (degree < 1 || degree > limits.degree) return ['degree', `The degree lies between 1 and ${limits.degree}.`];
  if (!closed && degree >= points) return ['degree', `The degree ${degree} needs at least ${degree + 1} points.`];
  if (weights && weights.length !== points)
    return ['weights', `${count(points, 'point')} need as many weights, but there are ${weights.length}.`];
  if (weights?.some((weight) => weight <= 0)) return ['weights', 'Each weight must be above zero.'];
  if (!knots) return undefined;

  const wanted = knotCountOf(points, clauses);
  if (knots.length !== wanted)
    return [
      'knots',
      `This spline needs ${wanted} knots, its first and last given once, but there are ${knots.length}.`,
    ];
  if (knots.some((knot, i) => knot < knots[i - 1])) return ['knots', 'The knots must not go backwards.'];
  if (knots[0] === knots[1] || (!closed && knots.at(-1) === knots.at(-2)))
    return ['knots', 'The first and the last knot are given once.'];
  if (knots.some((knot, i) => knot === knots[i - degree]))
    return [
      'knots',
      `At the degree ${degree}, a knot that is given more than ${count(degree, 'time')} breaks the curve.`,
    ];
  return undefined;
}
