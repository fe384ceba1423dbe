import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assembly, drive } from '#core';
import { claimText } from '#report';
import { framework } from './completion-helpers';
import { analyse, consistentSketch, textOf } from './sketches';

const example = (path) => readFileSync(new URL(`../../${path}.gcs`, import.meta.url), 'utf8');
const [FOUR_BAR, SLIDER_CRANK, JANSEN, PEAUCELLIER] = ['four-bar', 'slider-crank', 'jansen', 'peaucellier'].map(
  (name) => example(`examples/${name}`),
);
const SCISSORS = example('test/cases/bars/scissors');

const measureText = ({ measure }) => `${measure.word}(${measure.args.join(', ')})`;
const at = (frame, name) => frame.shapes.get(name).points[0];
const apart = (frame, a, b) => Math.hypot(...at(frame, a).map((value, axis) => value - at(frame, b)[axis]));
const turn = (frame, ...names) => {
  const [[ax, ay], [bx, by], [cx, cy]] = names.map((name) => at(frame, name));
  return Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
};
const driven = (text, freedom = 0) => drive(analyse(text).study, freedom);

/** An assembly with each part named by its points. */
function described(text) {
  const { study } = analyse(text);
  const { parts, base, joints, closures, unjoined, reference } = assembly(study);
  const points = new Set(study.sketch.entities.filter(({ kind }) => kind === 'point').map(({ name }) => name));
  const nameOf = (part) => parts[part].filter((name) => points.has(name)).join('-');
  const jointText = ({ kind, part, on, at: where }) =>
    `${nameOf(part)} on ${nameOf(on)}: ${[kind, ...where].join(' ')}`;
  return {
    base: nameOf(base),
    joints: joints.map(jointText),
    closures: closures.map(jointText),
    unjoined: unjoined.map(nameOf),
    reference: reference.map(measureText),
  };
}

/** A four-bar on the ground from A to D, with the given lengths and its crank drawn at 60°. */
const fourBar = (ground, ab, bc, cd) => `
  point A near (0, 0), B near (${ab / 2}, ${0.866 * ab}), C near (${ground}, ${cd}), D near (${ground}, 0)
  fix(A)\nfix(D)\ndistance(A, B) = ${ab}\ndistance(B, C) = ${bc}\ndistance(C, D) = ${cd}`;

describe('an assembly', () => {
  it('has a loop of four pivots in a four-bar', () => {
    expect(described(fourBar(8, 2, 7, 5))).toEqual({
      base: 'A-D',
      joints: ['A-B on A-D: pivot A', 'C-D on A-D: pivot D', 'B-C on A-B: pivot B'],
      closures: ['B-C on C-D: pivot C'],
      unjoined: [],
      reference: ['angle(D, A, B)'],
    });
  });

  it('has one pivot in scissors', () => {
    expect(described(SCISSORS)).toMatchObject({
      joints: ['pivot-tip2-grip2 on pivot-tip1-grip1: pivot pivot'],
      closures: [],
      reference: ['angle(tip1, pivot, tip2)'],
    });
  });

  it('closes a slider-crank with a slide', () => {
    expect(described(SLIDER_CRANK)).toMatchObject({
      closures: ['Pin-Piston on O-Head: slide bore'],
      reference: ['angle(crank)'],
    });
  });

  it('tells a hinge from a ball joint in space', () => {
    const points = [
      [0, 0, 0],
      [0, 0, 4],
      [3, 0, 1],
      [0, 3, 1],
      [1, 5, 3],
    ];
    const { joints, reference } = described(
      framework(points, [
        [0, 1],
        [0, 2],
        [1, 2],
        [0, 3],
        [1, 3],
        [3, 4],
      ]),
    );
    expect(joints).toEqual(['p0-p1-p3 on p0-p1-p2: hinge p0 p1', 'p3-p4 on p0-p1-p3: pivot p3']);
    expect(reference).toHaveLength(3);
  });

  it('names what nothing joins', () => {
    const { unjoined, reference } = described(
      framework(
        [
          [0, 0],
          [3, 0],
          [0, 4],
          [9, 1],
          [12, 2],
          [7, 9],
        ],
        [
          [0, 1],
          [0, 2],
          [1, 2],
          [3, 4],
        ],
      ),
    );
    expect([unjoined, reference.length]).toEqual([['p3-p4', 'p5'], 5]);
  });

  it('joins several parts on one pivot without a loop', () => {
    const { joints, closures } = described(
      framework(
        [
          [0, 0],
          [3, 0],
          [0, 4],
          [-2, -1],
        ],
        [
          [0, 1],
          [0, 2],
          [0, 3],
        ],
      ),
    );
    expect([joints.length, closures]).toEqual([2, []]);
  });

  it('is one part, with nothing to drive, if the sketch is rigid', () => {
    const { study } = analyse(
      framework(
        [
          [0, 0],
          [3, 0],
        ],
        [[0, 1]],
      ),
    );
    expect(assembly(study)).toMatchObject({ parts: [['p0', 'p1']], joints: [], reference: [] });
    expect(drive(study, 0)).toBeUndefined();
  });

  it.each([
    ['the crank, whichever side it is on', fourBar(8, 5, 7, 2.5), 'angle(A, D, C)'],
    ['the coupler, if only that turns fully', fourBar(6, 7, 2, 6.5), 'angle(A, B, C)'],
  ])('takes as its reference %s', (_, text, measure) => {
    expect(described(text).reference).toEqual([measure]);
    expect(driven(text).closed).toBe(true);
  });

  it('has a reference that, once given, places everything', () => {
    for (let seed = 1; seed <= 15; seed++) {
      const text = textOf(consistentSketch(seed));
      const before = analyse(text);
      const { reference } = assembly(before.study);
      expect(reference, `seed ${seed}`).toHaveLength(before.dof.internal);
      const given = reference.map(({ measure, value }) =>
        claimText({ type: 'equation', left: measure, right: { type: 'constant', value } }),
      );
      expect(analyse([text, ...given].join('\n')).dof.internal, `seed ${seed}`).toBe(0);
    }
  });
});

