// A group, or a text, is moved, turned and scaled as one by its handle, which is a line.
import { call, formula, sumOf } from '../model/formula';
import { endsOf, isPoint, type Point, type DraftEntity } from '../model/entities';
import { dot, minus, norm, quarterTurn } from '../model/vector';
import type { FreeCadConstraint } from './constraint';
import { membersOf } from './helpers';
import { POSITION } from './numbers';

export function group({ draft, element, geometries }: FreeCadConstraint): void {
  const [handle, ...members] = membersOf(element).flatMap(
    (id): DraftEntity | [] => geometries.find(id, POSITION.whole) ?? [],
  );
  if (!handle) return;
  const [A, B] = endsOf(handle);
  const axis = minus(B.at, A.at);
  const [dx, dy] = ['dx', 'dy'].map((word) => call(word, A, B));
  const carry = (P: Point): void => {
    const [along, across] = [axis, quarterTurn(axis)].map((way) => dot(way, minus(P.at, A.at)) / dot(axis, axis));
    const sums = [
      sumOf([
        [along, dx],
        [-across, dy],
      ]),
      sumOf([
        [across, dx],
        [along, dy],
      ]),
    ];
    sums.forEach((sum, i) => draft.derive(formula`${call(i ? 'dy' : 'dx', A, P)} = ${sum.length ? sum : 0}`));
  };
  // Ends that meet are one point, so that the outline is closed.
  const carried = new Map<string, Point>();
  for (const member of members) {
    for (const P of isPoint(member) ? [member] : member.through) {
      const place = P.at.map((value) => Math.round(1e7 * value)).join();
      if (carried.has(place)) draft.join(carried.get(place)!, P);
      else carry(P);
      if (!carried.has(place)) carried.set(place, P);
    }
    if ('radius' in member && member.radius && member.kind !== 'arc')
      draft.derive(formula`${call('radius', member)} = ${member.radius / norm(axis)} * ${call('length', handle)}`);
  }
}
