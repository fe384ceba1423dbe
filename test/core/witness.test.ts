import { expect, it } from 'vitest';
import { workingsOf } from '../../packages/core/study';
import { lineariseAtWitness } from '../../packages/core/witness/witness';
import { Work } from '../../packages/core/work';
import { analyse } from './sketches';

it.each([0, 1])('does not believe a dependence that the second prime does not confirm (drawn %i off)', (x) => {
  // Random values come from names. These three were searched for: modulo the first prime they lie on one line.
  const { study, status, dependent } = analyse(`
    point P452 near (0, 0), P1694 near (4, 0), P2315 near (${x}, 3)
    distance(P452, P1694) = 4
    distance(P452, P2315) = 3
    distance(P1694, P2315) = 5`);
  expect(lineariseAtWitness(workingsOf(study).whole.system, new Work()).dependentRows).toEqual([2]);
  expect({ status, dependent }).toEqual({ status: 'rigid', dependent: [] });
});
