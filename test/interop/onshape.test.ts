import { expect, test } from 'vitest';
import { importSketches } from '#interop';
import { formulaReader } from '../../packages/interop/onshape/variables';
import { bytesOf, importOne } from './imported';
import {
  arc,
  circle,
  constraint,
  ellipse,
  line,
  OUTSIDE,
  plate,
  point,
  sketch,
  spline,
  text,
  variable,
} from './onshape-json';

const imported = (entities, constraints) => importOne([sketch(entities, constraints)]);
const polar = (radius, degrees) => [Math.cos, Math.sin].map((part) => radius * part((degrees * Math.PI) / 180));

test('a plate reads as a person would have written it', () => {
  const { text, freedoms, faults, measured } = importOne([plate], 'plate.json');
  expect(text).toBe(`// Plätte, imported from plate.json (Onshape).
unit in

point origin near (0, 0)
point A near (2, 0)
point B near (2, 1)
point C near (0, 1)
point D near (1, 0.5)

segment bottom(origin, A)
segment right(A, B)
segment top(B, C)
segment left(C, origin)
construction segment line1(origin, B)
circle circle1(D) near 0.098425197

// The origin, the axes and outside geometry are fixed.
fix(origin) = (0, 0)

horizontal(bottom)
perpendicular(bottom, left)
parallel(left, right)
distance(bottom, top) = 1
length(top) = 1 + 4/4
midpoint(D, line1)
diameter(circle1) = 5 mm
length(line1) = ?
`);
  expect([freedoms, faults, measured]).toEqual([0, [], [expect.closeTo(Math.sqrt(5))]]);
});

test('every wrapping and both spellings of the API give the same text', () => {
  const flat = JSON.parse(JSON.stringify(plate), (_, value) =>
    value?.typeName ? { btType: `${value.typeName}-151`, ...value.message } : value,
  );
  const { text } = importOne([plate]);
  for (const json of [plate, { features: [plate] }, { features: [flat] }, { feature: flat }]) {
    expect(importOne(json).text).toBe(text);
  }
});

test.each([
  ['15 mm', 15],
  ['.5 in', 12.7],
  ['(31/64) in', 12.303125],
  ['1/2 in', 12.7],
  ['2.5*centimeter + 1 mm', 26],
  ['-2^2 * meter / 1000', -4],
  ['(PI / 2) * radian', 90],
  ['#side / 2 + 1 mm', 6],
  ['#unknown', undefined],
  ['max(1 mm, 2 mm) * sin(30 deg)', 1],
  ['lookup(1)', undefined],
  ['('.repeat(100_000), undefined],
])('the value of %.30s', (expression, value) => {
  const result = formulaReader({ name: 'side', text: '1 cm' }, 1)(expression);
  expect(result?.value).toEqual(value && expect.closeTo(value));
});

test('a variable becomes a parameter, and a value that cannot be worked out is taken as drawn', () => {
  const lines = [line('1', [0, 0], [30, 0]), line('2', [0, 5], [30, 5]), line('3', [0, 9], [7, 9])];
  const lengths = ['#width', '#width', 'lookup(3)'].map((length, i) => constraint('LENGTH', [`${i + 1}`], { length }));
  const result = importOne([variable('width', '3 cm'), sketch(lines, lengths)]);
  expect(result.code).toEqual(expect.arrayContaining(['param width = 30', 'length(line2) = width']));
  expect(result.lines).toContain('length(line3) = 7 // lookup(3)');
});

test('a clockwise arc keeps its side and its ends', () => {
  const { code } = imported(
    [arc('1', 0, 0, 10, 0, 90, true), line('2', [0, -10], [-20, -10])],
    [constraint('COINCIDENT', ['1.end', '2.start']), constraint('TANGENT', ['1', '2'])],
  );
  expect(code).toEqual(expect.arrayContaining(['point C near (0, -10)', 'arc arc1(A, C, B)', 'segment line1(C, D)']));
});

test.each([
  ['30 deg', 'angle(line1, line2) = 30'],
  ['330 deg', 'angle(line1, line2) = 30'],
  ['150 deg', 'angle(line1, line2) = 180 - 150'],
])('an angle of %s is the one that is drawn', (angle, written) => {
  const lines = [line('1', [0, 0], [10, 0]), line('2', [0, 0], polar(10, 30))];
  expect(imported(lines, [constraint('ANGLE', ['1', '2'], { angle })]).code).toContain(written);
});

