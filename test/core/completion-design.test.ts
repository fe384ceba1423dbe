import { describe, expect, it } from 'vitest';
import { isLinkage, plan, suggestGroups } from '#core';
import { declarationsOf, describePattern } from '#report/suggestion';
import { completed, linesOf } from './completion-helpers';
import { analyse } from './sketches';

const upTo = (count) => [...Array(count).keys()];
const polar = (radius, degrees, [x, y] = [0, 0]) => [
  x + radius * Math.cos((degrees * Math.PI) / 180),
  y + radius * Math.sin((degrees * Math.PI) / 180),
];
const turned =
  (degrees) =>
  ([x, y]) =>
    polar(y, degrees + 90, polar(x, degrees));
const point = (name, at, decimals = 6) =>
  `point ${name} near (${at.map((value) => Number(value.toFixed(decimals))).join(', ')})`;

/** Corners `A0`… and sides `a0`…, from a list of x and y in turn, or of positions. */
function outline(letter, coordinates, place = (at) => at) {
  const flat = coordinates.flat();
  const count = flat.length / 2;
  return upTo(count)
    .flatMap((i) => [
      point(letter + i, place(flat.slice(2 * i, 2 * i + 2))),
      `segment ${letter.toLowerCase()}${i}(${letter}${i}, ${letter}${(i + 1) % count})`,
    ])
    .join('\n');
}
const rectangle = (letter, x, y, width, height) =>
  outline(letter, [x, y, x + width, y, x + width, y + height, x, y + height]);
const hole = (name, at, diameter, decimals) =>
  `${point(name.toUpperCase(), at, decimals)}\ncircle ${name}(${name.toUpperCase()}) near ${diameter / 2}`;
const holes = (places, diameter, decimals) => places.map((at, i) => hole(`h${i}`, at, diameter, decimals)).join('\n');

const TEE = [-50, 0, 50, 0, 50, 20, 15, 20, 15, 70, -15, 70, -15, 20, -50, 20];
const FLANGE = `${hole('o', [0, 0], 100)}\n${holes(
  upTo(6).map((i) => polar(35, 60 * i)),
  8,
)}`;
const ROW = `${rectangle('A', 0, 0, 200, 36)}\n${holes(
  upTo(6).map((i) => [25 + 30 * i, 18]),
  6,
)}`;

/** A slot of radius 3.5, from one centre to another. */
function slot(from, length, degrees) {
  const centres = [from, polar(length, degrees, from)];
  return [
    ...centres.flatMap((at, i) => [
      point(`S${i}`, at),
      point(`L${i}`, polar(3.5, degrees + 90, at)),
      point(`R${i}`, polar(3.5, degrees - 90, at)),
    ]),
    'segment right(R0, R1), left(L1, L0)\narc head(S1, R1, L1), tail(S0, L0, R0)',
  ].join('\n');
}
/** A slot of radius 4, along a circle of radius 43 about O. */
const curvedSlot = (name, from, to) =>
  [
    ...[from, to].flatMap((degrees, i) =>
      [39, 43, 47].map((radius) => point(`${name}${i}_${radius}`, polar(radius, degrees))),
    ),
    `arc ${name}in(O, ${name}0_39, ${name}1_39), ${name}out(O, ${name}0_47, ${name}1_47)`,
    `arc ${name}tail(${name}0_43, ${name}0_39, ${name}0_47), ${name}head(${name}1_43, ${name}1_47, ${name}1_39)`,
  ].join('\n');
const disc = (radius, directions) =>
  `${hole('o', [0, 0], 100)}\n${holes(
    directions.map((each) => polar(radius, each)),
    6,
  )}`;

const takenIn = (text) => (name) => new RegExp(`\\b${name}\\b`).test(text);
const fixed = (text, options) => completed(text, { aim: 'fixed', isTaken: takenIn(text), ...options });
const VALUE = /(?<== )-?[\d.]+$/;
const valuesOf = (lines) => lines.flatMap((line) => VALUE.exec(line) ?? []).map(Number);

/** The claims that no longer hold once every dimension has been changed a little. */
function lost(text, lines, claims) {
  const changed = lines.map((line, i) => line.replace(VALUE, (value) => value * (1 + 0.02 * Math.sin(5 * i + 1))));
  return claims.filter((claim) => {
    const { solved, dependent } = analyse([text, ...changed, claim].join('\n'));
    return !solved || dependent.some(({ verdict }) => verdict === 'conflict');
  });
}

