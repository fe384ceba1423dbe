import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { buildBundles } from '../../scripts/lib/bundles.mjs';

/** Builds the command, and gives it an empty folder to run in for the tests of one file. */
export async function buildCommand() {
  const root = mkdtempSync(join(tmpdir(), 'gcs-command-'));
  afterAll(() => rmSync(root, { recursive: true }));
  const [outdir, folder] = [join(root, 'dist'), join(root, 'work')];
  mkdirSync(folder);
  await buildBundles(['cli'], { outdir });

  const bin = join(outdir, 'gcs.cjs');
  const { NO_COLOR, FORCE_COLOR, ...plainEnv } = process.env;
  function gcs(args, { input = '', env = {} } = {}) {
    const options = { cwd: folder, input, env: { ...plainEnv, ...env }, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], options);
    return { status, stdout, stderr };
  }
  function save(name, content) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return name;
  }
  return {
    bin,
    folder,
    gcs,
    save,
    json: (args, input = '') => JSON.parse(gcs([...args, '--json'], { input }).stdout),
    bytesOf: (name) => readFileSync(join(folder, name)),
  };
}

/** A 3-4-5 triangle that is still free to move as a whole. */
export const TRIANGLE = `param side = 4
point A near (0, 0)
point B near (4, 0)
point C near (0, 3)
distance(A, B) = side
distance(A, C) = 3
distance(B, C) = 5
`;

export const HINGE = TRIANGLE.replace('distance(B, C) = 5\n', '');
