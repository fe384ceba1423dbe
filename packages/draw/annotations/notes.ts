import type { Note } from '../figure/figure';
import type { Item, Mark } from '../scene/scene';
import type { Stage } from '../scene/stage';
import { dimensionRequest } from './dimensions';
import { glyphRequest } from './glyphs';
import { toneOf } from './wording';

/** The dimensions and glyphs that find room, and the guides of all. */
export function noteItems(stage: Stage, notes: readonly Note[], urgent = false): Item[] {
  const requests = notes
    .map((note) => ({ note, ...(note.type === 'glyph' ? glyphRequest(note, stage) : dimensionRequest(note, stage)) }))
    .sort((a, b) => a.size - b.size || 0);
  for (const { guides } of requests) stage.reserve(guides);
  return requests.flatMap(({ note, guides, labels }): Item[] => {
    // Not by id, which an edit changes: a dimension keeps its place while its value is typed.
    const key = `${note.word} ${note.args.join(' ')}`;
    const placed = labels.flatMap((places) => stage.place(key, places(), urgent) ?? []);
    const drawn = note.ghost ? placed.map(ghostly) : placed;
    const subject = note.ghost ? { suggestion: note.id } : { statement: note.id };
    const item = (kind: Item['kind'], marks: readonly Mark[]): Item[] =>
      marks.length > 0 ? [{ kind, tone: toneOf(note), marks, ...subject }] : [];
    const glows =
      note.finding?.blamed && note.type === 'glyph' ? guides.map((guide): Mark => ({ ...guide, pen: 'glow' })) : [];
    return [...item('glow', glows), ...item('guide', guides), ...item(note.type, drawn)];
  });
}

function ghostly(mark: Mark): Mark {
  return mark.type === 'stroke' && mark.pen === 'thin' ? { ...mark, pen: 'ghost' } : mark;
}
