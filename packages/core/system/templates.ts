import type { Term } from '../sketch/sketch';
import type { CallFacts } from './facts';
import type { Body, Layout } from './layout';
import { keyOf } from './linear-form';
import type { BoundCall, Formula, Rule } from './rule';
import { Template } from './template';
import type { TracedCall } from './tracer';

const MOST_KEPT = 4000;

/** Templates are pure functions of their keys, so all sketches share them. */
const compiled = new Map<string, Template>();

/** The template of a rule. Fills `blocks` with the bodies whose unknowns are its coordinates, in order. */
export function templateOf(
  rule: Rule,
  layout: Layout,
  factsOf: (call: BoundCall) => CallFacts,
  blocks: Body[],
): Template {
  const blockOf = (body: Body): number => {
    const known = blocks.indexOf(body);
    return known < 0 ? blocks.push(body) - 1 : known;
  };
  let key = `${layout.space}${formulaKey(rule.formula)}${rule.targets.length}`;
  const calls = rule.calls.map((call): TracedCall => {
    const { args = call.args, touch, aligned } = factsOf(call);
    key += call.entry.key;
    const slots = args.map((name) => {
      const body = layout.body(name);
      const slot = { type: body.type, points: body.points.map(blockOf), own: body.size ? blockOf(body) : undefined };
      key += `${body.type.kind}${slot.points.join()};${slot.own ?? ''}`;
      return slot;
    });
    const touched = touch?.map(blockOf);
    if (touched || aligned) key += `@${touched?.join()}${aligned}`;
    return { entry: call.entry, slots, touch: touched, aligned };
  });
  let template = compiled.get(key);
  if (!template) {
    if (compiled.size >= MOST_KEPT) compiled.clear();
    template = new Template(
      rule.formula,
      calls,
      blocks.map(({ size }) => size),
      rule.targets.length,
    );
    compiled.set(key, template);
  }
  return template;
}

function formulaKey(formula: Formula): string {
  switch (formula.type) {
    case 'word':
      return ' ';
    case 'incidence':
      return `=${formula.value} `;
    case 'sum':
      return formula.factors.length === 1 ? '+' : `+${formula.factors.map((factor) => termKey(factor, [])).join()} `;
    case 'term':
      return `:${termKey(formula.term, formula.keys)} `;
  }
}

function termKey(term: Term, measures: readonly string[]): string {
  if (term.type === 'constant') return term.exact?.toFraction() ?? `~${term.value}`;
  if (term.type === 'measure') return `#${measures.indexOf(keyOf(term))}`;
  return `${term.operator}(${term.operands.map((operand) => termKey(operand, measures)).join()})`;
}
