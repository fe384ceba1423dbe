import { append } from '#basics/collections';
import { tally } from './bars';
import type { DimensionNote } from './figure';

/** Fewer like dimensions than this are read more easily one by one. */
const PATTERN = 6;

/** Where many equal dimensions share an entity, the first shows their number, as in "6×". The rest are `repeats`. */
export function withPatterns(dimensions: readonly DimensionNote[]): DimensionNote[] {
  const plain = dimensions.filter(({ bar, link, label, args }) => !bar && !link && !label && args.length > 1);
  const keysOf = ({ word, value, args }: DimensionNote): string[] => args.map((hub) => `${word} ${value} ${hub}`);
  const counts = tally(plain.flatMap(keysOf));
  const patterns = new Map<string, DimensionNote[]>();
  for (const dimension of plain) {
    const [busiest] = keysOf(dimension).sort((a, b) => counts.get(b)! - counts.get(a)!);
    append(patterns, busiest, dimension);
  }
  const marked = new Map<DimensionNote, DimensionNote>();
  for (const [first, ...others] of patterns.values()) {
    if (others.length + 1 < PATTERN) continue;
    // Dimensions that are tied to others need not come to one value.
    marked.set(first, first.source === 'stated' ? { ...first, times: others.length + 1 } : { ...first, repeats: true });
    for (const other of others) marked.set(other, { ...other, repeats: true });
  }
  return dimensions.map((dimension) => marked.get(dimension) ?? dimension);
}
