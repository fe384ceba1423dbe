import { describe, expect, it } from 'vitest';
import { complete, plan } from '#core';
import { completed, framework, linesOf, movedBy, suggested } from './completion-helpers';
import { analyse, dice } from './sketches';

const SIDES = 'segment bottom(A, B), right(B, C), top(C, D), left(D, A)';
const RECTANGLE = `point A near (0, 0), B near (80, 0), C near (80, 40), D near (0, 40)\n${SIDES}`;
const ROUGH_RECTANGLE = `point A near (0, 0), B near (78, 2), C near (81, 38), D near (-1, 41)\n${SIDES}`;
const LEVELS = ['horizontal(bottom)', 'vertical(right)', 'horizontal(top)', 'vertical(left)'];

/** Nothing is left, nothing is new to complain of, and nothing has moved. */
function expectSound({ before, after, left, moved }, status) {
  expect({ status: after.status, left, solved: after.solved }).toEqual({ status, left: 0, solved: true });
  expect(after.dependent).toHaveLength(before.dependent.length);
  expect(after.singular).toEqual([]);
  expect(moved).toBeLessThan(2e-3);
}

describe('what a completion writes', () => {
  it('makes a rectangle level and gives it two lengths', () => {
    expect(completed(RECTANGLE).lines).toEqual([...LEVELS, 'length(bottom) = 80', 'length(right) = 40']);
  });

  it('makes a tilted square square and equal, with one length', () => {
    const { lines, after } = completed(`point A near (0, 0), B near (4, 3), C near (1, 7), D near (-3, 4)\n${SIDES}`);
    expect(lines.map((line) => line.split('(')[0]).join(' ')).toBe(
      'perpendicular perpendicular perpendicular equal length',
    );
    expect(after.dof).toEqual({ total: 3, placement: 3, internal: 0 });
  });

  it('leaves a triangle on a level base free to turn', () => {
    const { lines, after } = completed(
      'point A near (0, 0), B near (4, 0), C near (1, 2)\nsegment c(A, B), a(B, C), b(C, A)',
    );
    expect(lines).toEqual(['length(c) = 4', 'distance(C, c) = 2', 'length(a) = 3.60555']);
    expect(after.dof.placement).toBe(3);
  });

  it('sees the tangents and the equal ends of a slot', () => {
    const result = completed(`
      point L near (0, 0), R near (24, 18), A near (3, -4), B near (27, 14), C near (21, 22), D near (-3, 4)
      segment lower(A, B), upper(C, D)
      arc east(R, B, C), west(L, D, A)`);
    expect(result.lines.filter((line) => line.startsWith('tangent'))).toHaveLength(4);
    expect(result.lines.slice(-2)).toEqual(['radius(east) = 5', 'distance(L, R) = 30']);
    expectSound(result, 'rigid');
  });

  it('measures a hole from the plate, and says that it stops the hole', () => {
    const { lines, suggestions } = completed(`point O near (15, 10)\ncircle hole(O) near 3\n${RECTANGLE}`);
    expect(lines.slice(-2)).toEqual(['dx(A, O) = 15', 'dy(A, O) = 10']);
    expect(suggestions.at(-1)).toMatchObject({ removes: 1, stops: ['O'], motion: 'moving' });
  });

  it('joins ends that are drawn in one place', () => {
    const { lines } = completed(
      'point A near (0, 0), B near (3, 1), C near (3, 1), D near (4, 5)\nsegment s(A, B), t(C, D)',
    );
    expect(lines[0]).toBe('coincident(B, C)');
  });

  it('fixes a point and a direction of a rigid sketch', () => {
    const text = 'point A near (1, 2), B near (6, 2)\nsegment s(A, B)\nlength(s) = 5';
    expect(completed(text).lines).toEqual([]);
    expect(completed(text, { aim: 'fixed' }).lines).toEqual(['horizontal(s)', 'fix(A) = (1, 2)']);
  });

  it('does not pin a sketch down for the sake of points that have no place of their own', () => {
    const { after } = completed('point A, B, C\nhorizontal(A, B)');
    expect(after.dof).toEqual({ total: 2, placement: 2, internal: 0 });
  });

  it('says how much is left when only a new point could hold it, and it may add none', () => {
    expect(completed('line l near (0, 1), (5, 1)', { aim: 'fixed' })).toMatchObject({
      lines: ['horizontal(l)'],
      left: 1,
    });
  });
});

