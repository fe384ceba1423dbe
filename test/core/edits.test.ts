import { describe, expect, it } from 'vitest';
import { Engine } from '#core';
import { Reader } from '#language';
import { sketch as benchmark } from '../../bench/sketches.mjs';
import { workingsOf } from '../../packages/core/study';
import { consistentSketch, dice, seeds, textOf } from './sketches';

/** Reads and analyses the versions of a text as the editor does, with one reader and one engine. */
function session() {
  const [reader, engine] = [new Reader(), new Engine()];
  return (lines, options) => {
    const { sketch } = reader.read(lines.join('\n'));
    return engine.study(sketch, options);
  };
}

function edited(lines, spare, { below, pick }) {
  const at = 1 + below(lines.length - 1);
  const otherNumber = (line) => line.replace(/[\d.]+(?=\)?$)/, (value) => Number(value) * pick([1.001, 1.05, 3]));
  return pick([
    () => lines.toSpliced(at, 1),
    () => lines.toSpliced(at, 0, pick(spare)),
    () => [...lines, pick(spare)],
    () => lines.with(at, otherNumber(lines[at])),
    () => lines.toSpliced(at, 1).toSpliced(1 + below(lines.length - 1), 0, lines[at]),
  ])();
}

/** Shapes are read on demand, so a comparison would not see them by itself. */
const withShapes = (analysis) => ({ ...analysis, shapes: analysis.entities.map(({ shape }) => shape) });

function expectAsAfresh({ sketch, analysis }, message) {
  expect(withShapes(analysis), message).toEqual(withShapes(new Engine().study(sketch).analysis));
}

function expectSameAsAfresh(text, seed, count) {
  const chance = dice(seed);
  const spare = text.split('\n').slice(1);
  const next = session();
  let lines = text.split('\n');
  for (let step = 0; step < count; step++, lines = edited(lines, spare, chance)) {
    const { sketch, analysis } = next(lines);
    expectAsAfresh({ sketch, analysis }, `step ${step}`);
  }
}

describe('after any sequence of edits the analysis is that of a fresh start', () => {
  it.each(seeds(16))('on mixed constraints (seed %i)', (seed) => {
    expectSameAsAfresh(textOf(consistentSketch(seed)), seed, 8);
  });

  it.each(['truss', 'chain', 'tangle', 'plate'])('on a %s', (family) => {
    expectSameAsAfresh(benchmark(family, 40, 1, true), 1, 15);
  });
});

it('answers as if afresh when a witness is carried over', () => {
  expectSameAsAfresh(benchmark('plate', 400, 1, true), 2, 12);
});

describe('an edit costs what it touches', () => {
  const lines = benchmark('truss', 200, 1, true).trimEnd().split('\n');
  const middle = lines.length - 50;
  const eliminated = (study) => workingsOf(study).components[0].elimination.eliminated;

  it('eliminates one row for an added line, and none for a deleted line or a changed value', () => {
    const next = session();
    const first = eliminated(next(lines.toSpliced(middle, 1)));
    expect(eliminated(next(lines))).toBe(first + 1);
    expect(eliminated(next(lines.with(middle, `${lines[middle]} + 1e-9`)))).toBe(first + 1);
    expect(eliminated(next(lines.toSpliced(middle + 5, 1)))).toBe(first + 1);
  });

  it('leaves other components alone', () => {
    const next = session();
    const [before] = workingsOf(next([...lines, 'point A near (0, 0)'])).components;
    expect(workingsOf(next([...lines, 'point A near (0, 0)', 'fix(A)'])).components[0]).toBe(before);
  });
});

it('answers as if afresh after work was cancelled at any point', () => {
  const lines = benchmark('plate', 600, 1, true).split('\n');
  const next = session();
  next(lines);
  for (const after of [0, 1, 2, 4]) {
    let calls = 0;
    const checkpoint = () => {
      if (calls++ === after) throw new Error('cancelled');
    };
    const version = lines.toSpliced(lines.length - 10 - after, 1);
    expect(() => next(version, { checkpoint })).toThrow('cancelled');
    const { sketch, analysis } = next(version);
    expectAsAfresh({ sketch, analysis });
  }
});

describe('what is large in one odd way', () => {
  const many = (count, lineAt) => Array.from({ length: count }, (_, i) => lineAt(i));
  const bar = ['point A near (0, 0), B near (3, 0)', 'distance(A, B) = 4'];

  it('gives bare points their freedoms and places, also in batches', () => {
    const points = many(1001, (i) => `point p${i} near (${i}, 1)`);
    const next = session();
    const { dof, entities, parts } = next([...points, ...bar]).analysis;
    expect({ dof, parts }).toEqual({ dof: { total: 2005, placement: 3, internal: 2002 }, parts: [['A', 'B']] });
    expect(entities[777]).toMatchObject({ name: 'p777', dof: 2, shape: { points: [[777, 1]] } });
    const { sketch, analysis } = next([...points, ...bar, 'distance(p0, p600) = 599']);
    expectAsAfresh({ sketch, analysis });
    expect(analysis.parts).toHaveLength(2);
  });

  it('flattens a long list of points in space', () => {
    const points = many(
      30,
      (i) => `point p${i} near (${10 * Math.cos(i)}, ${10 * Math.sin(i)}, ${Math.sin(7 * i) / 5})`,
    );
    const { analysis } = session()([
      'space 3d',
      ...points,
      `coplanar(${many(30, (i) => `p${i}`)})`,
      'coplanar(p3, p9, p17, p29)',
    ]);
    expect(analysis).toMatchObject({ dof: { total: 63 }, dependent: [{ verdict: 'redundant' }] });
  });

  it('brings a long list of points into line, and stretches it', () => {
    const points = many(60, (i) => `point p${i} near (${10 * i}, ${5 * i + Math.sin(i)})`);
    const line = `collinear(${many(60, (i) => `p${i}`)})`;
    const { analysis } = session()([...points, line, 'distance(p20, p21) = 60', 'collinear(p3, p30, p50)']);
    expect(analysis).toMatchObject({ solved: true, dof: { total: 61 }, dependent: [{ verdict: 'redundant' }] });
  });
});