test.each([
  [['1', '2'], { length: '15 mm' }, 'distance(circle1, circle2) = 15'],
  [['1', '2'], { length: '45 mm' }, 'distance(A, B) + radius(circle1) + radius(circle2) = 45'],
  [['1', '3'], { length: '6 mm' }, 'radius(circle1) - radius(circle3) = 6'],
  [['2.center', '1.center'], { length: '30 mm', direction: 'HORIZONTAL' }, 'dx(A, B) = 30'],
])('a distance between circles: %j %j', (ids, options, written) => {
  const circles = [circle('1', 0, 0, 10), circle('2', 30, 0, 5), circle('3', 0, 0, 4)];
  expect(imported(circles, [constraint('DISTANCE', ids, options)]).code).toContain(written);
});

test('ties to outside geometry are pinned, but never so that they repeat what the author said', () => {
  const { lines, faults, freedoms, pinned } = imported(
    [line('1', [5, 5], [25, 5]), line('2', [0, 10], [10, 15])],
    [
      constraint('COINCIDENT', ['1.start'], OUTSIDE),
      constraint('COINCIDENT', ['1.end'], OUTSIDE),
      constraint('PARALLEL', ['1'], OUTSIDE),
      constraint('HORIZONTAL', ['1']),
      constraint('PROJECTED', ['2'], OUTSIDE),
    ],
  );
  expect(lines.slice(-7, -1)).toEqual([
    '// What is tied to geometry outside the sketch is pinned where it lies.',
    'fix(A) = (5, 5) // coincident constraint',
    'x(B) = 25 // coincident constraint',
    '// Held by the other lines: horizontal(line1) (parallel constraint)',
    'y(C) - 0.5 * x(C) = 10 // projected constraint',
    'y(D) - 0.5 * x(D) = 10',
  ]);
  expect([faults, freedoms, pinned]).toEqual([[], 2, 4]);
});

test("a redundancy of the author's own is kept", () => {
  const lines = [line('1', [0, 0], [9, 0]), line('2', [0, 5], [9, 5])];
  const constraints = [
    constraint('HORIZONTAL', ['1']),
    constraint('HORIZONTAL', ['2']),
    constraint('PARALLEL', ['1', '2']),
  ];
  expect(imported(lines, constraints).faults).toEqual(['redundant: parallel(line1, line2)']);
});

test.each([
  ['the mirror tool ties the whole arc', 'arc', { sketchToolType: 'MIRROR' }, 5],
  ['a symmetric constraint leaves the ends of an arc free', 'arc', {}, 7],
  ['the mirror tool ties the whole line', 'line', { sketchToolType: 'MIRROR' }, 4],
  ['a symmetric constraint leaves the ends of a line free', 'line', {}, 6],
])('%s', (_, kind, tool, freedoms) => {
  const pair =
    kind === 'arc'
      ? [arc('1', 20, 0, 5, 10, 100), arc('2', -20, 0, 5, 80, 170)]
      : [line('1', [5, 0], [9, 7]), line('2', [-5, 0], [-9, 7])];
  const mirrored = imported(
    [...pair, line('3', [0, -10], [0, 10])],
    [constraint('MIRROR', ['1', '2'], { localMirror: '3', ...tool })],
  );
  expect([mirrored.faults, mirrored.freedoms - 4]).toEqual([[], freedoms]);
});

test('an offset of a line and an arc adds one distance, and the ends of the copies', () => {
  const { faults, freedoms } = imported(
    [
      line('1', [0, 10], [30, 10]),
      arc('2', 0, 0, 10, 100, 200),
      line('3', [0, 12], [30, 12]),
      arc('4', 0, 0, 12, 100, 200),
    ],
    [constraint('OFFSET', [], { localOffset: '3', localSecondOffset: '4', localMaster: '1', localSecond: '2' })],
  );
  expect([faults, freedoms]).toEqual([[], 4 + 5 + 1 + 4]);
});

const instances = (ids, placeOf) =>
  Object.fromEntries(
    ids.flatMap((id, copy) =>
      ['', '.center', '.start', '.end'].map((suffix, member) => [
        `localInstance${member},${placeOf(copy)}`,
        id + suffix,
      ]),
    ),
  );

