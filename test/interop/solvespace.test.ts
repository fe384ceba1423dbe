import { expect, test } from 'vitest';
import { importSketches } from '#interop';
import { examined, importOne } from './imported';
import { hook, NORMAL, ORIGIN, SolveSpaceFile, XY, YZ, ZX } from './slvs';

test('a sketch in a workplane is written in its coordinates, with the numbers of its constraints', () => {
  const { text, fileName, freedoms, faults } = importOne(hook().bytes, 'hook.slvs');
  expect([fileName, freedoms, faults]).toEqual(['hook.gcs', 0, []]);
  expect(text).toBe(`// hook, imported from hook.slvs (SolveSpace).
unit mm

point origin near (0, 0)
point A near (30, 0)
point B near (30, 10)
point C near (40, 10)

segment line1(origin, A)
arc arc1(B, A, C)

// The origin, the axes and outside geometry are fixed.
fix(origin) = (0, 0)

horizontal(line1)         // c003
tangent(arc1, line1)      // c004
distance(origin, A) = 30  // c005
radius(arc1) = 10         // c006
// Größe prüfen
horizontal(B, C)          // c008
distance(C, line1) = ?    // c009
`);
});

/** Two lines at 45° and a quarter circle, with 13 freedoms. */
function figure() {
  const file = new SolveSpaceFile();
  const [l, m, arc] = [file.line([-10, 4], [10, 4]), file.line([0, 4], [10, 14]), file.arc([0, 14], [0, 4], [10, 14])];
  return { file, l, m, arc };
}

const QUARTER = 5 * Math.PI;
const SLANT = 10 * Math.SQRT2;

test.each([
  [31, ({ l }) => ({ ptA: l + 1, entityA: YZ, valA: -10 }), 'distance(A, yAxis) = 10', 1],
  [34, ({ m }) => ({ ptA: m + 2, ptB: m + 1, entityA: ZX + NORMAL, valA: -10 }), 'dy(C, D) = 10', 1],
  [
    34,
    ({ l, m }) => ({ ptA: m + 1, ptB: m + 2, entityA: l, valA: 10 }),
    '(dx(C, D) * dx(A, B) + dy(C, D) * dy(A, B)) / length(line1) = 10',
    1,
  ],
  [41, ({ m }) => ({ ptA: m + 1, entityA: YZ }), 'on(C, yAxis)', 1],
  [42, ({ l, m }) => ({ ptA: m + 1, entityA: l }), 'on(C, line1)', 1],
  [
    51,
    ({ l, m }) => ({ entityA: l, entityB: m, valA: Math.SQRT2 }),
    'length(line1) = 1.41421356237 * length(line2)',
    1,
  ],
  [
    53,
    ({ l, m, arc }) => ({ ptA: m + 2, entityA: l, ptB: arc + 1, entityB: l }),
    'distance(D, line1) = distance(E, line1)',
    1,
  ],
  [
    56,
    ({ l, m }) => ({ entityA: m, entityB: l, valA: SLANT - 20 }),
    'length(line2) - length(line1) = -5.85786437627',
    1,
  ],
  [60, ({ l }) => ({ ptA: l + 1, ptB: l + 2, entityA: YZ }), 'symmetric(A, B, yAxis)', 2],
  [61, ({ l }) => ({ ptA: l + 1, ptB: l + 2 }), 'symmetric(A, B, yAxis)', 2],
  [70, ({ l, m }) => ({ ptA: m + 1, entityA: l }), 'midpoint(C, line1)', 2],
  [70, ({ l }) => ({ entityA: l, entityB: YZ }), 'on(middle, yAxis)', 1],
  [100, ({ m, arc }) => ({ ptA: m + 2, entityA: arc }), 'on(D, arc1)', 1],
  [120, ({ l, m }) => ({ entityA: l, entityB: m, valA: 45 }), 'angle(line1, line2) = 45', 1],
  [120, ({ l, m }) => ({ entityA: l, entityB: m, valA: 135, other: 1 }), 'angle(line1, line2) = 180 - 135', 1],
  [121, ({ l }) => ({ entityA: l, entityB: YZ + NORMAL }), 'parallel(line1, xAxis)', 1],
  [123, ({ l, arc }) => ({ entityA: arc, entityB: l }), 'perpendicular(spoke, line1)', 1],
  [200, ({ m }) => ({ ptA: m + 2 }), 'fix(D) = (10, 14)', 2],
  [
    211,
    ({ l, arc }) => ({ entityA: l, entityB: arc, valA: QUARTER / 20 }),
    'length(arc1) = 0.785398163397 * length(line1)',
    1,
  ],
  [
    213,
    ({ m, arc }) => ({ entityA: m, entityB: arc, valA: QUARTER - SLANT }),
    'length(arc1) - length(line2) = 1.56582764422',
    1,
  ],
])('constraint %i, case %#', (type, fieldsOf, written, equations) => {
  const { file, ...handles } = figure();
  file.constrain(type, fieldsOf(handles));
  const { code, freedoms, faults } = importOne(file.bytes);
  expect([code.at(-1), 13 - freedoms, faults]).toEqual([written, equations, []]);
});

