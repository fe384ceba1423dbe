// Names for entities, labels, parameters and files, out of whatever the other program allowed.
const LONGEST = 60;

/** Hands out names that differ from each other. */
export class Namer {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  /** Names that `fold` makes alike count as one. */
  constructor(private readonly fold: (name: string) => string = (name) => name) {}

  /** The name itself if it is free, or else with a number. */
  claim(name: string, separator = /\d$/.test(name) ? '_' : ''): string {
    return this.take(name) ? name : this.numbered(name + separator, 2);
  }

  numbered(stem: string, first = 1): string {
    let number = this.counts.get(stem) ?? first;
    while (!this.take(stem + number)) number++;
    this.counts.set(stem, number + 1);
    return stem + number;
  }

  private take(name: string): boolean {
    const size = this.taken.size;
    return this.taken.add(this.fold(name)).size > size;
  }
}

function wordsOf(text: string, separator: string): string {
  const words = text.normalize('NFC').match(/[\p{L}\p{Nd}_][\p{L}\p{M}\p{Nd}_]*/gu) ?? [];
  return [...words.join(separator)].slice(0, LONGEST).join('');
}

/** The nearest thing to the text that the language takes as a name. */
export function identifier(text: string | undefined): string | undefined {
  const name = wordsOf(text ?? '', '_');
  return /^(\p{Nd}|pi$)/iu.test(name) ? `_${name}` : name || undefined;
}

/** File names that stay in their folder, and that differ on every file system. */
export function fileNames(sketchNames: readonly string[]): string[] {
  const namer = new Namer((name) => name.toLowerCase());
  return sketchNames.map((name) => {
    const stem = wordsOf(name, '-') || 'sketch';
    const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem);
    return `${namer.claim(isDevice ? `${stem}-sketch` : stem, '-')}.gcs`;
  });
}

/** Text from the other file, made fit for one line of a comment or a message. */
export function oneLine(text: string, longest = 200): string {
  const plain = [
    ...text
      .slice(0, 4 * longest)
      .replace(/[\s\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]+/gu, ' ')
      .trim(),
  ];
  return plain.length > longest ? `${plain.slice(0, longest - 1).join('')}…` : plain.join('');
}
