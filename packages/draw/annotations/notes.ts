import type { Note } from '../figure/figure';
import type { SceneItem, Mark } from '../scene/scene';
import type { LayoutContext } from '../scene/layout-context';
import { mean } from '../vector';
import { dimensionRequest } from './dimensions';
import { glyphRequest } from './glyphs';
import { callouts } from './places';
import { toneOf } from './wording';

/** The dimensions and glyphs that find room, and the guides of all. */
export function noteItems(stage: LayoutContext, notes: readonly Note[], urgent = false): SceneItem[] {
  const requests = notes
    .map((note) => ({ note, ...(note.type === 'glyph' ? glyphRequest(note, stage) : dimensionRequest(note, stage)) }))
    .sort((a, b) => Number(isError(b.note)) - Number(isError(a.note)) || a.size - b.size || 0);
  for (const { guides } of requests) stage.reserve(guides);
  return requests.flatMap(({ note, guides, content, labels }): SceneItem[] => {
    // Not by id, which an edit changes: a dimension keeps its place while its value is typed.
    const key = `${note.word} ${note.args.join(' ')}`;
    const placed = labels.flatMap((places) => stage.place(key, places(), urgent) ?? []);
    if (placed.length === 0 && note.finding?.blamed) {
      const middle = mean(note.args.map((name) => mean(stage.entity(name).shape.points)));
      placed.push(...(stage.place(`callout ${key}`, callouts(stage, stage.view.pixel(middle), content()), true) ?? []));
    }
    const drawn = note.ghost ? placed.map(ghostly) : placed;
    const subject = note.ghost ? { suggestion: note.id } : { statement: note.id };
    const item = (kind: SceneItem['kind'], marks: readonly Mark[]): SceneItem[] =>
      marks.length > 0 ? [{ kind, tone: toneOf(note), marks, ...subject }] : [];
    const glows =
      note.finding?.blamed && note.type === 'glyph' ? guides.map((guide): Mark => ({ ...guide, pen: 'glow' })) : [];
    return [...item('glow', glows), ...item('guide', guides), ...item(note.type, drawn)];
  });
}

const isError = (note: Note): boolean => note.finding?.blamed === true && toneOf(note) === 'error';

function ghostly(mark: Mark): Mark {
  return mark.type === 'stroke' && mark.pen === 'thin' ? { ...mark, pen: 'ghost' } : mark;
}
