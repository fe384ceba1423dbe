// No verdict may depend on the size of a sketch, so each case that has a fixed point is tried in a crowd.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { open } from '../report/sketches';

const CONSTRAINTS = 300;

/** Points that stand still beside a fixed one, and have nothing else to do with the sketch. */
function crowdAround(anchor, at) {
  return Array.from({ length: CONSTRAINTS / at.length }, (_, i) => {
    const offset = [3 + (i % 7), 2 + (i % 11), 1 + (i % 5)].slice(0, at.length);
    return [
      `point crowd${i} near (${offset.map((each, axis) => at[axis] + each).join(', ')})`,
      `distance(${anchor}, crowd${i}) = sqrt(${offset.reduce((sum, each) => sum + each ** 2, 0)})`,
      ...offset.slice(1).map((each, axis) => `d${'yz'[axis]}(${anchor}, crowd${i}) = ${each}`),
    ].join('\n');
  }).join('\n');
}

const FIXED = /^fix\((\w+)\)[^/\n]*$/m;

const cases = readdirSync(import.meta.dirname, { recursive: true })
  .filter((path) => path.endsWith('.gcs'))
  .map((path) => [path, readFileSync(join(import.meta.dirname, path), 'utf8')])
  .filter(([, text]) => FIXED.test(text) && !/^use /m.test(text));

/** A body that can turn about its fixed point is no longer all of the sketch, so `expect rigid` may fail. */
const verdictsOf = ({ faults, analysis }) => ({
  freedoms: analysis.dof.total,
  faults: faults.flatMap(({ range, code }) => (code === 'expectation' ? [] : `${range.start.line + 1}: ${code}`)),
});

test.each(cases.sort())('%s', (_, text) => {
  const alone = open(text);
  const [, anchor] = FIXED.exec(text);
  const [at] = alone.analysis.entities.find(({ name }) => name === anchor).shape.points;
  expect(verdictsOf(open(`${text}\n${crowdAround(anchor, at)}`))).toEqual(verdictsOf(alone));
});
