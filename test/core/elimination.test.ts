import fc from 'fast-check';
import Fraction from 'fraction.js';
import { describe, expect, it } from 'vitest';
import { FIRST_FIELD as field, SECOND_FIELD } from '../../packages/core/algebra/field';
import { IncrementalEchelon } from '../../packages/core/algebra/incremental-echelon';
import { Work } from '../../packages/core/work';

const COLUMNS = 7;
const settings = { seed: 1, numRuns: 300 };
const entry = fc.oneof(
  { arbitrary: fc.constant(0), weight: 3 },
  { arbitrary: fc.integer({ min: -2, max: 2 }), weight: 2 },
);
const row = fc.array(entry, { minLength: COLUMNS, maxLength: COLUMNS });
const matrix = fc.array(row, { maxLength: 12 });
const residue = (value) => field.of(new Fraction(value));
const free = new Work();

function sparse(rows) {
  const entries = rows.map((each) => [...each.entries()].filter(([, value]) => value));
  const start = [0];
  for (const { length } of entries) start.push(start.at(-1) + length);
  return {
    start: Int32Array.from(start),
    items: Int32Array.from(entries.flat(), ([column]) => column),
    values: Int32Array.from(entries.flat(), ([, value]) => residue(value)),
  };
}

/** Dense elimination in fractions: each dependent row, with the independent rows that it is a combination of. */
function denseCircuits(rows) {
  const kept = [];
  const circuits = new Map();
  rows.forEach((given, index) => {
    let rest = [...given, ...rows.map((_, i) => Number(i === index))].map((value) => new Fraction(value));
    for (const { pivot, values } of kept) {
      const factor = rest[pivot].div(values[pivot]);
      rest = rest.map((value, i) => value.sub(factor.mul(values[i])));
    }
    const pivot = rest.findIndex((value) => value.n);
    if (pivot < COLUMNS) kept.push({ pivot, values: rest });
    else
      circuits.set(
        index,
        [...rows.keys()].filter((i) => i !== index && rest[COLUMNS + i].n),
      );
  });
  return circuits;
}

function expectAgreement(echelon, rows) {
  const found = echelon.dependent().map((place) => [place, echelon.circuit(place).sort((a, b) => a - b)]);
  const circuits = denseCircuits(rows);
  expect(found).toEqual([...circuits]);

  const vector = echelon.kernelVector(5);
  const product = (each) =>
    each.reduce((sum, value, i) => field.add(sum, field.multiply(residue(value), vector[i])), 0);
  expect(rows.map(product)).toEqual(rows.map(() => 0));
  // A random vector of the kernel is zero only where all of them are.
  for (let column = 0; column < COLUMNS; column++) {
    const unit = Array.from({ length: COLUMNS }, (_, i) => Number(i === column));
    expect(vector[column] === 0).toBe(denseCircuits([...rows, unit]).has(rows.length));
  }
}

describe('the sparse elimination in a prime field', () => {
  it('agrees with a dense one in fractions', () => {
    fc.assert(
      fc.property(matrix, (rows) => expectAgreement(new IncrementalEchelon(field, sparse(rows), COLUMNS, free), rows)),
      settings,
    );
  });

  it('still agrees after rows are inserted, deleted and replaced anywhere', () => {
    const edit = fc.record({ at: fc.nat(12), remove: fc.nat(2), insert: fc.array(row, { maxLength: 2 }) });
    fc.assert(
      fc.property(matrix, fc.array(edit, { maxLength: 5 }), (first, edits) => {
        const rows = [...first];
        const echelon = new IncrementalEchelon(field, sparse(rows), COLUMNS, free);
        for (const { at, remove, insert } of edits) {
          rows.splice(at, remove, ...insert);
          expect(echelon.follow(sparse(rows), COLUMNS, free)).toBe(true);
          expectAgreement(echelon, rows);
        }
      }),
      { ...settings, numRuns: 150 },
    );
  });
});

describe.each([field, SECOND_FIELD])('the field modulo $prime', (each) => {
  const element = fc.oneof(
    fc.nat(each.prime - 1),
    fc.nat(3).map((gap) => each.prime - 1 - gap),
  );

  it('multiplies as big integers do, inverts and takes roots', () => {
    fc.assert(
      fc.property(element, element, (a, b) => {
        expect(each.multiply(a, b)).toBe(Number((BigInt(a) * BigInt(b)) % BigInt(each.prime)));
        expect(each.multiply(a, each.invert(a))).toBe(a ? 1 : 0);
        expect([a, each.subtract(0, a)]).toContain(each.sqrt(each.multiply(a, a)));
      }),
      settings,
    );
  });
});
