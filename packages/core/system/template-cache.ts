import { Trie } from '#basics/trie';
import type { Term } from '../sketch/sketch';
import type { CallFacts } from './facts';
import type { LayoutEntity, Layout } from './layout';
import { keyOf } from './linear-form';
import type { BoundCall, Formula, CompiledConstraint } from './constraint';
import { Template } from './template';
import type { TracedCall } from './tracer';

const MOST_KEPT = 4000;

/** Templates are pure functions of their keys, so all sketches share them. */
let compiled = new Trie<Template>();
let compiledCount = 0;

/** The template of a constraint. Fills `blocks` with the entities whose unknowns are its coordinates, in order. */
export function templateOf(
  constraint: CompiledConstraint,
  layout: Layout,
  factsOf: (call: BoundCall) => CallFacts,
  blocks: LayoutEntity[],
): Template {
  if (compiledCount > MOST_KEPT) [compiled, compiledCount] = [new Trie(), 0];
  let node = compiled.at(layout.space).at(formulaKey(constraint.formula)).at(constraint.targets.length);
  for (const call of constraint.calls) {
    const { args = call.args, touch, knot, aligned } = factsOf(call);
    node = node.at(call.entry).at(knot ?? aligned);
    for (const name of args) {
      const entity = layout.entity(name);
      node = node.at(entity.type);
      if (entity.type.repeats) node = node.at(JSON.stringify([entity.points.length, entity.declared.clauses]));
      for (const point of entity.points) node = node.at(blockOf(point, blocks));
      if (entity.size) node = node.at(blockOf(entity, blocks));
    }
    if (touch) for (const point of touch) node = node.at(blockOf(point, blocks));
  }
  return (node.value ??= compile(constraint, layout, factsOf, blocks));
}

function blockOf(entity: LayoutEntity, blocks: LayoutEntity[]): number {
  for (let block = 0; block < blocks.length; block++) if (blocks[block] === entity) return block;
  return blocks.push(entity) - 1;
}

function compile(
  constraint: CompiledConstraint,
  layout: Layout,
  factsOf: (call: BoundCall) => CallFacts,
  blocks: LayoutEntity[],
): Template {
  compiledCount++;
  const indexOf = (entity: LayoutEntity): number => blocks.indexOf(entity);
  const calls = constraint.calls.map((call): TracedCall => {
    const { args = call.args, touch, knot, aligned } = factsOf(call);
    const slots = args
      .map((name) => layout.entity(name))
      .map((entity) => ({
        type: entity.type,
        clauses: entity.declared.clauses,
        points: entity.points.map(indexOf),
        own: entity.size ? indexOf(entity) : undefined,
      }));
    return { entry: call.entry, slots, touch: touch?.map(indexOf), knot, aligned };
  });
  const sizes = blocks.map(({ size }) => size);
  return new Template(constraint.formula, calls, sizes, constraint.targets.length);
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
