// The strokes of each kind of entity, in the coordinates of the block or drawing that holds it.
import { advance, cross, DEGREE, minus, norm, quarterTurn, times, unit, type Vector } from '../model/vector';
import type { DxfRecord } from './records';
import { strokesOfSpline, strokesThrough } from './splines';
import { axesFor, placed, type AffineMap, type Stroke, sweepBetween, TURN } from './strokes';

export interface Read {
  readonly strokes: readonly Stroke[];
  /** What it is, if the strokes only come close to it. */
  readonly approximated?: string;
}

/** The bits of group 70. */
const CLOSED = 1;
const POLYLINE = { inSpace: 8, mesh: 16 | 64 };
const CONTROL_VERTEX = 16;

const NOUNS: Readonly<Record<string, readonly string[]>> = {
  text: ['TEXT', 'MTEXT', 'ATTRIB', 'ATTDEF', 'RTEXT', 'ACAD_TABLE'],
  dimension: ['DIMENSION', 'ARC_DIMENSION', 'LARGE_RADIAL_DIMENSION', 'TOLERANCE'],
  leader: ['LEADER', 'MLEADER', 'MULTILEADER'],
  'hatched area': ['HATCH', 'MPOLYGON'],
  'filled area': ['SOLID', 'TRACE', 'WIPEOUT'],
  'endless line': ['XLINE', 'RAY'],
  image: ['IMAGE', 'OLE2FRAME', 'PDFUNDERLAY'],
  surface: ['3DFACE', 'POLYLINE', 'MESH', 'SURFACE', '3DSOLID', 'BODY', 'REGION'],
};

/** What to call an entity that is not read. */
export const nounFor = (type: string): string =>
  Object.keys(NOUNS).find((noun) => NOUNS[noun].includes(type)) ?? `object of type ${type}`;

export const axesOf = (record: DxfRecord): AffineMap => axesFor(record.position(210, [0, 0, 1]));

/** Nothing for a kind that is not read. `vertices` are the records that follow a POLYLINE. */
export function readEntity(record: DxfRecord, vertices: readonly DxfRecord[]): Read | undefined {
  const inOwnAxes = (strokes: readonly Stroke[]): Read => ({
    strokes: strokes.map((each) => placed(axesOf(record), each)),
  });
  switch (record.type) {
    case 'POINT':
      return { strokes: [{ kind: 'point', points: [record.position(10)] }] };
    case 'LINE':
      return { strokes: [{ kind: 'segment', points: [record.position(10), record.position(11)] }] };
    case 'CIRCLE':
      return inOwnAxes([round(record.position(10), record.number(40), 0, TURN)]);
    case 'ARC': {
      const [start, end] = [50, 51].map((code) => record.number(code) * DEGREE);
      return inOwnAxes([round(record.position(10), record.number(40), start, sweepBetween(start, end))]);
    }
    case 'ELLIPSE':
      return { strokes: [ellipseOf(record)] };
    case 'LWPOLYLINE':
      return inOwnAxes(chainOf(record, record.split(10), record.number(38, 0)));
    case 'POLYLINE': {
      const flags = record.number(70, 0);
      if (flags & POLYLINE.mesh) return undefined;
      const drawn = vertices.filter((vertex) => !(vertex.number(70, 0) & CONTROL_VERTEX));
      return flags & POLYLINE.inSpace
        ? { strokes: chainOf(record, drawn) }
        : inOwnAxes(chainOf(record, drawn, record.number(30, 0)));
    }
    case 'SPLINE':
      return splineOf(record);
    default:
      return undefined;
  }
}

function round(centre: Vector, radius: number, start: number, sweep: number): Stroke {
  return { kind: 'conic', centre, u: [Math.abs(radius), 0, 0], v: [0, Math.abs(radius), 0], start, sweep };
}

/** An ellipse is in the drawing's own axes. Its normal only says which way round it runs. */
function ellipseOf(record: DxfRecord): Stroke {
  const u = record.position(11);
  const [start, end] = [record.number(41, 0), record.number(42, TURN)];
  const v = times(cross(axesOf(record)[3], u), record.number(40));
  return { kind: 'conic', centre: record.position(10), u, v, start, sweep: sweepBetween(start, end) };
}

/** A vertex's bulge is the tangent of a quarter of the sweep on the way to the next, counter-clockwise if positive. */
function chainOf(polyline: DxfRecord, vertices: readonly DxfRecord[], elevation?: number): Stroke[] {
  const positions = vertices.map((vertex) => vertex.position(10)).map(([x, y, z]) => [x, y, elevation ?? z]);
  const count = positions.length - (polyline.number(70, 0) & CLOSED ? 0 : 1);
  return positions.slice(0, Math.max(0, count)).flatMap((from, i): Stroke | never[] => {
    const to = positions[(i + 1) % positions.length];
    const [chord, bulge] = [minus(to, from), vertices[i].number(42, 0)];
    // Many programs repeat the first vertex of a closed polyline.
    if (!norm(chord)) return [];
    if (Math.abs(bulge) < 1e-7) return { kind: 'segment', points: [from, to] };
    const centre = advance(advance(from, chord, 0.5), quarterTurn(chord), (1 - bulge ** 2) / (4 * bulge));
    const u = minus(from, centre);
    return {
      kind: 'conic',
      centre,
      u,
      v: times(quarterTurn(u), Math.sign(bulge)),
      start: 0,
      sweep: 4 * Math.atan(Math.abs(bulge)),
    };
  });
}

function splineOf(record: DxfRecord): Read {
  const [points, through] = [10, 11].map((code) => record.split(code).map((each) => each.position(code)));
  if (!points.length) {
    const directions = [12, 13]
      .map((code) => record.position(code, [0, 0]))
      .map((way) => (norm(way) ? unit(way) : undefined));
    return {
      strokes: strokesThrough(through, (record.number(70, 0) & CLOSED) > 0, directions),
      approximated: 'spline',
    };
  }
  const given = record.numbers(41);
  const weights = given.length ? points.map((_, i) => given[i] ?? 1) : undefined;
  const spline = { degree: record.number(71, 3), knots: record.numbers(40), weights, points };
  return { strokes: strokesOfSpline(spline, record.title) };
}
