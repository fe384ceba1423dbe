// PHCpack's blackbox solver, from Debian's `phcpack`, on the polynomials that a person who knows the problem would write.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timed } from '../lib/command.mjs';
import { scratch } from '../lib/engine.mjs';

export const hasPhcpack = () => !spawnSync('phc', ['--version']).error;

/** The number of real roots of some systems, and the processor time for them in milliseconds. */
export function solveWithPhcpack(systems) {
  const [input, output] = ['system.phc', 'roots.phc'].map((name) => join(scratch, name));
  const results = systems.map((polynomials) => {
    writeFileSync(input, `${polynomials.length}\n${polynomials.map((each) => `${each};\n`).join('')}`);
    rmSync(output, { force: true });
    const { ms } = timed('phc', '-b', '-0', input, output);
    const counts = [...readFileSync(output, 'utf8').matchAll(/Number of real solutions\s*: (\d+)/g)];
    return { real: Number(counts.at(-1)[1]), ms };
  });
  return results.reduce((a, b) => ({ real: a.real + b.real, ms: a.ms + b.ms }));
}

const number = (value) => `(${value.toExponential(16).toUpperCase()})`;
const sumOfSquares = (terms) => terms.map((term) => `(${term})^2`).join(' + ');

/** One equation for each bar with a loose end. Two spheres about held points give a plane, which saves most paths. */
export function barEquations(bars, held) {
  const coordinates = (name) => held.get(name)?.map(number) ?? [...'xyz'].map((axis) => axis + name);
  const spheres = new Map();
  return bars.flatMap(({ ends, length }) => {
    const [loose, other] = ends.toSorted((a, b) => held.has(a) - held.has(b));
    if (held.has(loose)) return [];
    const [centre, first] = [held.get(other), spheres.get(loose)];
    const power = centre && Math.hypot(...centre) ** 2 - length ** 2;
    if (centre && first) {
      const terms = coordinates(loose).map((each, i) => `${number(2 * (first.centre[i] - centre[i]))}*${each}`);
      return `${terms.join(' + ')} + ${number(power - first.power)}`;
    }
    if (centre) spheres.set(loose, { centre, power });
    const gaps = coordinates(loose).map((each, i) => `${each} - ${coordinates(other)[i]}`);
    return `${sumOfSquares(gaps)} - ${number(length ** 2)}`;
  });
}

/** A Stewart-Gough platform in Study's parameters: the quaternion q turns the deck, and g is its shift times q. */
export function platformEquations(legs) {
  const [q, g] = ['q', 'g'].map((letter) => [0, 1, 2, 3].map((i) => letter + i));
  const equations = legs.map(({ base, deck, length }) => {
    const [gap, sum] = [-1, 1].map((sign) => deck.map((value, i) => number(value + sign * base[i])));
    // The parts of q·deck + g - base·q.
    const real = `g0 - ${gap.map((value, i) => `${value}*${q[i + 1]}`).join(' - ')}`;
    const vector = [0, 1, 2].map((i) => {
      const [j, k] = [(i + 1) % 3, (i + 2) % 3];
      return `${g[i + 1]} + ${gap[i]}*q0 + ${sum[k]}*${q[j + 1]} - ${sum[j]}*${q[k + 1]}`;
    });
    return `${sumOfSquares([real, ...vector])} - ${number(length ** 2)}*(${sumOfSquares(q)})`;
  });
  return [...equations, q.map((each, i) => `${each}*${g[i]}`).join(' + '), '0.83*q0 + 0.41*q1 - 0.57*q2 + 0.29*q3 - 1'];
}
