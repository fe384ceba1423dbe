// What all commands share: help, flags, streams and exit statuses.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { sketch } from '../../bench/sketches.mjs';
import { manifest } from '../../scripts/lib/project.mjs';
import { buildCommand, HINGE, TRIANGLE } from './command';

const { gcs, json, save, bin } = await buildCommand();
const REDUNDANT = `${TRIANGLE}distance(B, A) = 4\n`;
const CONFLICT = `${TRIANGLE}distance(B, A) = 6\n`;

test('--version is that of the package', () => {
  expect(gcs(['--version'])).toEqual({ status: 0, stdout: `${manifest.version}\n`, stderr: '' });
});

test('--help lists the commands, and each has its own', () => {
  const { status, stdout } = gcs(['--help']);
  expect(status).toBe(0);
  for (const name of ['check', 'solve', 'complete', 'plan', 'explain', 'render', 'import', 'format', 'lsp']) {
    expect(stdout).toMatch(new RegExp(`^  ${name} `, 'm'));
  }
  expect(gcs(['complete', '--help'])).toMatchObject({ status: 0, stdout: expect.stringContaining('--tidy') });
});

test.each([
  [[], 'Usage: gcs'],
  [['chek', '-'], 'Did you mean check?'],
  [['plate.gcs'], 'gcs check plate.gcs'],
  [['check'], "missing required argument 'file'"],
  [['check', '-', '--jsn'], 'Did you mean --json?'],
  [['check', 'none.gcs'], 'gcs: cannot read none.gcs: there is no such file or folder.'],
  [['check', '-', '--set', 'side'], 'Write it like width=80.'],
  [['check', '-', '--set', 'sied=5'], 'There is no parameter `sied`. Did you mean `side`?'],
  [['check', '-', '--set', 'side=4,5'], 'decimal comma'],
  [['solve', '.'], 'it is a folder'],
  [['solve', '-', '--limit', '0'], 'a whole number, 1 or more'],
  [['explain', '-', '8'], 'there is no line 8: <stdin> has 7 lines.'],
  [['complete', '-', '--write'], '--write needs a file'],
  [['format', '-', '--write', '--check'], 'cannot be used with'],
])('gcs %j is a failed call', (args, message) => {
  const result = gcs(args, { input: TRIANGLE });
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test.each(['check', 'solve', 'complete', 'plan', 'explain'])(
  '%s fails on errors, and with --strict on warnings',
  (name) => {
    const status = (input, ...flags) => gcs([name, '-', ...flags], { input }).status;
    expect([status(REDUNDANT), status(REDUNDANT, '--strict'), status(CONFLICT)]).toEqual([0, 1, 1]);
  },
);

test('a loose sketch fails only where something else is expected of it', () => {
  expect(gcs(['check', '-', '--strict'], { input: HINGE }).status).toBe(0);
  expect(gcs(['check', '-'], { input: `${HINGE}expect rigid` })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Expected rigid, but the sketch is flexible with 1 freedom.'),
  });
});

test('check shows the line with carets under the fault, and the lines that cause it', () => {
  expect(gcs(['check', save('kite.gcs', CONFLICT)]).stdout).toBe(`\
kite.gcs:8:1: error: Conflict: line 5 makes this 4, not 6. [conflict]
  5 | distance(A, B) = side
  8 | distance(B, A) = 6
    | ^^^^^^^^^^^^^^^^^^

kite.gcs: Rigid · 3 freedoms as a whole · 1 error
`);
});

test('carets stay under the fault after tabs and wide letters', () => {
  const [, source, carets] = gcs(['check', '-'], { input: 'point 点\n\tdistance(点, b) = 1' }).stdout.split('\n');
  expect([source, carets]).toEqual(['  2 |  distance(点, b) = 1', '    |               ^']);
});

test('there is colour only where it is wanted, and the text cannot steer the terminal', () => {
  const output = (env) => gcs(['check', '-'], { input: 'point \x1b[2J', env }).stdout;
  expect(output({})).not.toContain('\x1b');
  expect(output({ FORCE_COLOR: '1' })).toContain('\x1b[31merror:');
  expect(output({ FORCE_COLOR: '1' })).not.toContain('\x1b[2J');
  expect(output({ FORCE_COLOR: '1', NO_COLOR: '1' })).not.toContain('\x1b');
});

test('--json gives one line for each sketch of a folder, and a missing file stops no other', () => {
  save('all/b.gcs', CONFLICT);
  save('all/a folder/α.GCS', HINGE);
  save('all/notes.txt', 'not a sketch');
  const { status, stdout, stderr } = gcs(['check', 'none.gcs', 'all', '--json']);
  const reports = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(reports).toMatchObject([
    { file: join('all', 'a folder', 'α.GCS'), status: 'flexible', dof: { total: 4, placement: 3, internal: 1 } },
    {
      file: join('all', 'b.gcs'),
      dependent: [{ line: 8, label: null, verdict: 'conflict', equations: 1, of: 1, because: [5], forced: 4 }],
      diagnostics: [{ line: 8, column: 1, severity: 'error', code: 'conflict' }],
    },
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('none.gcs')]);
});

test('--set takes an expression with a unit, and the last one wins', () => {
  const { measurements } = json(
    ['solve', '-', '--set', 'side=1', '--set', 'side = 1/5 in'],
    `${TRIANGLE}distance(B, A) = ?`,
  );
  expect(measurements).toEqual([{ line: 8, label: null, value: 5.08, determined: true }]);
});

test('a sketch that would outgrow the memory is refused in time', () => {
  const input = Array.from({ length: 200_000 }, (_, i) => `point P${i} near (${i}, 1)`).join('\n');
  const { status, stdout } = gcs(['check', '-', '--json'], { input, env: { NODE_OPTIONS: '--max-old-space-size=80' } });
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    solved: false,
    diagnostics: [{ code: 'too-large', message: expect.stringContaining('80 MB of memory') }],
  });
});

