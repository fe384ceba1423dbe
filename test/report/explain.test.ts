import Fraction from 'fraction.js';
import { expect, test } from 'vitest';
import { explainLine, explainSketch, toLineExplanation, toSketchExplanation } from '#report';
import { open, openCase } from './sketches';

test.each(['bars/kite-conflict', 'bars/fixed-twice', 'theorems/pappus', 'theorems/thales', 'space/double-banana'])(
  'the combination that is shown for %s adds up, in fractions',
  (name) => {
    const { document, study, faults } = openCase(name);
    const { line } = faults[0].range.start;
    const { evidence, because } = toLineExplanation(document, study, line);
    expect(evidence.exact).toBe(true);
    expect(evidence.combinations).not.toEqual([]);
    for (const { row, terms } of evidence.combinations) {
      const sum = evidence.unknowns.map((_, column) =>
        terms.reduce(
          (total, term) => total.add(new Fraction(term.factor).mul(evidence.rows[term.row].gradient[column])),
          new Fraction(0),
        ),
      );
      expect(sum.map((each) => each.toFraction())).toEqual(evidence.rows[row].gradient);
      expect(evidence.rows[row].line).toBe(line + 1);
    }
    expect(evidence.rows.map((each) => each.line)).toEqual(expect.arrayContaining(because));
  },
);

const CHAIN = `param gap = 2 * 2
point A near (0, 0), B near (4, 0), C near (9, 0)
dx(A, B) = gap
dx(B, C) = 5
dx(A, C) = 10
dx(C, A) = ?
dy(A, C) = ?
param bad = 1/0
dy(A, B) = bad
// the end`;

function explained(line) {
  const { document, study } = open(CHAIN);
  return explainLine(document, study, line - 1);
}

test('a dependent line gets its reason, its causes, a witness and the combination', () => {
  const text = explained(5).join('\n');
  expect(text).toContain(`Line 5: dx(A, C) = 10

Conflict: lines 3 and 4 make this 9, not 10.

You have said that \`B\` is 4 mm to the right of \`A\`; \`C\` is 5 mm to the right of \`B\`. Then \`C\` is 9 mm to the right of \`A\`, so this line or one of those has to give.

  3  dx(A, B) = gap
  4  dx(B, C) = 5
`);
  expect(text).toMatch(/^ {2}x\(A\) = -?\d+/m);
  expect(text).toMatch(/\n {2}\[line 5\] = \[line 3\] \+ \[line 4\]$/);
});

test.each([
  [1, '`gap` is 4.'],
  [2, '`A` can move in 2 ways, and is in no rigid part.'],
  [3, 'Independent of the lines above: it removes 1 freedom, and leaves 5.'],
  [6, 'The constraints make this -9 mm.'],
  [7, 'This is 0 mm as drawn, and can still change.'],
  [8, 'This divides by zero. Line 9 depends on this line and is left out too.'],
  [9, 'This is left out, because it depends on line 8, which has an error.'],
  [10, 'There is no constraint on this line.'],
])('line %i, which is not dependent, gets an answer too', (line, answer) => expect(explained(line)[2]).toBe(answer));

test('a sketch is explained by its rigid parts and their boundaries', () => {
  const { document, study } = openCase('bars/three-triangles');
  expect(explainSketch(document, study).join('\n')).toContain(`Rigid part 2: p3, p4 and p5
  degree of rigidity  3
  meets the rest at   p3 and p5
  boundary            distance(p3, p5) = 5.025
`);
  expect(toSketchExplanation(study)).toMatchObject({ rigidUpToScale: false, parts: { length: 3 } });
});

test('a triangle given by two angles is rigid up to scale', () => {
  const { document, study } = open('point A, B, C\nangle(A, B, C) = 50\nangle(B, C, A) = 60');
  expect(explainSketch(document, study).join('\n')).toContain('It is rigid up to scale');
});