describe.each([
  [
    'free lines',
    'line l near (0, 0), (5, 1)\nline m near (0, 3), (5, 4)\nline n near (1, 0), (2, 5)\npoint P near (7, 7)',
  ],
  ['an ellipse', 'point O near (0, 0), A near (6, 1), P near (2, 3)\nellipse e(O, A) near 3\non(P, e)'],
  [
    'a Bézier curve',
    'point A near (0, 0), B near (1, 3), C near (5, 4), D near (7, 1), P near (3.125, 2.75)\nbezier b(A, B, C, D)\non(P, b)',
  ],
  [
    'lines, planes and spheres',
    `space 3d
     point O near (1, 2, 3), P near (7, 1, 0), Q near (2, 8, 1), R near (3, 3, 9)
     sphere s(O) near 2
     line l near (0, 0, 1), (4, 1, 2)
     plane w near (0, 0, -2), (5, 0, -1), (0, 5, -3)`,
  ],
  [
    'a straight chain, whose span is at its longest',
    framework(
      [
        [0, 0],
        [3, 0],
        [7, 0],
      ],
      [
        [0, 1],
        [1, 2],
      ],
    ),
  ],
  [
    'a straight chain in space',
    framework(
      [
        [0, 0, 0],
        [1, 2, 2],
        [3, 6, 6],
      ],
      [
        [0, 1],
        [1, 2],
      ],
    ),
  ],
  [
    'a door that is flat open',
    framework(
      [
        [0, 0, 0],
        [0, 0, 4],
        [3, 0, 1],
        [-2, 0, 2],
      ],
      [
        [0, 1],
        [0, 2],
        [1, 2],
        [0, 3],
        [1, 3],
      ],
    ),
  ],
  [
    'a chain that is all but straight',
    framework(
      [
        [0, 0],
        [3, 1e-4],
        [7, 0],
      ],
      [
        [0, 1],
        [1, 2],
      ],
    ),
  ],
  ['points in one place', 'point A near (1, 1), B near (1, 1), C near (1, 1), D near (4, 5)'],
  [
    'a redundant and a conflicting constraint',
    `${RECTANGLE}\n${LEVELS.join('\n')}\nparallel(top, bottom)\nlength(top) = 80\nlength(bottom) = 70`,
  ],
  [
    'a motion that only these values allow',
    `point A near (0, 0), B near (5, 0), C near (6.8, 2.4), D near (1.8, 2.4)\n${SIDES}
     length(bottom) = 5\nlength(top) = 5\nlength(left) = 3\nlength(right) = 3\nparallel(top, bottom)`,
  ],
  [
    'a solution on another branch than is drawn',
    `point O near (0.25, -0.18), A near (-7.54, -6.59), B near (7.75, -6.52), C near (-5.21, 8.85), D near (6.19, 7.78)
     circle k(O) near 10\non(A, k)\non(B, k)\non(C, k)\non(D, k)\nangle(A, C, B) = 50\nangle(A, D, B) = 130`,
  ],
  [
    'a rough drawing between a parallelogram and a trapezium',
    `point A near (29.86, 10.35), B near (30.53, -0.53), C near (0.44, 0.57), D near (-0.45, 9.93)
     segment bc(B, C), cd(C, D), ab(A, B)
     distance(D, bc) = 10\ndistance(D, A) = 30\nparallel(cd, ab)\ndistance(C, B) = 30`,
  ],
  ['a step that is at its longest', 'point A near (0, 0), B near (0, 1), C near (3, 2)\ndy(A, B) = 1'],
])('a sketch with %s', (_, text) => {
  it('becomes rigid', () => {
    const result = completed(text);
    expectSound(result, result.after.dof.total ? 'rigid' : 'fixed');
  });
  it('becomes fixed', () => expectSound(completed(text, { aim: 'fixed' }), 'fixed'));
});

