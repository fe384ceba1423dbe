import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { buildCommand, HINGE, TRIANGLE } from './command';

const { gcs, json, save, bytesOf, bin, folder } = await buildCommand();
const PINNED = `${TRIANGLE}fix(A)\nhorizontal(A, B)\n`;

test('range gives the ends of each value, as text and as JSON', () => {
  expect(gcs(['range', '-'], { input: PINNED }).stdout).toMatch(/side = \d +from \d, where/);
  const { ranges } = json(['range', '-'], 'point A near (0, 0), B near (4, 0)\nsegment s(A, B)\nlength(s) = 4');
  expect(ranges).toMatchObject([{ line: 3, value: 4, from: 0, to: null, atFrom: '`s` shrinks to nothing' }]);
});

describe('solve', () => {
  test('prints positions and measurements, and findings apart from them', () => {
    const { stdout, stderr } = gcs(['solve', '-'], { input: `${PINNED}turn: angle(A, B, C) = ?\nvertical(A, C)` });
    expect(stdout).toBe(`\
A                     (0, 0)
B                     (4, 0)
C                     (0, 3)
turn: angle(A, B, C)  36.869898°
`);
    expect(stderr).toMatch(/^<stdin>:11:1: warning: /);
  });

  test('--all lists the drawn solution first, and proves that there is no other', () => {
    const { solutions, ...rest } = json(['solve', '-', '--all'], PINNED);
    expect(rest).toMatchObject({ complete: true, evidence: 'proof', reason: null, diagnostics: [] });
    expect(solutions[0]).toEqual({ A: [0, 0], B: [4, 0], C: [0, 3] });
    expect(solutions.map(({ B, C }) => `${B[0]} ${C[1]}`).sort()).toEqual(['-4 -3', '-4 3', '4 -3', '4 3']);
  });

  test('--all uses what --set gives, and --limit ends the list', () => {
    const answer = json(['solve', '-', '--limit', '3', '--set', 'side=6'], PINNED);
    expect(answer).toMatchObject({ solutions: { length: 3 }, complete: false, reason: 'limit' });
    expect(answer.solutions[0].B).toEqual([6, 0]);
  });

  test('--all says why a flexible sketch has no finite list', () => {
    expect(gcs(['solve', '-', '--all'], { input: HINGE }).stdout).toMatch(
      /^There is no finite list of solutions: the sketch is flexible, with 1 freedom\./,
    );
  });

  test('Ctrl-C ends --all with what it has found', async () => {
    // Each triangle of the strip can flip, which makes 2^60 solutions. The warning shows when the search starts.
    const strip = Array.from({ length: 62 }, (_, i) => [
      `point P${i} near (${i}, ${2 * (i % 2)})`,
      ...[1, 2].filter((back) => back <= i).map((back) => `distance(P${i}, P${i - back}) = ${2 + i / 500 + back / 7}`),
    ]);
    save('strip.gcs', [...strip.flat(), 'distance(P0, P1) = 2.002 + 1/7'].join('\n'));
    const child = spawn(process.execPath, [bin, 'solve', 'strip.gcs', '--limit', '100000000'], { cwd: folder });
    const output = child.stdout.toArray();
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([0, null]);
    expect((await output).join('')).toMatch(/\d solutions?, .* The search was interrupted, so there may be more\.\n$/);
  });
});

