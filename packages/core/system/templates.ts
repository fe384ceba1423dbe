import { Trie } from '#basics/trie';
import type { Term } from '../sketch/sketch';
import type { CallFacts } from './facts';
import type { Body, Layout } from './layout';
import { keyOf } from './linear-form';
import type { BoundCall, Formula, Rule } from './rule';
import { Template } from './template';
import type { TracedCall } from './tracer';

const MOST_KEPT = 4000;

/** Templates are pure functions of their keys, so all sketches share them. */
let compiled = new Trie<Template>();
let compiledCount = 0;

/** The template of a rule. Fills `blocks` with the bodies whose unknowns are its coordinates, in order. */
export function templateOf(
  rule: Rule,
  layout: Layout,
  factsOf: (call: BoundCall) => CallFacts,
  blocks: Body[],
): Template {
  if (compiledCount > MOST_KEPT) [compiled, compiledCount] = [new Trie(), 0];
  let node = compiled.at(layout.space).at(formulaKey(rule.formula)).at(rule.targets.length);
  for (const call of rule.calls) {
    const { args = call.args, touch, knot, aligned } = factsOf(call);
    node = node.at(call.entry).at(knot ?? aligned);
    for (const name of args) {
      const body = layout.body(name);
      node = node.at(body.type);
      if (body.type.repeats) node = node.at(JSON.stringify([body.points.length, body.entity.clauses]));
      for (const point of body.points) node = node.at(blockOf(point, blocks));
      if (body.size) node = node.at(blockOf(body, blocks));
    }
    if (touch) for (const point of touch) node = node.at(blockOf(point, blocks));
  }
  return (node.value ??= compile(rule, layout, factsOf, blocks));
}

function blockOf(body: Body, blocks: Body[]): number {
  for (let block = 0; block < blocks.length; block++) if (blocks[block] === body) return block;
  return blocks.push(body) - 1;
}

function compile(rule: Rule, layout: Layout, factsOf: (call: BoundCall) => CallFacts, blocks: Body[]): Template {
  compiledCount++;
  const indexOf = (body: Body): number => blocks.indexOf(body);
  const calls = rule.calls.map((call): TracedCall => {
    const { args = call.args, touch, knot, aligned } = factsOf(call);
    const slots = args
      .map((name) => layout.body(name))
      .map((body) => ({
        type: body.type,
        clauses: body.entity.clauses,
        points: body.points.map(indexOf),
        own: body.size ? indexOf(body) : undefined,
      }));
    return { entry: call.entry, slots, touch: touch?.map(indexOf), knot, aligned };
  });
  const sizes = blocks.map(({ size }) => size);
  return new Template(rule.formula, calls, sizes, rule.targets.length);
}

function formulaKey(formula: Formula): string {
  switch (formula.type) {
    case 'word':
      return ' ';
    case 'incidence':
      return `=${formula.value} `;
    case 'sum':
      return formula.factors.length === 1
        ? '+'
        : `+${formula.factors.map((factor) => termKey(factor, [])).join()}${formula.countsTurns ? '!' : ''} `;
    case 'term':
      return `:${termKey(formula.term, formula.keys, formula.varying)} `;
  }
}

function termKey(term: Term, measures: readonly string[], varying: readonly Term[] = []): string {
  if (varying.includes(term)) return `$${varying.indexOf(term)}`;
  if (term.type === 'constant') return term.exact?.toFraction() ?? `~${term.value}`;
  if (term.type === 'measure') return `#${measures.indexOf(keyOf(term))}`;
  return `${term.operator}(${term.operands.map((operand) => termKey(operand, measures, varying)).join()})`;
}
