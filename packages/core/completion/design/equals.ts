import { clusters, groupedBy } from '#basics/clusters';
import { Groups } from '#basics/groups';
import { type Body, isRound, nameOf } from '../../system/layout';
import type { Figure } from '../figure';
import { type Hint, hint, SLACK } from '../hint';
import type { Pattern } from '../suggestion';
import type { Design } from './design';

/** Ties each of some entities to the first. */
export function allEqual(figure: Figure, [first, ...others]: readonly Body[], noun: Pattern['noun']): Hint[] {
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
  const isCutOut = (round: Body): boolean =>
    round.entity.kind === 'arc' && design.featureOf(round)!.parent !== undefined;
  const kindOf = (round: Body, role = design.roleOf(round)): string =>
    role !== 'fillet' && isCutOut(round) ? `inner ${role}` : role;
  const likenessesOf = (round: Body): unknown[] => [
    kindOf(round),
    design.places.of(round.points[0]),
    ...(round.entity.kind === 'arc' ? [design.featureOf(round)] : []),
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
  const segments = design.curves.filter(({ entity }) => entity.kind === 'segment');
  const likenessesOf = (segment: Body): unknown[] => {
    const [feature, side] = [design.featureOf(segment)!, design.sideOf(segment)];
    return side ? [`${side.form} ${feature.parent ? 'inner' : 'outer'}`] : ['open'];
  };
  return equalGroups(design, segments, likenessesOf).flatMap((group) => allEqual(design.figure, group, 'side'));
}

/**
 * Groups of entities of one size. If that size could be equal by chance, they must also share a key from
 * `likenessesOf`.
 */
function equalGroups(design: Design, bodies: readonly Body[], likenessesOf: (body: Body) => unknown[]): Body[][] {
  const sizeOf = (body: Body): number => design.figure.sizeOf(body);
  return clusters(bodies, sizeOf, design.sameSize).flatMap((equal) => {
    if (equal.length < 2) return [];
    if (!design.isTyped(sizeOf(equal[0]))) return [equal];
    return likeGroups(equal, likenessesOf, ({ entity }) => entity.construction === true);
  });
}

/**
 * Groups of two or more entities that share keys, directly or through others. A construction entity is there to pass on
 * a size or a place, so it joins the first real one.
 */
export function likeGroups(
  bodies: readonly Body[],
  likenessesOf: (body: Body) => unknown[],
  isGuide: (body: Body) => boolean,
): Body[][] {
  const like = new Groups<unknown>();
  const model = bodies.find((body) => !isGuide(body)) ?? bodies[0];
  for (const body of bodies) {
    if (isGuide(body)) like.join(model, body);
    else for (const likeness of likenessesOf(body)) like.join(body, likeness);
  }
  return groupedBy(bodies, (body) => like.find(body)).filter(({ length }) => length > 1);
}
