import { Trie } from '#basics/trie';
import { type Match, match } from '../catalog/catalog';
import type { CatalogEntry } from '../catalog/entry';
import type { Call, Claim, Constant, Term } from '../sketch/sketch';
import { differenceOf, measuresOf } from '../sketch/terms';
import { SPECIAL_VALUE } from '../tolerances';
import type { Layout } from './layout';
import { keyOf, type LinearForm, linearFormOf, quotient } from './linear-form';

export const DEGREE = Math.PI / 180;

/** A call with its catalog entry, and its arguments in the entry's order. */
export interface BoundCall {
  readonly entry: CatalogEntry;
  readonly args: readonly string[];
  /** For a direction in a formula: the value that other lines give it, in radians and with its whole turns. */
  readonly written?: number;
}

/** How a constraint's equations come from its calls. */
export type Formula =
  /** Those of a constraint word. */
  | { readonly type: 'word' }
  /** Those of a measure at a value that makes it an incidence. */
  | { readonly type: 'incidence'; readonly value: number }
  /** A sum of multiples of the measures. Unless it `countsTurns`, one with a direction holds up to whole turns. */
  | { readonly type: 'sum'; readonly factors: readonly Constant[]; readonly countsTurns?: boolean }
  /** Any arithmetic on the measures, which `keys` tell apart. The `varying` constants are targets, after the first. */
  | {
      readonly type: 'term';
      readonly term: Term;
      readonly keys: readonly string[];
      readonly varying?: readonly Constant[];
    };

/** A constraint in the form that the engine works on. */
export interface CompiledConstraint {
  /** Its place in the order of blame. */
  readonly order: number;
  readonly calls: readonly BoundCall[];
  readonly formula: Formula;
  /** The dimensions that it sets, angles in radians. A constraint without any is an incidence, which a witness must meet. */
  readonly targets: readonly number[];
  /** It only measures a term: its residual is read, and never solved for. */
  readonly reads?: boolean;
}

const WORD: Formula = { type: 'word' };
const SINGLE: Formula = { type: 'sum', factors: [{ type: 'constant', value: 1 }] };
const NO_TARGETS: readonly number[] = [];

export function constraintOf(claim: Claim, order: number, layout: Layout): CompiledConstraint {
  if (claim.type === 'relation') {
    const call = bind(claim, layout);
    const drawn = (): readonly number[] =>
      layout.entity(call.args[0]).declared.near?.points[0] ?? new Array(layout.space).fill(0);
    return {
      order,
      calls: [call],
      formula: WORD,
      targets: call.entry.takesPosition ? (claim.at ?? drawn()) : NO_TARGETS,
    };
  }
  if (claim.left.type === 'measure' && claim.right.type === 'constant')
    return valueConstraint(bind(claim.left, layout), claim.right.value, order);
  const linear = linearFormOf(claim.left, claim.right);
  const constraint = linear?.terms.length ? linearConstraint(linear, order, layout) : undefined;
  return constraint ?? termConstraint(differenceOf(claim.left, claim.right), order, layout);
}

/** The constraint `term = 0`, whose residual is the value of the term. */
export function termConstraint(
  term: Term,
  order: number,
  layout: Layout,
  varying: readonly Constant[] = [],
): CompiledConstraint {
  const measures = new Map(measuresOf(term).map((measure) => [keyOf(measure), measure]));
  const calls = [...measures.values()].map((measure) => bind(measure, layout));
  return {
    order,
    calls,
    formula: { type: 'term', term, keys: [...measures.keys()], varying },
    targets: [0, ...varying.map(({ value }) => value)],
  };
}

/** The constraint `measure = value`, as a dimension whatever the value. An angle is in radians. */
export function dimensionConstraint(measure: Call, value: number, order: number, layout: Layout): CompiledConstraint {
  return { order, calls: [bind(measure, layout)], formula: SINGLE, targets: [value] };
}

function linearConstraint(
  { terms, constant }: LinearForm,
  order: number,
  layout: Layout,
): CompiledConstraint | undefined {
  const calls = terms.map(({ measure }) => bind(measure, layout));
  const { entry } = calls[0];
  if (terms.length === 1) return valueConstraint(calls[0], -constant / terms[0].factor.value, order);
  if (calls.some((call) => call.entry.yields !== entry.yields)) return undefined;
  const least = terms.map(({ factor }) => factor).reduce((a, b) => (Math.abs(b.value) < Math.abs(a.value) ? b : a));
  const factors = terms.map(({ factor }) => quotient(factor, least));
  const countsTurns =
    calls.some(({ entry }) => goesRound(entry)) && !factors.every(({ value }) => Number.isInteger(value));
  return {
    order,
    calls,
    formula: { type: 'sum', factors, countsTurns },
    targets: constant === 0 ? NO_TARGETS : [(-constant / least.value) * unitOf(entry)],
  };
}

/** A direction or a `turn`: its values repeat after a whole turn. */
export const goesRound = ({ upTo }: CatalogEntry): boolean => upTo === 360;

export const unitOf = ({ yields }: CatalogEntry): number => (yields === 'angle' ? DEGREE : 1);

/** The constraint `measure = written`: a dimension, or the incidence that this value means. */
function valueConstraint(call: BoundCall, written: number, order: number): CompiledConstraint {
  const value = folded(written, call.entry);
  const special = Math.round(value);
  if (Math.abs(value - special) <= SPECIAL_VALUE * special && call.entry.incidences?.[special]) {
    return { order, calls: [call], formula: { type: 'incidence', value: special }, targets: NO_TARGETS };
  }
  return { order, calls: [call], formula: SINGLE, targets: [value * unitOf(call.entry)] };
}

/** An angle brought into the range of its measure. */
export function folded(value: number, { upTo }: CatalogEntry): number {
  if (!upTo) return value + 0;
  const period = Math.min(2 * upTo, 360);
  const turned = value >= 0 && value < period ? value + 0 : ((value % period) + period) % period;
  return turned > upTo ? period - turned : turned;
}

const matches = new Trie<Match>();

function bind({ word, args }: Call, layout: Layout): BoundCall {
  let node = matches.at(layout.space).at(word);
  for (const name of args) node = node.at(layout.entity(name).type);
  if (!node.value) {
    const kinds = args.map((name) => layout.entity(name).declared.kind);
    node.value = match(word, kinds, layout.space);
    if (!node.value) throw new Error(`The catalog has no ${word}(${kinds.join(', ')}) in ${layout.space}D.`);
  }
  const { entry, order } = node.value;
  return { entry, args: order.every((place, i) => place === i) ? args : order.map((place) => args[place]) };
}

export const namesOf = ({ calls }: CompiledConstraint): readonly string[] =>
  calls.length === 1 ? calls[0].args : calls.flatMap(({ args }) => args);

export const isAbsolute = (constraint: CompiledConstraint): boolean =>
  constraint.calls.some(({ entry }) => entry.absolute);

/** It says no more than `parallel`, `perpendicular`, `horizontal` or `vertical` would. */
export function isDirection({ calls: [{ entry }], formula }: CompiledConstraint): boolean {
  if (formula.type !== 'incidence') return entry.direction === true;
  return entry.yields === 'angle' && entry.takes[0].role !== 'point';
}

export const inOrder = (constraints: Iterable<CompiledConstraint>): CompiledConstraint[] =>
  [...constraints].sort((a, b) => a.order - b.order);