describe.each([
  {
    name: 'a rectangle about the origin',
    text: rectangle('A', -40, -25, 80, 50),
    values: [80, 50],
    keeps: ['x(A0) = -x(A1)', 'y(A0) = -y(A3)'],
  },
  {
    name: 'a flange',
    text: FLANGE,
    values: [100, 8, 70],
    keeps: ['angle(H5, O, H0) = 60', 'midpoint(O, H1, H4)', 'equal(h2, h5)'],
  },
  {
    name: 'five holes typed with three decimals, about no point',
    text: holes(
      upTo(5).map((i) => polar(36, 90 + 72 * i, [50, 50])),
      6.6,
      3,
    ),
    values: [6.6, 72],
    keeps: ['angle(H0, H1, H2) = 108'],
  },
  {
    name: 'holes along an arc',
    text: `${hole('o', [0, 0], 120)}\n${holes(
      upTo(4).map((i) => polar(45, 15 * i)),
      6,
    )}`,
    values: [120, 6, 90, 15],
    keeps: ['angle(H0, O, H1) = angle(H2, O, H3)'],
  },
  {
    name: 'a bolt circle, one of whose holes happens to be as far from two edges',
    text: `${rectangle('A', -50, -30, 100, 60)}\n${holes(
      upTo(5).map((i) => polar(20, 72 * i)),
      6,
    )}`,
    values: [100, 60, 6, 40],
  },
  {
    name: 'a nut',
    text: `${outline(
      'A',
      upTo(6).map((i) => polar(13 / Math.sqrt(3), 60 * i, [20, 30])),
    )}\n${hole('h', [20, 30], 8)}`,
    values: [13, 8],
    keeps: ['angle(A0, A1, A2) = 120', 'midpoint(H, A1, A4)'],
  },
  {
    name: 'a star',
    text: outline(
      'A',
      upTo(10).map((i) => polar(i % 2 ? 12 : 30, 90 + 36 * i)),
    ),
    values: [24, 60],
    keeps: ['equal(a2, a7)'],
  },
  {
    name: 'a row',
    text: ROW,
    values: [200, 36, 6, 30],
    keeps: ['dx(A0, H0) = dx(H5, A1)', 'dx(H0, H1) = dx(H4, H5)', 'dy(A0, H3) = dy(H3, A3)'],
  },
  {
    name: 'a grid, in which many holes lie on circles',
    text: `${rectangle('A', 0, 0, 100, 70)}\n${holes(
      upTo(12).map((i) => [12 + 18 * (i % 4), 11 + 18 * Math.floor(i / 4)]),
      4,
    )}`,
    values: [100, 70, 4, 18, 12, 11],
    keeps: ['dx(H0, H1) = dx(H10, H11)', 'vertical(H1, H9)'],
  },
  {
    name: 'a frame',
    text: `${rectangle('A', 0, 0, 80, 50)}\n${rectangle('B', 4, 4, 72, 42)}`,
    values: [80, 50, 4],
    keeps: ['dx(A0, B0) = dy(B2, A2)'],
  },
  {
    name: 'a chamfered plate',
    text: outline('A', [3, 0, 57, 0, 60, 3, 60, 37, 57, 40, 3, 40, 0, 37, 0, 3]),
    values: [60, 40, 3],
    keeps: ['angle(a5) = 225'],
  },
  {
    name: 'a slanted bracket',
    text: `${outline('A', TEE, turned(25))}\n${holes(
      [
        [-38, 10],
        [38, 10],
      ].map(turned(25)),
      8,
    )}`,
    values: [8, 25, 100, 20, 35, 50, 76],
    keeps: ['distance(H0, A5) = distance(H1, A4)'],
  },
  {
    name: 'a plate with a drawn centre line',
    text: `${outline('A', TEE)}\nconstruction line middle near (0, 0), (0, 70)\n${holes(
      [
        [-38, 7],
        [38, 7],
      ],
      8,
    )}`,
    values: [100, 70, 8, 20, 30, 76, 7],
    keeps: ['symmetric(H0, H1, middle)', 'symmetric(A3, A6, middle)'],
  },
  {
    name: 'a bore, and a boss of that size at the other end',
    text: [hole('o', [0, 0], 40), 'circle bore(O) near 10', hole('q', [80, 0], 20), 'circle pin(Q) near 4'].join('\n'),
    values: [40, 20, 20, 8, 80],
    parts: ['equal(bore, q)'],
  },
  {
    name: 'a bore, and a solid pin of that size at the other end',
    text: [hole('o', [0, 0], 40), 'circle bore(O) near 10', hole('q', [80, 0], 20)].join('\n'),
    values: [40, 20, 20, 80],
    parts: ['equal(bore, q)'],
  },
  {
    name: 'a shaft whose bore is as wide and as deep as its spigot',
    text: outline(
      'A',
      [0, 25, 0, 10, 20, 10, 20, -10, 0, -10, 0, -25, 80, -25, 80, -10, 100, -10, 100, 10, 80, 10, 80, 25],
    ),
    values: [100, 50, 15, 20, 20, 20],
    keeps: ['y(A2) = -y(A3)', 'y(A9) = -y(A8)'],
    parts: ['equal(a2, a8)', 'equal(a1, a9)'],
  },
  {
    name: 'an oval flange, whose end radii add up to its bolt spacing',
    text: [
      ...[1, -1].flatMap((x) =>
        [1, -1].flatMap((y) => {
          const [name, normal] = [(x > 0 ? 'E' : 'W') + (y > 0 ? 'N' : 'S'), [17 / 41, Math.sqrt(1392) / 41]];
          const at = (radius, from) => [x * (from + radius * normal[0]), y * radius * normal[1]];
          return [point(`${name}0`, at(29, 0)), point(`${name}1`, at(12, 41)), `segment s${name}(${name}0, ${name}1)`];
        }),
      ),
      hole('o', [0, 0], 34),
      holes(
        [
          [41, 0],
          [-41, 0],
        ],
        11,
      ),
      'arc top(O, EN0, WN0), bottom(O, WS0, ES0), east(H0, ES1, EN1), west(H1, WN1, WS1)',
    ].join('\n'),
    values: [34, 11, 29, 12, 41],
    keeps: ['equal(east, west)', 'midpoint(O, H0, H1)'],
    parts: ['distance(O, H0) = radius(top) + radius(east)'],
  },
  {
    name: 'a hole that touches the line of a distant edge',
    text: [rectangle('A', 0, 0, 100, 50), rectangle('B', 20, 17, 9, 7), hole('h', [70, 21], 6)].join('\n'),
    values: [100, 50, 6, 9, 7, 20, 17, 70, 21],
    parts: ['tangent(h, b2)'],
  },
  {
    name: 'a grid whose second column is as far in as its middle row',
    text: `${rectangle('A', 0, 0, 131, 87)}\n${holes(
      upTo(15).map((i) => [21.5 + 22 * (i % 5), 24.5 + 19 * Math.floor(i / 5)]),
      6,
    )}`,
    values: [87, 131, 6, 22, 19],
    keeps: ['midpoint(H7, A0, A2)'],
    parts: ['dx(A0, H1) = dy(A0, H5)'],
  },
  {
    name: 'a grid with one margin all round, whose pitches agree',
    text: `${rectangle('A', 0, 0, 100, 60)}\n${holes(
      upTo(15).map((i) => [10 + 20 * (i % 5), 10 + 20 * Math.floor(i / 5)]),
      4,
    )}`,
    values: [100, 60, 4, 10],
    keeps: ['dx(A0, H0) = dy(H14, A2)', 'vertical(H1, H11)'],
  },
  {
    name: 'a plate that is turned by 30 degrees',
    text: outline('A', [0, 0, 94, 0, 94, 57, 0, 57], turned(30)),
    values: [30, 94, 57],
  },
  {
    name: 'a slot at 30 degrees',
    text: `${rectangle('A', 0, 0, 100, 52)}\n${slot([20, 14], 32, 30)}`,
    values: [100, 52, 3.5, 32, 30, 20, 14],
  },
  {
    name: 'a bevel at 30 degrees, whose length comes out round',
    text: outline('A', [0, 0, 100, 0, 100, 22, 100 - 30 * Math.sqrt(3), 52, 0, 52]),
    values: [100, 52, 22, 120],
  },
  {
    name: 'three curved slots of 40 degrees',
    text: [hole('o', [0, 0], 120), ...upTo(3).map((i) => curvedSlot('PQR'[i], 70 + 120 * i, 110 + 120 * i))].join('\n'),
    values: [120, 39, 47, 40],
    keeps: ['angle(Pin) = angle(Rout)'],
  },
  {
    name: 'a bolt circle that starts at 15 degrees',
    text: disc(
      37,
      upTo(6).map((i) => 15 + 60 * i),
    ),
    values: [100, 6, 74, 15],
  },
  {
    name: 'one hole at 30 degrees',
    text: disc(40, [30]),
    values: [100, 6, 40, 30],
  },
  {
    name: 'a row at 30 degrees',
    text: `${rectangle('A', 0, 0, 100, 50)}\n${holes(
      upTo(4).map((i) => polar(20 * i, 30, [11, 7])),
      6,
    )}`,
    values: [100, 50, 6, 20, 30, 11, 7],
  },
  {
    name: 'holes at uneven angles on one circle',
    text: disc(37, [0, 110, 230]),
    values: [100, 6, 74, 110, 120],
    keeps: ['distance(O, H0) = distance(O, H2)'],
  },
])('$name', ({ text, values, keeps = [], parts = [] }) => {
  const { after, lines, left, moved } = fixed(text);

  it('is fixed by one datum, with no fault and no move', () => {
    expect(after).toMatchObject({ status: 'fixed', solved: true, dependent: [], singular: [] });
    expect([left, lines.filter((line) => line.startsWith('fix(')).length]).toEqual([0, 1]);
    expect(moved).toBeLessThan(2e-3);
  });

  it('gets the values that its designer would type', () => expect(valuesOf(lines)).toEqual(values));

  it('keeps what was meant when they change, and nothing else', () =>
    expect(lost(text, lines, [...keeps, ...parts])).toEqual(parts));

  it('comes to as many values in two steps', () => {
    const first = fixed(text, { only: 'relations' });
    const second = fixed([text, ...first.lines].join('\n'), { only: 'dimensions' });
    expect([valuesOf(first.lines), second.after.status]).toEqual([[], 'fixed']);
    expect(valuesOf(second.lines)).toHaveLength(values.length);
  });
});

