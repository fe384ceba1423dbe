import { figureOf } from '../completion/figure';
import type { StudyOptions } from '../engine';
import type { Study } from '../study';
import { nameOf } from '../system/layout';
import { Work } from '../work';
import type { Assembly } from './joint';
import { Joints } from './joints';
import { Members } from './members';
import { referenceOf } from './reference';

/** For the reference, in multiplications: a few seconds. */
const ALLOWANCE = 2e9;

const known = new WeakMap<Study, Assembly>();

/** A sketch as rigid parts, their joints, and the values that place them. The reference is empty if it would take too long. */
export function assembly(study: Study, { checkpoint }: StudyOptions = {}): Assembly {
  if (!known.has(study)) known.set(study, assembled(study, new Work(checkpoint)));
  return known.get(study)!;
}

function assembled(study: Study, work: Work): Assembly {
  const { entities, status } = study.analysis;
  const none = { joints: [], closures: [], unjoined: [], reference: [] };
  if (!entities.length) return { parts: [], ...none };
  if (status !== 'flexible') return { parts: [entities.map(({ name }) => name)], base: 0, ...none };

  const figure = figureOf(study, work);
  const members = new Members(figure);
  const base = members.ground ?? 0;
  const { joints, closures, unjoined } = new Joints(figure, members, base, work);
  const all = [...joints, ...closures];
  const reference = work.within(ALLOWANCE, () => referenceOf(figure, members, all, base, work)) ?? [];
  return { parts: members.parts.map((part) => part.map(nameOf)), base, joints, closures, unjoined, reference };
}
