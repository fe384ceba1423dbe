// fillet and chamfer. The corner stays, and the edges run to it: only drawings are trimmed.
import type { Vector } from '#basics/vector';
import type { Argument } from '../elaboration/arguments';
import { familyOf, principalOf } from '../elaboration/members';
import type { Cell, NamedEntity, Named } from '../elaboration/model';
import { count, listed, quoted } from '../phrases';
import { type Builder, constant, type Figure, measure } from './builder';
import { area, Arm, edgesByEnd, isEdge, isSmooth, meeting } from './edges';
import { entitiesIn } from './members';

export type Corner = readonly [Arm, Arm];

/** Halves a fillet until it fits the drawn edges, which may be rough. The solver then gives it its true size. */
function fitted<Drawn>(
  corner: Corner,
  size: number,
  draw: (size: number) => { drawn: Drawn; reaches: number[] } | undefined,
): Drawn | undefined {
  for (let tries = 0; tries < 100; tries++, size /= 2) {
    const found = draw(size);
    if (found?.reaches.every((reach, side) => reach > 0 && reach < corner[side].length)) return found.drawn;
  }
  return undefined;
}

/** An arc that is tangent to both arms. Its radius is for the caller to set. */
export function filletAt(corner: Corner, radius: number, name: string, builder: Builder): NamedEntity {
  // It starts on the arm from which the other lies clockwise.
  const [first, second] = area(corner[0].direction, corner[1].direction) < 0 ? corner : [corner[1], corner[0]];
  const drawn = fitted([first, second], radius, (size) => {
    const centre = meeting(first, -size, second, size);
    const reaches = centre && [first.distanceTo(centre), second.distanceTo(centre)];
    return reaches && { reaches, drawn: [centre, first.pointAt(reaches[0]), second.pointAt(reaches[1])] };
  });
  if (!drawn) throw builder.rejection(`No fillet fits the corner at ${quoted(first.from.name)}, as it is drawn.`);
  const points = ['centre', 'start', 'end'].map((member, place) => builder.point(`${name}.${member}`, drawn[place]));
  const arc = builder.entity(name, 'arc', points, undefined, { corner: first.from, radius });
  builder.relate('on', points[1], first.edge);
  builder.relate('on', points[2], second.edge);
  builder.relate('tangent', first.edge, arc);
  builder.relate('tangent', second.edge, arc);
  return arc;
}

/** A segment with an end on each arm. Where they lie is for the caller to set. */
export function chamferAt(corner: Corner, drawn: readonly Vector[], name: string, builder: Builder): NamedEntity {
  const ends = ['start', 'end'].map((member, side) => builder.point(`${name}.${member}`, drawn[side]));
  ends.forEach((end, side) => builder.relate('on', end, corner[side].edge));
  return builder.entity(name, 'segment', ends, undefined, { corner: corner[0].from });
}

export function fillet([at, size]: readonly Argument[], name: string, builder: Builder): Named {
  const radius = builder.lengthOf(size);
  return atCorners(at.named, name, builder, (corner, name) => {
    const arc = filletAt(corner, radius.value, name, builder);
    builder.equate(measure('radius', arc), constant(radius), size.node);
    return arc;
  });
}

export function chamfer([at, size]: readonly Argument[], name: string, builder: Builder): Named {
  const distance = builder.lengthOf(size);
  return atCorners(at.named, name, builder, (corner, name) => {
    const drawn = corner.map((arm) => arm.pointAt(distance.value < arm.length ? distance.value : arm.length / 3));
    const segment = chamferAt(corner, drawn, name, builder);
    for (const end of segment.through)
      builder.equate(measure('distance', corner[0].from, end), constant(distance), size.node);
    return segment;
  });
}

/** The two edges at a point, the one that ends there first. */
export function cornerOf(point: NamedEntity, edges: readonly NamedEntity[], figure: Figure): Corner {
  const [a, b] = edges.map((edge) => new Arm(edge, point, figure));
  return a.edge.through.at(-1) !== point && b.edge.through.at(-1) === point ? [b, a] : [a, b];
}

function atCorners(
  given: Named,
  name: string,
  builder: Builder,
  cut: (corner: Corner, name: string) => NamedEntity,
): Named {
  const { context } = builder;
  const point = principalOf(given, context);
  if (point.type === 'entity' && point.kind === 'point') return cut(cornerAt(point, builder), name);

  const entities = entitiesIn(given, context);
  const done = new Set(entities.map(({ corner }) => corner));
  const ends = edgesByEnd(entities.filter((each) => isEdge(each) && !builder.isGuide(each)));
  // A list of points stands for the corners there.
  const corners =
    ends.size === 0 && point.type === 'family' && entities.every(({ kind }) => kind === 'point')
      ? entities.map((each) => cornerAt(each, builder))
      : [...ends].flatMap(([end, edges]) => {
          const corner = edges.length === 2 && !done.has(end) ? cornerOf(end, edges, builder) : undefined;
          return corner && !isSmooth(...corner, context.junctionAt(end, 'corner')) ? [corner] : [];
        });
  if (corners.length === 0)
    throw builder.rejection('This has no corner. Give a point at which two edges end, or a shape that has some.');
  return familyOf(
    name,
    corners.map((corner, index) => cut(corner, `${name}[${index + 1}]`)),
  );
}

function cornerAt(point: NamedEntity, builder: Builder): Corner {
  const junction = builder.context.junctionAt(point, 'corner');
  const { scope } = builder.context.cell.frame;
  const isOwn = ({ frame }: Cell): boolean =>
    frame.scope === scope || (frame.scope.instance !== undefined && isOwn(frame.scope.instance.cell));
  // A shape rounds its own edges, whatever else its user joins to the corner.
  const own = junction.edges.filter((edge, index) => !builder.isGuide(edge) && isOwn(junction.cells[index]));
  const edges = own.length === 2 ? own : junction.edges.filter((edge) => !builder.isGuide(edge));
  if (edges.length !== 2) {
    const found =
      edges.length === 0
        ? 'none does'
        : `${count(edges.length, 'does', 'do')}: ${listed(
            edges.map(({ name }) => quoted(name)),
            5,
          )}`;
    const advice = edges.length > 2 ? ' Mark those that are guides as `construction`.' : '';
    throw builder.rejection(`Two edges must end at ${quoted(point.name)}, but ${found}.${advice}`);
  }
  const corner = cornerOf(point, edges, builder);
  if (!isSmooth(...corner, junction)) return corner;
  throw builder.rejection(`${listed(edges.map(({ name }) => quoted(name)))} meet without a corner.`);
}