describe('driving', () => {
  it('turns the crank of a four-bar once round, on its branch', () => {
    const { frames, closed, start } = driven(FOUR_BAR);
    expect([closed, start]).toEqual([true, 0]);
    expect(frames.at(-1).value - frames[0].value).toBeCloseTo(358, -0.7);
    for (const frame of frames) {
      expect(apart(frame, 'B', 'C')).toBeCloseTo(65, 6);
      expect(at(frame, 'B')[0]).toBeCloseTo(25 * Math.cos((frame.value * Math.PI) / 180), 6);
      expect(turn(frame, 'B', 'C', 'D')).toBe(-1);
    }
  });

  const extremesOf = ({ frames }) => [Math.min, Math.max].map((pick) => pick(...frames.map(({ value }) => value)));

  it('takes a four-bar that cannot turn fully round where its coupler and rocker are in line', () => {
    const sweep = driven(fourBar(8, 3, 5, 5.5));
    const limit = (Math.acos((8 ** 2 + 3 ** 2 - 10.5 ** 2) / (2 * 8 * 3)) * 180) / Math.PI;
    expect(sweep.closed).toBe(true);
    expect(extremesOf(sweep)).toEqual([expect.closeTo(-limit, 0), expect.closeTo(limit, 0)]);
    expect(new Set(sweep.frames.map((frame) => turn(frame, 'B', 'C', 'D')))).toEqual(new Set([-1, 1]));
  });

  it('does not jump a gap in the range that is about as narrow as a step', () => {
    const tips = driven(fourBar(8, 3, 5.5, 5.499)).frames.map((frame) => at(frame, 'B'));
    expect(Math.max(...tips.map(([x, y]) => Math.abs(Math.atan2(y, x)))) * (180 / Math.PI)).toBeCloseTo(178, 0);
    expect(tips.slice(1).filter(([x, y], i) => x < 0 && y * tips[i][1] < 0)).toEqual([]);
  });

  it('stops where an inequality does', () => {
    const { frames, closed, limits } = driven(`${SLIDER_CRANK}\nx(Piston) >= 80`);
    expect([closed, limits]).toEqual([false, [true, true]]);
    expect([frames[0], frames.at(-1)].map((frame) => at(frame, 'Piston')[0])).toEqual([
      expect.closeTo(80, 4),
      expect.closeTo(80, 4),
    ]);
  });

  it('keeps a parallelogram one as it goes through its flat positions', () => {
    const { frames, closed } = driven(fourBar(8, 3, 8, 3));
    expect(closed).toBe(true);
    for (const frame of frames) expect(at(frame, 'C')[1]).toBeCloseTo(at(frame, 'B')[1], 3);
  });

  it('moves a piston through its stroke', () => {
    const places = driven(SLIDER_CRANK).frames.map((frame) => at(frame, 'Piston')[0]);
    expect([Math.min(...places), Math.max(...places)]).toEqual([expect.closeTo(55, 1), expect.closeTo(105, 1)]);
  });

  it("walks Jansen's leg by its crank, with a stride much longer than it is high", () => {
    const { frames, closed, measure } = driven(JANSEN);
    const span = (axis) => {
      const values = frames.map((frame) => at(frame, 'Foot')[axis]);
      return Math.max(...values) - Math.min(...values);
    };
    expect([closed, measure.args]).toEqual([true, ['Hip', 'Axle', 'Pin']]);
    expect([span(0), span(1)]).toEqual([expect.closeTo(68, 0), expect.closeTo(22.5, 0)]);
  });

  it("draws a straight line with Peaucellier's cell, out to its limits and back", () => {
    const { frames, closed } = driven(PEAUCELLIER);
    expect(closed).toBe(true);
    for (const frame of frames) expect(at(frame, 'Pen')[0]).toBeCloseTo((70 ** 2 - 30 ** 2) / 50, 4);
    expect(Math.max(...frames.map((frame) => apart(frame, 'O', 'Pen')))).toBeCloseTo(100, 1);
  });

  it('holds one blade of scissors still, and turns the other', () => {
    const { frames, closed } = driven(SCISSORS);
    expect(closed).toBe(true);
    for (const frame of frames) {
      expect(at(frame, 'tip1')).toEqual([expect.closeTo(8, 6), expect.closeTo(6, 6)]);
      expect(apart(frame, 'tip1', 'tip2')).toBeCloseTo(Math.abs(20 * Math.sin((frame.value * Math.PI) / 360)), 6);
    }
  });

  it('keeps the other freedoms as they are', () => {
    const text = framework(
      [
        [0, 0],
        [4, 0],
        [5, 3],
        [9, 4],
      ],
      [
        [0, 1],
        [1, 2],
        [2, 3],
      ],
    );
    for (const frame of driven(text, 1).frames) expect(apart(frame, 'p0', 'p2')).toBeCloseTo(Math.hypot(5, 3), 6);
  });

  it('takes a gap through nothing to the other side', () => {
    const sweep = driven('line l near (0, 0), (9, 0)\nline m near (0, 2), (9, 2)\nparallel(l, m)');
    expect([extremesOf(sweep).map(Math.sign), sweep.limits]).toEqual([
      [-1, 1],
      [false, false],
    ]);
  });
});
