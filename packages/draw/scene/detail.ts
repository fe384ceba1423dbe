// How much is said about a figure: all of a small one, and of a real part what a drawing of it would show.
import { isNamed } from '../annotations/names';
import type { DrawnEntity, Figure, Note } from '../figure/figure';

/** The kinds of annotation that can be turned on and off. What is blamed is always drawn. */
export type Layer = 'names' | 'dimensions' | 'glyphs' | 'ghosts';

/** What the user has chosen. A layer that is not listed is shown as the size of the sketch suggests. */
export type Layers = Readonly<Partial<Record<Layer, boolean>>>;

/** A sketch is small while it has no more than these. A name with an index counts twice. */
const [MOST_NAMES, MOST_TILES] = [18, 12];
/** More causes than this hide the fault that they explain. They show when it is pointed at. */
const MOST_CAUSES = 8;

export function usualLayers({ entities, notes }: Figure): Record<Layer, boolean> {
  const tiles = notes.filter(({ type, word, ghost }) => type === 'glyph' && word !== 'fix' && !ghost);
  const isPair = ({ word }: Note): boolean => word === 'equal' || word === 'parallel';
  const named = entities.filter(isNamed);
  const names = named.length + named.filter(({ name }) => name.includes('[')).length <= MOST_NAMES;
  const glyphs = names && tiles.length + tiles.filter(isPair).length <= MOST_TILES;
  return { names, glyphs, dimensions: true, ghosts: names };
}

export function layerOf(subject: Note | DrawnEntity): Layer {
  if ('kind' in subject) return 'names';
  return subject.ghost ? 'ghosts' : `${subject.type}s`;
}

/** `revealed`: only because something is pointed at or selected. */
export type Visibility = 'shown' | 'revealed' | 'hidden';

/** `focus` holds the statements that are pointed at or selected. */
export function visibilityIn(
  figure: Figure,
  chosen: Layers = {},
  focus: readonly number[] = [],
): (subject: Note | DrawnEntity) => Visibility {
  const { entities, notes } = figure;
  const usual = usualLayers(figure);
  const layers = { ...usual, ...chosen };
  const inFocus = new Set(focus);
  const focusedNames = new Set(entities.flatMap(({ id, name }) => (inFocus.has(id) ? name : [])));
  const focusedNotes = notes.filter(({ id, ghost }) => !ghost && inFocus.has(id));
  const mentioned = new Set(focusedNotes.flatMap(({ args }) => args));
  const accused = new Set(notes.flatMap(({ finding, args }) => (finding?.blamed ? args : [])));
  const causes = [...entities, ...notes].filter((each) => each.finding && layerOf(each) !== 'dimensions');
  const showsCauses = usual.glyphs || causes.length <= MOST_CAUSES;
  const revealsCauses = focusedNotes.some(({ finding }) => finding?.blamed);

  const isShown = (subject: Note | DrawnEntity): boolean => {
    if (subject.finding && (subject.finding.blamed || showsCauses)) return true;
    if ('kind' in subject) return chosen.names ?? (usual.names || accused.has(subject.name));
    if (subject.type === 'dimension' && subject.repeats) return false;
    return subject.word === 'fix' && !subject.ghost ? (chosen.glyphs ?? true) : layers[layerOf(subject)];
  };
  const isRevealed = (subject: Note | DrawnEntity): boolean => {
    if (subject.finding && revealsCauses) return true;
    if (chosen[layerOf(subject)] === false) return false;
    if ('kind' in subject) return inFocus.has(subject.id) || mentioned.has(subject.name);
    return inFocus.has(subject.id) || (subject.type === 'glyph' && subject.args.some((name) => focusedNames.has(name)));
  };
  return (subject) => (isShown(subject) ? 'shown' : isRevealed(subject) ? 'revealed' : 'hidden');
}
