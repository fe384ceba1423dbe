// Finds the areas to tint: closed outlines with their holes, and rigid triangles of bars.
import { append } from '#basics/collections';
import { Groups } from '#basics/groups';
import { distance, dot, quarterTurn, towards } from '../vector';
import { sharedPart, type DrawnEntity, type Edge, type Face, type Note } from './figure';
import { placesOf } from './trim';

type Entities = ReadonlyMap<string, DrawnEntity>;

export function facesOf(entities: Entities, notes: readonly Note[]): Face[] {
  const outlines = outlineFaces(entities, notes);
  const onOutline = new Set(outlines.flatMap(({ loops }) => loops.flat().map(({ name }) => name)));
  return [...outlines, ...triangles(entities, notes, onOutline)];
}

/** The closed outlines of one part make one face, so that a circle inside a plate is a hole in it. */
function outlineFaces(entities: Entities, notes: readonly Note[]): { part?: number; loops: Edge[][] }[] {
  const curves = [...entities.values()].filter((entity) => !entity.construction && entity.shape.points[0].length === 2);
  const closed = curves.filter(({ kind, shape }) => kind === 'circle' || kind === 'ellipse' || shape.spline?.closed);
  const chained = chainedLoops(curves, jointsOf(entities, notes)).filter((loop) => !crossesItself(loop, entities));
  const loops = [...closed.map(({ name }) => [{ name, reversed: false }]), ...chained];
  const byPart = new Map<number | undefined, Edge[][]>();
  for (const loop of loops) append(byPart, partOf(loop, entities), loop);
  return [...byPart].map(([part, loops]) => ({ part, loops }));
}

/** A hole that can still grow belongs to the part that holds its centre. */
function partOf(loop: readonly Edge[], entities: Entities): number | undefined {
  const curves = loop.map(({ name }) => entities.get(name)!);
  return sharedPart(curves) ?? (curves[0].kind === 'circle' ? entities.get(curves[0].through[0])?.parts[0] : undefined);
}

/** A loop with more edges is not checked for crossing itself: that is slow, and it is most likely a plain outline. */
const MOST_TO_CHECK = 24;

function crossesItself(loop: readonly Edge[], entities: Entities): boolean {
  if (loop.length > MOST_TO_CHECK) return false;
  const segments = loop.map(({ name }) => entities.get(name)!).filter(({ kind }) => kind === 'segment');
  const straddles = ({ shape: { points } }: DrawnEntity, { shape: line }: DrawnEntity): boolean => {
    const [from, to] = line.points;
    const [first, second] = points.map((end) => dot(towards(from, end), quarterTurn(towards(from, to))));
    return first * second < -1e-6 && points.every((end) => distance(end, from) > 1e-6 * distance(from, to));
  };
  return segments.some((one) => segments.some((other) => straddles(one, other) && straddles(other, one)));
}

/** Gives one name to points that are made to coincide, and to a copy that falls on another point, as on a mirror. */
function jointsOf(entities: Entities, notes: readonly Note[]): (point: string) => string {
  const joints = new Groups<string>();
  for (const { word, args } of notes) if (word === 'coincident') joints.join(args[0], args[1]);
  const points = [...entities.values()].filter(({ kind }) => kind === 'point');
  const copies = points.filter(({ name }) => name.includes('.'));
  const placeOf = copies.length > 0 ? placesOf(points) : undefined;
  const copyAt = new Map(copies.map((copy) => [placeOf!(copy), copy.name]));
  for (const point of placeOf ? points : []) joints.join(point.name, copyAt.get(placeOf!(point)) ?? point.name);
  return (point) => joints.find(point);
}

const endsOf = ({ ends, through }: DrawnEntity): string[] => ends.map((place) => through[place]);

/** Rings of curves in which exactly two meet at each joint. Where more meet, nothing says which side is inside. */
function chainedLoops(curves: readonly DrawnEntity[], joint: (point: string) => string): Edge[][] {
  const ends = new Map(curves.map((curve) => [curve, endsOf(curve).map(joint)]));
  const meeting = new Map<string, DrawnEntity[]>();
  for (const [curve, joints] of ends) joints.forEach((name) => append(meeting, name, curve));

  const unvisited = new Set(curves.filter((curve) => ends.get(curve)!.length > 0));
  const loops: Edge[][] = [];
  for (const first of unvisited) {
    const loop: Edge[] = [];
    let curve: DrawnEntity | undefined = first;
    let at = ends.get(first)![0];
    while (curve && unvisited.delete(curve)) {
      const [start, end]: string[] = ends.get(curve)!;
      loop.push({ name: curve.name, reversed: at !== start });
      at = at === start ? end : start;
      const met: DrawnEntity[] = meeting.get(at)!;
      curve = met.length === 2 ? met[1 - met.indexOf(curve)] : undefined;
    }
    if (curve === first) loops.push(loop);
  }
  return loops;
}

/** At a point with more bars than this, the triangles overlap too much to be worth tinting. */
const MOST_BARS = 12;

/** Rigid triangles of bars and segments. Segments of a closed outline do not count, since that is tinted already. */
function triangles(entities: Entities, notes: readonly Note[], outlines: ReadonlySet<string>): Face[] {
  const isLeftOut = ({ finding }: Note): boolean => finding?.blamed === true && finding.verdict !== 'redundant';
  const bars = notes.filter((note) => note.type === 'dimension' && note.bar && !isLeftOut(note));
  const links = [...entities.values()].filter(
    (entity) => entity.kind === 'segment' && !entity.construction && !outlines.has(entity.name),
  );
  const neighbours = new Map<string, Set<string>>();
  for (const ends of [...bars.map(({ args }) => args), ...links.map(({ through }) => through)]) {
    const [first, second] = ends.toSorted();
    if (first !== second) neighbours.set(first, (neighbours.get(first) ?? new Set<string>()).add(second));
  }
  return [...neighbours].flatMap(([first, later]) => {
    if (later.size > MOST_BARS) return [];
    const found = [...later].flatMap((second) =>
      [...later].filter((third) => neighbours.get(second)?.has(third)).map((third) => [first, second, third]),
    );
    return found
      .map((corners) => ({ corners, part: sharedPart(corners.map((name) => entities.get(name)!)) }))
      .filter(({ part }) => part !== undefined);
  });
}
