import DxfParser from 'dxf-parser';
import { expect, test } from 'vitest';
import { toDxf } from '#draw';
import { figureFrom } from './sketches';

const endsOf = ({ type, vertices, center, radius, startAngle, endAngle }) =>
  type === 'LINE'
    ? vertices
    : [startAngle, endAngle].map((angle) => ({
        x: center.x + radius * Math.cos(angle),
        y: center.y + radius * Math.sin(angle),
      }));

test.each([
  ['rectangle r(O, 60, 30)\nfillet f(r, 5)', 8],
  ['rectangle r(O, 60, 30)\nfillet f(r, 15)', 6],
  ['rectangle r(O, 60, 30)\nchamfer c(r.A, 5)\nfillet f(r.C, 5)\noffset w(r, -2)', 12],
  ['rectangle r(P, 9, 9)\nfillet f(r, 2)\nring g(r, O, 3), h(f, O, 3)', 24],
  ['point Q near (0, 40)\nx(Q) = 0\narc a(O, P, Q)\npath p(Q, O, P)\nfillet f(P, 5), g(Q, 5)', 5],
])('what is cut of `%s` is closed, and has no sharp corner left', (shapes, pieces) => {
  const figure = figureFrom(`point O near (0, 0), P near (40, 0)\nfix(O, P)\n${shapes}`);
  const cut = new DxfParser().parseSync(toDxf(figure)).entities.filter(({ layer }) => layer === 'CUT');
  const ends = cut.flatMap(endsOf);
  expect(cut).toHaveLength(pieces);
  expect(ends.map((a) => ends.filter((b) => Math.hypot(a.x - b.x, a.y - b.y) < 1e-6).length)).toEqual(
    ends.map(() => 2),
  );
});
