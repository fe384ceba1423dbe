import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buildCommand } from '../cli/command';
import { dxf, roundedPanel } from './dxf-text';
import { freeCadFile } from './imported';
import { plate, sketch, text } from './onshape-json';

const { gcs, json, save, bytesOf, folder } = await buildCommand();
const features = save('my part.json', JSON.stringify([plate, sketch([text('1'), text('2')], [], 'Label')]));

test('it makes the folder, writes a file for each sketch, and sums up', () => {
  const { status, stdout } = gcs(['import', features, '-o', 'new/out']);
  expect(status).toBe(0);
  expect(stdout.replaceAll('\\', '/')).toBe(`new/out/Plätte.gcs: 11 entities, 8 constraints
new/out/Label.gcs: 0 entities, 0 constraints; not carried over: 2 texts
Imported 2 sketches from Onshape.
`);
  expect(json(['check', 'new/out/Plätte.gcs']).status).toBe('fixed');
});

test('without --force, one file in the way stops all of them', () => {
  save('kept/Label.gcs', 'point Mine');
  const refused = gcs(['import', features, '-o', 'kept']);
  expect(refused).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/Label.gcs already exists.*--force/),
  });
  expect(readdirSync(join(folder, 'kept'))).toEqual(['Label.gcs']);
  expect(String(bytesOf('kept/Label.gcs'))).toBe('point Mine');

  expect(gcs(['import', features, '-o', 'kept', '--force']).status).toBe(0);
  expect(String(bytesOf('kept/Label.gcs'))).toContain('imported from my part.json');
});

test('--json reports each sketch, and - reads standard input', () => {
  const { program, sketches } = json(['import', '-', '-o', 'piped'], freeCadFile);
  expect(program).toBe('FreeCAD');
  expect(sketches.at(-1)).toEqual({
    name: 'tied',
    file: join('piped', 'tied.gcs'),
    entities: 5,
    constraints: 4,
    pinned: 3,
    omitted: [],
    approximated: [],
    mended: [],
    displaced: null,
  });
});

test('a call that fails says why, and leaves nothing behind', () => {
  const failure = (...args) => {
    const { status, stderr } = gcs(['import', ...args]);
    expect(status).toBe(2);
    return stderr;
  };
  expect(failure(save('cut.json', '[{'), '-o', 'never')).toMatch(/^gcs: cannot import cut.json: it is damaged/);
  expect(failure('missing.slvs', '-o', 'never')).toContain('there is no such file');
  expect(failure(features, '-o', features)).toContain('it is not a folder');
  expect(readdirSync(folder)).not.toContain('never');
});

test('a DXF is imported bare, and with --complete as a fixed part', () => {
  const panel = save('panel.dxf', dxf(roundedPanel));
  expect(gcs(['import', panel, '-o', 'bare']).stdout).toMatch(/28 entities, 0 constraints\n.*\n.*gcs complete --fixed/);
  expect(json(['import', panel, '-o', 'part', '--complete'])).toMatchObject({
    program: 'DXF',
    sketches: [{ left: 0 }],
  });
  expect(json(['check', 'part/panel.gcs'])).toMatchObject({ status: 'fixed', diagnostics: [] });
});

test('export writes a FreeCAD document, and names what is not in it', () => {
  const bar = save('bar.gcs', 'point A near (0, 0), B near (3, 0)\nsegment s(A, B)\nlength(s) = 3\nx(B) >= 1\n');
  expect(gcs(['export', bar, '-o', 'bar.FCStd'])).toMatchObject({
    status: 0,
    stdout:
      'bar.FCStd: 1 element, 1 constraint, 0 parameters, 3 freedoms\nFreeCAD cannot say: 1 inequality, on line 4.\n',
  });
  expect(json(['import', 'bar.FCStd', '-o', 'back']).sketches).toMatchObject([{ name: 'bar', constraints: 1 }]);
  expect(json(['export', bar, '-o', 'bar.FCStd']).omitted).toEqual([{ what: 'inequality', count: 1, lines: [4] }]);
  expect(gcs(['export', bar, '-o', 'bar.FCStd', '--strict']).status).toBe(1);
  expect(gcs(['export', bar, '-o', bar])).toMatchObject({ status: 2, stderr: expect.stringContaining('.FCStd') });
  expect(gcs(['export', '-', '-o', 'x.FCStd'], { input: 'space 3d' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('3D'),
  });
});
