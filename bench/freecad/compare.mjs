// Compares our verdicts with FreeCAD's on sketches that FreeCAD builds: node bench/freecad/compare.mjs [COUNT] [FOLDER]
// It needs `npm run build`, and `freecadcmd` on the path. A FOLDER that holds an earlier run is used again.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const [count = '300', folder = mkdtempSync(join(tmpdir(), 'gcs-freecad-'))] = process.argv.slice(2);
const command = process.env.GCS ?? beside('../../dist/gcs.cjs');
const gcs = (...args) => spawnSync(process.execPath, [command, ...args], { encoding: 'utf8', maxBuffer: 1 << 28 });

function verdictOf({ diagnostics, status }) {
  const codes = new Set(diagnostics.map(({ code }) => code));
  const fault = ['conflict', 'no-solution', 'too-large', 'redundant', 'singular'].find((code) => codes.has(code));
  return fault ?? (status === 'fixed' ? 'fixed' : 'loose');
}

/** The farthest that a point has moved from where FreeCAD left it, as a share of the sketch's reach. */
function movement({ file, entities }) {
  const drawn = [...readFileSync(file, 'utf8').matchAll(/point (\S+) near \((.+), (.+)\)/g)];
  const reach = Math.max(...drawn.map(([, , x, y]) => Math.hypot(x, y)));
  const moved = drawn.map(([, name, x, y]) => {
    const { at } = entities.find((entity) => entity.name === name);
    return Math.hypot(at[0] - x, at[1] - y);
  });
  return Math.max(...moved) / reach;
}

if (!existsSync(join(folder, 'verdicts.json'))) {
  mkdirSync(folder, { recursive: true });
  const env = { ...process.env, GCS_FOLDER: folder, GCS_COUNT: count, PYTHONDONTWRITEBYTECODE: '1' };
  execFileSync('freecadcmd', [beside('generate.py')], { env, stdio: 'ignore' });
}
const { version, verdicts } = JSON.parse(readFileSync(join(folder, 'verdicts.json'), 'utf8'));
const imported = gcs('import', join(folder, 'generated.FCStd'), '-o', folder, '--force', '--json');
if (imported.status !== 0) throw new Error(imported.stderr);
const { sketches } = JSON.parse(imported.stdout);
const reports = gcs('check', '--json', ...sketches.map(({ file }) => file))
  .stdout.trim()
  .split('\n')
  .map(JSON.parse);

const outcomes = new Map();
const moved = [];
for (const report of reports) {
  const name = basename(report.file, '.gcs');
  const outcome = `${verdicts[name]} / ${verdictOf(report)}`;
  outcomes.set(outcome, [...(outcomes.get(outcome) ?? []), name]);
  if (['fixed', 'loose'].includes(verdicts[name]) && movement(report) > 1e-6) moved.push(name);
}

console.log(`${reports.length} sketches in ${folder}\nFreeCAD ${version} / gcs`);
for (const [outcome, names] of [...outcomes].sort()) {
  const [theirs, ours] = outcome.split(' / ');
  console.log(`${outcome.padEnd(24)}${String(names.length).padStart(4)}  ${theirs === ours ? '' : names.join(' ')}`);
}
console.log(`Solved by FreeCAD, but moved by gcs: ${moved.join(' ') || 'none'}`);
const incomplete = sketches.filter(({ omitted }) => omitted.length > 0).map(({ name }) => name);
console.log(`Not wholly carried over: ${incomplete.join(' ') || 'none'}`);
