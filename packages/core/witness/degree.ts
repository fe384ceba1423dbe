import { range } from '#basics/collections';
import { mix } from '#basics/random';
import { Trie } from '#basics/trie';
import { FIRST_FIELD } from '../algebra/field';
import type { Tape } from '../algebra/tape';
import type { RowTemplate } from '../system/template';

const known = new WeakMap<object, Trie<number>>();

/** The degree of an incidence's polynomial in some of its inputs together: 0, 1, 2, or 3 for any higher. */
export function degreeOf(form: RowTemplate, inputs: readonly number[], squaredRadii: boolean): number {
  const tape = form.template.exactTape(form, squaredRadii)!;
  let node = known.get(tape.identity);
  if (!node) known.set(tape.identity, (node = new Trie()));
  for (const input of inputs) node = node.at(tape.used.indexOf(input));
  return (node.value ??= measuredDegree(tape, inputs));
}

/** By differences along a random line, which sees the terms that cancel. */
function measuredDegree(tape: Tape, inputs: readonly number[]): number {
  const field = FIRST_FIELD;
  const run = tape.over(field);
  const places = tape.placesAmongUsed();
  let values = range(4).map((step) => {
    const along = (input: number): number =>
      inputs.includes(input) ? field.multiply(step, field.pick(mix(2, input))) : 0;
    return run(
      tape.used.map((input) => field.add(field.pick(mix(1, input)), along(input))),
      places,
      0,
    )[0];
  });
  for (let degree = 0; degree < 3; degree++) {
    values = values.slice(1).map((value, i) => field.subtract(value, values[i]));
    if (values.every((value) => value === 0)) return degree;
  }
  return 3;
}
