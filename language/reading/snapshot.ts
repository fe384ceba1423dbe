import type { Constraint, Entity, Inequality, Measurement, Sketch, StatementId } from '#core';
import type {
  Expectation,
  LengthUnit,
  Occurrence,
  Problem,
  SketchDocument,
  SketchSymbol,
  Statement,
} from '../document';
import { limits } from '../limits';
import type { Meaning, Settings } from '../lowering/meaning';
import type { Outcome } from '../lowering/statement';
import { type Place, type Range, rangeOn } from '../range';
import { Casualty, Rejection } from '../rejection';
import { namesIn } from '../syntax/outline';
import { spanOf } from '../syntax/stencil';
import { codeTokens } from '../syntax/tokens';
import { kindOf } from '../values/dimension';
import { isPi } from '../values/functions';
import { realOf } from '../values/quantity';
import { problemsOf } from './problems';
import type { Scope } from './scope';
import type { Binding, SourceLine } from './source-line';
import { statementsOf } from './statements';

/** A version of a document. It copies what later reads will change, and works out the rest when asked. */
export class Snapshot implements SketchDocument {
  readonly eol: string;
  readonly unit: LengthUnit;
  readonly sketch: Sketch;
  readonly problems: readonly Problem[];
  readonly expectations: Expectation[] = [];
  private readonly outcomes: readonly (Outcome | undefined)[];
  private texts: readonly string[] | undefined;
  private linesById: Int32Array | undefined;

  constructor(
    readonly text: string,
    private readonly sources: readonly SourceLine[],
    private readonly scope: Scope,
    { space, unit }: Settings,
    readonly refused = false,
  ) {
    this.eol = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    this.unit = unit;
    this.outcomes = sources.map(({ outcome }) => outcome);
    this.problems = problemsOf(this.outcomes, sources, scope, (line) => this.lineOf(line.id));

    const entities: Entity[] = [];
    const constraints: Constraint[] = [];
    const measurements: Measurement[] = [];
    const inequalities: Inequality[] = [];
    for (let line = 0; line < sources.length; line++) {
      const meaning = this.meaningOn(line);
      if (meaning?.type === 'constraint') constraints.push(meaning.constraint);
      else if (meaning?.type === 'entities') entities.push(...meaning.entities);
      else if (meaning?.type === 'measurement') measurements.push(meaning.measurement);
      else if (meaning?.type === 'inequality') inequalities.push(meaning.inequality);
      else if (meaning?.type === 'expectation') {
        const { type: _, ...expected } = meaning;
        this.expectations.push({ ...expected, range: rangeOn(line, spanOf(sources[line].statement!)) });
      }
    }
    this.sketch = { space, entities, constraints, measurements, inequalities };
  }

  get lines(): readonly string[] {
    return (this.texts ??= this.sources.map(({ text }) => text));
  }

  private meaningOn(line: number): Meaning | undefined {
    const outcome = this.outcomes[line];
    return outcome instanceof Rejection || outcome instanceof Casualty ? undefined : outcome;
  }

  lineOf(id: StatementId): number {
    if (!this.linesById) {
      this.linesById = new Int32Array(this.sources.reduce((most, each) => Math.max(most, each.id + each.idCount), 0));
      for (let line = 0; line < this.sources.length; line++) {
        const { id: first, idCount } = this.sources[line];
        for (let index = 0; index < idCount; index++) this.linesById[first + index] = line;
      }
    }
    return this.linesById[id];
  }

  statement(id: StatementId): Statement {
    const line = this.lineOf(id);
    return this.statementsOn(line)[id - this.sources[line].id];
  }

  statementsOn(line: number): Statement[] {
    const meaning = this.meaningOn(line);
    return meaning ? statementsOf(this.sources[line].statement!, meaning, line, this.scope) : [];
  }

  symbol(name: string): SketchSymbol | undefined {
    const binding = this.scope.get(name);
    return binding && this.symbolOf(binding);
  }

  symbols(): SketchSymbol[] {
    const bindings = this.scope.lines.flatMap((line) => line.bindings);
    return bindings.filter((binding) => this.scope.get(binding.name) === binding).map((each) => this.symbolOf(each));
  }

  private symbolOf(binding: Binding): SketchSymbol {
    const { name, facts, line: source } = binding;
    const line = this.lineOf(source.id);
    const symbol = { name, kind: facts.kind, range: rangeOn(line, spanOf(binding)) };
    const meaning = this.meaningOn(line);
    if (!meaning) return symbol;
    if (meaning.type !== 'parameter') return { ...symbol, id: source.id + source.bindings.indexOf(binding) };
    return { ...symbol, value: { value: realOf(meaning.quantity)!.value, kind: kindOf(meaning.quantity.dimension) } };
  }

  definitionOf(parameter: string): Range | undefined {
    const source = this.scope.get(parameter)?.line;
    if (source?.statement?.$type !== 'Parameter') return undefined;
    return rangeOn(this.lineOf(source.id), spanOf(source.statement.value));
  }

  occurrenceAt({ line, character }: Place): Occurrence | undefined {
    return this.occurrencesOn(line).find(
      ({ range }) => range.start.character <= character && character <= range.end.character,
    );
  }

  occurrencesOn(line: number): Occurrence[] {
    if (!this.outcomes[line]) return [];
    const { tree, text } = this.sources[line];
    const names = tree
      ? [
          ...tree.identifiers.map((node) => ({ name: node.name, span: spanOf(node), declares: true })),
          ...tree.uses.map((node) => ({ name: node.target.$refText, span: spanOf(node), declares: false })),
        ].sort((a, b) => a.span.start - b.span.start)
      : namesIn(codeTokens(text, limits.lineCharacters)).map(({ token, declares }) => ({
          name: token.text,
          span: token,
          declares: !!declares,
        }));
    return names
      .filter(({ name }) => !isPi(name) || this.scope.get(name))
      .map(({ name, span, declares }) => ({ name, range: rangeOn(line, span), declares }));
  }

  occurrencesOf(name: string): Occurrence[] {
    return this.sources.flatMap(({ text }, line) =>
      text.includes(name) ? this.occurrencesOn(line).filter((each) => each.name === name) : [],
    );
  }
}