describe('complete', () => {
  test('prints the sketch with its lines untouched, and leaves the file alone', () => {
    const { status, stdout } = gcs(['complete', save('hinge.gcs', HINGE)]);
    expect([status, stdout.slice(0, HINGE.length), String(bytesOf('hinge.gcs'))]).toEqual([0, HINGE, HINGE]);
    expect(json(['check', '-'], stdout)).toMatchObject({ status: 'rigid', diagnostics: [] });
  });

  test('declares a point where free lines cannot be held without one', () => {
    const lines = 'line a near (0, 0), (10, 0)\nline datum1 near (0, 0), (5, 8)\n';
    const { added, text, ...rest } = json(['complete', '-', '--fixed'], lines);
    expect(rest).toMatchObject({ status: 'fixed', left: 0, diagnostics: [] });
    expect(added[0]).toMatchObject({ line: 3, text: expect.stringMatching(/^point /), removes: 0 });
    for (const each of added) expect(text.split('\n')[each.line - 1]).toBe(each.text);
  });

  test('--json says where each addition stands, and an expectation that is now met is no error', () => {
    const { status, stdout } = gcs(['complete', '-', '--fixed', '--json'], { input: `${HINGE}expect fixed\n\n` });
    const { added, text, ...rest } = JSON.parse(stdout);
    expect([status, rest]).toEqual([0, { file: '<stdin>', status: 'fixed', left: 0, diagnostics: [] }]);
    expect(added.reduce((sum, { removes }) => sum + removes, 0)).toBe(4);
    for (const each of added) expect(text.split('\n')[each.line - 1]).toBe(each.text);
  });

  test('--write says what it added, and the second time that there is nothing to add', () => {
    const write = () => gcs(['complete', 'written.gcs', '--write']).stdout;
    save('written.gcs', HINGE);
    expect(write()).toMatch(/^\+ .* stops .*\nwritten\.gcs: Rigid · .* · 1 constraint added\n$/);
    expect(write()).toMatch(/^written\.gcs: Rigid · .* · nothing to add\n$/);
  });

  test('only --tidy moves anything, and says so', () => {
    const input = 'point A near (0, 0), B near (39.98, 0)\nsegment s(A, B)\n';
    expect(gcs(['complete', '-'], { input })).toMatchObject({ stdout: `${input}length(s) = 39.98\n`, stderr: '' });
    expect(gcs(['complete', '-', '--tidy'], { input })).toMatchObject({
      stdout: `${input}length(s) = 40\n`,
      stderr: expect.stringMatching(/moves [AB] by 0\.0[12] mm \(now 39\.98 mm\)/),
    });
  });

  test('warns that a line with an error did not count', () => {
    const { status, stderr } = gcs(['complete', '-'], { input: `${HINGE}distance(B, c) = 5` });
    expect([status, stderr]).toEqual([1, expect.stringContaining('Lines with errors did not count')]);
  });
});

test('plan gives its steps with their lines', () => {
  const { largestBlock, rulerAndCompass, steps, assembly } = json(['plan', '-'], PINNED);
  expect([largestBlock, rulerAndCompass, assembly]).toEqual([2, true, null]);
  expect(steps.at(-1)).toMatchObject({
    places: ['C'],
    using: [6, 7],
    text: 'C: where the circle about A of radius 3 meets the circle about B of radius 5',
  });
});

test('explain takes a line, or none', () => {
  const input = `${TRIANGLE}distance(C, B) = 5`;
  expect(json(['explain', '-', '8'], input)).toMatchObject({ line: 8, verdict: 'redundant', because: [7] });
  expect(json(['explain', '-'], input)).toMatchObject({ parts: [{ entities: ['A', 'B', 'C'], degreeOfRigidity: 3 }] });
});

test('format prints, checks or writes, and leaves a line that it cannot read', () => {
  const [rough, neat] = ['POINT  A near(1,2);  // a\npoint (', 'point A near (1, 2)  // a\npoint (\n'];
  expect(gcs(['format', '-'], { input: rough })).toMatchObject({ status: 1, stdout: neat });
  save('rough.gcs', 'point  A');
  expect(gcs(['format', '--check', 'rough.gcs'])).toMatchObject({ status: 1, stdout: 'rough.gcs: not formatted\n' });
  expect(gcs(['format', '--write', 'rough.gcs'])).toMatchObject({ status: 0, stdout: 'rough.gcs: formatted\n' });
  expect(gcs(['format', '--check', 'rough.gcs'])).toMatchObject({ status: 0, stdout: '' });
});
