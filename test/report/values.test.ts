// What is said when a value takes the figure too far, and how far it can go.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyEdits, fixesFor, rangeText, SketchRanges, summarizeWithFindings, uncheckedOf } from '#report';
import { open, openCase } from './sketches';

const messagesOf = (text) => open(text).faults.map(({ message }) => message);
const withValue = (name, from, to) => openCase(name).document.text.replace(from, to);

function rangesOf(text) {
  const { document, study } = open(text);
  return new Map(new SketchRanges(document, study).all().map((range) => [range.name, rangeText(document, range)]));
}

test('a flip names the edge and the value', () => {
  expect(messagesOf(withValue('ranges/rounded-plate', 'r = 5', 'r = 16'))).toEqual([
    expect.stringMatching(
      /^Flipped: `(right|left)` shrinks to nothing at 15, and now runs backwards\. `\w+` turns over too/,
    ),
  ]);
});

test('a value out of reach says how far it can go', () => {
  expect(messagesOf(withValue('ranges/crank-rocker', /angle\(rocker\) = \?[^]*/, 'angle(rocker) = 160'))).toEqual([
    expect.stringContaining('`angle(rocker)` reaches 148.414° at most'),
  ]);
});

test('a linkage that is drawn straight is followed off its dead point, to its real limit', () => {
  expect(messagesOf(withValue('flips/arm-drawn-straight', 'distance(A, C) = 2', 'distance(A, C) = 0.5'))).toEqual([
    expect.stringContaining('`distance(A, C)` is 1 at least'),
  ]);
});

test('the reason for a stop out of reach has the lines that bear no load, but hold the figure too', () => {
  expect(messagesOf('point A near (0, 0), B near (4, 0)\nfix(A)\ny(B) = 0\nx(B) = 4\ndistance(A, B) >= 6')).toEqual([
    expect.stringContaining('with lines 2 to 4, `distance(A, B)` reaches 4 at most'),
  ]);
});

test('a cam is seen to come round, so a bound on its follower is checked over the whole motion', () => {
  const { document, analysis } = openCase('ranges/cam-comes-round');
  expect(uncheckedOf(document, analysis)).toEqual([]);
});

test.each([10, 19, 19.9])(
  'a flip at which a line of reference shrinks too names the right value, for %s',
  (diameter) => {
    expect(messagesOf(withValue('flips/taper', 'large = 10', `large = ${diameter}`))).toEqual([
      expect.stringContaining('`flank` shrinks to nothing at 10,'),
    ]);
  },
);

test('a range says what happens at each end', () => {
  expect(rangesOf(openCase('ranges/rounded-plate').document.text).get('r')).toMatch(
    /^from 0, where `a\d` shrinks to nothing, to 15, where `(right|left)` shrinks to nothing$/,
  );
});

test('a size of a shape changes all that it sets, until the fillets use up an edge', () => {
  const ranges = rangesOf('point O near (0, 0)\nfix(O)\nrectangle plate(O, 60, 30)\nfillet corners(plate, 5)');
  expect([...ranges.values()]).toEqual([
    expect.stringMatching(/^from 10, where `plate.(bottom|top)` shrinks to nothing, upwards without end/),
    expect.stringMatching(/^from 10, where `plate.(left|right)` shrinks to nothing, upwards without end/),
    expect.stringMatching(/^from 0, .*, to 15, where `plate.(left|right)` shrinks to nothing/),
  ]);
});

test('the status counts errors and warnings', () => {
  const { analysis, diagnostics } = open('point A near (0, 0)\nfix(A)\nx(A) = 1\ny(A) = 0');
  expect(summarizeWithFindings(analysis, diagnostics)).toBe('Fixed · 1 error · 1 warning');
});

test('what was given up is named, with its lines', () => {
  const { document, analysis } = open('point A near (0, 0)\nfix(A)');
  const partial = { ...analysis, unchecked: [{ check: 'other-branches', ids: [document.sketch.constraints[0].id] }] };
  expect(uncheckedOf(document, partial)).toMatchObject([{ lines: [2], message: expect.stringContaining('line 2') }]);
  expect(summarizeWithFindings(partial, [])).toBe('Fixed · 1 check not done');
});