describe('a far-off point', () => {
  const HOLES = `${hole('f', [30, 21], 6)}\n${hole('g', [70, 21.08], 6)}`;
  const crowned = (radius) =>
    [
      rectangle('A', 7, 9, 100, 50).replace('segment a2(A2, A3)', 'arc top(E, A2, A3)'),
      point('E', [57, 59 - Math.sqrt(radius ** 2 - 50 ** 2)]),
    ].join('\n');
  const PLATE = rectangle('A', 0, 0, 100, 50);
  const band = [0.001, 0].flatMap((turn, i) =>
    [1e5, 1e5 + 10].map((radius, k) =>
      point(`B${i}${k}`, turned(30)([radius * Math.sin(turn), radius * Math.cos(turn) - 1e5]), 9),
    ),
  );

  it.each([
    ...[1e3, 1e5, 2.5e7, 2.5e8].map((radius) => [`the centre of an arc of radius ${radius}`, crowned(radius)]),
    ['a construction point', `${PLATE}\nconstruction point Z near (3000000, 2000017)`],
    ['the end of a construction segment', `${PLATE}\npoint Z near (3000000, 900)\nconstruction segment s(A0, Z)`],
    ['a stray hole', `${PLATE}\n${hole('z', [3e6, 17], 5)}`],
    [
      'the centre of a band',
      [
        ...band,
        point('E', turned(30)([0, -1e5]), 9),
        'arc inner(E, B00, B10), outer(E, B01, B11)\nsegment s(B00, B01), t(B10, B11)',
      ].join('\n'),
    ],
  ])('moves nothing when it is %s', (_, text) => {
    const { after, moved } = fixed(`${text}\n${HOLES}`);
    expect(after).toMatchObject({ status: 'fixed', solved: true, dependent: [], singular: [] });
    expect(moved).toBeLessThan(2e-4);
  });

  it.each([1e3, 1e5, 1e7])('is not measured from, as the centre of an arc of radius %d', (radius) => {
    const { lines } = fixed(
      `${crowned(radius)}\n${holes(
        [30, 45, 60].map((x) => [x, 21]),
        6,
      )}`,
    );
    expect(lines.filter((line) => /\bE\b/.test(line))).toEqual([]);
    expect(lines).toContain(`radius(top) = ${radius}`);
  });
});

