import type { Resolver } from '../syntax/stencil';
import { Scope } from './scope';
import type { SourceLine } from './source-line';

/** With more changed names than this, asking each line is quicker than searching it. */
const MOST_SOUGHT = 8;

/** The scope of a document across its versions, and which names in it have changed since the last finished read. */
export class Names {
  scope = new Scope([]);
  private readonly changed = new Set<string>();

  readonly resolve: Resolver = (name) => this.scope.get(name);

  /** Takes the lines that now declare something. */
  declare(lines: readonly SourceLine[]): void {
    const { lines: known, clashes } = this.scope;
    const most = Math.min(known.length, lines.length);
    let [head, tail] = [0, 0];
    while (head < most && known[head] === lines[head]) head++;
    if (head === known.length && head === lines.length) return;
    while (head + tail < most && known.at(-1 - tail) === lines.at(-1 - tail)) tail++;

    this.scope = new Scope(lines);
    const between = (all: readonly SourceLine[]): SourceLine[] => all.slice(head, all.length - tail);
    for (const affected of [between(known), between(lines), clashes.keys(), this.scope.clashes.keys()]) {
      for (const { bindings } of affected) for (const { name } of bindings) this.noteChange(name);
    }
  }

  noteChange(name: string): void {
    if (this.changed.size <= MOST_SOUGHT) this.changed.add(name);
  }

  /** False only if the text certainly uses no changed name. */
  mayAffect(text: string): boolean {
    if (this.changed.size === 0 || this.changed.size > MOST_SOUGHT) return this.changed.size > 0;
    for (const name of this.changed) if (text.includes(name)) return true;
    return false;
  }

  /** Every line has taken note of the changes. */
  settle(): void {
    this.changed.clear();
  }
}
