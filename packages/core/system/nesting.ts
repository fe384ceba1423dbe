// A measurement takes most sides from the figure that it reads. But a clearance must not count as met because a hole has gone
// right through an edge, so a gap to a rim keeps the sides that `near` gives it.
import { listAt, type Lists } from '#basics/packed-lists';
import { MERGED } from '../tolerances';
import type { BoundConstraints } from './binding';
import type { CompiledConstraint } from './constraint';
import type { Layout } from './layout';
import { writeDrawn } from './shapes';

interface Compiled extends BoundConstraints {
  readonly layout: Layout;
  readonly constraints: readonly CompiledConstraint[];
  readonly inputs: Lists;
  readonly start: Float64Array;
  readonly size: number;
  settingsOf(constraint: number): Int32Array;
}

/** Those sides, by their places in a state. What is not drawn, or is drawn on the rim, has none. */
export function nestingsOf(system: Compiled): Map<number, number> {
  const { layout, inputs } = system;
  const nestings = new Map<number, number>();
  let state: Float64Array | undefined;
  system.constraints.forEach(({ reads }, constraint) => {
    const { settings } = system.templates[constraint];
    if (!reads || !settings.some(({ nests }) => nests)) return;
    const drawn = (state ??= system.start.slice());
    if (!listAt(system.owners, constraint).every((index) => writeDrawn(layout.entities[index], drawn))) return;
    system.settingsOf(constraint).forEach((at, k) => {
      if (settings[k].type !== 'side') return;
      const gap = settings[k].tape!.value(drawn, inputs.items, inputs.start[constraint]);
      drawn[at] = gap < 0 ? -1 : 1;
      if (settings[k].nests && Math.abs(gap) > MERGED * system.size) nestings.set(at, drawn[at]);
    });
  });
  return nestings;
}