describe('an inequality', () => {
  const LEVER = 'point O near (0, 0), Tip near (4, 3)\nsegment lever(O, Tip)\nfix(O)\nlength(lever) = 5\n';

  test('moves the figure inside it, and takes no freedom', () => {
    const { analysis, faults } = open(`${LEVER}x(Tip) <= 3`);
    expect([faults, analysis.dof.total]).toEqual([[], 1]);
    expect(analysis.entities[1].shape.points[0]).toEqual([expect.closeTo(3, 5), expect.closeTo(4, 5)]);
  });

  test('has no solution if the figure cannot get inside it', () => {
    expect(messagesOf(`${LEVER}x(Tip) >= 6`)).toEqual([expect.stringContaining('`x(Tip)` reaches 5 at most')]);
  });

  test('ends a range', () => {
    expect(rangesOf(`${LEVER}x(Tip) >= 3\ny(Tip) = ?`).get('y(Tip)')).toBe(
      'from -4, where line 5 stops it, to 4, where line 5 stops it',
    );
  });

  test('that is expected must hold over the whole motion', () => {
    expect(messagesOf(`${LEVER}expect y(Tip) >= -5`)).toEqual([]);
    expect(messagesOf(`${LEVER}expect y(Tip) >= -4`)).toEqual([expect.stringMatching(/-5.*`Tip` is at \(0, -5\)/)]);
    expect(messagesOf(`${LEVER}x(Tip) >= 3\nexpect y(Tip) >= -4`)).toEqual([]);
  });
});

test('a reason does not name the points that its tangents share', () => {
  const { analysis, document } = open(`point A near (-10, 10), B near (10, 10), C near (10, 20), D near (-10, 20)
    point P near (10, 15), B2 near (10, 10), C2 near (10, 20), Q near (-10, 15), D2 near (-10, 20), A2 near (-10, 10)
    segment bottom(A, B), top(C, D)
    arc right(P, B2, C2), left(Q, D2, A2)
    coincident(B, B2)\ncoincident(C, C2)\ncoincident(D, D2)
    tangent(bottom, left)\ntangent(bottom, right)\ntangent(top, left)\ntangent(top, right)
    equal(left, right)\nhorizontal(bottom)\nhorizontal(top)`);
  const [{ because }] = analysis.dependent;
  expect(because.map((id) => document.lineOf(id) + 1).filter((line) => line > 4)).toEqual([8, 9, 10, 11, 12, 13]);
});

test('fillets that are too large get a size that fits', () => {
  const { document, analysis, faults } = open('point O near (0, 0)\nfix(O)\nrectangle r(O, 60, 30)\nfillet f(r, 20)');
  expect(fixesFor(document, faults[0], analysis)).toMatchObject([{ title: 'Use 14.9, just inside the range' }]);
});

test('a free line whose name spells the points that are put on it has one reading', () => {
  expect(messagesOf('point A, B\nline AB\non(A, AB)')).toEqual([expect.stringContaining('a free line')]);
  expect(messagesOf('point A, B\nline AB\non(A, AB)\non(B, AB)')).toEqual([]);
});

test.each(['fix(A) /* why\n and how */', '/* why */ fix(A)', 'fix(A);  // why'])(
  'removing %j keeps its comment',
  (line) => {
    const { document, analysis, faults } = open(`point A near (0, 0)\nfix(A)\n${line}\n`);
    const [{ edits }] = fixesFor(document, faults[0], analysis);
    expect(applyEdits(document.text, edits)).toBe(`point A near (0, 0)\nfix(A)\n${line.replace(/fix\(A\);? */, '')}\n`);
  },
);

test('a jump is blamed on the value that was changed', () => {
  const text = readFileSync(new URL('../../examples/stewart-platform.gcs', import.meta.url), 'utf8');
  const { document, faults } = open(text.replace('distance(B1, P) = 124', 'distance(B1, P) = 62'));
  const flips = faults.filter(({ code }) => code === 'flipped');
  expect(flips.map(({ range }) => document.lines[range.start.line])).toEqual(['leg1: distance(B1, P) = 62']);
});
