// mirror, ring and row. Each point of a copy is tied to its original by as many equations as it has coordinates.
import { advance, cross, DEGREE, distanceBetween, dot, minus, norm, plus, polar, quarterTurn } from '#basics/vector';
import { fitsRole, isArc, type Position, type Term } from '#core';
import type { Argument } from '../elaboration/arguments';
import { describeNamed, familyOf, principalOf } from '../elaboration/members';
import type { NamedEntity, Named, NamedValue } from '../elaboration/model';
import { tooManyStatements } from '../elaboration/size';
import { limits } from '../limits';
import { quoted } from '../phrases';
import { spanOf } from '../range';
import { Rejection } from '../rejection';
import { mathFunctions } from '../values/functions';
import { realOf } from '../values/quantity';
import { Real } from '../values/real';
import { type Builder, constant, difference, measure } from './builder';
import { entitiesIn, mapMembers, pointNames } from './members';

interface Transform {
  /** The entities that it maps to themselves, and which are not copied. */
  readonly fixes: readonly NamedEntity[];
  /** For a mirror. */
  readonly axis?: NamedEntity;
  move(position: Position): Position | undefined;
  tie(original: NamedEntity, image: NamedEntity): void;
}

type Images = Map<NamedEntity, NamedEntity>;

function copyOf(
  original: Named,
  name: string,
  builder: Builder,
  transform: Transform,
  images: Images = new Map(),
): Named {
  function imageOf(entity: NamedEntity, name: string): NamedEntity {
    if (transform.fixes.includes(entity)) return entity;
    if (!images.has(entity))
      images.set(entity, entity.kind === 'point' ? pointAt(entity, name) : curveAt(entity, name));
    return images.get(entity)!;
  }

  function pointAt(point: NamedEntity, name: string): NamedEntity {
    const drawn = builder.nearOf(point)?.points[0];
    const image = builder.point(name, drawn && transform.move(drawn), { construction: builder.isGuide(point) });
    transform.tie(point, image);
    return image;
  }

  function curveAt(curve: NamedEntity, name: string): NamedEntity {
    const [{ kind, through }, construction] = [curve, builder.isGuide(curve)];
    if (kind === 'line' && through.length === 0 && transform.axis?.kind !== 'plane' && transform.axis) {
      const points = builder.nearOf(curve)?.points.map(transform.move);
      const near = points?.every((point) => point !== undefined) ? { points } : undefined;
      const image = builder.entity(name, kind, [], near, { construction });
      builder.relate('mirror image', curve, image, transform.axis);
      return image;
    }
    if (through.length === 0) {
      throw builder.rejection(
        `${quoted(curve.name)} is a free ${kind}, which cannot be copied here. Define it by points.`,
      );
    }
    // An arc runs counter-clockwise, so its mirror image starts at the other end.
    const points = transform.axis && isArc(curve) ? [...through.slice(0, -2), ...through.slice(-2).reverse()] : through;
    const names = pointNames(curve, name);
    const defining = points.map((point, place) => imageOf(point, names[place]));
    const corner = curve.corner && imageOf(curve.corner, `${name}.corner`);
    const image = builder.entity(name, kind, defining, builder.nearOf(curve), {
      construction,
      corner,
      radius: curve.radius,
      clauses: curve.clauses,
      implied: isArc(curve),
    });
    if (fitsRole(kind, 'ellipse')) builder.equate(measure('radius', image), measure('radius', curve));
    else if (kind === 'circle' || kind === 'sphere') builder.relate('equal', curve, image);
    return image;
  }
  return mapMembers(original, name, builder.context, imageOf)!;
}

export function mirror([original, { named, node }]: readonly Argument[], name: string, builder: Builder): Named {
  const { context } = builder;
  const axis = principalOf(named, context);
  const wanted = context.space === 2 ? ['line', 'segment'] : ['plane'];
  if (axis.type !== 'entity' || !wanted.includes(axis.kind)) {
    const message = `A mirror in ${context.space}D is a ${wanted[0]}, but this is ${describeNamed(axis)}.`;
    throw new Rejection('wrong-arguments', message, spanOf(node));
  }
  const drawn =
    axis.through.length > 0
      ? axis.through.map((point) => builder.nearOf(point)?.points[0])
      : builder.nearOf(axis)?.points;
  const [origin, second, third] = drawn?.every((point) => point !== undefined) ? drawn : [];
  const normal =
    origin && (third ? cross(minus(second, origin), minus(third, origin)) : quarterTurn(minus(second, origin)));
  return copyOf(original.named, name, builder, {
    fixes: [axis, ...axis.through],
    axis,
    move: (at) =>
      normal && norm(normal) > 0
        ? advance(at, normal, (-2 * dot(minus(at, origin), normal)) / dot(normal, normal))
        : undefined,
    tie: (point, image) => builder.relate('symmetric', point, image, axis),
  });
}

