import { describe, expect, it } from 'vitest';
import { isSolution } from '../../packages/core/solve/errors';
import { completeDrawing } from '../../packages/core/solve/undrawn';
import { Layout } from '../../packages/core/system/layout';
import { constraintOf } from '../../packages/core/system/constraint';
import { System } from '../../packages/core/system/system';
import { witnessBySubdivision } from '../../packages/core/witness/subdivision';
import { Polytope } from '../../packages/core/witness/subdivision-polytope';
import { Work } from '../../packages/core/work';
import { analyse } from './sketches';

/** Six points of a square grid meet all of this. From a random start, Newton's method lets segments shrink to nothing. */
const UNDRAWN = `
point P0, P1, P2, P3, P4, P5
segment s0(P3, P4)
segment s1(P1, P5)
segment s2(P1, P2)
segment s3(P3, P5)
segment s4(P2, P5)
segment s5(P1, P3)
segment s6(P4, P5)
segment s7(P1, P4)
segment s8(P0, P1)
segment s9(P0, P2)
segment s10(P0, P3)
segment s11(P0, P4)
segment s12(P2, P3)
perpendicular(s1, s6)
perpendicular(s3, s11)
perpendicular(s8, s11)
perpendicular(s8, s12)
parallel(s5, s9)
parallel(s4, s5)
equal(s1, s6)
equal(s0, s7)
`;

function systemOf(text: string): System {
  const { space, entities, constraints } = analyse(text).study.sketch;
  const layout = new Layout(space, entities);
  const compiled = constraints.map(({ claim }, order) => constraintOf(claim, order, layout));
  return new System(layout, compiled, completeDrawing(layout, compiled, new Work()));
}

describe('the Bernstein polytope', () => {
  const box = [
    { lo: 0, hi: 4 },
    { lo: 1, hi: 2 },
  ];
  const productIs = (value: number): Polytope => {
    const terms = [
      { factor: 1, unknowns: [0, 1] },
      { factor: -value, unknowns: [] },
    ];
    return new Polytope([{ terms, relation: '=' }], box, new Work());
  };

  it('narrows an unknown and keeps every solution', () => {
    const [least, most] = (['minimize', 'maximize'] as const).map((end) => productIs(2).extreme(0, end)![0]);
    expect(least).toBeCloseTo(1);
    expect(most).toBeCloseTo(2);
  });

  it('is empty where there is no solution', () => {
    expect(productIs(9).extreme(0, 'minimize')).toBeUndefined();
  });
});

describe('subdivision', () => {
  it('finds a witness where Newton’s method lets segments shrink to nothing', () => {
    const system = systemOf(UNDRAWN);
    const witness = system.stateAt(witnessBySubdivision(system, new Work()));
    expect(isSolution(system, witness, system.allRows())).toBe(true);
    const { solved, dependent, dof } = analyse(UNDRAWN);
    expect({ solved, dependent, freedoms: dof.total }).toEqual({ solved: true, dependent: [], freedoms: 12 - 8 });
  });

  it('does not take a collapsed figure for a witness', () => {
    const text = 'point A, B, C\nsegment s(A, B)\nsegment t(B, C)\nparallel(s, t)\nperpendicular(s, t)';
    expect(witnessBySubdivision(systemOf(text), new Work())).toBeUndefined();
  });
});
