import { describe, expect, it } from 'vitest';
import Fraction from 'fraction.js';
import { describeParts, Drag, explain, motions, relativeFreedom } from '#core';
import { analyse, consistentSketch, seeds, textOf } from './sketches';

const SCISSORS = `
  point pivot near (0, 0)
  point A near (4, 1)
  point B near (-3, -1)
  point C near (-1, 3)
  point D near (4, -2)
  distance(pivot, A) = 4
  distance(pivot, B) = 3
  distance(A, B) = 6.9
  distance(A, C) = 5.5
  distance(B, C) = 4.5
  distance(pivot, D) = 4.5`;
const apart = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]));

describe('explain', () => {
  it('gives combinations of rows that hold, exactly where they are in fractions', () => {
    const kinds = [];
    for (const seed of seeds(40)) {
      const { study, dependent } = analyse(textOf(consistentSketch(seed)));
      for (const { evidence } of dependent.map(({ id }) => explain(study, id))) {
        for (const { row, terms } of evidence?.combinations ?? []) {
          kinds.push(evidence.exact);
          evidence.rows[row].gradient.forEach((entry, k) => {
            const pairs = terms.map((term) => [term.factor, evidence.rows[term.row].gradient[k]]);
            if (evidence.exact) {
              const sum = pairs.reduce(
                (total, [a, b]) => total.add(new Fraction(a.exact).mul(b.exact)),
                new Fraction(0),
              );
              expect(sum.toFraction()).toBe(entry.exact);
            } else expect(pairs.reduce((total, [a, b]) => total + a.value * b.value, 0)).toBeCloseTo(entry.value, 4);
          });
        }
      }
    }
    expect(kinds.filter(Boolean).length).toBeGreaterThan(50);
  });

  it('has nothing to say of an independent constraint', () => {
    const { study, idAt } = analyse(SCISSORS);
    expect(explain(study, idAt(7))).toBeUndefined();
  });
});

describe('describeParts', () => {
  it('gives each part its degree of rigidity and its border', () => {
    expect(describeParts(analyse(SCISSORS).study)).toMatchObject({
      rigidUpToScale: false,
      parts: [
        { entities: ['pivot', 'A', 'B', 'C'], degreeOfRigidity: 3, border: ['pivot'], boundary: [] },
        { entities: ['pivot', 'D'], degreeOfRigidity: 3, border: ['pivot'] },
      ],
    });
  });

  it('holds a border of two points by their distance', () => {
    const [{ border, boundary }] = describeParts(
      analyse(`${SCISSORS}\npoint E near (2, 5)\ndistance(C, E) = 3`).study,
    ).parts;
    expect(border).toEqual(['pivot', 'C']);
    expect(boundary).toMatchObject([{ left: { word: 'distance', args: ['pivot', 'C'] } }]);
  });

  it('knows that a rod in space has five displacements', () => {
    const { study } = analyse('space 3d\npoint A near (0, 0, 0)\npoint B near (1, 0, 0)\ndistance(A, B) = 1');
    expect(describeParts(study).parts).toMatchObject([{ degreeOfRigidity: 5 }]);
  });

  it.each([
    ['angle(A, B, C) = 50\nangle(B, C, A) = 60', true],
    ['angle(A, B, C) = 50\ndistance(A, B) = 4', false],
  ])('tells whether a triangle with %j is rigid up to scale', (constraints, expected) => {
    const { study } = analyse(`point A near (0, 0)\npoint B near (4, 0)\npoint C near (1, 3)\n${constraints}`);
    expect(describeParts(study).rigidUpToScale).toBe(expected);
  });
});

describe('motion', () => {
  it('is counted relative to the largest part', () => {
    const { study } = analyse(`${SCISSORS}\npoint E near (9, 9)`);
    expect(['A', 'D', 'E'].map((name) => relativeFreedom(study, name).dof)).toEqual([0, 1, 2]);
  });

  it('turns the loose bar about its pivot while the largest part stands still', () => {
    const { study, entities } = analyse(SCISSORS);
    const [motion, ...others] = motions(study);
    const [pivot, , , , D] = entities.map(({ shape }) => shape.points[0]);
    expect([[...motion.keys()], others]).toEqual([['D'], []]);
    expect(motion.get('D').reduce((total, rate, i) => total + rate * (D[i] - pivot[i]), 0)).toBeCloseTo(0);
  });

  it('brings a dragged point as near as its constraints allow', () => {
    const drag = new Drag(analyse(`${SCISSORS}\nfix(pivot)`).study, 'D');
    drag.to([9, 9]);
    const shapes = drag.to([0, 20]);
    const at = (name) => shapes.get(name).points[0];
    expect(at('D')).toEqual([expect.closeTo(0, 1), expect.closeTo(4.5, 2)]);
    expect(apart(at('A'), at('B'))).toBeCloseTo(6.9, 6);
  });
});
