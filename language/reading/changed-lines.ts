export function linesOf(text: string): string[] {
  return text.split(text.includes('\r') ? /\r\n?|\n/ : '\n');
}

/** The lines that an edit may have changed. The first `head` and the last `tail` lines are as before, and left out. */
export interface ChangedLines {
  readonly head: number;
  readonly tail: number;
  readonly texts: readonly string[];
}

/** Texts are compared in stretches, which is far quicker than by lines or characters. */
const STRETCH = 256;
const LONE_RETURN = /\r(?!\n)/;

/** `before` has `count` lines. */
export function changedLines(before: string | undefined, count: number, text: string): ChangedLines {
  if (before === undefined || [before, text].some((each) => each.includes('\r') && LONE_RETURN.test(each)))
    return { head: 0, tail: 0, texts: linesOf(text) };
  const most = Math.min(before.length, text.length);
  const endOf = (of: string, skipped: number): string => of.slice(-skipped - STRETCH, of.length - skipped);
  let [start, end] = [0, 0];
  while (start + STRETCH <= most && before.slice(start, start + STRETCH) === text.slice(start, start + STRETCH))
    start += STRETCH;
  while (start + end + STRETCH <= most && endOf(before, end) === endOf(text, end)) end += STRETCH;

  // The change reaches from the start of a line to the start of another, or to the end of the text.
  const from = start && text.lastIndexOf('\n', start - 1) + 1;
  const to = text.indexOf('\n', text.length - end) + 1;
  const head = breaksIn(text, 0, from);
  if (!to) return { head, tail: 0, texts: linesOf(text.slice(from)) };
  const tail = count - head - breaksIn(before, from, to + before.length - text.length);
  return { head, tail, texts: linesOf(text.slice(from, to)).slice(0, -1) };
}

function breaksIn(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', from); at >= 0 && at < to; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
