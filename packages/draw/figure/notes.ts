import { append } from '#basics/collections';
import { measuresOf } from '#core';
import type { Analysis, Claim, Measure, Sketch, StatementId } from '#core';
import { withBars } from './bars';
import type { DimensionNote, FaultShare, Glyph, Note } from './figure';
import { withPatterns } from './patterns';

/** The word of the glyph that stands for an equation with no bare measure on either side. */
const FORMULA = 'formula';

/** A dimension or a glyph for each constraint, and a dimension for each measurement of one measure. */
export function notesOf(sketch: Sketch, analysis: Analysis, findings: ReadonlyMap<StatementId, FaultShare>): Note[] {
  const conflicts = analysis.dependent.filter(({ verdict }) => verdict === 'conflict');
  const forced = new Map(conflicts.map((conflict) => [conflict.id, conflict.forced]));
  const constraints = sketch.constraints.map(({ id, label, claim }): Note => {
    const note = { ...noteOf(id, claim), finding: findings.get(id) };
    return note.type === 'glyph' ? note : { ...note, label, forced: forced.get(id) };
  });
  const dimensions = constraints.filter((note) => note.type === 'dimension');
  const classed = new Map(withPatterns(withBars(dimensions, { sketch, analysis })).map((each) => [each.id, each]));

  const readings = new Map(analysis.measurements.map((reading) => [reading.id, reading]));
  const measurements = sketch.measurements.flatMap(({ id, label, term }): DimensionNote[] => {
    const reading = readings.get(id);
    if (term.type !== 'measure' || !reading) return [];
    return [{ ...dimensionOf(id, term, 'asked'), label, value: reading.value, varies: !reading.determined }];
  });
  return [...numbered(constraints.map((note) => classed.get(note.id) ?? note)), ...measurements];
}

export function ghostsOf(suggestions: readonly Claim[]): Note[] {
  return suggestions.map((claim, index) => ({ ...noteOf(index, claim), ghost: true }));
}

function noteOf(id: number, claim: Claim): Note {
  if (claim.type === 'relation') return { type: 'glyph', id, word: claim.word, args: claim.args };
  const { left, right } = claim;
  const [measure, other] = left.type === 'measure' ? [left, right] : [right, left];
  if (measure.type !== 'measure') {
    const args = new Set([left, right].flatMap(measuresOf).flatMap((each) => each.args));
    return { type: 'glyph', id, word: FORMULA, args: [...args] };
  }
  if (other.type !== 'constant') return dimensionOf(id, measure, 'related');
  return { ...dimensionOf(id, measure, 'stated'), value: other.value };
}

function dimensionOf(id: number, { word, args }: Measure, source: DimensionNote['source']): DimensionNote {
  return { type: 'dimension', id, word, args, source };
}

function numbered(notes: readonly Note[]): Note[] {
  const byWord = new Map<string, Glyph[]>();
  for (const note of notes) if (note.type === 'glyph') append(byWord, note.word, note);
  const repeated = [...byWord.values()].filter((glyphs) => glyphs.length > 1);
  const ordinals = new Map(repeated.flatMap((glyphs) => glyphs.map((glyph, index) => [glyph, index + 1] as const)));
  return notes.map((note) => (note.type === 'glyph' ? { ...note, ordinal: ordinals.get(note) } : note));
}