describe('free lines and planes without points', () => {
  const isTaken = (name) => name === 'datum1';
  const TRIANGLE = 'line a near (0, 0), (10, 0)\nline b near (0, 0), (6, 8)\nline c near (12, 0), (6, 8)';
  const FLOOR = 'space 3d\nplane w near (0, 0, 0), (5, 0, 0), (0, 5, 0)';

  it('get a corner to take their size from, under a name that is free', () => {
    const result = completed(TRIANGLE, { isTaken });
    expect(result.lines.filter((line) => line.includes('datum'))).toEqual([
      'point datum2 near (0, 0)',
      'on(datum2, a)',
      'on(datum2, b)',
      'distance(datum2, c) = 9.6',
    ]);
    expectSound(result, 'rigid');
  });

  it.each([
    ['three lines', TRIANGLE],
    ['two parallels', 'line a near (0, 0), (10, 1)\nline b near (0, 3), (10, 4)'],
    ['a plane', 'space 3d\nplane w near (0, 0, 0), (5, 0, 1), (0, 5, 1)'],
    ['a line in a plane', `${FLOOR}\nline l near (0, 0, 0), (5, 1, 0.2)\non(l, w)`],
    ['two skew lines', 'space 3d\nline l near (0, 0, 0), (5, 1, 2)\nline m near (1, 4, 0), (2, 3, 7)'],
    [
      'the corner of a box',
      `${FLOOR}\nplane u near (0, 0, 0), (0, 5, 0), (0, 0, 5)\nplane v near (0, 0, 0), (5, 0, 0), (0, 0, 5)\nplane t near (0, 0, 4), (5, 0, 4), (0, 5, 4)`,
    ],
  ])('are fixed by way of datums: %s', (_, text) => expectSound(completed(text, { aim: 'fixed', isTaken }), 'fixed'));
});

describe('tidying', () => {
  it('moves nothing unless it is asked to', () => {
    const result = completed(ROUGH_RECTANGLE);
    expect(result.suggestions.filter(({ tidies }) => tidies)).toEqual([]);
    expectSound(result, 'rigid');
  });

  it('straightens a rough rectangle, and says what moves', () => {
    const { lines, suggestions, after, moved } = completed(ROUGH_RECTANGLE, { tidy: true });
    expect(lines).toEqual([...LEVELS, 'length(bottom) = 80', 'length(right) = 38.5']);
    expect(after.status).toBe('rigid');
    expect(suggestions[0].tidies).toMatchObject({ from: expect.closeTo(1.469, 3), yields: 'angle', moves: 'B' });
    expect(suggestions[0].tidies.by).toBeLessThanOrEqual(moved);
  });
});

describe('suggestions', () => {
  it('offer a rough rectangle its levels and two lengths', () => {
    expect(linesOf(suggested(ROUGH_RECTANGLE))).toEqual([...LEVELS, 'length(bottom) = 78', 'length(right) = 36']);
  });

  it('tidy 89.6° to square and 39.98 to 40, and say truly what that moves', () => {
    const text = 'point A near (32, 23.967), B near (0, 0), C near (-5.944, 8.042)\nsegment s(A, B), t(B, C)';
    const suggestions = suggested(text, 2);
    expect(linesOf(suggestions)).toEqual(['perpendicular(s, t)', 'length(s) = 40']);
    expect(suggestions.map(({ tidies }) => tidies.from)).toEqual([expect.closeTo(89.6, 1), expect.closeTo(39.98, 2)]);
    linesOf(suggestions).forEach((line, i) =>
      expect(suggestions[i].tidies.by).toBeCloseTo(movedBy(analyse(text), analyse(`${text}\n${line}`)), 9),
    );
  });

  it('each take an internal freedom, and none only the turning of the whole', () => {
    const text = framework(
      [
        [0, 0],
        [4, 0],
        [4, 3],
        [0, 3],
      ],
      [
        [0, 1],
        [1, 2],
        [0, 2],
        [2, 3],
      ],
    );
    const lines = linesOf(suggested(text));
    expect(lines.length).toBeGreaterThan(2);
    expect(lines.slice(0, 2)).toEqual(['angle(p1, p2, p3) = 90', expect.stringMatching(/^distance/)]);
    for (const line of lines) expect(analyse(`${text}\n${line}`).dof).toEqual({ total: 3, placement: 3, internal: 0 });
  });

  it('can be about one entity', () => {
    const text = `${RECTANGLE}\npoint O near (15, 10)\ncircle hole(O) near 3`;
    const suggestions = suggested(text, 4, { about: 'hole' });
    expect(linesOf(suggestions)[0]).toBe('diameter(hole) = 6');
    expect(suggestions.map(({ stops }) => stops[0])).toEqual(['hole', 'O', 'O', 'O']);
    expect(suggested(text, 4, { about: 'nothing' })).toEqual([]);
  });

  it('are none for a rigid sketch', () => {
    expect(
      suggested(
        framework(
          [
            [0, 0],
            [4, 0],
          ],
          [[0, 1]],
        ),
      ),
    ).toEqual([]);
  });
});

