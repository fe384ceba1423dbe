// A DXF is pairs of lines: a group code, and a value. The parser trusts them, so they are checked here first.
import { damaged } from '../import-error';
import { checkItems } from '../size';
import { oneLine } from '../write/names';

/** The sections that say what is drawn, each as the lines of its groups, and with just the groups that are read. */
export interface Checked {
  readonly sections: ReadonlyMap<string, string[]>;
  /** The kinds of record in them. */
  readonly types: ReadonlySet<string>;
  /** How many decimals the coordinates were cut off at, if they were. */
  readonly decimals?: number;
}

/** Under this code each record gets its line in the file, in place of its handle. */
export const LINE_CODE = 5;

const SECTIONS = ['HEADER', 'TABLES', 'BLOCKS', 'ENTITIES'];
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** If this share of the coordinates has the most decimals that any has, they were cut off there. */
const CUT_OFF = { share: 0.3, fewest: 3, most: 6 };

const isName = (code: number): boolean => code === 2 || code === 6 || code === 8;
const isNumeric = (code: number): boolean => (code >= 10 && code <= 99) || (code >= 210 && code <= 239);
const isCoordinate = (code: number): boolean => [10, 11, 20, 21].includes(code);

/** DXF names ignore case. The colon keeps the parser from taking a name such as EOF for a keyword. */
export const nameFor = (text: string): string => `:${text.toUpperCase()}`;

export const looksLikeDxf = (text: string): boolean =>
  /^(999\s*[\r\n]+[^\r\n]*\s+)*0\s+SECTION\s/i.test(text.slice(0, 10_000));

export function checked(text: string): Checked {
  checkItems(text, /(\r\n?|\n)[^\r\n]*(\r\n?|\n)/g, 'groups');
  const lines = text.split(/\r\n?|\n/);
  const sections = new Map<string, string[]>();
  const types = new Set<string>();
  const decimals = new Array<number>(CUT_OFF.most + 2).fill(0);
  let section: { name: string; kept: string[] } | undefined;

  for (let at = lines.findIndex((line) => line.trim()); at + 1 < lines.length; at += 2) {
    const [written, value] = [lines[at].trim(), lines[at + 1].trim()];
    if (!section && !written) break;
    if (!/^-?\d{1,4}$/.test(written))
      throw damaged(`line ${at + 1} should be a group code, but is "${oneLine(written, 30)}"`);
    const code = Number(written);
    const word = code === 0 ? value.toUpperCase() : '';
    if (word === 'EOF') break;
    if (word === 'SECTION') {
      if (section) throw damaged(`the section before line ${at + 1} has no ENDSEC`);
      const name = lines[(at += 2) + 1]?.trim().toUpperCase() ?? '';
      section = { name, kept: sections.get(name) ?? [] };
      if (SECTIONS.includes(name)) sections.set(name, section.kept);
    } else if (word === 'ENDSEC') section = undefined;
    else if (!section || !sections.has(section.name)) continue;
    else if (code === 0) {
      types.add(word);
      section.kept.push('0', word, String(LINE_CODE), String(at + 2));
    } else if (isName(code) || code === 9) section.kept.push(written, code === 9 ? value : nameFor(value));
    else if (isNumeric(code)) {
      const isDrawn = section.name === 'ENTITIES' || section.name === 'BLOCKS';
      const isValid = NUMBER.test(value);
      if (!isValid && isDrawn) throw damaged(`line ${at + 2} should be a number, but is "${oneLine(value, 30)}"`);
      section.kept.push(written, isValid ? value.replace(',', '.') : '0');
      if (isDrawn && isCoordinate(code))
        decimals[
          /e/i.test(value) ? CUT_OFF.most + 1 : Math.min(CUT_OFF.most + 1, value.replace(/^[^.,]*[.,]?/, '').length)
        ]++;
    }
  }
  if (section) throw damaged(`it ends in the middle of its ${oneLine(section.name, 30) || 'first'} section`);
  return { sections, types, decimals: cutOffAt(decimals) };
}

/** `counts` says how many coordinates have each number of decimals. */
function cutOffAt(counts: readonly number[]): number | undefined {
  const most = counts.findLastIndex(Boolean);
  const isCommon = counts[most] >= CUT_OFF.share * counts.reduce((total, count) => total + count);
  return most >= CUT_OFF.fewest && most <= CUT_OFF.most && isCommon ? most : undefined;
}
