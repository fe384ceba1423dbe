import { clusters, groupedBy } from '#basics/clusters';
import { Groups } from '#basics/groups';
import { type LayoutEntity, isRound, nameOf } from '../../system/layout';
import type { SolvedFigure } from '../figure';
import { type Hint, hint, SLACK } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';

/** Ties each of some entities to the first. */
export function allEqual(
  figure: SolvedFigure,
  [first, ...others]: readonly LayoutEntity[],
  noun: Pattern['noun'],
): Hint[] {
  const pattern: Pattern = { kind: 'equal', members: [first, ...others].map(nameOf), noun };
  const extent = figure.sizeOf(first);
  return others.map((subject) =>
    hint('equal', [first, subject], { subject, motion: 'resizing', extent, slack: SLACK.gap, pattern }),
  );
}

/** Equal radii of like curves: holes with holes, and fillets with fillets, but not a bore with a boss. */
export function equalRadii(design: Design): Hint[] {
  const rounds = design.curves.filter((curve) => isRound(curve) && !design.figure.isGuide(curve));
  // Inner and outer fillets may be tied, as one cutter makes both. Other arcs of a cut-out are not tied to outer ones.
  const isCutOut = (round: LayoutEntity): boolean =>
    round.declared.kind === 'arc' && design.featureOf(round)!.parent !== undefined;
  const kindOf = (round: LayoutEntity, role = design.roleOf(round)): string =>
    role !== 'fillet' && isCutOut(round) ? `inner ${role}` : role;
  const likenessesOf = (round: LayoutEntity): unknown[] => [
    kindOf(round),
    design.places.of(round.points[0]),
    ...(round.declared.kind === 'arc' ? [design.featureOf(round)] : []),
  ];
  return equalGroups(design, rounds, likenessesOf).flatMap((group) => {
    const roles = new Set(group.map((round) => design.roleOf(round)));
    const [role] = roles;
    return allEqual(
      design.figure,
      group,
      roles.size === 1 && (role === 'hole' || role === 'fillet') ? role : undefined,
    );
  });
}

/** Equal lengths of like segments: the ends of two tabs, but not the end of a tab and the bottom of a notch. */
export function equalLengths(design: Design): Hint[] {
  const segments = design.curves.filter(({ declared }) => declared.kind === 'segment');
  const likenessesOf = (segment: LayoutEntity): unknown[] => {
    const [feature, side] = [design.featureOf(segment)!, design.sideOf(segment)];
    return side ? [`${side.form} ${feature.parent ? 'inner' : 'outer'}`] : ['open'];
  };
  return equalGroups(design, segments, likenessesOf).flatMap((group) => allEqual(design.figure, group, 'side'));
}

/**
 * Groups of entities of one size. If that size could be equal by chance, they must also share a key from
 * `likenessesOf`.
 */
function equalGroups(
  design: Design,
  entities: readonly LayoutEntity[],
  likenessesOf: (entity: LayoutEntity) => unknown[],
): LayoutEntity[][] {
  const sizeOf = (entity: LayoutEntity): number => design.figure.sizeOf(entity);
  return clusters(entities, sizeOf, design.sameSize).flatMap((equal) => {
    if (equal.length < 2) return [];
    if (!design.isTyped(sizeOf(equal[0]))) return [equal];
    return likeGroups(equal, likenessesOf, ({ declared }) => declared.construction === true);
  });
}

/**
 * Groups of two or more entities that share keys, directly or through others. A construction entity is there to pass on
 * a size or a place, so it joins the first real one.
 */
export function likeGroups(
  entities: readonly LayoutEntity[],
  likenessesOf: (entity: LayoutEntity) => unknown[],
  isGuide: (entity: LayoutEntity) => boolean,
): LayoutEntity[][] {
  const like = new Groups<unknown>();
  const model = entities.find((entity) => !isGuide(entity)) ?? entities[0];
  for (const entity of entities) {
    if (isGuide(entity)) like.join(model, entity);
    else for (const likeness of likenessesOf(entity)) like.join(entity, likeness);
  }
  return groupedBy(entities, (entity) => like.find(entity)).filter(({ length }) => length > 1);
}
