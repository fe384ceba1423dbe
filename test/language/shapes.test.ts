import { describe, expect, test } from 'vitest';
import { analyze } from '../../packages/library';

const POINTS = 'point O near (0, 0), P near (20, 0), Q near (20, 10), R near (0, 10)\nfix(O, P, Q, R)\n';
const faults = ({ diagnostics }) =>
  diagnostics.flatMap(({ line, code, severity, message }) =>
    severity === 'info' ? [] : `${line} ${code}: ${message}`,
  );

/** The values of the measures, in a sketch that must be fixed and have no fault. */
function measured(text, measures, options?) {
  const report = analyze(`${text}\n${measures.map((measure) => `${measure} = ?`).join('\n')}`, options);
  expect({ status: report.status, faults: faults(report) }).toEqual({ status: 'fixed', faults: [] });
  return report.measurements.map(({ value }) => value);
}

const ROOT_HALF = Math.SQRT1_2;
const [COS72, SIN72] = [Math.cos(0.4 * Math.PI), Math.sin(0.4 * Math.PI)];

test.each([
  ['path p(O, P, Q)', { 'x(p.side[2].start)': 20, 'y(p.corner[3])': 10 }],
  ['outline o(O, P, Q, O)', { 'x(o.side[3].start)': 20, 'x(o.side[3].end)': 0 }],
  ['rectangle r(Q, height = 4, width = 1 cm)', { 'x(r.A)': 15, 'y(r.C)': 12 }],
  ['polygon p(O, P, 5)', { 'x(p.corner[2])': 20 * COS72, 'y(p.side[5].start)': -20 * SIN72 }],
  ['polygon p(O, P, 8)', { 'y(p.corner[8])': -20 * ROOT_HALF }],
  ['slot s(O, P, 4)', { 'y(s.left.start)': 2, 'y(s.right.end)': -2, 'x(s.end.centre)': 20, 'angle(s.start)': 180 }],
  ['outline o(O, R, Q, P)\nfillet f(o, 2)', { 'y(f[2].centre)': 8, 'angle(f[2])': 90, 'length(o.side[1])': 10 }],
  ['fillet f(P, 3)\nsegment s(P, O), t(P, Q)\nconstruction segment u(P, R)', { 'x(f.center)': 17, 'angle(f)': 90 }],
  ['path p(O, P, Q, R)\nchamfer c(p, 2)', { 'x(c[1].start)': 18, 'x(c[2].end)': 18 }],
  [
    'point T near (0, 20)\nx(T) = 0\nsegment s(O, P)\narc a(O, P, T)\nfillet f(P, 5)',
    { 'distance(O, f.centre)': 15, 'y(f.centre)': 5 },
  ],
  ['slot s(P, Q, 4)\nline l(O, R)\nmirror m(s, l)', { 'x(m.right.start)': -22, 'angle(m.end)': 180, 'x(m.P)': -20 }],
  [
    'outline o(O, P, Q)\nfillet f(Q, 1)\nline l(O, P)\nmirror m(f, l)',
    { 'y(m.corner)': -10, 'radius(m)': 1, 'x(m.centre)': 19 },
  ],
  [
    'line f near (20, 0), (0, 10)\non(P, f)\non(R, f)\nline l(O, R)\nmirror m(f, l)',
    { 'distance(P, m)': 8 * Math.sqrt(5) },
  ],
  [
    'ellipse e(P, Q) near 3\nradius(e) = 3\nring g(e, O, 3)',
    { 'radius(g[3])': 3, 'x(g[2].centre)': -10, 'distance(O, g[2].point[2])': Math.sqrt(500) },
  ],
  ['slot s(O, P, 2)\nring g(s, O, 5)', { 'x(g[2].Q)': 20 * COS72, 'radius(g[4].end)': 1, 'length(g[5].left)': 20 }],
  ['point T near (0, 0)\ncoincident(T, O)\nring g(T, O, 5)', { 'x(g[3])': 0 }],
  [
    'hole h(Q, 2)\nrow a(h, 3, 5, 0), b(a, 2, 0, -4)',
    { 'x(b[2][3].centre)': 30, 'y(b[2, 3].centre)': 6, 'diameter(b[2][2])': 2 },
  ],
  ['outline o(O, R, Q, P)\noffset w(o, 2)', { 'x(w.corner[1])': -2, 'length(w.side[2])': 24 }],
  [
    'rectangle r(O, 20, 10)\nfillet f(r, 3)\noffset out(r, 2), in(r, -1), sharp(r, -4)',
    { 'radius(out.fillet[1])': 5, 'radius(in.fillet[4])': 2, 'length(sharp.left)': 2 },
  ],
  [
    'rectangle r(O, 20, 10)\nchamfer c(r.C, 3)\noffset w(r, 1)',
    { 'length(w.chamfer[1])': 3 * Math.SQRT2 + 2 * Math.tan(Math.PI / 8) },
  ],
  ['slot s(O, P, 4)\noffset w(s, 1), v(w, 2)', { 'radius(v.end)': 5, 'y(v.left.end)': 5 }],
  ['rectangle r(O, 20, 10)\noffset w(r, 2)\nfillet f(w.A, 1)\noffset v(w, 1)', { 'radius(v.fillet[1])': 2 }],
  [
    'shape washer(C: point) {\nhole a(C, 10), b(C, 4)\n}\nwasher w(O)\noffset k(w, 0.5)',
    { 'diameter(k.a)': 11, 'diameter(k.b)': 3 },
  ],
  [
    'shape tab(C: point) {\nrectangle r(C, 8, 4)\nfillet f(r.A, 1)\n}\ntab t(Q)\nline l(O, R)\nmirror m(t, l)\noffset w(m, 1)',
    { 'x(m.f.centre)': -17, 'radius(w.f)': 2 },
  ],
  ['point T\nfix(T) = (7, 7)\nrectangle r(T, 2, 4)\nfillet f(r, 1)', { 'x(r.C)': 8, 'y(f[1].centre)': 6 }],
  [
    'for i from 1 to 4 {\nparam a[i] = 2^i\npoint S[i] near polar(a[i], 90 * i)\n}\nfix(S)\noutline o(S)',
    { 'y(S[3])': -8, 'x(o.side[4].start)': 16 },
  ],
  [
    'for i from 1 to 0 {\nfix(O)\n}\npoint T near (O + Q) / 2 - 2 * along(O, P) + across(O, P) * 1 cm\nfix(T)',
    { 'x(T)': 8, 'y(T)': 15 },
  ],
  ['point S near (5, 5), T near (9, 4)\nhorizontal(Q, S, T)\nvertical(P, S)\nx(T) = 3', { 'y(S)': 10, 'y(T)': 10 }],
  [
    'shape hole(C: point) {\ncircle hole(C) near 1\nradius(hole) = 7\n}\nhole h(O)',
    { 'radius(h)': 7, 'x(h.centre)': 0 },
  ],
  [
    'shape side(A: point) {\npoint B near A + (0, 3)\nvertical(A, B)\ndistance(A, B) = 3\n}\nside s(O)\ns.B near (0, -2)',
    { 'y(s.B)': -3 },
  ],
])('%s', (text, values) => {
  const known = Object.entries(values);
  expect(
    measured(
      POINTS + text,
      known.map(([measure]) => measure),
    ),
  ).toEqual(known.map(([, value]) => expect.closeTo(value, 6)));
});

