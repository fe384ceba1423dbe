import { isPoint, nameOf } from '../system/layout';
import type { System } from '../system/system';
import type { Kinematics } from './kinematics';
import { Parts } from './parts';
import { placementOf, twistConditionsOf, type TwistConditions } from './placement';

export interface Freedoms {
  readonly total: number;
  /** Those that only move the whole as one body, and the rest. */
  readonly placement: number;
  readonly internal: number;
}

/** What can move in one connected system, and what moves together. */
export interface Mobility {
  readonly kinematics: Kinematics;
  readonly twists: TwistConditions;
  readonly dof: Freedoms;
  /** For each entity. */
  readonly freedoms: readonly number[];
  readonly parts: readonly (readonly string[])[];
}

export function mobilityOf(kinematics: Kinematics, system: System, total: number): Mobility {
  const { entities } = system.layout;
  const twists = twistConditionsOf(kinematics, total === 0);
  const placement = Math.min(total, placementOf(kinematics, [twists]));
  const internal = total - placement;
  const whole = entities.length > 1 ? [entities] : [];
  const freedoms = entities.map((entity) =>
    isPoint(entity) && !twists.allowed.length ? entity.size : kinematics.freedomsOf(entity, total),
  );
  const parts = internal ? new Parts(kinematics, system, freedoms).list() : whole;
  return {
    kinematics,
    twists,
    dof: { total, placement, internal },
    freedoms,
    parts: parts.map((part) => part.map(nameOf)),
  };
}

export function sameMobility(a: Mobility, b: Mobility): boolean {
  const keyOf = ({ dof, freedoms, parts }: Mobility): string =>
    JSON.stringify([dof, freedoms, parts.map(String).sort()]);
  return keyOf(a) === keyOf(b);
}
