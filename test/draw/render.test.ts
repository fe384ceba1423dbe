import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import DxfParser from 'dxf-parser';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';
import { read } from './sketches';

const folder = mkdtempSync(join(tmpdir(), 'gcs-render-'));
const plate = read('test/cases/cad/plate.gcs');
const written = (name) => readFileSync(join(folder, name), 'utf8');
const render = (args, input = '') =>
  spawnSync(process.execPath, ['gcs.cjs', 'render', ...args], { cwd: folder, input, encoding: 'utf8' });

beforeAll(async () => {
  await buildBundles(['cli'], { outdir: folder });
  writeFileSync(join(folder, 'plate.gcs'), plate);
});
afterAll(() => rmSync(folder, { recursive: true }));

test('the ending of the output chooses the format, and --set changes the part', () => {
  expect(render(['plate.gcs', '-o', 'plate.svg', '--theme', 'dark']).status).toBe(0);
  expect(written('plate.svg')).toMatch(/^<svg[^]*<title>plate<\/title>[^]*#1f1f1f[^]*w = 80/);

  expect(render(['plate.gcs', '-o', 'PLATE.DXF', '--set', 'width=120']).status).toBe(0);
  const hole = new DxfParser().parseSync(written('PLATE.DXF')).entities.find(({ type }) => type === 'CIRCLE');
  expect(hole.center).toMatchObject({ x: expect.closeTo(60), y: expect.closeTo(30) });
});

test('it works in a pipe, with the warnings kept out of the drawing', () => {
  const { stdout, stderr } = render(['-'], plate);
  expect(stdout).toMatch(/^<svg[^]*<\/svg>\n$/);
  expect(stderr).toContain('redundant');
  expect(render(['-', '--format', 'dxf'], plate).stdout).toMatch(/^0\nSECTION[^]*EOF\n$/);
});

test('a sketch with an error is drawn as far as it can be, and fails', () => {
  const { status, stdout, stderr } = render(['-'], 'point Good near (0, 0)\npoint Bad near (');
  expect(status).toBe(1);
  expect(stderr).toContain(':2:');
  expect(stdout).toContain('>Good<');
});

test.each([
  ['plate.png', 'end its name with .svg or .dxf'],
  ['nowhere/plate.svg', 'there is no such file or folder'],
])('it says why it cannot write %s', (output, reason) => {
  expect(render(['plate.gcs', '-o', output])).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(existsSync(join(folder, output))).toBe(false);
});

test('it never writes a drawing over a sketch', () => {
  expect(render(['plate.gcs', '-o', 'plate.gcs', '--format', 'svg']).status).toBe(2);
  expect(written('plate.gcs')).toBe(plate);
});

test('--cut warns of an open contour with its line, which fails only with --strict', () => {
  const open = 'point A near (0, 0), B near (4, 0)\nfix(A, B)\nsegment s(A, B)\n';
  const { status, stdout, stderr } = render(['-', '--cut'], open);
  expect([status, stdout]).toEqual([0, expect.stringContaining('width="6mm"')]);
  expect(stderr).toMatch(/:3: warning: The contour is open: `s` ends at \(0, 0\)/);
  expect(render(['-', '--cut', '--strict'], open).status).toBe(1);
  expect(render(['-', '--cut'], 'space 3d\npoint A')).toMatchObject({ status: 2, stdout: '' });
});
