import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { allSolutions, plan, type Plan } from '#core';
import { missingFrom, newtonSolutions, rigidSketch } from './enumerate-oracle';
import { analyse, consistentSketch, dice, seeds, textOf } from './sketches';

const planOf = (text: string): Plan => plan(analyse(text).study);
const caseText = (name: string): string => readFileSync(new URL(`../cases/${name}.gcs`, import.meta.url), 'utf8');

/** Points at random places, with a bar for each pair of names. */
function framework(bars: readonly string[], space: number = 2): string {
  const { random } = dice(bars.length);
  const ends = bars.map((bar) => bar.split('-'));
  const places = new Map(ends.flat().map((name) => [name, seeds(space).map(() => 50 * random())]));
  const lengthOf = (a: string, b: string): number =>
    Math.hypot(...places.get(a)!.map((value, i) => value - places.get(b)![i]));
  return [
    `space ${space}d`,
    ...[...places].map(([name, place]) => `point ${name} near (${place})`),
    ...ends.map(([a, b]) => `distance(${a}, ${b}) = ${lengthOf(a, b)}`),
  ].join('\n');
}

/** A rigid part that holds two points apart without a bar between them. */
const girder = (a: string, b: string): string[] => {
  const [p, q] = [`${a}_${b}p`, `${a}_${b}q`];
  return [`${a}-${p}`, `${a}-${q}`, `${p}-${q}`, `${p}-${b}`, `${q}-${b}`];
};

/** The same, of five girders. */
const bigGirder = (a: string, b: string): string[] =>
  girder(a, b).flatMap((bar) => girder(...(bar.split('-') as [string, string])));

/** Each two of three points and lines are held together by two more points, which touch nothing else. */
function threeParts(shared: readonly string[]): string {
  const { random } = dice(shared[1].charCodeAt(0));
  const place = (): string => `(${50 * random()}, ${50 * random()})`;
  const entities = shared.map((name) =>
    name < 'a' ? `point ${name} near ${place()}` : `line ${name} near ${place()}, ${place()}`,
  );
  const measures = shared.flatMap((a, i) => {
    const [b, p, q] = [shared[(i + 1) % 3], `P${i}`, `Q${i}`];
    entities.push(`point ${p} near ${place()}`, `point ${q} near ${place()}`);
    return [
      [p, q],
      [p, a],
      [q, a],
      [p, b],
      [q, b],
    ].map((pair) => `distance(${pair})`);
  });
  const { measurements } = analyse([...entities, ...measures.map((measure) => `${measure} = ?`)].join('\n'));
  return [...entities, ...measures.map((measure, i) => `${measure} = ${measurements[i].value}`)].join('\n');
}

