// Compares the figure that the written lines give with the one that the other program stored.
import { byName } from '#basics/collections';
import { MILLIMETRES } from '#language';
import type { Draft } from '../model/draft';
import { isPoint } from '../model/entities';
import { distanceBetween, norm, times } from '../model/vector';
import type { Printer } from './printer';
import type { Reviewed } from './review';

export interface Displacement {
  /** The entity that lies farthest from where it is stored, and how far in millimetres. */
  readonly entity: string;
  readonly by: number;
}

/** Less than a thousandth of a millimetre, or a millionth of the sketch, is how exactly the other program solves. */
const UNSEEN = { millimetres: 1e-3, share: 1e-6 };

/** Null if nothing differs. Each point counts from its own stored place, also one that is written as one with another. */
export function displacementOf(
  { things, heading }: Draft,
  printer: Printer,
  { document, analysis }: Required<Reviewed>,
): Displacement | null {
  const unit = MILLIMETRES[document.unit];
  const states = byName(analysis.entities);
  const size = things.filter(isPoint).reduce((most, { at }) => Math.max(most, norm(at)), 0);
  let worst: Displacement | null = null;
  let least = Math.max(UNSEEN.millimetres, UNSEEN.share * size, heading.precision ?? 0);
  for (const thing of things) {
    if (thing.kind === 'foreign') continue;
    const entity = printer.name(thing);
    const id = states.has(entity) ? undefined : document.symbol(entity)?.id;
    const statement = id === undefined ? undefined : document.statement(id);
    const shape = states.get(statement?.type === 'entity' ? statement.entity.name : entity)?.shape;
    if (!shape) continue;
    const by = isPoint(thing)
      ? distanceBetween(times(shape.points[0], unit), thing.at)
      : Math.abs((shape.radius ?? NaN) * unit - (thing.radius ?? NaN));
    if (by > least) [worst, least] = [{ entity, by }, by];
  }
  return worst;
}

export const describeDisplacement = ({ entity, by }: Displacement): string =>
  `${entity} lies ${Number(by.toPrecision(3))} mm from where the file has it`;