it('does not square a long, slightly slanted side to a short level one', () => {
  expect(fixed(outline('A', [0, 0, 100.02, 0.05, 200, 0.2, 200, 50, 0, 50])).moved).toBeLessThan(1e-6);
});

it('places the holes of a ring one by one, however many they are', () => {
  const text = `${hole('o', [0, 0], 200)}\n${holes(
    upTo(16).map((i) => polar(80, 22.5 * i)),
    8,
  )}`;
  expect(plan(fixed(text).after.study).largestBlock).toBe(2);
});

it('declares guides only under free names, and none where it may not', () => {
  expect(fixed(`${FLANGE}\nparam pitch = 1`).lines[0]).toBe('construction circle pitch2(O) near 35');
  const { lines, after } = completed(FLANGE, { aim: 'fixed' });
  expect([after.status, lines.filter((line) => line.startsWith('construction'))]).toEqual(['fixed', []]);
  expect(lost(FLANGE, lines, ['angle(H5, O, H0) = 60'])).toEqual([]);
});

it('declares a spoke under a free name, and only to stop the part from turning', () => {
  const text = `${disc(
    37,
    upTo(5).map((i) => 15 + 72 * i),
  )}\nparam spoke = 1`;
  expect(fixed(text).lines).toEqual(expect.arrayContaining(['on(O, spoke2)', 'on(H0, spoke2)', 'angle(spoke2) = 15']));
  expect(fixed(text, { tidy: true }).lines).toContain('angle(spoke2) = 15');
  for (const options of [{ aim: 'rigid' }, { isTaken: undefined }]) {
    const { lines, left } = fixed(text, options);
    expect([left, lines.filter((line) => line.includes('spoke'))]).toEqual([0, []]);
  }
});

