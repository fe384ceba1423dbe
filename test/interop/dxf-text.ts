// Writes DXF files group by group, as the format's reference has them.

/** `groups` are codes and values in turn. */
export const record = (type, ...groups) => [0, type, ...groups];

export const line = ([x, y], [toX, toY], ...more) => record('LINE', 10, x, 20, y, 11, toX, 21, toY, ...more);
export const circle = ([x, y], radius, ...more) => record('CIRCLE', 10, x, 20, y, 40, radius, ...more);
export const arc = ([x, y], radius, from, to, ...more) =>
  record('ARC', 10, x, 20, y, 40, radius, 50, from, 51, to, ...more);
export const insert = (name, [x, y], ...more) => record('INSERT', 2, name, 10, x, 20, y, ...more);

/** Each vertex is x, y and perhaps a bulge. */
export const polyline = (vertices, ...more) =>
  record(
    'LWPOLYLINE',
    90,
    vertices.length,
    70,
    1,
    ...vertices.flatMap(([x, y, bulge = 0], i) => [10, x, 20, y, 91, i, 42, bulge]),
    ...more,
  );

export const spline = (degree, knots, points, weights = []) =>
  record(
    'SPLINE',
    71,
    degree,
    ...knots.flatMap((knot) => [40, knot]),
    ...weights.flatMap((weight) => [41, weight]),
    ...points.flatMap(([x, y]) => [10, x, 20, y]),
  );

export const block = (name, [x, y], ...entities) => [
  ...record('BLOCK', 2, name, 10, x, 20, y),
  ...entities.flat(),
  0,
  'ENDBLK',
];

export const MIRRORED = [210, 0, 220, 0, 230, -1];

export function dxf(entities, { unit = 4, blocks = [], tables = [] } = {}) {
  const section = (name, groups) => [0, 'SECTION', 2, name, ...groups, 0, 'ENDSEC'];
  const sections = [
    section('HEADER', [9, '$INSUNITS', 70, unit]),
    section('TABLES', tables.flat()),
    section('BLOCKS', blocks.flat()),
    section('ENTITIES', entities.flat()),
  ];
  return `${[...sections.flat(), 0, 'EOF'].join('\n')}\n`;
}

const QUARTER = Math.tan(Math.PI / 8);

/** 120 by 80 about the origin, with corners of radius 5, and a hole 8 from each two edges. */
export const roundedPanel = [
  polyline([
    [-55, -40],
    [55, -40, QUARTER],
    [60, -35],
    [60, 35, QUARTER],
    [55, 40],
    [-55, 40, QUARTER],
    [-60, 35],
    [-60, -35, QUARTER],
  ]),
  ...[-52, 52].flatMap((x) => [-32, 32].map((y) => circle([x, y], 2))),
];
