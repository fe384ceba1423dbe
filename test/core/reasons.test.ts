import { describe, expect, it } from 'vitest';
import { analyse, consistentSketch, seeds, textOf } from './sketches';

describe('the reason for a dependent constraint', () => {
  it('reproduces the dependence on its own, and has no line to spare', () => {
    let checked = 0;
    for (const seed of seeds(60)) {
      const sketch = consistentSketch(seed);
      const { dependent, lineOf } = analyse(textOf(sketch));
      // The line of `space` comes before the entities. An arc's own equation is always in force.
      const constraintOf = (id) => sketch.constraints[lineOf(id) - sketch.entities.length - 2] ?? [];
      for (const { id, because, equations } of dependent.filter(({ id }) => constraintOf(id).word)) {
        const decidedBy = (causes) => {
          const constraints = [...causes, constraintOf(id)];
          const alone = analyse(textOf({ ...sketch, constraints }));
          const last = sketch.entities.length + 1 + constraints.length;
          return alone.dependent.find((each) => alone.lineOf(each.id) === last)?.equations ?? 0;
        };
        const causes = because.flatMap(constraintOf);
        expect(decidedBy(causes), `seed ${seed}`).toBeGreaterThanOrEqual(equations);
        for (const spared of causes)
          expect(decidedBy(causes.filter((each) => each !== spared)), `seed ${seed}`).toBeLessThan(equations);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(80);
  });
});

describe('what each constraint removes', () => {
  it('is never negative, and counts down to the total', () => {
    for (const seed of seeds(40)) {
      const { effects, dof } = analyse(textOf(consistentSketch(seed)));
      expect(effects.at(-1).remaining).toBe(dof.total);
      effects.slice(1).forEach(({ removes, remaining }, i) => {
        expect(removes).toBeGreaterThanOrEqual(0);
        expect(remaining + removes).toBe(effects[i].remaining);
      });
    }
  });
});

describe('a partly redundant constraint', () => {
  const points = 'point A near (0, 0)\npoint B near (3, 4)\npoint M near (1.5, 2)\n';
  const replacementsOf = (text) =>
    analyse(points + text).dependent.map(({ equations, of, replacements }) => ({ equations, of, replacements }));

  it('offers the coordinate that is still needed', () => {
    expect(replacementsOf('x(B) = 3\nfix(B) = (3, 4)')).toMatchObject([
      { equations: 1, of: 2, replacements: [{ left: { word: 'y', args: ['B'] }, right: { value: 4 } }] },
    ]);
  });

  it('offers equal distances for a midpoint that is already in line', () => {
    expect(replacementsOf('collinear(A, M, B)\nmidpoint(M, A, B)')).toMatchObject([
      { equations: 1, of: 2, replacements: [{ left: { word: 'distance' }, right: { word: 'distance' } }] },
    ]);
  });
});
