// Prints the tables of docs/performance.md. Every answer is checked on the way.
//   npm run bench -- [peers] [freecad] [processes] [language] [scaling] [extremes] [faulty] [editing] [dragging] [solutions] [hard] [graphs] [--plot FILE.svg] [--against DIST]
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { freeCadTable, measureAgainstPeers, peersTable } from './against-peers.mjs';
import { measureAllSolutions } from './all-solutions.mjs';
import { draggingTable } from './dragging.mjs';
import { editingTable, measureEditing } from './editing.mjs';
import { extremesTable, faultyTable } from './extremes.mjs';
import { frontEndTable } from './front-end.mjs';
import { hardBlocksTable, rigidGraphsTable } from './hard-blocks.mjs';
import { table } from './lib/figures.mjs';
import { plotOf } from './plot.mjs';
import { processesTable, scalingTable } from './processes.mjs';

const { values, positionals } = parseArgs({
  options: { plot: { type: 'string' }, against: { type: 'string' } },
  allowPositionals: true,
});

const benchmarks = {
  async peers() {
    const rows = await measureAgainstPeers();
    if (values.plot) writeFileSync(values.plot, plotOf(rows));
    return peersTable(rows);
  },
  freecad: freeCadTable,
  processes: processesTable,
  language: () => frontEndTable(values.against),
  scaling: scalingTable,
  extremes: extremesTable,
  faulty: faultyTable,
  editing: async () => editingTable(await measureEditing()),
  dragging: draggingTable,
  async solutions() {
    const { solutions, decomposed, whole, ratio } = await measureAllSolutions();
    return table(
      ['solutions', 'block by block, ms', 'as one block, ms', 'ratio'],
      [[solutions, decomposed, whole, ratio]],
    );
  },
  hard: hardBlocksTable,
  graphs: rigidGraphsTable,
};

const unknown = positionals.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark ${unknown}. There are: ${Object.keys(benchmarks).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of positionals.length ? positionals : Object.keys(benchmarks)) {
  console.log(`\n## ${name}\n\n${await benchmarks[name]()}`);
}
