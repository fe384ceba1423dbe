// Parts that are drawn on round numbers, and constrained with facts that are true of the drawing. Such values are
// special in many ways at once, as those of real parts are.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../report/sketches';
import { dice, seeds } from './sketches';

const OUTLINES = [
  (w, h) => [
    [0, 0],
    [w, 0],
    [w, h],
    [0, h],
  ],
  (w, h) => [
    [0, 0],
    [w, 0],
    [w, 20],
    [20, 20],
    [20, h],
    [0, h],
  ],
  (w, h) => [
    [0, 0],
    [w, 0],
    [w - 15, h],
    [15, h],
  ],
];

const towards = (p, q, far) => p.map((x, i) => x + (far * (q[i] - x)) / Math.hypot(q[0] - p[0], q[1] - p[1]));
const cross = ([a, b], [c, d]) => a * d - b * c;
const minus = (p, q) => p.map((x, i) => x - q[i]);
const isZero = (value) => Math.abs(value) < 1e-9;
const number = (value) => Number(value.toPrecision(14));

/** An outline whose square corners may be rounded, with all that is true of it. */
function part({ random, pick }) {
  const corners = pick(OUTLINES)(pick([40, 60]), pick([40, 60]));
  const [points, curves, facts, sides] = [[], [], [], []];
  const point = (at) => `P${points.push(at) - 1}`;
  const ends = corners.map((at, i) => {
    const [before, after] = [corners.at(i - 1), corners[(i + 1) % corners.length]];
    const [from, to] = [towards(at, before, 5), towards(at, after, 5)];
    if (!isZero(cross(minus(to, at), minus(from, at)) - 25) || random() < 0.5) return Array(2).fill(point(at));
    const [start, end] = [point(from), point(to)];
    curves.push(`arc a${i}(${point(minus(from, minus(at, to)))}, ${start}, ${end})`);
    const previous = (i + corners.length - 1) % corners.length;
    facts.push(`radius(a${i}) = 5`, `tangent(s${i}, a${i})`, `tangent(s${previous}, a${i})`);
    return [start, end];
  });
  ends.forEach(([, start], i) => {
    const [end] = ends[(i + 1) % ends.length];
    const [from, to] = [start, end].map((name) => points[name.slice(1)]);
    const length = Math.hypot(...minus(to, from));
    curves.push(`segment s${i}(${start}, ${end})`);
    sides.push({ name: `s${i}`, start, from, length, way: minus(to, from).map((x) => x / length) });
  });
  for (const [i, { name, start, from, length, way }] of sides.entries()) {
    facts.push(`length(${name}) = ${number(length)}`, `dx(P0, ${start}) = ${from[0] - points[0][0]}`);
    if (isZero(way[0] * way[1])) facts.push(`${isZero(way[1]) ? 'horizontal' : 'vertical'}(${name})`);
    for (const other of sides.slice(0, i)) {
      const [pair, sine] = [`${other.name}, ${name}`, Math.abs(cross(way, other.way))];
      const gap = number(Math.abs(cross(way, minus(other.from, from))));
      if (isZero(sine)) facts.push(`parallel(${pair})`, `distance(${pair}) = ${gap}`);
      else if (!isZero(gap)) facts.push(`distance(${other.start}, ${name}) = ${gap}`);
      if (isZero(sine - 1)) facts.push(`perpendicular(${pair})`);
      if (isZero(length - other.length)) facts.push(`equal(${pair})`);
    }
  }
  const declarations = [...points.map((at, i) => `point P${i} near (${at.map(number).join(', ')})`), ...curves];
  return { declarations, facts: facts.filter((fact) => !fact.includes('P0, P0')), points };
}

test.each(seeds(40))('a part with true constraints is judged consistently (seed %i)', (seed) => {
  const chance = dice(seed);
  const { declarations, facts, points } = part(chance);
  const chosen = chance.shuffled(facts).slice(0, 2 * points.length);
  const judged = (constraints) => open([...declarations, ...constraints].join('\n'));
  const { document, analysis, faults } = judged(chosen);
  const factOf = (id) => document.lines[document.lineOf(id)];

  expect(faults.filter(({ code }) => code !== 'redundant' && code !== 'singular')).toEqual([]);
  expect(judged(chance.shuffled(chosen)).analysis.dof).toEqual(analysis.dof);

  const spare = analysis.dependent.filter(({ equations, of }) => equations === of);
  const spareFacts = spare.map(({ id }) => factOf(id));
  const lean = judged(chosen.filter((fact) => !spareFacts.includes(fact))).analysis;
  expect(lean.dof).toEqual(analysis.dof);
  expect(lean.dependent).toHaveLength(analysis.dependent.length - spare.length);

  for (const { id, because, equations, forTheseValues } of spare.slice(0, 2)) {
    const reason = because.map(factOf).filter((fact) => chosen.includes(fact));
    const follows = (others) => {
      const { document: alone, analysis: found } = judged([...others, factOf(id)]);
      const last = found.dependent.find((each) => alone.lineOf(each.id) === alone.lines.length - 1);
      return last && last.equations >= equations ? last : undefined;
    };
    expect(follows(reason)).toBeDefined();
    // A reason that holds for all values may be longer than one that holds for these.
    const isAsStrong = (found) => found && (forTheseValues || !found.forTheseValues);
    expect(reason.filter((fact) => isAsStrong(follows(reason.filter((each) => each !== fact))))).toEqual([]);
  }
});

// Each has several dead points that rest on each other, where rounding can make an equation of one seem new.
test.each([
  ['box-with-a-swing', 4],
  ['rigid-box', 6],
  ['braced-box', 2],
])('%s has %i freedoms, with its lines in either order', (name, total) => {
  const lines = readFileSync(new URL(`frames/${name}.gcs`, import.meta.url), 'utf8').split('\n');
  const first = lines.findIndex((line) => /^\w+\(/.test(line));
  const reversed = [...lines.slice(0, first), ...lines.slice(first).reverse()];
  expect([lines, reversed].map((each) => open(each.join('\n')).analysis.dof.total)).toEqual([total, total]);
});
