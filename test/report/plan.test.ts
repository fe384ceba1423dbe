import { expect, test } from 'vitest';
import { assembly, plan } from '#core';
import { describeJoints, planLines } from '#report';
import { open, openCase } from './sketches';

function planText({ document, study, analysis }) {
  const mechanism = analysis.status === 'flexible' ? assembly(study) : undefined;
  return planLines(document, { analysis, plan: plan(study), assembly: mechanism }).join('\n');
}

const BASE = 'point A near (0, 0), B near (6, 0), P near (3, 4)\nsegment s(A, B)\nfix(A)\nfix(B)\n';

test.each([
  ['distance(A, P) = 5\ndistance(B, P) = 5', /where the circle about [AB] of radius 5 meets the circle about [AB]/],
  ['distance(A, P) = 5', /anywhere on the circle about A of radius 5 \[line 5\]/],
  ['midpoint(P, A, B)', /at the midpoint of A and B/],
  ['on(P, s)', /anywhere on the line of s/],
  ['distance(P, s) = 4', /anywhere on the parallel to s at a distance of 4/],
  ['x(P) = 3', /anywhere on the line x = 3/],
  ['vertical(A, P)', /anywhere on the vertical through A/],
  ['angle(B, A, P) = 50', /anywhere on the line through A at 50° to the line to B/],
  ['angle(A, P, B) = 70', /anywhere on the arc that sees A and B at 70°/],
  ['distance(A, P) = distance(B, P)', /anywhere on the perpendicular bisector of A and B/],
  ['x(P) * y(P) = 12', /given by x\(P\) \* y\(P\) = 12, with 1 free choice/],
])('the step for %j is put in words', (lines, words) => {
  expect(/^ +\d\. P: (.*)/m.exec(planText(open(BASE + lines)))[1]).toMatch(words);
});

test('pieces that are built on their own are listed, and then carried along', () => {
  const text = planText(openCase('solving/three-girders'));
  expect(text).toContain('Ruler and compass suffice.');
  expect(text).toMatch(
    /^ {2}piece 1: .*, joined at h\d and h\d$[^]*^Steps for piece 1$[^]*carried along with piece 1$/m,
  );
});

test('a part goes by the name of its segment', () => {
  const scissors = openCase('bars/scissors');
  expect(planText(scissors)).toContain('  blade1 stands still.\n  blade2 turns about pivot, on blade1.');
  expect(describeJoints(scissors.document, assembly(scissors.study), 'tip2')).toEqual([
    '`blade2` turns about `pivot`, on `blade1`.',
  ]);
});

test('a line that two parts share names neither', () => {
  expect(planText(openCase('bars/slider-crank'))).toMatch(/Part \d slides along rail, on part \d\./);
});

test('a loop has a closure condition, and each freedom a reference', () => {
  expect(planText(openCase('bars/four-bar'))).toMatch(
    /one for each loop\n {2}Part \d and part \d must also share \w\.\n\nReference.*\n {2}angle\(.*\), now [\d.]+°$/,
  );
});
