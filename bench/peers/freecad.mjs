// Native FreeCAD. Its command is $FREECADCMD, or `freecadcmd`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from '../lib/engine.mjs';

const script = fileURLToPath(new URL('time_freecad.py', import.meta.url));
const SECONDS = 12;

/** Its processor time, which is a lower bound if it was `stopped`. Nothing if FreeCAD is not there. */
export function runFreeCad(text) {
  const file = join(scratch, 'freecad.gcs');
  writeFileSync(file, text);
  const env = { ...process.env, SKETCH: file, SECONDS, OMP_NUM_THREADS: 1, PYTHONDONTWRITEBYTECODE: 1 };
  const options = { env, input: '', encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { error, signal, stdout, stderr } = spawnSync(process.env.FREECADCMD ?? 'freecadcmd', [script], options);
  if (error?.code === 'ENOENT') return undefined;
  if (signal === 'SIGPROF') return { ms: 1000 * SECONDS, stopped: true };
  const result = /RESULT (.*)/.exec(stdout);
  assert(result, stdout + stderr);
  return JSON.parse(result[1]);
}