it('leaves a centred part free to move when it is only to be rigid', () => {
  expect(fixed(ROW, { aim: 'rigid' }).after.dof).toEqual({ total: 2, placement: 2, internal: 0 });
});

it('evens out a rough row when it may tidy', () => {
  const text = `${rectangle('A', 0, 0, 200, 36)}\n${holes(
    [
      [25, 18],
      [55.1, 18.05],
      [85, 17.95],
      [114.9, 18],
    ],
    6,
  )}`;
  const claim = 'dx(H0, H1) = dx(H2, H3)';
  expect(lost(text, fixed(text, { tidy: true }).lines, [claim])).toEqual([]);
  expect(lost(text, fixed(text).lines, [claim])).toEqual([claim]);
});

describe('groups', () => {
  const groupsOf = (text, about) => suggestGroups(analyse(text).study, 5, { about, isTaken: takenIn(text) });
  const titlesOf = (groups) => groups.map(({ pattern }) => describePattern(pattern));

  it('each hold their whole pattern on their own', () => {
    const groups = groupsOf(FLANGE);
    expect(titlesOf(groups)).toEqual(['Space the 6 points evenly round O', 'Make the 6 holes equal']);
    const freedoms = groups.map((group) => {
      const { dof, dependent } = analyse([FLANGE, ...declarationsOf(group), ...linesOf(group.suggestions)].join('\n'));
      return [analyse(FLANGE).dof.total - dof.total, dependent.length];
    });
    expect(freedoms).toEqual([
      [10, 0],
      [5, 0],
    ]);
  });

  it('can be about one entity, and are not offered once they hold', () => {
    expect(titlesOf(groupsOf(ROW, 'h2'))).toContain('Space the 6 points evenly in their row');
    expect(titlesOf(groupsOf(ROW, 'a1'))).not.toContain('Make the 6 holes equal');
    const equal = upTo(5).map((i) => `equal(h${i}, h${i + 1})`);
    expect(titlesOf(groupsOf([FLANGE, ...equal].join('\n')))).toEqual(['Space the 6 points evenly round O']);
  });
});

describe('a linkage', () => {
  const BARS = `${outline('A', [0, 0, 60, 0, 60, 40, 0, 20])}\nfix(A0)\nfix(A1)\nlength(a1) = 40\nlength(a3) = 20`;
  const PLATE = `${rectangle('A', 0, 0, 80, 50)}\n${upTo(4)
    .map((i) => `fix(A${i})`)
    .join('\n')}`;

  it('is a sketch whose bars all have their lengths', () => {
    expect([BARS, `${BARS}\nlength(a2) = 63`].map((text) => isLinkage(analyse(text).study))).toEqual([false, true]);
  });

  it('is not a plate whose hole has a size and no place', () => {
    expect(isLinkage(analyse(`${PLATE}\n${hole('h', [9, 9], 4)}\nradius(h) = 2`).study)).toBe(false);
  });
});