test.each([
  [false, 72, 5 + 2],
  [true, 40, 5 + 2 + 1],
])('a circular pattern (open: %s) has the freedoms of one copy and the pivot', (openPattern, step, freedoms) => {
  const ids = ['1', '2', '3', '4', '5'];
  const arcs = ids.map((id, i) => arc(id, ...polar(30, i * step), 4, i * step + 20, i * step + 200));
  const pattern = constraint('CIRCULAR_PATTERN', [], { ...instances(ids, String), localPivot: '0', openPattern });
  expect(imported([point('0', 0, 0), ...arcs], [pattern])).toMatchObject({ faults: [], omitted: [], freedoms });
});

test('a linear pattern has the freedoms of one copy and two strides', () => {
  const ids = ['1', '2', '3', '4', '5', '6'];
  const arcs = ids.map((id, i) => arc(id, 20 * (i % 2), 15 * (i >> 1), 4, 20, 130));
  const pattern = constraint(
    'LINEAR_PATTERN',
    [],
    instances(ids, (i) => `${i % 2},${i >> 1}`),
  );
  expect(imported(arcs, [pattern])).toMatchObject({ faults: [], omitted: [], freedoms: 5 + 4 });
});

test('an ellipse with both diameters, and a point on its minor axis', () => {
  const result = imported(
    [ellipse('1', 0, 0, 20, 8), point('2', 0, 8)],
    [
      constraint('COINCIDENT', ['1.center'], OUTSIDE),
      constraint('HORIZONTAL', ['1']),
      constraint('MAJOR_DIAMETER', ['1'], { length: '40 mm' }),
      constraint('MINOR_DIAMETER', ['1'], { length: '16 mm' }),
      constraint('QUADRANT', ['2', '1']),
    ],
  );
  expect(result).toMatchObject({ faults: [], omitted: [], freedoms: 0 });
});

test('a spline through two points is a Bézier curve', () => {
  const { code, omitted } = imported(
    [
      spline(
        '1',
        [
          [0, 0],
          [30, 10],
        ],
        [30, 0],
        [15, 15],
      ),
      line('2', [-10, 0], [0, 0]),
    ],
    [constraint('COINCIDENT', ['1.start', '2.end']), constraint('TANGENT', ['1', '2'])],
  );
  expect(code).toEqual(
    expect.arrayContaining([
      'point D near (10, 0)',
      'point E near (25, 5)',
      'bezier bezier1(B, D, E, C)',
      'tangent(bezier1, line1)',
    ]),
  );
  expect(omitted).toEqual([]);
});

test('a side that fillets have used up keeps its direction', () => {
  const result = imported([line('1', [5, 5], [5, 5])], [constraint('VERTICAL', ['1'])]);
  expect(result).toMatchObject({ faults: [], omitted: [], freedoms: 3 });
});

test('what cannot be said stays as a comment in its place, and is counted', () => {
  const { lines, omitted } = imported(
    [
      spline('1', [
        [0, 0],
        [5, 5],
        [9, 0],
      ]),
      text('2'),
      point('3', 2, 3),
    ],
    [
      constraint('COINCIDENT', ['3', '2']),
      constraint('HORIZONTAL', ['1.start', '1.end']),
      constraint('RHO', ['1', '3']),
    ],
  );
  expect(omitted.map(({ what }) => what)).toEqual(['text', 'coincident constraint', 'rho constraint']);
  expect(lines[2]).toBe("// So its freedoms will differ from the original's.");
  expect(lines.slice(-7, -1)).toEqual([
    '// Not carried over: text1, a text.',
    'curve curve1(B, C, D, natural)',
    '',
    '// Not carried over: a coincident constraint on A and text1.',
    'horizontal(B, D)',
    '// Not carried over: a rho constraint on curve1 and A.',
  ]);
});

test('a line that the language would reject becomes a comment too', () => {
  const { lines, faults, omitted } = imported(
    [circle('1', 0, 0, 3), line('2', [0, 0], [1, 1])],
    [constraint('EQUAL', ['1', '2'])],
  );
  expect(lines.at(-2)).toMatch(/^\/\/ Not carried over: equal\(circle1, line1\)\. `equal` takes/);
  expect([faults, omitted]).toEqual([[], [{ what: 'equal constraint', count: 1 }]]);
});

