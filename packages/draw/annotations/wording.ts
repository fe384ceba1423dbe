import type { DimensionNote, FaultShare, Note } from '../figure/figure';
import { caption } from '../scene/marks';
import { toneOfFinding, type Caption, type Frame, type Tone } from '../scene/scene';

const SIGNIFICANT_DIGITS = 4;

/** Four digits, or all of a number that somebody plainly typed, such as 1234.5. */
function shortNumber(value: number, mayBeTyped: boolean): string {
  const typed = Number(value.toPrecision(12));
  const isTidy = mayBeTyped && typed === Number(value.toPrecision(6)) && String(typed).length <= 7;
  const wholeDigits = Math.floor(Math.log10(Math.abs(value) || 1)) + 1;
  const shown = isTidy ? typed : Number(value.toPrecision(Math.min(Math.max(SIGNIFICANT_DIGITS, wholeDigits), 12)));
  return String(shown).replace('-', '−');
}

const LONGEST_NAME = 24;

export function shortName(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join('')}…` : name;
}

const PREFIXES = new Map([
  ['radius', 'R'],
  ['diameter', 'Ø'],
  ['x', 'x = '],
  ['y', 'y = '],
  ['z', 'z = '],
]);

/** `drawn` is the value in the figure, for a dimension that has none of its own. A measurement stands in brackets. */
export function dimensionText(dimension: DimensionNote, drawn: number | undefined): string {
  const { word, label, source, varies, ghost, times } = dimension;
  const forced = dimension.forced === 'as drawn' ? drawn : dimension.forced;
  const quantity = (value: number): string =>
    `${shortNumber(value, !ghost)}${word === 'angle' || word === 'turn' ? '°' : ''}`;
  const value = dimension.value ?? drawn;
  if (value === undefined) return shortName(label ?? word);
  const size = `${times ? `${times}× ` : ''}${varies ? '≈' : ''}${PREFIXES.get(word) ?? ''}${quantity(value)}`;
  const named = label ? `${shortName(label)} = ${size}` : size;
  if (source === 'asked') return `(${named})`;
  return forced === undefined || source === 'related' ? named : `${named} ≠ ${quantity(forced)}`;
}

/** Blame and cause differ in frame and icon, so that they can be told apart without colour. */
export function captionOf(note: Note, text: string, icons: string[]): Caption {
  const lettering = note.type === 'glyph' ? 'small' : 'value';
  if (note.ghost) return caption(text, lettering, 'dashed', ['add', ...icons]);
  if (note.finding) return caption(text, lettering, frameOf(note.finding), [...badgeOf(note.finding), ...icons]);
  return caption(text, lettering, note.type === 'glyph' ? 'tile' : 'none', icons);
}

export const frameOf = ({ blamed }: FaultShare): Frame => (blamed ? 'filled' : 'outlined');
export const badgeOf = ({ blamed, verdict }: FaultShare): string[] => (blamed ? [verdict] : []);

export function toneOf(note: Note): Tone {
  if (note.ghost) return 'ghost';
  if (note.finding) return toneOfFinding(note.finding);
  return note.type === 'dimension' && note.source === 'asked' ? 'faint' : 'note';
}
