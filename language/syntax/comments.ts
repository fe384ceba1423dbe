import { GcsTerminals } from '../generated/ast';

const { COMMENT, BLOCK_COMMENT, QUOTED } = GcsTerminals;

/** Line comments and quoted paths are matched too, so that a `/*` inside one is skipped. */
const COMMENTS = new RegExp([COMMENT, QUOTED, BLOCK_COMMENT].map(({ source }) => source).join('|'), 'g');

/** The text with blanks for each comment that runs over several lines, so that every line can be read on its own. */
export function withoutLongComments(text: string): string {
  const end = text.includes('/*') ? text.lastIndexOf('*/') + 2 : 0;
  if (end < 2) return text;
  const blanked = (found: string): string => (/[\r\n]/.test(found) ? found.replace(/[^\r\n]/g, ' ') : found);
  return text.slice(0, end).replace(COMMENTS, blanked) + text.slice(end);
}

/** The lines, from 0, whose end lies within a comment. */
export function linesInComments(text: string): Set<number> {
  const end = text.includes('/*') ? text.lastIndexOf('*/') + 2 : 0;
  const marked = text.slice(0, end).replace(COMMENTS, (found) => found.replace(/\r\n?|\n/g, '\0\n'));
  return new Set(marked.split(/\r\n?|\n/).flatMap((line, index) => (line.endsWith('\0') ? index : [])));
}