test('names give files that stay in the folder and differ, and cannot break out of a comment', () => {
  const names = ['../../etc/passwd', 'Sketch 1', 'sketch  1', 'NUL', '***', '선형 패턴', 'a\npoint X\u2028b'];
  const { sketches } = importSketches(bytesOf(names.map((name) => sketch([], [], name))), 'part.json');
  expect(sketches.map(({ fileName }) => fileName)).toEqual(
    ['etc-passwd', 'Sketch-1', 'sketch-1-2', 'NUL-sketch', 'sketch', '선형-패턴', 'a-point-X-b'].map(
      (stem) => `${stem}.gcs`,
    ),
  );
  expect(sketches.at(-1).text).toBe('// a point X b, imported from part.json (Onshape).\nunit mm\n');
});

test('formulas are kept, with the variables that they rest on', () => {
  const features = [variable('wall', '2 mm'), variable('width', '#wall * 10 + 1 cm')];
  const lengths = [constraint('LENGTH', ['1'], { length: 'sqrt(#width ^ 2) - #wall' })];
  const { code } = importOne([...features, sketch([line('1', [0, 0], [28, 0])], lengths)]);
  expect(code).toEqual(
    expect.arrayContaining(['param wall = 2', 'param width = wall * 10 + 10', 'length(line1) = sqrt(width^2) - wall']),
  );
});

test('a driven dimension is a measurement, and ends with one id are one point', () => {
  const driven = constraint('LENGTH', ['1'], { length: '25 mm' });
  driven.message.drivenDimension = true;
  const lines = [line('1', [0, 0], [30, 0], { endPointId: 'p' }), line('2', [30, 0], [30, 9], { startPointId: 'p' })];
  expect(importOne([sketch(lines, [driven])])).toMatchObject({ measured: [30], freedoms: 6 });
});

test('a pattern about a circle becomes a ring', () => {
  const holes = [
    [10, 0],
    [0, -10],
    [-10, 0],
    [0, 10],
  ].map(([x, y], i) => circle(`${i}`, x, y, 2));
  const places = holes.flatMap((_, i) => [
    [`localInstance0,${i}`, `${i}`],
    [`localInstance1,${i}`, `${i}.center`],
  ]);
  const pattern = constraint('CIRCULAR_PATTERN', [], { localPivot: '9', ...Object.fromEntries(places) });
  const result = importOne([sketch([circle('9', 0, 0, 20), ...holes], [pattern])]);
  expect(result).toMatchObject({ freedoms: 6, faults: [], omitted: [] });
  expect(result.code.at(-1)).toBe('ring ring1(circle2, A, 4)');
});

test('what the centre rectangle tool says twice is no fault of its user', () => {
  const corners = [
    [-2, 1],
    [2, 1],
    [2, -1],
    [-2, -1],
  ];
  const sides = corners.map((at, i) => line(`${i}`, at, corners[(i + 1) % 4]));
  const byTool = (id, ...args) => {
    const made = constraint(...args);
    made.message.entityId = `k7Qx.${id}`;
    return made;
  };
  const constraints = [
    ...sides.map((_, i) => constraint('COINCIDENT', [`${i}.end`, `${(i + 1) % 4}.start`])),
    ...[0, 1].map((i) => byTool(`mid${i + 1}`, 'MIDPOINT', ['5', `${i}.start`, `${i + 2}.start`])),
    byTool('perpendicular', 'PERPENDICULAR', ['0', '1']),
    ...[0, 1].map((i) => byTool(`parallel.${i + 1}`, 'PARALLEL', [`${i}`, `${i + 2}`])),
    constraint('PERPENDICULAR', ['2', '3']),
  ];
  expect(importOne([sketch([...sides, point('5', 0, 0)], constraints)]).faults).toEqual([
    'redundant: perpendicular(line3, line4)',
  ]);
});

test('a figure that the constraints move is said to differ from the stored one', () => {
  const wrong = sketch([line('1', [0, 0], [30, 0])], [constraint('LENGTH', ['1'], { length: '40 mm' })]);
  const [{ displaced, text }] = importSketches(bytesOf([wrong]), 'part').sketches;
  expect(displaced.by).toBeCloseTo(5);
  expect(text).toMatch(/differs from the stored one: [AB] lies 5 mm from/);
});
