import { entityTypes } from '../catalog/entities';
import type { CatalogEntry } from '../catalog/entry';
import type { Signature } from '../catalog/signature';
import type { Space } from '../sketch/sketch';
import { type TracedArgument, Tracer } from './tracer';

/** How many freedoms a constraint, or a measure set to an ordinary value, takes away when it is independent. */
export function equationCount(signature: Signature, space: Space, argumentCount: number): number {
  const entry = signature as CatalogEntry;
  const sizes: number[] = [];
  const slots = Array.from({ length: argumentCount }, (_, i): TracedArgument => {
    const { role } = entry.takes[Math.min(i, entry.takes.length - 1)];
    const type = entityTypes.findLast(({ kind }) => kind === (role === 'edge' ? 'line' : role))!;
    const points = type.through.map(() => sizes.push(space) - 1);
    const own = type.unknowns === 'none' ? undefined : sizes.push(type.unknowns === 'radius' ? 1 : space) - 1;
    return { type, points, own };
  });
  const tracer = new Tracer(sizes, false);
  const count = entry.equations ? tracer.run({ entry, slots, aligned: false }, entry.equations).length : 1;
  return count - tracer.settings.filter(({ type }) => type === 'unknown').length;
}