test('a large sketch gets the same verdict where there is no WebAssembly', () => {
  const input = sketch('truss', 400);
  const { status, stdout } = gcs(['check', '-'], { input, env: { NODE_OPTIONS: '--jitless' } });
  expect(status).toBe(0);
  expect(stdout).toContain('Rigid');
  expect(stdout).toBe(gcs(['check', '-'], { input }).stdout);
});

test('of a file that is too large, no part is printed as if it were the whole', () => {
  save('huge.gcs', 'point A\n'.repeat(500_001));
  for (const name of ['format', 'complete']) {
    expect(gcs([name, 'huge.gcs'])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('500,000 lines'),
    });
  }
});

test('a check writes nothing beside the command', () => {
  const before = readdirSync(dirname(bin));
  gcs(['check', '-'], { input: TRIANGLE });
  expect(readdirSync(dirname(bin))).toEqual(before);
  expect(before.filter((name) => name.endsWith('.cache'))).toEqual([]);
});

test.each([
  ['check nearly', 'Did you mean nearly.gcs?'],
  ['check *.gcs', 'give the folder'],
  ['check part.slvs', '`gcs import part.slvs -o FOLDER`'],
  ['explain nearly.gcs:2', 'after a space'],
  ['draw nearly.gcs', '`gcs render FILE'],
  ['render nearly.gcs out.svg', '`gcs render nearly.gcs -o out.svg`'],
  ['import part.slvs out', '`gcs import part.slvs -o out`'],
])('`gcs %s` says what was probably meant', (line, advice) => {
  save('nearly.gcs', TRIANGLE);
  save('part.slvs', 'SolveSpaceREVa');
  expect(gcs(line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
});

test('a command that has nothing to show says so', () => {
  expect(gcs(['solve', '-']).stderr).toContain('The sketch is empty.');
  expect(gcs(['complete', '-'], { input: TRIANGLE }).stderr).toContain('--fixed would hold it in place');
});
