import { distance } from 'fastest-levenshtein';
import { quoted } from './phrases';

/** Comparing two names takes time as the square of their length. */
const LONGEST_COMPARED = 64;

/** The candidate that `written` is most likely a slip for. Among equals the first wins. */
export function closest(written: string, candidates: Iterable<string>): string | undefined {
  if (written.length > LONGEST_COMPARED) return undefined;
  const folded = written.toLowerCase();
  // Any short name is a letter away from any other, so there only the case may differ.
  let tolerance = written.length < 3 ? 0 : written.length < 6 ? 1 : 2;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - written.length) > tolerance) continue;
    const slips = slipsBetween(folded, candidate.toLowerCase());
    if (slips > tolerance) continue;
    best = candidate;
    tolerance = slips - 1;
  }
  return best;
}

/** Two neighbouring letters that changed places are one slip, not two. */
function slipsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}

/** A sentence to append to a message, or nothing. */
export function didYouMean(replacement: string | undefined): string {
  return replacement === undefined ? '' : ` Did you mean ${quoted(replacement)}?`;
}