test('a mirror and a row work in space', () => {
  const text =
    'space 3d\npoint O near (0, 0, 0), X near (1, 0, 0), Y near (0, 1, 0), C near (1, 2, 3)\nfix(O, X, Y, C)\nplane p(O, X, Y)\nsphere s(C) near 1\nradius(s) = 2\nmirror m(s, p)\nrow g(m, 2, 0, 0, -1)';
  expect(measured(text, ['z(g[2].centre)', 'radius(g[2])'])).toEqual([-4, 2]);
});

test.each([
  'rectangle r(O, 4, 2)\nchamfer c(r, 0.5)\noffset w(r, 1)',
  'hole h(Q, 2)\nring g(h, O, 7)\nrow w(g, 2, 99, 0)',
  'polygon p(O, P, 6)\nline l(Q, R)\nmirror m(p, l)',
])('the verdict on `%s` is exact', (text) =>
  expect(analyze(POINTS + text)).toMatchObject({ status: 'fixed', certainty: 'exact', diagnostics: [] }),
);

describe('a fault is said once, on the line that can mend it', () => {
  const TRIANGLE =
    'shape tri(a, b, c) {\npoint A near (0, 0), B near (3, 0), C near (0, 4)\ndistance(A, B) = a\ndistance(A, C) = b\ndistance(B, C) = c\n}\n';
  test.each([
    [`${TRIANGLE}tri s(3, 4, 5)\ntri t(3, -4, 5)`, /^8 bad-value: In `t`, at line 4: This distance cannot be negative/],
    [`${TRIANGLE}tri t(1, 2, 10)`, /^7 no-solution: In `t`/],
    [`${TRIANGLE}tri t(3, 4)`, /^7 wrong-arguments: `tri` also needs `c`/],
    [`${TRIANGLE.replace('(B, C)', '(B, Z)')}tri s(3, 4, 5), t(3, 4, 5)`, /^5 unknown-name/],
    [TRIANGLE.replace('(B, C)', '(B, Z)'), /^5 unknown-name/],
    [
      TRIANGLE.replace('= c', '= c\nhorizontal(A, B)\nhorizontal(B, A)'),
      /^7 redundant: Redundant: this follows from line 6/,
    ],
    [
      `${TRIANGLE.replace('= c', '= c\ndistance(B, A) = 2 * a')}tri s(3, 4, 5)\ntri t(6, 8, 10)`,
      /^6 conflict: Conflict: line 3 makes this 3, not 6/,
    ],
    [`${POINTS}shape s() {\nx(O) = 1\n}`, /^4 unknown-name: .* A shape sees no entities of its file/],
    ['shape a() {\nb x\n}\nshape b() {\n}\nshape c() {\nc x\n}\nc y', /^7 bad-value: The shape `c` uses itself/],
    [`${POINTS}for i from 1 to 6 {\npoint S[i]\nx(S[i]) = sqrt(3 - i)\n}`, /^5 bad-value: For i = 4 to 6: `sqrt`/],
    [`${POINTS}for i from 1 to 3 {\nx(P) = 10 * i\n}`, /^4 conflict: For i = 1 and 3, as for i = 1: /],
    ['for i from 1 to 3 {\npoint S\n}\nx(S) = 1', /^2 duplicate-name: .* Give it an index: `S\[i\]`. Line 4 depends/],
    [
      'for i from 1 to 3 {\npoint S[floor(i / 2)]\n}',
      /^2 duplicate-name: `S\[1\]` is already declared on this line, in an earlier turn/,
    ],
    [
      'for i from 1 to 3 {\npoint S[i]\n}\nx(S[4]) = 1',
      /^4 unknown-name: There is no `S\[4\]`. The index runs from 1 to 3/,
    ],
    [
      'for i from 1 to 3000 {\nfor j from 1 to 3000 {\npoint S[i][j]\n}\n}\npoint T',
      /^1 too-large: .*2,000,000 statements/,
    ],
    [`${POINTS}ring g(P, O, 1e9)`, /^3 too-large/],
    [
      `${POINTS}outline o(O, P, Q)\nsegment s(P, R)\nfillet f(P, 1)`,
      /^5 wrong-arguments: Two edges must end at `P`, but 3 do/,
    ],
    [
      `${POINTS}outline o(O, P, Q)\nfillet f(o, 1)\nchamfer c(P, 1)`,
      /^5 duplicate-name: The corner `P` already has a fillet or a chamfer on line 4/,
    ],
    [
      `${POINTS}outline o(O, P, Q, R)\nchamfer c(Q, 11)`,
      /^4 flipped: .*`c` takes 11 mm of `o.side\[2\]`, which is 10 mm long/,
    ],
    [
      `${POINTS}polygon p(O, P, 6)\nparallel(p.side[1], p.side[4])`,
      /^4 redundant: Redundant: this follows from line 3/,
    ],
    ['point A near B, B near A + (1, 0)', /^1 bad-value: `A` depends on itself, by way of `B`/],
    ['point A\n}', /^2 syntax: This `}` closes no block/],
    ['for i from 1 to 2\n{\n  point S[i]\n}\nx(S[1]) = 1', /^1 syntax: This line must end with `{`/],
    ['for i in 1..3 {\n  point S[i]\n}', /^1 syntax: .*`for i from 1 to 3 {`/],
  ])('%s', (text, fault) => expect(faults(analyze(text))).toEqual([expect.stringMatching(fault)]));

  test('a list is redundant only in part', () => {
    const { dependent, diagnostics } = analyze(
      'point A near (0, 0), B near (1, 0), C near (2, 2)\nfix(B)\nfix(A, B, C)',
    );
    expect(dependent).toMatchObject([{ line: 3, equations: 2, of: 6, because: [2] }]);
    expect(diagnostics).toMatchObject([{ line: 3, column: 8 }]);
  });

  test.each([
    'shape s(A: point) {\n  point B near A + (1, 0)\n  fix(B)\npoint O near (0, 0)\nfix(O)\ns t(O)\nfor i from 1 to 2 {\n  x(t.B) = ?\n}',
    'for i from 1 to 2 {\n  point O[i] near (i, 0)\n  fix(O[i])\nx(O[1]) = ?\nx(O[1]) = ?',
  ])('an unclosed block costs nothing but its error', (text) => {
    const report = analyze(text);
    expect(faults(report)).toEqual([expect.stringMatching(/^1 syntax: This `{` is never closed/)]);
    expect(report).toMatchObject({ status: 'fixed', measurements: [{ value: 1 }, { value: 1 }] });
  });
});

