import type { Figure, Pose } from './figure';
import { withCorners } from './planes';
import { withShapesOfTrims } from './trim';

/** Arrows are dropped, and measured values are left to be read off the drawing: both hold for one position only. */
export function posed(figure: Figure, pose: Pose): Figure {
  const shapes = new Map(pose);
  const entities = figure.entities.map((entity) => ({
    ...entity,
    shape: shapes.get(entity.name) ?? entity.shape,
    motions: [],
  }));
  return {
    ...figure,
    entities: withCorners(withShapesOfTrims(entities), figure.notes),
    notes: figure.notes.map((note) => {
      if (note.type !== 'dimension') return note;
      return note.source === 'asked'
        ? { ...note, value: undefined }
        : note.forced === undefined
          ? note
          : { ...note, forced: 'as drawn' };
    }),
  };
}
