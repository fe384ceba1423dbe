// Looks up what a name such as `plate.top` or `P[2]` stands for, and where it is declared.
import type { SketchSymbol } from '../document';
import { principalOf, memberOf } from '../elaboration/members';
import { Cell, type Emitted, type NameEntry, CellFailure, type Named, type Product } from '../elaboration/model';
import { type Range, spanOf } from '../range';
import { type DeclaredName, type SourceStatement, withBody } from '../syntax/source-statement';
import { kindOf } from '../values/dimension';
import { realOf } from '../values/quantity';
import { entityKindOf } from '../words';
import { chainOf, spanOfCell, type Version } from './version';

const LOST = Symbol('lost');

/** Reads the values that cells already have, and never evaluates one. */
const peek = {
  valueOf<Value>({ value }: Cell<Value>): Value {
    if (value === undefined || value instanceof CellFailure) throw LOST;
    return value;
  },
};

export class Symbols {
  /** Entities and labelled lines, of the first `indexed` statements. */
  private readonly emitted = new Map<string, Emitted>();
  private indexed = 0;

  constructor(private readonly version: Version) {}

  private emittedAs(wanted: string): Emitted | undefined {
    const { emitted } = this.version.elaboration;
    let found = this.emitted.get(wanted);
    while (!found && this.indexed < emitted.length) {
      const each = emitted[this.indexed++];
      const name = each.type === 'entity' ? each.statement.name : each.statement.label;
      if (name !== undefined && !this.emitted.has(name)) this.emitted.set(name, each);
      if (name === wanted) found = each;
    }
    return found;
  }

  declared(): SketchSymbol[] {
    const symbols = [...this.version.names.keys()].map((name) => this.named(name)!);
    return symbols.sort(
      ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
    );
  }

  named(name: string): SketchSymbol | undefined {
    const { version } = this;
    const emitted = this.emittedAs(name);
    if (emitted) {
      const [top] = chainOf(emitted.cell);
      const range = version.rangeIn(top.source, top.source.declares[top.item] ?? spanOfCell(top));
      return {
        name,
        kind: emitted.type === 'entity' ? emitted.statement.kind : 'label',
        range,
        id: emitted.statement.id,
      };
    }
    const [first, ...steps] = name.split(/(?=[.[])/);
    const entry = version.names.get(first) as Cell<Product> | undefined;
    if (!entry) return undefined;
    const [source, declared] = declarationOf(entry, first);
    const range = version.rangeIn(source, declared);
    if (steps.length > 0) return this.member(entry, steps, { name, range });

    const named = version.elaboration.products.get(entry)?.named;
    if (named?.type === 'value') return valueSymbol(named, { name, range });
    const kind = entry.work
      ? 'list'
      : declared.kind === 'parameter' || declared.kind === 'label'
        ? declared.kind
        : (!named && entityKindOf(declared.kind)) || 'instance';
    return kind === 'list' || kind === 'instance'
      ? { name, kind, declaredAs: declared.kind, range }
      : { name, kind, range };
  }

  /**
   * Cells are shared between versions, so this is right only for the latest, which is the one that an editor asks
   * about.
   */
  private member(
    entry: NameEntry,
    steps: readonly string[],
    place: Pick<SketchSymbol, 'name' | 'range'>,
  ): SketchSymbol | undefined {
    const namedBy = (each: NameEntry | undefined): Named | undefined =>
      each instanceof Cell ? peek.valueOf(each).named : each;
    try {
      let named = namedBy(entry);
      for (const step of steps) {
        const list = named && step[0] === '[' ? principalOf(named, peek) : undefined;
        named =
          list?.type === 'family'
            ? namedBy(list.items.get(Number(step.slice(1, -1))))
            : named && memberOf(named, step.slice(1), peek);
      }
      const meant = named && principalOf(named, peek);
      if (meant?.type === 'entity') return this.emittedAs(meant.name) ? this.named(meant.name) : undefined;
      if (meant?.type === 'value') return valueSymbol(meant, place);
      if (meant?.type === 'compound') return { ...place, kind: 'instance', declaredAs: meant.shape };
      return meant?.type === 'family' ? { ...place, kind: 'list' } : undefined;
    } catch (thrown) {
      if (thrown !== LOST) throw thrown;
      return undefined;
    }
  }

  definitionOf(parameter: string): Range | undefined {
    const { source, work } = (this.version.names.get(parameter) as Cell | undefined) ?? {};
    return source?.node?.$type === 'Parameter' && !work
      ? this.version.rangeIn(source, spanOf(source.node.value))
      : undefined;
  }
}

function valueSymbol(
  { quantity }: Extract<Named, { type: 'value' }>,
  place: Pick<SketchSymbol, 'name' | 'range'>,
): SketchSymbol {
  return { ...place, kind: 'parameter', value: { value: realOf(quantity)!.value, kind: kindOf(quantity.dimension) } };
}

function declarationOf({ source, item }: Cell, name: string): [SourceStatement, DeclaredName] {
  if (source.declares[item]?.name === name) return [source, source.declares[item]];
  const declaring = withBody(source).find(({ declares }) => declares.some((each) => each.name === name))!;
  return [declaring, declaring.declares.find((each) => each.name === name)!];
}
