import { describe, expect, it } from 'vitest';
import { declarations, fitsRole } from '#core';
import { readDocument } from '#language';
import { FIRST_FIELD } from '../../packages/core/algebra/field';
import { entries } from '../../packages/core/catalog/catalog';
import { searchBranches } from '../../packages/core/solve/search';
import { workingsOf } from '../../packages/core/study';
import { Layout } from '../../packages/core/system/layout';
import { constraintOf } from '../../packages/core/system/constraint';
import { drawingOf } from '../../packages/core/system/shapes';
import { System } from '../../packages/core/system/system';
import { Elimination, exactWitness } from '../../packages/core/witness/exact';
import { rankAtWitness } from '../../packages/core/witness/deflation';
import { Work } from '../../packages/core/work';
import { analyse, consistentSketch, dice, seeds, textOf } from './sketches';

/** A sketch with one call of an entry, on random entities of any kinds that fit. */
function sketchOf(entry, space, value, seed) {
  const { random, pick } = dice(seed);
  const position = () => Array.from({ length: space }, () => 10 * random());
  const entities = [];
  const declare = ({ kind, through, near }) => {
    const points = through.map(() => declare(declarations[0]));
    const name = `e${entities.length}`;
    const drawn =
      near === 'radius' ? { points: [], radius: 6 + random() } : { points: Array.from({ length: near }, position) };
    entities.push({ kind, name, through: points, ...drawn });
    return name;
  };
  const roles = [...entry.takes, ...(entry.repeats ? [entry.takes.at(-1)] : [])];
  const args = roles.map(({ role }) =>
    declare(pick(declarations.filter(({ kind, spaces }) => fitsRole(kind, role) && spaces.includes(space)))),
  );
  return { space, entities, constraints: [{ word: entry.word, args, value }] };
}

function systemOf(sketch) {
  const { space, entities, constraints } = readDocument(textOf(sketch)).sketch;
  const layout = new Layout(space, entities);
  const compiled = constraints.map(({ claim }, order) => constraintOf(claim, order, layout));
  return new System(layout, compiled, drawingOf(layout).positions);
}

const valuesOf = ({ yields, incidences = {} }) => (yields ? [7, ...Object.keys(incidences).map(Number)] : [undefined]);
const calls = entries.flatMap((entry) =>
  entry.spaces.flatMap((space) =>
    valuesOf(entry).map((value) => ({
      entry,
      space,
      value,
      title: `${entry.key}${value === undefined ? '' : ` = ${value}`} in ${space}D`,
    })),
  ),
);

describe.each(calls)('$title', ({ entry, space, value }) => {
  it('has derivatives that match finite differences', () => {
    for (const seed of seeds(4)) {
      const system = systemOf(sketchOf(entry, space, value, seed));
      expect(system.rowCount).toBeGreaterThan(0);
      for (let row = 0; row < system.rowCount; row++) {
        const columns = system.columns.items.slice(system.columns.start[row], system.columns.start[row + 1]);
        const gradient = new Float64Array(columns.length);
        system.gradient(row, system.start, gradient, 0);
        for (let unknown = 0; unknown < system.variableCount; unknown++) {
          const at = (step) => system.residual(row, system.start.with(unknown, system.start[unknown] + step));
          expect(gradient[columns.indexOf(unknown)] ?? 0).toBeCloseTo((at(1e-6) - at(-1e-6)) / 2e-6, 5);
        }
      }
    }
  });

  it('is independent once and redundant twice, in exact arithmetic as in floats', () => {
    for (const seed of seeds(3)) {
      const sketch = sketchOf(entry, space, value, seed);
      const once = analyse(textOf(sketch));
      expect(once).toMatchObject({ solved: true, dependent: [], singular: [] });

      const twice = analyse(textOf({ ...sketch, constraints: [...sketch.constraints, ...sketch.constraints] }));
      expect(twice.dof).toEqual(once.dof);
      expect(twice.dependent).toMatchObject([{ verdict: 'redundant', equations: twice.dependent[0]?.of }]);
      for (const [exact, numeric] of ranksOf(twice.study)) expect(numeric).toBe(exact);
    }
  });
});

/** For each component that has an exact witness, how many rows are dependent there and at a witness in floats. */
function ranksOf(study) {
  return workingsOf(study).components.flatMap(({ resolution: { settled } }) => {
    const { system } = settled;
    const work = new Work();
    const rows = system.rowsWhere((row) => system.isIncidence(row));
    const x = searchBranches(system, { rows }, 120, work) ?? system.start;
    const witness = exactWitness(system, x, FIRST_FIELD, work);
    if (!witness) return [];
    const both = [new Elimination().linearise(witness, work), rankAtWitness(system, x, work)];
    return [both.map(({ dependentRows }) => dependentRows.length)];
  });
}

it('finds the same ranks in exact arithmetic and in floats for sketches of mixed constraints', () => {
  const ranks = seeds(60).flatMap((seed) => ranksOf(analyse(textOf(consistentSketch(seed))).study));
  expect(ranks.filter(([exact]) => exact > 0).length).toBeGreaterThan(30);
  expect(ranks.filter(([exact, numeric]) => exact !== numeric)).toEqual([]);
});
