import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratch } from '../lib/engine.mjs';

const program = join(scratch, 'solvespace');
const source = fileURLToPath(new URL('solvespace.c', import.meta.url));
const [OKAY, TOO_MANY_UNKNOWNS] = [0, 3];
let compiled;

function hasSolveSpace() {
  if (compiled === undefined) {
    compiled = spawnSync('cc', ['-O2', source, '-lslvs', '-o', program]).status === 0;
    if (!compiled) console.error('SolveSpace is left out: it needs a C compiler and libslvs1-dev.');
  }
  return compiled;
}

/** Nothing for a sketch that it cannot take: one of more than bars, or one that is too large. */
export function runSolveSpace(text) {
  if (!hasSolveSpace()) return undefined;
  const start = performance.now();
  const { status, stdout } = spawnSync(program, { input: text, encoding: 'utf8' });
  const processMs = performance.now() - start;
  const answer = status === 0 ? JSON.parse(stdout) : undefined;
  if (!answer || answer.result === TOO_MANY_UNKNOWNS) return undefined;
  return { ms: answer.ms, processMs, dof: answer.dof, anyRedundant: answer.result !== OKAY || answer.suspects > 0 };
}
