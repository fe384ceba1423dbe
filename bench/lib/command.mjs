import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/lib/project.mjs';

/** Runs a program, and gives its output and its processor time in milliseconds. */
export function timed(program, ...args) {
  // Extra certificates slow every start of Node.
  const options = { encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } };
  const { stdout, stderr } = spawnSync('bash', ['-c', '"$0" "$@"; times >&2', program, ...args], options);
  const [user, system] = [...stderr.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2).map(([, m, s]) => 60 * m + Number(s));
  return { stdout, ms: 1000 * (user + system) };
}

/** The JSON of a command, and the processor time of its whole process. */
export function timedGcs(...args) {
  const { stdout, ms } = timed(process.execPath, join(root, 'dist/gcs.cjs'), ...args, '--json');
  return { ...JSON.parse(stdout), ms };
}
