import { append } from './collections';
import { sharedPart, type Body, type Edge, type Face, type Note } from './figure';

type Bodies = ReadonlyMap<string, Body>;

export function facesOf(bodies: Bodies, notes: readonly Note[]): Face[] {
  return [...outlineFaces(bodies, notes), ...barTriangles(bodies, notes)];
}

/** The closed outlines of one part make one face, so that a circle inside a plate is a hole in it. */
function outlineFaces(bodies: Bodies, notes: readonly Note[]): Face[] {
  const curves = [...bodies.values()].filter((body) => !body.construction && body.shape.points[0].length === 2);
  const closed = curves.filter(({ kind }) => kind === 'circle' || kind === 'ellipse');
  const loops = [...closed.map(({ name }) => [{ name, reversed: false }]), ...chainedLoops(curves, jointsOf(notes))];
  const byPart = new Map<number | undefined, Edge[][]>();
  for (const loop of loops) append(byPart, sharedPart(loop.map(({ name }) => bodies.get(name)!)), loop);
  return [...byPart].map(([part, loops]) => ({ part, loops }));
}

/** Gives points that are made to coincide one name. */
function jointsOf(notes: readonly Note[]): (point: string) => string {
  const merged = new Map<string, string>();
  const joint = (point: string): string => {
    while (merged.has(point)) point = merged.get(point)!;
    return point;
  };
  for (const { word, args } of notes) {
    if (word === 'coincident' && joint(args[0]) !== joint(args[1])) merged.set(joint(args[1]), joint(args[0]));
  }
  return joint;
}

function endsOf({ kind, through }: Body): string[] {
  if (kind === 'arc') return through.slice(1);
  return kind === 'segment' || kind === 'bezier' ? [through[0], through.at(-1)!] : [];
}

/** Rings of curves in which exactly two meet at each joint. Where more meet, nothing says which side is inside. */
function chainedLoops(curves: readonly Body[], joint: (point: string) => string): Edge[][] {
  const ends = new Map(curves.map((curve) => [curve, endsOf(curve).map(joint)]));
  const meeting = new Map<string, Body[]>();
  for (const [curve, joints] of ends) joints.forEach((name) => append(meeting, name, curve));

  const unvisited = new Set(curves.filter((curve) => ends.get(curve)!.length > 0));
  const loops: Edge[][] = [];
  for (const first of unvisited) {
    const loop: Edge[] = [];
    let curve: Body | undefined = first;
    let at = ends.get(first)![0];
    while (curve && unvisited.delete(curve)) {
      const [start, end]: string[] = ends.get(curve)!;
      loop.push({ name: curve.name, reversed: at !== start });
      at = at === start ? end : start;
      const met: Body[] = meeting.get(at)!;
      curve = met.length === 2 ? met[1 - met.indexOf(curve)] : undefined;
    }
    if (curve === first) loops.push(loop);
  }
  return loops;
}

/** Where a point has more bars than this, its triangles lie too many deep to tell anything. */
const MOST_BARS = 12;

function barTriangles(bodies: Bodies, notes: readonly Note[]): Face[] {
  const neighbours = new Map<string, Set<string>>();
  for (const note of notes) {
    const leftOut = note.finding?.blamed && note.finding.verdict !== 'redundant';
    if (note.type !== 'dimension' || !note.bar || leftOut) continue;
    const [first, second] = note.args.toSorted();
    if (first !== second) neighbours.set(first, (neighbours.get(first) ?? new Set<string>()).add(second));
  }
  return [...neighbours].flatMap(([first, later]) => {
    if (later.size > MOST_BARS) return [];
    const triangles = [...later].flatMap((second) =>
      [...later].filter((third) => neighbours.get(second)?.has(third)).map((third) => [first, second, third]),
    );
    return triangles
      .map((corners) => ({ corners, part: sharedPart(corners.map((name) => bodies.get(name)!)) }))
      .filter(({ part }) => part !== undefined);
  });
}