describe('a plan', () => {
  it('says where each point lies', () => {
    const { study, lineOf } = analyse(`point A near (0, 0)
      point B near (5, 0)
      point C near (3, 2)
      fix(A)
      horizontal(A, B)
      distance(A, B) = 5
      distance(A, C) = 4
      distance(B, C) = 3`);
    const { steps, rulerAndCompass, largestBlock } = plan(study);
    expect({ rulerAndCompass, largestBlock }).toEqual({ rulerAndCompass: true, largestBlock: 2 });
    expect(steps.map(({ places, using }) => [places, using.map(lineOf)])).toEqual([
      [['A'], [4]],
      [['B'], [5, 6]],
      [['C'], [7, 8]],
    ]);
    expect(steps[2].loci).toEqual([
      { type: 'circle', centre: 'A', radius: expect.closeTo(4) },
      { type: 'circle', centre: 'B', radius: expect.closeTo(3) },
    ]);
  });

  it('builds rigid parts on their own, within each other', () => {
    const { largestBlock, parts, rulerAndCompass } = planOf(
      framework([bigGirder('A', 'B'), bigGirder('B', 'C'), bigGirder('C', 'A')].flat()),
    );
    expect({ largestBlock, rulerAndCompass }).toEqual({ largestBlock: 2, rulerAndCompass: true });
    expect(parts.some(({ within }) => within !== undefined)).toBe(true);
  });

  it('builds rigid parts in space', () => {
    const banana = (a: string, b: string): string[] => {
      const [p, q, r] = ['p', 'q', 'r'].map((name) => name + a + b);
      return [`${p}-${q}`, `${q}-${r}`, `${r}-${p}`, ...[p, q, r].flatMap((each) => [`${a}-${each}`, `${b}-${each}`])];
    };
    // The last bar of each banana keeps it from spinning about its tips.
    const bars = [
      'A-B',
      'B-C',
      'C-A',
      ...['A', 'B', 'C'].flatMap((tip) => [...banana(tip, 'D'), `p${tip}D-${tip === 'A' ? 'B' : 'A'}`]),
    ];
    const { study, status } = analyse(framework(bars, 3));
    expect([status, plan(study).largestBlock]).toEqual(['rigid', 3]);
  });

  it.each([
    ['a point and two lines', ['A', 'l', 'm']],
    ['two points and a line', ['A', 'B', 'l']],
  ])('assembles three parts that share %s', (_, shared) => {
    const { study } = analyse(threeParts(shared));
    expect([study.analysis.status, plan(study).largestBlock]).toEqual(['rigid', 2]);
    const { solutions, complete } = allSolutions(study);
    expect(complete).toBe(true);
    expect(missingFrom(study, solutions, newtonSolutions(study, 20))).toEqual([]);
  });

  it('splits a sketch that is 3-connected', () => {
    const { steps, parts } = planOf(caseText('solving/two-k33'));
    expect(steps.map(({ unknowns }) => unknowns).filter((count) => count > 2)).toEqual([8, 8, 6]);
    expect(parts.map(({ entities, boundary }) => [entities.length, boundary.length])).toEqual([[6, 3]]);
  });

  it.each([
    ['solving/apollonius', true],
    ['cad/slot', true],
    ['cad/gap-implies-parallel', true],
    ['solving/prism', false],
    ['bars/k33', false],
  ])('knows whether ruler and compass draw %s', (name, suffice) => {
    expect(planOf(caseText(name)).rulerAndCompass).toBe(suffice);
  });

  it('does not trisect an angle with them, though it may triple one', () => {
    const rays = 'point O near (0, 0)\npoint A near (9, 0)\npoint B near (4, 7)\npoint C near (8, 3)\nfix(O)\nfix(A)\n';
    const relation = 'angle(A, O, B) = 3 * angle(A, O, C)';
    expect(planOf(`${rays}fix(B)\ndistance(O, C) = 9\n${relation}`).rulerAndCompass).toBe(false);
    expect(planOf(`${rays}fix(C)\ndistance(O, B) = 9\n${relation}`).rulerAndCompass).toBe(true);
  });

  it('solves the heights and widths of an outline with fillets apart', () => {
    expect(planOf(caseText('things/filleted-bracket')).largestBlock).toBe(2);
  });

  it('is coarse, and still whole, where the work allowed runs out', () => {
    const { below } = dice(5);
    const bars = ['p0-p1', 'p1-p2', 'p2-p0'];
    // Splitting an edge again and again makes a rigid graph with no small rigid part.
    for (let point = 3; point < 200; point++) {
      const [a, b] = bars.splice(below(bars.length), 1)[0].split('-');
      const third = seeds(point)
        .map((i) => `p${(i + below(point)) % point}`)
        .find((name) => name !== a && name !== b);
      bars.push(...[a, b, third ?? 'p0'].map((end) => `p${point}-${end}`));
    }
    const { coarse, steps } = planOf(framework(bars));
    expect(coarse).toBe(true);
    expect(new Set(steps.flatMap(({ places }) => places)).size).toBe(200);
  });

  it('can be cancelled', () => {
    const checkpoint = (): never => {
      throw new RangeError('cancelled');
    };
    expect(() => plan(analyse(caseText('solving/prism')).study, { checkpoint })).toThrow('cancelled');
  });

  it.each(seeds(16))('places everything, and leaves free just the freedoms of a random sketch (seed %i)', (seed) => {
    const { study, dof, singular } = analyse((seed % 2 && rigidSketch(seed)) || textOf(consistentSketch(seed)));
    const steps = plan(study).steps.filter(({ part }) => part === undefined);
    const own = study.sketch.entities.filter(
      ({ kind, through }) => !through.length || ['circle', 'sphere', 'ellipse', 'elliptical_arc'].includes(kind),
    );
    expect(new Set(steps.flatMap(({ places }) => places))).toEqual(new Set(own.map(({ name }) => name)));
    const free = steps.reduce((total, step) => total + step.free, 0);
    // A dead point takes more freedoms than it has equations.
    if (singular.length) expect(free).toBeGreaterThanOrEqual(dof.total);
    else expect(free).toBe(dof.total);
  });
});
