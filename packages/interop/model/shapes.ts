// Instances of built-in shapes that say what some of a draft's entities and constraints say.
import { append } from '#basics/collections';
import { isArc } from '#core';
import type { Draft, Instance, Member, ShapeSubstitution, DraftStatement } from './draft';
import { type Formula, formula, reference } from './formula';
import { type Curve, isPoint, type Point, type DraftEntity } from './entities';
import { distanceBetween, isNear, minus, turnBetween } from './vector';

/** One copy of an entity. `motion` is the same for all copies that are moved alike. */
export interface Copy {
  readonly image: DraftEntity;
  readonly path: string;
  readonly motion: unknown;
  readonly move: (point: Point) => readonly number[];
}

/** Nothing unless every copy lies just where the shape would put it. */
export function instanceOf(
  word: Instance['word'],
  original: DraftEntity,
  about: readonly DraftEntity[],
  values: Formula,
  copies: readonly Copy[],
): Instance | undefined {
  const members: Member[] = [];
  for (const { image, path, motion, move } of copies) {
    if (original.kind === 'foreign' || image.kind !== original.kind || !image.construction !== !original.construction)
      return undefined;
    if (isPoint(original) || isPoint(image)) {
      if (!isNear(move(original as Point), (image as Point).at)) return undefined;
      members.push({ thing: image as Point, path, copies: [original as Point, motion] });
      continue;
    }
    const swaps = word === 'mirror' && isArc(original);
    const sources = swaps
      ? [...original.through.slice(0, -2), ...original.through.slice(-2).reverse()]
      : original.through;
    const points = sources.map((point) => image.through.find(({ at }) => isNear(at, move(point))));
    if (
      !sources.length ||
      points.includes(undefined) ||
      JSON.stringify(image.clauses) !== JSON.stringify(original.clauses)
    )
      return undefined;
    const names = { segment: ['start', 'end'], circle: ['centre'], arc: ['centre', 'start', 'end'] }[
      original.kind as string
    ];
    members.push(
      { thing: image, path },
      ...points.map((point, i): Member => ({
        thing: point!,
        path: `${path}.${names?.[i] ?? `point[${i + 1}]`}`,
        copies: [sources[i], motion],
      })),
    );
  }
  const args = [original, ...about].flatMap((thing, i) => [i ? ', ' : '', ...reference(thing)]);
  return { word, args: [...args, ...values], inputs: [original, ...about], members };
}

/** A sketcher's polygon tool leaves equal sides with their corners on a circle. */
export function polygonsOf(draft: Draft): ShapeSubstitution[] {
  const [corners, equal] = [new Map<DraftEntity, DraftStatement[]>(), new Map<DraftEntity, DraftStatement[]>()];
  const argsOf = (statement: DraftStatement, word?: string): readonly DraftEntity[] => {
    const [piece, ...rest] = statement.type === 'claim' && !statement.source?.label ? statement.claim.formula : [];
    return typeof piece === 'object' && piece.type === 'call' && !rest.length && (word ?? piece.word) === piece.word
      ? piece.args
      : [];
  };
  for (const statement of draft.statements) {
    const [, circle] = argsOf(statement, 'on');
    if (circle?.kind === 'circle') append(corners, circle, statement);
    for (const side of argsOf(statement, 'equal')) append(equal, side, statement);
  }
  const users = new Map<Point, DraftEntity[]>();
  for (const thing of draft.things)
    for (const point of isPoint(thing) ? [] : thing.through) append(users, draft.placeOf(point), thing);
  const leaving = new Map<Point, Curve[]>();
  for (const side of equal.keys())
    if (side.kind === 'segment') for (const end of side.through) append(leaving, draft.placeOf(end), side);

  return [...corners].flatMap(([circle, ons]): ShapeSubstitution | [] => {
    const [centre] = (circle as Curve).through;
    const pointOf = (on: DraftStatement): Point => draft.placeOf(argsOf(on)[0] as Point);
    const turnTo = (on: DraftStatement): number =>
      turnBetween(minus(pointOf(ons[0]).at, centre.at), minus(pointOf(on).at, centre.at));
    const around = [
      ons[0],
      ...ons
        .slice(1)
        .filter((on) => leaving.has(pointOf(on)))
        .sort((a, b) => turnTo(a) - turnTo(b)),
    ];
    const points = around.map(pointOf);
    const sides = points.map((point, i) =>
      leaving
        .get(point)
        ?.find(
          ({ through }) =>
            draft.areJoined(through[0], point) && draft.areJoined(through[1], points[(i + 1) % points.length]),
        ),
    );
    if (points.length < 3 || !sides.every((side) => side !== undefined)) return [];
    const lengths = sides.map(({ through: [A, B] }) => [distanceBetween(A.at, B.at), 0]);
    const equalities = new Set(
      sides
        .flatMap((side) => equal.get(side)!)
        .filter((each) => argsOf(each).every((side) => sides.includes(side as Curve))),
    );
    const isAlike = sides.every(
      (side, i) => isNear(lengths[i], lengths[0]) && !side.construction === !sides[0].construction,
    );
    if (!isAlike || equalities.size !== sides.length - 1) return [];
    const members = [
      ...sides.map((thing, i) => ({ thing, path: `.side[${i + 1}]` })),
      ...points.slice(1).map((thing, i) => ({ thing, path: `.corner[${i + 2}]` })),
    ];
    // A corner that other curves are declared with keeps its own declaration.
    const shared = points.filter((point) => (users.get(point) ?? []).some((curve) => !sides.includes(curve as Curve)));
    const args = formula`${reference(centre)}, ${reference(points[0])}, ${points.length}`;
    return {
      instances: [
        { word: 'polygon', construction: sides[0].construction, args, inputs: [points[0], centre, ...shared], members },
      ],
      replaces: (statement) => equalities.has(statement) || around.indexOf(statement) > 0,
    };
  });
}
