// Whatever must keep working is in the manual: each option, JSON field and diagnostic code.
import { expect, test } from 'vitest';
import { buildCommand, HINGE, TRIANGLE } from '../cli/command';
import { pages, pathOf, read } from './markdown';

const { gcs, json } = await buildCommand();

test.each(['check', 'solve', 'range', 'trace', 'complete', 'explain', 'plan', 'format', 'render', 'import', 'export'])(
  'the options of %s',
  (name) => {
    const manual = pages.map(read).join('\n');
    const options = gcs([name, '--help']).stdout.match(/--(?!help)[a-z]+/g);
    expect(options.filter((option) => !manual.includes(option))).toEqual([]);
  },
);

function fieldsOf(value) {
  if (typeof value !== 'object' || value === null) return [];
  const keys = Array.isArray(value) ? [] : Object.keys(value);
  // A solution's keys are the sketch's names.
  return [...keys, ...Object.entries(value).flatMap(([key, each]) => (key === 'solutions' ? [] : fieldsOf(each)))];
}

const FAULTY = `${HINGE}distance(C, A) = 4\ncircle c(A) near 1\nx(A) = ?\n`;

test.each([
  [['check', '-'], FAULTY],
  [['solve', '-', '--all'], TRIANGLE],
  [['complete', '-', '--tidy'], 'point A near (0, 0), B near (39.98, 0)'],
  [['range', '-'], FAULTY],
  [['explain', '-'], FAULTY],
  [['explain', '-', '7'], FAULTY],
  [['plan', '-'], FAULTY],
  [['plan', pathOf('test/cases/solving/three-girders.gcs')], ''],
  [['format', '-'], FAULTY],
])('the JSON of %j', (args, input) => {
  const section = read('docs/command.md').split('\n## JSON\n')[1];
  expect(fieldsOf(json(args, input)).filter((field) => !section.includes(`\`${field}\``))).toEqual([]);
});

test('each diagnostic code has a section', () => {
  const codes = /type DiagnosticCode =([^;]+);/.exec(read('packages/report/schema.ts'))[1].match(/[a-z-]+/g);
  expect(
    read('docs/diagnostics.md')
      .match(/(?<=^## ).*/gm)
      .sort(),
  ).toEqual(codes.sort());
});
