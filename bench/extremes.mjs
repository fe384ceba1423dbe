// Sketches that are large in one odd way, and small ones whose fault is slow to find.
import assert from 'node:assert/strict';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timedGcs } from './lib/command.mjs';
import { scratch } from './lib/engine.mjs';
import { median, table } from './lib/figures.mjs';
import { sketch } from './sketches.mjs';

const each = (count, itemAt) => Array.from({ length: count }, (_, i) => itemAt(i));

/** The lines of each, its freedoms, and its conflicts. */
const EXTREMES = {
  '100,000 bare points': () => [
    each(100_000, (i) => `point p${i} near (${i % 317}, ${Math.floor(i / 317)})`),
    200_000,
    0,
  ],
  'one `collinear` of 1,500 points': () => {
    const points = each(1500, (i) => `point p${i} near (${10 * i}, ${(5 * i + 0.1 * Math.sin(i)).toFixed(3)})`);
    return [[...points, `collinear(${each(1500, (i) => `p${i}`).join(', ')})`], 1502, 0];
  },
  '20,000 conflicts on one bar': () => [
    ['point A near (0, 0), B near (5, 0)', ...each(20_001, (i) => `distance(A, B) = ${5 + i}`)],
    3,
    20_000,
  ],
  '20,000 conflicts along a chain': () => {
    const bars = each(20_000, (i) => [5, 6].map((length) => `distance(p${i}, p${i + 1}) = ${length}`));
    return [[...each(20_001, (i) => `point p${i} near (${5 * i}, ${i % 2})`), ...bars.flat()], 20_002, 20_000];
  },
};

function checked(text) {
  const file = join(scratch, 'extreme.gcs');
  writeFileSync(file, text);
  const runs = each(text.length < 1e5 ? 3 : 1, () => timedGcs('check', file));
  return { ...runs[0], ms: median(runs.map(({ ms }) => ms)) };
}

export function extremesTable() {
  const rows = Object.entries(EXTREMES).map(([name, make]) => {
    const [lines, freedoms, conflicts] = make();
    const { dof, dependent, ms } = checked(lines.join('\n'));
    assert.deepEqual([dof.total, dependent.length], [freedoms, conflicts]);
    // A truss has three lines for every two constraints.
    const truss = checked(sketch('truss', (2 * lines.length) / 3)).ms;
    return [name, ms, truss, ms / truss];
  });
  return table(['sketch', 'ms', 'a truss of as many lines, ms', 'ratio'], rows);
}

export function faultyTable() {
  const folder = join(import.meta.dirname, 'faulty');
  const rows = readdirSync(folder).map((name) => {
    const command = name.startsWith('complete') ? ['complete', '--fixed', '--tidy'] : ['check'];
    const { diagnostics, ms } = timedGcs(...command, join(folder, name));
    const faults = diagnostics.filter(({ severity }) => severity !== 'info').map(({ code }) => `\`${code}\``);
    return [name, `\`${command.join(' ')}\``, [...new Set(faults)].join(', ') || undefined, ms];
  });
  return table(
    ['sketch', 'command', 'findings', 'ms'],
    rows.sort((a, b) => b[3] - a[3]),
  );
}