test('a cubic is a Bézier curve, and a longer one a spline with its knots at its points', () => {
  const file = new SolveSpaceFile();
  const short = file.cubic([0, 0], [5, 0], [10, 5], [15, 5]);
  const long = file.cubic([15, 5], [20, 5], [25, 0], [30, 5], [35, 5]);
  file.constrain(20, { ptA: short + 4, ptB: long + 1 });
  file.constrain(125, { entityA: short, entityB: long, other: 1 });
  const { code, freedoms, omitted } = importOne(file.bytes);
  expect(code.slice(-3)).toEqual(['spline spline1(D, E, J, G, H)', 'knot(F, spline1)', 'tangent(bezier1, spline1)']);
  expect([freedoms, omitted]).toEqual([18 - 3, []]);
});

test('a circle lies flat although its quaternion is not quite of length 1', () => {
  const file = new SolveSpaceFile();
  file.circle([10, 0], 5);
  const tilted = file.text.replaceAll('actNormal.w=1\n', 'actNormal.vx=0.9999\n');
  expect(importOne(tilted)).toMatchObject({ omitted: [], freedoms: 3 });
});

test('a solid is no sketch, although it has a dimension', () => {
  const file = new SolveSpaceFile();
  const line = file.line([0, 0], [10, 0]);
  file.newGroup('extrude', 5100);
  file.constrain(30, { ptA: line + 1, ptB: line + 2, valA: 10 });
  expect(importSketches(file.bytes, 'part.slvs').sketches.map(({ name }) => name)).toEqual(['part']);
});

test('each group is a sketch, to which the earlier ones are fixed', () => {
  const file = new SolveSpaceFile();
  const circle = file.circle([10, 0], 5);
  file.newGroup('extrude', 5100);
  file.newGroup('second');
  file.constrain(100, { ptA: file.point([13, 4]), entityA: circle });
  const sketches = importSketches(file.bytes, 'part.slvs').sketches.map(examined);
  expect(sketches.map(({ fileName, freedoms }) => [fileName, freedoms])).toEqual([
    ['part-g002-sketch-in-plane.gcs', 3],
    ['part-g004-second.gcs', 1],
  ]);
  expect(sketches[1].code.slice(-3)).toEqual([
    'fix(outside) = (10, 0)',
    'radius(outsideCircle) = 5',
    'on(A, outsideCircle)',
  ]);
});

test('a group that is drawn in space is a sketch in space, without circles', () => {
  const file = new SolveSpaceFile(3);
  const line = file.line([0, 0, 0], [3, 4, 12]);
  file.circle([1, 1, 1], 2);
  file.constrain(20, { ptA: line + 1, ptB: ORIGIN });
  file.constrain(30, { ptA: line + 1, ptB: line + 2, valA: 13 });
  file.constrain(31, { ptA: line + 2, entityA: XY, valA: 12 });
  const { code, freedoms, faults, omitted } = importOne(file.bytes);
  expect([code[0], freedoms, faults]).toEqual(['space 3d', 1 + 3, []]);
  expect(omitted).toEqual([{ what: 'circle in space', count: 1 }]);
});

test('a distance that runs out of the plane is not passed off as one within it', () => {
  const { file, l } = figure();
  file.constrain(30, { ptA: l + 1, ptB: ORIGIN, valA: Math.hypot(10, 4, 5), workplane: 0 });
  expect(importOne(file.bytes).lines.at(-2)).toMatch(
    /^\/\/ Not carried over: a distance constraint on A and origin \(value 11\.87/,
  );
});
