import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Engine } from '#core';
import { readDocument } from '#language';
import { diagnose, fixesFor } from '#report';
import { solveAll } from '../../packages/library';

const POINTS = 'point A near (0, 0), B near (5, 10), C near (15, 10), D near (20, 0)\n';
const read = (line) => readDocument(POINTS + line);

describe('the clauses of a curve', () => {
  it('take parameters, in any order', () => {
    const { problems, sketch } = read(
      'param w = 2\nspline s(A, B, C, D, closed, weights = (1, w, w / 4, 1), degree = 2)',
    );
    expect(problems).toEqual([]);
    expect(sketch.entities.at(-1)).toMatchObject({
      through: ['A', 'B', 'C', 'D'],
      clauses: { closed: true, degree: 2, weights: [1, 2, 0.5, 1] },
    });
  });

  it('reserve no word', () => {
    const { problems, sketch } = read('point closed near (9, 9)\nspline spline(A, B, C, closed)');
    expect(problems).toEqual([]);
    expect(sketch.entities.at(-1).through).toEqual(['A', 'B', 'C', 'closed']);
  });

  it.each([
    ['spline s(A)', 'needs at least 2 points'],
    ['curve c(A, B, closed)', 'A closed curve needs at least 3 points'],
    ['curve c(A, B, B, C)', '`B` is given twice'],
    ['curve c(A, B, C, degree = 2)', '`degree` is no clause of a curve'],
    ['spline s(A, B, C, degre = 2)', 'Did you mean `degree`'],
    ['spline s(A, B, C, degree = 3)', 'The degree 3 needs at least 4 points'],
    ['spline s(A, B, C, degree = 0)', 'between 1 and 25'],
    ['spline s(A, B, C, closed = 1)', 'stands alone'],
    ['spline s(A, B, C, degree = 1, degree = 2)', 'given twice'],
    ['spline s(A, B, C, weights = (1, 2))', '3 points need as many weights'],
    ['spline s(A, B, C, weights = (1, 0, 1))', 'above zero'],
    ['spline s(A, B, C, weights = (1, 2 mm, 1))', 'without a unit'],
    ['spline s(A, B, C, D, degree = 2, knots = (0, 1))', 'needs 3 knots'],
    ['spline s(A, B, C, D, degree = 2, knots = (0, 2, 1))', 'must not go backwards'],
    ['spline s(A, B, C, D, degree = 2, knots = (0, 0, 1))', 'given once'],
    ['spline s(A, B, C, D, degree = 1, knots = (0, 1, 1, 2))', 'breaks the curve'],
    ['elliptical_arc e(A, B, C, C)', '`C` is given twice'],
  ])('%s is refused', (line, message) => {
    expect(read(line).problems.map((problem) => problem.message)).toEqual([expect.stringContaining(message)]);
  });
});

it('offers `touch`, or the end by name, for a `tangent` that is drawn touching mid-curve', () => {
  const document = read('point O near (9, 10.6)\nbezier b(A, B, C, D)\ncircle c(O) near 3\nrolls: tangent(c, b)');
  const { analysis } = new Engine().study(document.sketch);
  const doubt = diagnose(document, analysis).find(({ code }) => code === 'ambiguous');
  expect(fixesFor(document, doubt, analysis).map(({ edits }) => edits[0].newText)).toEqual([
    'rolls: touch(c, b)',
    'rolls: tangent(c, b, A)',
  ]);
});

it('does not take the joint of a spline for endlessly many solutions', () => {
  const { reason } = solveAll(readFileSync('test/cases/curves/spline.gcs', 'utf8'));
  expect(reason).toBe('undecided');
});
