import type { Resolver } from '../syntax/stencil';
import { SourceLine } from './source-line';

/** The lines of a document from one version of its text to the next. Only a line that is new gets parsed. */
export class LineStore {
  private known: readonly SourceLine[] = [];
  private nextId = 1;

  constructor(private readonly resolve: Resolver) {}

  /** When `tick` throws, what was parsed so far is kept for the next call. */
  linesFor(texts: readonly string[], tick: () => void): readonly SourceLine[] {
    const { known } = this;
    const most = Math.min(known.length, texts.length);
    let [head, tail] = [0, 0];
    while (head < most && known[head].text === texts[head]) head++;
    while (head + tail < most && known[known.length - 1 - tail].text === texts[texts.length - 1 - tail]) tail++;

    // Between them, lines may have only moved, or lie between two changes.
    const spare = new Map<string, SourceLine[]>();
    for (let index = known.length - tail - 1; index >= head; index--) {
      const line = known[index];
      if (!spare.get(line.text)?.push(line)) spare.set(line.text, [line]);
    }

    const lines = known.slice(0, head);
    try {
      for (let index = head; index < texts.length - tail; index++) {
        tick();
        lines.push(spare.get(texts[index])?.pop() ?? this.parse(texts[index]));
      }
      spare.clear();
    } finally {
      this.known = lines.concat([...spare.values()].flat(), known.slice(known.length - tail));
    }
    return this.known;
  }

  parse(text: string): SourceLine {
    const line = new SourceLine(text, this.nextId, this.resolve);
    this.nextId += Math.max(1, line.bindings.length);
    return line;
  }
}
