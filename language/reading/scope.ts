import { quoted } from '../phrases';
import { type Advice, Rejection } from '../rejection';
import { closest } from '../spelling';
import { spanOf } from '../syntax/stencil';
import type { Binding, SourceLine } from './source-line';

/** A line that says again what an earlier one said. */
interface Clash {
  readonly rejection: Rejection;
  readonly earlier: Binding;
}

/** The one namespace of a document. The first sound declaration of a name wins. */
export class Scope {
  readonly clashes = new Map<SourceLine, Clash>();
  private readonly bindings = new Map<string, Binding>();
  private readonly spellings = new Map<string, string | undefined>();

  /** From the lines that declare something, in the order of the text. */
  constructor(readonly lines: readonly SourceLine[]) {
    const failed = lines.filter((line) => !line.tree || !this.declare(line));
    // A half-typed copy of a declaration must not take the name from the original below it.
    for (const binding of failed.flatMap((line) => line.bindings)) {
      if (!this.bindings.has(binding.name)) this.bindings.set(binding.name, binding);
    }
  }

  private declare(line: SourceLine): boolean {
    return line.bindings.every((binding, index) => {
      const earlier = this.bindings.get(binding.name);
      if (!earlier) return this.bindings.set(binding.name, binding);

      for (const { name } of line.bindings.slice(0, index)) this.bindings.delete(name);
      const rejection = new Rejection('duplicate-name', `${quoted(binding.name)} is already declared`, spanOf(binding));
      this.clashes.set(line, { rejection, earlier });
      return false;
    });
  }

  get size(): number {
    return this.bindings.size;
  }

  get(name: string): Binding | undefined {
    return this.bindings.get(name);
  }

  /** The declared name that an unknown one is probably a slip for. */
  spellingOf(name: string, wanted: NonNullable<Advice['wanted']>): string | undefined {
    const key = `${wanted} ${name}`;
    if (!this.spellings.has(key)) this.spellings.set(key, closest(name, this.namesOf(wanted === 'value')));
    return this.spellings.get(key);
  }

  private *namesOf(parameters: boolean): Iterable<string> {
    for (const { name, facts } of this.bindings.values()) {
      if (facts.kind !== 'label' && (facts.kind === 'parameter') === parameters) yield name;
    }
  }
}
