import { append } from '#basics/collections';
import { checkLength, TokenTally } from './file-size';
import type { Names } from './names';
import { SourceLine, type Tick } from './source-line';

/** The lines of a document from one version of its text to the next. Only a line that is new gets parsed. */
export class LineStore {
  private known: readonly SourceLine[] = [];
  private nextId = 1;

  constructor(private readonly names: Names) {}

  /**
   * When `tick` throws, what was parsed so far is kept for the next call.
   *
   * @throws FileTooLarge
   */
  linesOf(text: string, tick: Tick): readonly SourceLine[] {
    checkLength(text);
    const { known } = this;
    const texts = text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
    const most = Math.min(known.length, texts.length);
    let [head, tail] = [0, 0];
    while (head < most && known[head].text === texts[head]) head++;
    while (head + tail < most && known[known.length - 1 - tail].text === texts[texts.length - 1 - tail]) tail++;

    // Between them, lines may have only moved, or lie between two changes.
    const spare = new Map<string, SourceLine[]>();
    for (let index = known.length - tail - 1; index >= head; index--) append(spare, known[index].text, known[index]);

    const [lines, ending] = [known.slice(0, head), known.slice(known.length - tail)];
    const tally = new TokenTally();
    for (const line of lines) tally.add(line);
    try {
      for (let index = head; index < texts.length - tail; index++) {
        const kept = spare.get(texts[index])?.pop();
        if (!kept) tick(texts[index]);
        const line = kept ?? this.parse(known.length === 0 ? texts[index] : detached(texts[index]));
        lines.push(line);
        tally.add(line);
      }
      spare.clear();
    } finally {
      this.known = lines.concat([...spare.values()].flat(), ending);
    }
    for (const line of ending) tally.add(line);
    return this.known;
  }

  parse(text: string): SourceLine {
    const line = new SourceLine(text, this.nextId, this.names);
    this.nextId += line.idCount;
    return line;
  }
}

/** A piece of a string keeps the whole alive. Uncopied, each edited line would hold on to its version of the file. */
function detached(piece: string): string {
  return ` ${piece}`.slice(1);
}
