import { range } from '#basics/collections';
import { mix } from '#basics/random';
import { Trie } from '#basics/trie';
import { FIRST_FIELD } from '../algebra/field';
import type { RowTemplate } from '../system/template';

const known = new WeakMap<RowTemplate, Trie<number>>();

/** The degree of an incidence's polynomial in some of its inputs together: 0, 1, 2, or 3 for any higher. */
export function degreeOf(form: RowTemplate, inputs: readonly number[], squaredRadii: boolean): number {
  let node = known.get(form);
  if (!node) known.set(form, (node = new Trie()));
  for (const input of inputs) node = node.at(input);
  return (node.at(squaredRadii).value ??= measuredDegree(form, inputs, squaredRadii));
}

/** By differences along a random line, which sees the terms that cancel. */
function measuredDegree(form: RowTemplate, inputs: readonly number[], squaredRadii: boolean): number {
  const field = FIRST_FIELD;
  const tape = form.template.exactTape(form, squaredRadii)!;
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
