// Matches the arguments of an instance to the inputs of its shape, and checks their kinds.
import { type EntityKind, fitsRole, type Space } from '#core';
import type { ShapeForm, ShapeInput } from '../built-in';
import type { Declared, Expression } from '../generated/ast';
import { textOf, unknownName } from '../lowering/call';
import { checkKind, decimalComma, evaluateConstant, wholeNumberOf } from '../lowering/expression';
import { indefinite, listed, quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { closest, didYouMean } from '../spelling';
import { realOf } from '../values/quantity';
import { adviceOn, describeNamed, principalOf, spread } from './members';
import type { Context, Named } from './model';

export interface Argument {
  readonly input: ShapeInput;
  readonly node: Expression;
  readonly named: Named;
}

/** `rectangle r(O, width, height)`. */
function usageOf({ word, takes, repeats }: ShapeForm, name: string, space: Space): string {
  const inputs = takes.filter(({ onlyIn3d }) => space === 3 || !onlyIn3d).map((input) => input.name);
  return `${word} ${name}(${inputs.join(', ')}${repeats ? ', …' : ''})`;
}

/** An input, with words for it that cannot be taken for a name in the sketch: argument 2 of `ring g(x, O, n)`. */
interface Place {
  readonly input: ShapeInput;
  readonly described: () => string;
}

/** In the order of the inputs. One that is optional and not given is left out. */
export function argumentsFor(form: ShapeForm, declared: Declared, context: Context): Argument[] {
  const { word, takes, repeats } = form;
  const example = (): string => quoted(usageOf(form, declared.identifier.name, context.space));
  const usage = (): string => `Write it like this: ${example()}.`;
  if (repeats) {
    const each: Place = { input: takes[0], described: () => `each argument of ${example()}` };
    const args = declared.args.flatMap((node) => {
      if (node.$type === 'NamedArgument') throw new Rejection('wrong-arguments', usage(), spanOf(node));
      return spread(geometryAt(node, each, context), context).map((named) => checked(each, node, named, context));
    });
    if (args.length >= takes.length) return args;
    const message = `${quoted(word)} takes ${takes.length} points or more. ${usage()}`;
    throw new Rejection('wrong-arguments', message, spanOf(declared), { dependsOnArguments: true });
  }

  const written = new Map<ShapeInput, Expression>();
  declared.args.forEach((node, place) => {
    const input =
      node.$type === 'NamedArgument' ? takes.find(({ name }) => name === node.input.target.$refText) : takes[place];
    if (!input && node.$type === 'NamedArgument') {
      const name = node.input.target.$refText;
      const replacement = closest(
        name,
        takes.map((each) => each.name),
      );
      const message = `${quoted(word)} has no input ${quoted(name)}.${didYouMean(replacement) || ` ${usage()}`}`;
      throw new Rejection('unknown-name', message, spanOf(node.input), { replacement });
    }
    if (!input)
      throw (
        decimalComma(declared, context) ??
        new Rejection('wrong-arguments', `This is one argument too many. ${usage()}`, spanOf(node))
      );
    if (written.has(input))
      throw new Rejection('wrong-arguments', `${quoted(input.name)} is given twice.`, spanOf(node));
    written.set(input, node.$type === 'NamedArgument' ? node.value : node);
  });
  const missing = takes.filter((input) => !input.optional && !written.has(input));
  if (missing.length > 0) {
    const message = `${quoted(word)} also needs ${listed(missing.map(({ name }) => quoted(name)))}. ${usage()}`;
    throw new Rejection('wrong-arguments', message, spanOf(declared));
  }
  return takes.flatMap((input, index) => {
    const node = written.get(input);
    if (!node) return [];
    const place: Place = { input, described: () => `argument ${index + 1} of ${example()}` };
    return takesValue(input)
      ? valueAt(node, place, context)
      : checked(place, node, geometryAt(node, place, context), context);
  });
}

export function takesValue({ role }: ShapeInput): boolean {
  return role === 'value' || role === 'size' || role === 'length' || role === 'count';
}

function valueAt(node: Expression, { input, described }: Place, context: Context): Argument {
  const { name, role } = input;
  const given = node.$type === 'Use' ? context.resolve(node) : undefined;
  if (given && given.type !== 'value') {
    const message = `${quoted(textOf(node, context))} is ${describeNamed(given)}, but ${described()} takes a value.`;
    const advice =
      role === 'value' && given.type === 'entity'
        ? ` For an entity, define it as ${quoted(`${name}: ${given.kind}`)}.`
        : '';
    throw new Rejection('wrong-arguments', message + advice, spanOf(node));
  }
  const quantity = evaluateConstant(node, context, 'An argument');
  const reject = (fault: string): Rejection =>
    new Rejection('bad-value', `${quoted(name)} must be ${fault}.`, spanOf(node));
  if (role === 'count' && wholeNumberOf(quantity, node, quoted(name)) < 1) throw reject('1 or more');
  if (role === 'size' || role === 'length') checkKind(quantity, 'length', node);
  if (role === 'size' && realOf(quantity)!.value <= 0) throw reject('above zero');
  return { input, node, named: { type: 'value', quantity } };
}

function geometryAt(node: Expression, { input: { role }, described }: Place, context: Context): Named {
  if (node.$type !== 'Use') {
    const wanted = role === 'geometry' ? 'an entity or a shape' : indefinite(role);
    const advice = node.$type === 'Group' ? ' Declare it on a line of its own.' : '';
    const message = `This is not a name, but ${described()} takes the name of ${wanted}.${advice}`;
    throw new Rejection('wrong-arguments', message, spanOf(node));
  }
  const named = context.resolve(node);
  if (!named) throw unknownName(node, { wanted: role === 'point' ? 'point' : 'entity' });
  return named;
}

function checked({ input, described }: Place, node: Expression, given: Named, context: Context): Argument {
  const { role } = input;
  if (role === 'geometry' && given.type !== 'value' && given.type !== 'label') return { input, node, named: given };
  const named = principalOf(given, context);
  if (named.type === 'entity' && fitsRole(named.kind, role as EntityKind)) return { input, node, named };
  const written = textOf(node, context);
  const wanted = role === 'geometry' ? 'an entity or a shape' : indefinite(role);
  const message = `${quoted(written)} is ${describeNamed(named)}, but ${described()} takes ${wanted}.${adviceOn(named, written)}`;
  throw new Rejection('wrong-arguments', message, spanOf(node));
}
