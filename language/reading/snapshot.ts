import { append } from '#basics/collections';
import type { Sketch, StatementId } from '#core';
import type * as api from '../document';
import type { Cell, Emitted } from '../elaboration/model';
import { type Place, type Range, spanOf } from '../range';
import type { Import } from '../generated/ast';
import type { Locator } from './locator';
import { Occurrences } from './occurrences';
import { ambiguitiesOf, problemsOf } from './problems';
import { knownShapes, subsystemOf } from './shapes';
import { statementOf } from './statements';
import { Symbols } from './symbols';
import { chainOf, type Version } from './version';

/** What is worked out when it is first asked for. All views of a document share it. */
interface Indexes {
  tried?: Map<StatementId, Emitted>;
  placements?: Map<string, Cell>;
  symbols?: Symbols;
  occurrences?: Occurrences;
}

/** The `SketchDocument` for one version of a text. */
export class Snapshot implements api.SketchDocument {
  readonly text: string;
  readonly eol: string;
  readonly unit: api.LengthUnit;
  readonly sketch: Sketch;
  readonly problems: readonly api.Problem[];
  readonly ambiguities: readonly api.Ambiguity[];
  readonly refused: boolean = false;
  readonly expectations: api.Expectation[] = [];
  readonly premises: readonly api.Premise[];
  readonly blocks: api.SketchDocument['blocks'];
  readonly uses: api.SketchDocument['uses'];
  private readonly indexes: Indexes = {};
  private byLine: Map<number, Emitted[]> | undefined;
  /** Set by `within`: the key of the shape in whose definition statements are located. */
  private readonly shape: string | undefined;

  constructor(
    private readonly version: Version,
    private readonly locator: Locator<StatementId, Emitted>,
    readonly reread: api.SketchDocument['reread'],
  ) {
    const { file, main, elaboration, uses } = version;
    ({ text: this.text, blocks: this.blocks } = file);
    this.eol = /\r\n?|\n/.exec(file.text)?.[0] ?? '\n';
    this.unit = main.scope.unit;
    this.sketch = elaboration.sketch;
    this.premises = elaboration.premises;
    this.problems = problemsOf(version);
    this.ambiguities = ambiguitiesOf(version);
    this.uses = uses.flatMap(({ source, address: file }) =>
      file ? { file, range: version.rangeIn(source, spanOf((source.node as Import).path)) } : [],
    );
    for (const [{ source }, { expectation }] of elaboration.products) {
      if (expectation) this.expectations.push({ ...expectation, range: version.rangeIn(source, spanOf(source.node!)) });
    }
  }

  get lines(): readonly string[] {
    return this.version.file.lines;
  }

  within(shape: string): api.SketchDocument {
    return Object.assign(Object.create(this), { shape, byLine: undefined });
  }

  private emitted(id: StatementId): Emitted {
    const { emitted, specimenStatements } = this.version.elaboration;
    this.indexes.tried ??= new Map(specimenStatements.map((each) => [each.statement.id, each]));
    return this.indexes.tried.get(id) ?? emitted[this.locator.indexIn(emitted, id)];
  }

  private chainOf({ cell }: Emitted): Cell[] {
    const chain = chainOf(cell);
    if (!this.shape) return chain;
    const isInShape = (each: Cell): boolean => {
      const { instance } = each.frame.scope;
      return !!instance && this.version.isHere(each) && this.version.keyOf(instance.definition) === this.shape;
    };
    return chain.slice(Math.max(0, chain.findIndex(isInShape)));
  }

  lineOf(id: StatementId): number {
    const emitted = this.emitted(id);
    const top = emitted.cell.frame.scope.instance ? this.chainOf(emitted)[0] : emitted.cell;
    return this.version.file.lineOf(top.source);
  }

  statement(id: StatementId): api.Statement {
    return this.described(this.emitted(id));
  }

  private described(emitted: Emitted): api.Statement {
    const placements = (this.indexes.placements ??= new Map(
      [...this.version.elaboration.products].flatMap(([cell, { placement }]) =>
        placement && !cell.source.parent ? [[placement.name, cell]] : [],
      ),
    ));
    const placement = emitted.type === 'entity' ? placements.get(emitted.statement.name) : undefined;
    return statementOf(emitted, this.chainOf(emitted), this.version, placement);
  }

  idsOn(line: number): StatementId[] {
    if (!this.byLine) {
      this.byLine = new Map();
      for (const each of this.version.elaboration.emitted)
        append(this.byLine, this.version.file.lineOf(this.chainOf(each)[0].source), each);
    }
    return this.byLine.get(line)?.map(({ statement }) => statement.id) ?? [];
  }

  statementsOn(line: number): api.Statement[] {
    return this.idsOn(line).map((id) => this.statement(id));
  }

  private get names(): Symbols {
    return (this.indexes.symbols ??= new Symbols(this.version));
  }

  symbol(name: string): api.SketchSymbol | undefined {
    return this.names.named(name);
  }

  symbols(): api.SketchSymbol[] {
    return this.names.declared();
  }

  definitionOf(parameter: string): Range | undefined {
    return this.names.definitionOf(parameter);
  }

  private get occurrences(): Occurrences {
    return (this.indexes.occurrences ??= new Occurrences(this.version));
  }

  occurrenceAt({ line, character }: Place): api.Occurrence | undefined {
    return this.occurrencesOn(line).find(
      ({ range }) => range.start.character <= character && character <= range.end.character,
    );
  }

  occurrencesOn(line: number): api.Occurrence[] {
    return this.occurrences.on(line);
  }

  occurrencesOf(name: string): api.Occurrence[] {
    return this.lines.flatMap((text, line) =>
      text.includes(name) ? this.occurrencesOn(line).filter((each) => each.name === name) : [],
    );
  }

  declarationAt(place: Place): api.Excerpt | undefined {
    return this.occurrences.declarationAt(place);
  }

  candidatesOn(line: number, owner?: readonly string[]): api.VisibleName[] {
    return this.occurrences.candidatesOn(line, owner);
  }

  shapes(): api.KnownShape[] {
    return knownShapes(this.version);
  }

  subsystemOf(shape: string): api.Subsystem | undefined {
    return subsystemOf(shape, this.version);
  }
}
