import { describe, expect, test } from 'vitest';
import { TYPE } from '../../packages/interop/freecad/numbers';
import { arc, circle, constraint, defining, documentOf, segment, sketch, spreadsheet, tag } from './freecad-xml';
import { importOne } from './imported';

const imported = (...args) => importOne(documentOf(sketch(...args)));
const QUARTER = Math.PI / 2;

describe('an outside arc', () => {
  // Each runs from (12, 0) counter-clockwise to (0, 12).
  test.each([
    ['that lies flat', arc(12, 0, QUARTER)],
    ['whose normal leans towards x', arc(12, 0, QUARTER, { NormalX: 2e-16, NormalY: 1e-16 })],
    ['whose normal leans towards y', arc(12, 0, QUARTER, { NormalY: 4e-16, AngleXU: -QUARTER })],
    ['that is seen from behind', arc(12, 0, QUARTER, { NormalZ: -1, AngleXU: QUARTER })],
    [
      'that is seen from behind, and leans towards y',
      arc(12, 0, QUARTER, { NormalY: 4e-16, NormalZ: -1, AngleXU: Math.PI }),
    ],
    ['that leans by less than is stored', arc(12, 0, QUARTER, { AngleXU: -QUARTER })],
  ])('%s has its ends and its own length, and a line leaves it smoothly', (_, outside) => {
    const constraints = [
      constraint(TYPE.tangent, [
        [0, 2],
        [-3, 1],
      ]),
      constraint(TYPE.distance, [0], { Value: 14 }),
      constraint(TYPE.distance, [-3], { IsDriving: 0 }),
    ];
    expect(imported([segment([12, -14], [12, 0])], constraints, { outside: [outside] })).toMatchObject({
      faults: [],
      freedoms: 0,
      measured: [expect.closeTo(6 * Math.PI)],
    });
  });
});

test('a defining outside edge is part of the outline, although no constraint names it', () => {
  const { code } = imported([], [], { outside: [segment([0, 0], [0, 5]), defining(segment([0, 0], [5, 0]))] });
  expect(code.filter((line) => line.includes('segment '))).toEqual(['segment outsideSegment(outside, outside2)']);
});

test('a pin at a dead point gives way to one that holds', () => {
  const constraints = [
    constraint(TYPE.distanceX, [[0, 1]], { Value: -1 }),
    constraint(TYPE.distanceY, [[0, 1]], { Value: 0 }),
    constraint(TYPE.distance, [0], { Value: 1 }),
    constraint(TYPE.vertical, [
      [0, 2],
      [-3, 1],
    ]),
  ];
  const result = imported([segment([-1, 0], [0, 0])], constraints);
  expect(result).toMatchObject({ freedoms: 0, faults: [] });
  expect(result.code.at(-1)).toBe('y(B) = 0');
});

test('a group has the freedoms of its handle', () => {
  const own = [segment([0, 0], [10, 3]), circle(4, 4, 2), segment([0, 0], [0, 10])];
  const constraints = [
    constraint(TYPE.group, [2, 0, 1], { ElementIds: '2 0 1' }),
    constraint(TYPE.radius, [1], { Value: 2 }),
  ];
  expect(imported(own, constraints)).toMatchObject({ freedoms: 4, faults: [], omitted: [] });
});

describe('a formula', () => {
  const driven = (formula, Value) =>
    importOne(
      documentOf(
        spreadsheet({ wall: '=2 mm', width: '=wall * 5 + 1 cm', loop: '=loop + 1' }),
        sketch([segment([0, 0], [Value, 0])], [constraint(TYPE.distance, [0], { Value })], {
          formulas: { 0: formula },
        }),
      ),
    ).lines.filter((line) => /^(param|length)/.test(line));

  test('keeps the cells that it rests on', () => {
    expect(driven('Spreadsheet.width / 2 - pow(Spreadsheet.B1; 2)', 6)).toEqual([
      'param wall = 2',
      'param width = wall * 5 + 10',
      'length(line1) = width / 2 - wall^2 // Constraint1',
    ]);
  });

  test('that is one name from another document makes a parameter of it', () => {
    expect(driven('sizes#Sheet.gap', 3)).toEqual(['param gap = 3', 'length(line1) = gap // Constraint1']);
  });

  test.each(['Spreadsheet.wall * 4', 'Spreadsheet.loop * 2', 'Box.Length ? 7 : 8', 'asin(0.5) - 23'])(
    '%s, which does not give the stored length, stays as a comment',
    (formula) => expect(driven(formula, 7)).toEqual([`length(line1) = 7 // Constraint1 = ${formula}`]),
  );
});

test('a closed B-spline keeps its degree, knots and weights', () => {
  const poles = [
    [0, 0, 1],
    [9, 0, 2],
    [9, 9, 1],
    [0, 9, 1],
  ].map(([X, Y, Weight]) => tag('Pole', { X, Y, Weight }));
  const knots = [0, 1, 2, 4, 8].map((Value) => tag('Knot', { Value, Mult: 1 }));
  expect(imported([tag('BSplineCurve', { Degree: 2, IsPeriodic: 1 }, ...poles, ...knots)], []).code.at(-1)).toBe(
    'spline spline1(A, B, C, D, degree = 2, knots = (0, 0.5, 1, 2, 4), weights = (1, 2, 1, 1), closed)',
  );
});

test('equal sides with their corners on a circle become a polygon', () => {
  const corner = (i) => [Math.cos, Math.sin].map((of) => 10 * of((2 * Math.PI * i) / 5));
  const sides = [0, 1, 2, 3, 4];
  const constraints = sides.flatMap((i) => [
    constraint(TYPE.coincident, [
      [i, 2],
      [(i + 1) % 5, 1],
    ]),
    constraint(TYPE.pointOnObject, [[i, 2], 5]),
    ...(i ? [constraint(TYPE.equal, [0, i])] : []),
  ]);
  const own = [...sides.map((i) => segment(corner(i), corner(i + 1))), circle(0, 0, 10)];
  const result = imported(own, [...constraints, constraint(TYPE.vertical, [2])]);
  expect(result).toMatchObject({ freedoms: 3, faults: [] });
  expect(result.code.slice(-3)).toEqual(['polygon polygon1(B, A, 5)', 'on(A, circle6)', 'vertical(polygon1.side[2])']);
});