describe('the largest block', () => {
  const { random } = dice(7);
  const scattered = (count) => Array.from({ length: count }, () => [50 * random(), 50 * random()]);
  const blockOf = (text) => plan(completed(text).after.study).largestBlock;

  it('is one point where the missing bar of K3,3 would make it four', () => {
    const bars = [0, 1, 2].flatMap((a) => [3, 4, 5].map((b) => [a, b]));
    expect(blockOf(framework(scattered(6), bars.slice(1)))).toBe(2);
  });

  it('is one point for a ring of six girders, none of whose points has fewer than three bars', () => {
    const girder = (i) => {
      const [from, to, a, b] = [i, (i + 1) % 6, 6 + 2 * i, 7 + 2 * i];
      return [
        [from, a],
        [from, b],
        [a, b],
        [a, to],
        [b, to],
      ];
    };
    expect(blockOf(framework(scattered(18), [0, 1, 2, 3, 4, 5].flatMap(girder)))).toBe(2);
  });
});

describe('a long chain of triangles', () => {
  const count = 400;
  const points = Array.from({ length: 2 * count + 1 }, (_, i) => [5 * i + Math.sin(i), 7 * (i % 2) + Math.cos(3 * i)]);
  const triangle = (_, i) => [
    [2 * i, 2 * i + 1],
    [2 * i + 1, 2 * i + 2],
    [2 * i, 2 * i + 2],
  ];
  const text = framework(points, Array.from({ length: count }, triangle).flat());

  it('gets one constraint for each hinge', () => {
    const { after, lines, moved } = completed(text);
    expect([after.status, after.dependent, lines.length]).toEqual(['rigid', [], count - 1]);
    expect(moved).toBeLessThan(1e-4 * 10 * count);
  });

  it.each([undefined, 'p400'])('gets suggestions from close up, about %s, that each take a freedom', (about) => {
    const lines = linesOf(suggested(text, 3, { about }));
    expect(lines).toHaveLength(3);
    if (about) for (const line of lines) expect(line).toContain(about);
    const { dof, dependent } = analyse(`${text}\n${lines[2]}`);
    expect([dof.internal, dependent]).toEqual([count - 2, []]);
  });

  it('gets a suggestion for its one hinge, which no close-up shows to move', () => {
    const braces = Array.from({ length: count - 1 }, (_, i) => [2 * i + 1, 2 * i + 3]).filter((_, i) => i !== 200);
    const braced = framework(points, [...Array.from({ length: count }, triangle).flat(), ...braces]);
    expect(analyse([braced, ...linesOf(suggested(braced, 1))].join('\n')).status).toBe('rigid');
  });

  it('can be cancelled', () => {
    const checkpoint = () => {
      throw new Error('cancelled');
    };
    expect(() => complete(analyse(text).study, { aim: 'rigid', checkpoint })).toThrow('cancelled');
  });
});
