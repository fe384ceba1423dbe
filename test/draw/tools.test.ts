import { expect, test } from 'vitest';
import { Snapper } from '../../packages/draw/sketching/snap';
import { TOOLS } from '../../packages/draw/sketching/tools';
import { figureFrom } from './sketches';

const figure = figureFrom(`
  point A near (10, 10), B near (50, 10), O near (30, 50), P near (40, 50), Q near (20, 50)
  segment s(A, B)
  arc a(O, P, Q)`);

/** What the last of the clicks draws, at five pixels to the millimetre. */
function drawnBy(name, clicks, { typed = {}, awake = [] } = {}) {
  const snapper = new Snapper(figure, 5, awake);
  const anchors = [];
  for (const pointer of clicks) {
    const isLast = pointer === clicks.at(-1);
    const { anchor, drawn } = TOOLS.find((tool) => tool.name === name).draft({
      anchors,
      pointer,
      snapper,
      typed: isLast ? typed : {},
    });
    if (isLast) return anchor && drawn;
    anchors.push(anchor);
  }
}

const near = (...position) => position.map((value) => expect.closeTo(value, 6));

test.each([
  [[70.13, 70.38], [70, 70.5], []],
  [[0.6, -0.7], [0, 0], [{ word: 'fix' }]],
  [[30.7, 10.9], [30, 10], [{ word: 'midpoint', to: 's' }]],
  [[20.1, 10.9], [20, 10], [{ word: 'on', to: 's' }]],
  [[30, 60.8], [30, 60], [{ word: 'on', to: 'a' }]],
  [[30, 40.5], [30, 40.5], []],
  [[40.5, 80], [40, 80], [{ word: 'vertical', to: 'P' }]],
  [
    [40.5, 10.5],
    [40, 10],
    [
      { word: 'on', to: 's' },
      { word: 'vertical', to: 'P' },
    ],
  ],
])('a click at %j lands at %j', (pointer, at, ties) => {
  expect(drawnBy('point', [pointer], { awake: ['P'] }).at).toMatchObject({ at: near(...at), ties });
});

test('no point is put on another, and no line on its own start', () => {
  expect(drawnBy('point', [[10.5, 10]])).toBeUndefined();
  expect(
    drawnBy('line', [
      [70, 70],
      [70.1, 70],
    ]),
  ).toBeUndefined();
});

test('a line leaves an arc along its tangent, and lands where it touches one', () => {
  expect(
    drawnBy('line', [
      [40, 50],
      [40.6, 30],
    ]),
  ).toMatchObject({ from: { point: 'P' }, to: { at: near(40, 30) }, ties: [{ word: 'tangent', to: 'a' }] });
  const touch = [35, 50 + Math.sqrt(75)];
  expect(
    drawnBy('line', [
      [50, 50],
      [35.5, 59],
    ]),
  ).toMatchObject({ to: { at: near(...touch), ties: [{ word: 'on' }] }, ties: [{ word: 'tangent' }] });
});

test('a typed length keeps the direction that is snapped, and a typed angle needs none', () => {
  const clicks = [
    [70, 70],
    [80, 70.5],
  ];
  expect(drawnBy('line', clicks, { typed: { length: '25' } })).toMatchObject({
    to: { at: near(95, 70) },
    ties: [{ word: 'horizontal' }],
  });
  expect(drawnBy('line', clicks, { typed: { length: '2', angle: '30' } })).toMatchObject({
    to: { at: near(70 + Math.sqrt(3), 71) },
    ties: [],
  });
});

test('a circle touches a line, or passes through a point', () => {
  expect(
    drawnBy('circle', [
      [20, 22],
      [21, 10.6],
    ]),
  ).toMatchObject({ radius: expect.closeTo(12), ties: [{ word: 'tangent', to: 's' }] });
  expect(
    drawnBy('circle', [
      [53, 14],
      [50.4, 10],
    ]),
  ).toMatchObject({ radius: expect.closeTo(5), ties: [{ word: 'on', to: 'B' }] });
});

test('an arc runs counter-clockwise on the side of the pointer, with a typed radius too', () => {
  const clicks = [
    [70, 70],
    [78, 70],
    [74, 72],
  ];
  expect(drawnBy('arc', clicks)).toMatchObject({ from: { at: [78, 70] }, centre: { at: near(74, 67) } });
  expect(drawnBy('arc', clicks, { typed: { radius: '8.5' } }).centre.at).toEqual(near(74, 62.5));
});

test('a click snaps to an ellipse', () => {
  const snapper = new Snapper(figureFrom('point O near (0, 0), A near (20, 0)\nellipse e(O, A) near 10'), 5);
  expect(snapper.snap([12, 8.8])).toMatchObject({
    at: [expect.closeTo(11.6, 0), expect.closeTo(8.15, 1)],
    ties: [{ word: 'on', to: 'e' }],
  });
});