/** The original and its copies. `copy` is given how many stand before it. */
function pattern(
  original: Argument,
  amount: Argument,
  name: string,
  builder: Builder,
  copy: (step: number, name: string) => Named,
): Named {
  const n = countOf(amount);
  const items = [original.named];
  for (let step = 1; step < n; step++) {
    items.push(copy(step, `${name}[${step + 1}]`));
    const size = Math.max(1, builder.entities.length + builder.claims.length);
    if (step === 1 && size * (n - 1) > limits.statements) throw tooManyStatements(spanOf(amount.node));
  }
  return familyOf(name, items);
}

const countOf = ({ named }: Argument): number => Math.round(realOf((named as NamedValue).quantity)!.value);

export function row([original, amount, ...steps]: readonly Argument[], name: string, builder: Builder): Named {
  const { space } = builder.context;
  if (steps.length > space) throw new Rejection('wrong-arguments', '`dz` exists only in 3D.', spanOf(steps[2].node));
  const lengths = ['dx', 'dy', 'dz']
    .slice(0, space)
    .map((word, axis) => ({ word, length: steps[axis] ? builder.lengthOf(steps[axis]) : Real.fraction(0) }));
  return pattern(original, amount, name, builder, (step, name) => {
    const shifts = lengths.map(({ length }) => length.times(Real.fraction(step)));
    let first: [NamedEntity, NamedEntity] | undefined;
    return copyOf(original.named, name, builder, {
      fixes: [],
      move: (at) =>
        plus(
          at,
          shifts.map(({ value }) => value),
        ),
      // Only the first point is given the step. The others are tied to it, so a wrong value cannot distort the copy.
      tie(point, image) {
        lengths.forEach(({ word }, axis) => {
          const written = !first && step === 1 && shifts[axis].value !== 0 ? steps[axis]?.node : undefined;
          builder.equate(
            measure(word, point, image),
            first ? measure(word, ...first) : constant(shifts[axis]),
            written,
          );
        });
        first ??= [point, image];
      },
    });
  });
}

export function ring([original, { named }, amount]: readonly Argument[], name: string, builder: Builder): Named {
  const [centre, n] = [named as NamedEntity, countOf(amount)];
  const origin = builder.nearOf(centre)?.points[0] ?? [0, 0];
  const points = entitiesIn(original.named, builder.context).flatMap((each) =>
    each.kind === 'point' ? each : each.through,
  );
  // The turn is measured at the first point that is not drawn on the centre.
  const pointer = points.find(
    (point) => point !== centre && distanceBetween(builder.nearOf(point)?.points[0] ?? [NaN, 0], origin) !== 0,
  );
  const copies: Images[] = [];

  return pattern(original, amount, name, builder, (step, name) => {
    const degrees = Real.fraction(360 * step, n);
    const images: Images = (copies[step] = new Map());
    const [cosine, sine] = polar(degrees.value * DEGREE).map((each) => (Math.abs(each) < 1e-15 ? 0 : each));
    const earlier = (point: NamedEntity, turn: number): NamedEntity | undefined =>
      n % turn === 0 && step >= n / turn ? (copies[step - n / turn]?.get(point) ?? point) : undefined;
    const ties: [NamedEntity, NamedEntity][] = [];
    const copy = copyOf(
      original.named,
      name,
      builder,
      {
        fixes: [centre],
        move: (at) => advance(advance(origin, minus(at, origin), cosine), quarterTurn(minus(at, origin)), sine),
        tie: (point, image) => void ties.push([point, image]),
      },
      images,
    );

    // Half and quarter turns have linear equations, which let the engine take exact ranks.
    for (const [point, image] of ties) {
      const [opposite, square] = [earlier(point, 2), earlier(point, 4)];
      if (opposite) builder.relate('midpoint', centre, opposite, image);
      else if (square) builder.relate('quarter turn', square, centre, image);
      else if (!pointer) turnByCoordinates(point, centre, image, degrees, builder);
      else if (point !== pointer) builder.relate('same turn', point, centre, image, pointer, images.get(pointer)!);
      else {
        builder.equate(measure('distance', centre, image), measure('distance', centre, point));
        builder.equate(measure('turn', point, centre, image), constant(degrees), undefined, 'angle');
      }
    }
    return copy;
  });
}

/** For a point on the centre, where there is no angle to measure. */
function turnByCoordinates(
  point: NamedEntity,
  centre: NamedEntity,
  image: NamedEntity,
  degrees: Real,
  builder: Builder,
): void {
  const [cosine, sine] = ['cos', 'sin'].map((word) => mathFunctions.find((each) => each.word === word)!.apply(degrees));
  const part = (factor: Real, word: string): Term => ({
    type: 'operation',
    operator: '*',
    operands: [constant(factor), measure(word, centre, point)],
  });
  builder.equate(measure('dx', centre, image), difference(part(cosine, 'dx'), part(sine, 'dy')));
  builder.equate(measure('dy', centre, image), difference(part(sine, 'dx'), part(cosine.negated(), 'dy')));
}