describe('other files', () => {
  const PIN =
    'param clearance = 0.5\npoint Own\nshape pin(C: point, d, n = 1) {\ncircle pin(C) near 1\ndiameter(pin) = d\nhole bore(C, clearance)\n}';

  test('a shape sees the parameters and the shapes of its own file', () => {
    const files = {
      'lib/pin.gcs': PIN,
      'lib/pair.gcs': 'use "../lib/./pin.gcs"\nshape pair(C: point) {\npin a(C, 2)\n}',
    };
    expect(
      measured(`use "lib/pair.gcs"\nparam clearance = 9\n${POINTS}pair p(O)`, ['diameter(p.a.bore)'], {
        readFile: (path) => files[path],
      }),
    ).toEqual([0.5]);
  });

  test('each file keeps its unit', () => {
    const files = { 'pin.gcs': `unit in\n${PIN}` };
    const text = `use "pin.gcs"\n${POINTS}pin a(O, 10), b(P, 1 cm)`;
    expect(
      measured(text, ['diameter(a)', 'diameter(b)', 'diameter(a.bore)'], { readFile: (path) => files[path] }),
    ).toEqual([10, 10, 12.7]);
    files['pin.gcs'] = files['pin.gcs'].replace('= d\n', '= d + 1\n');
    expect(faults(analyze(text, { readFile: (path) => files[path] }))).toEqual([
      expect.stringMatching(/^4 bad-value: In `a`.*give it a unit/),
    ]);
  });

  test.each([
    ['use "/pin.gcs"', {}, /^1 bad-value: A file is named by its path from the folder/],
    ['use "pin.txt"', {}, /^1 bad-value: `use` reads only files whose names end in `.gcs`/],
    ['use "no.gcs"\npoint O\npin p(O, 1)', {}, /^1 bad-value: `no.gcs` cannot be used.* Line 3 depends on this line/],
    ['use "a.gcs"', { 'a.gcs': 'use "b.gcs"', 'b.gcs': 'use "a.gcs"' }, /^1 bad-value: .*files that use each other/],
    [
      'use "a.gcs"\nuse "b.gcs"\npoint O\npin p(O, 1)',
      { 'a.gcs': PIN, 'b.gcs': PIN },
      /^4 duplicate-name: .*each of `a.gcs` and `b.gcs`/,
    ],
    [
      'use "a.gcs"\npoint O\npin p(O, 1)\npin q(O, 2)',
      { 'a.gcs': PIN.replace('= d', '= dd') },
      /^1 unknown-name: In `a.gcs`/,
    ],
    [
      'use "a.gcs"\npoint O\npin p(O, 1)\npin q(O, 2)',
      { 'a.gcs': PIN.replace('= d', '= d\nradius(pin) = d / 2') },
      /^1 redundant: In the shape `pin`/,
    ],
  ])('%s', (text, files, fault) =>
    expect(faults(analyze(text, { readFile: (path) => files[path] }))).toEqual([expect.stringMatching(fault)]),
  );
});
