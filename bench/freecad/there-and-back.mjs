// Imports other people's designs, exports sketches, and has the real FreeCAD open them:
//   node bench/freecad/there-and-back.mjs [--designs FOLDER] [--count 200] [--keep FOLDER] [SKETCH.gcs...]
// Without sketches it takes the flat examples. It needs `freecadcmd` on the path, or FREECADCMD.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { root } from '../../scripts/lib/project.mjs';
import { loadSources, scratch } from '../lib/engine.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { designs: { type: 'string' }, count: { type: 'string', default: '200' }, keep: { type: 'string' } },
});
const folder = resolve(values.keep ?? scratch);
mkdirSync(folder, { recursive: true });
const { describeExport, freeCadOf, importSketches, MILLIMETRES, studyText, toOutlinesReport } = await loadSources(`
  export { describeExport, importSketches } from '#interop';
  export { MILLIMETRES } from '#language';
  export { freeCadOf, toOutlinesReport } from '#library/drawing';
  export { studyText } from '#library/studied';`);

/** In millimetres: how far FreeCAD may move anything, and how far its outline may lie from ours. */
const [MOVED, OFF] = [1e-6, 1e-5];
const MOST_SAMPLES = 24;

const evenly = (items, count) =>
  items.filter((_, i) => Math.floor(((i + 1) * count) / items.length) > Math.floor((i * count) / items.length));
const groupedBy = (items, key) =>
  [...new Set(items.map((item) => item[key]))].map((value) => [value, items.filter((item) => item[key] === value)]);
const isFlat = ({ text }) => !/^space 3d/im.test(text);

/** Prints how much of each program's sketches is carried over. */
function importAll(designs) {
  const sketches = readdirSync(designs)
    .filter((name) => /\.(fcstd|json|slvs)$/i.test(name))
    .sort()
    .flatMap((file) => {
      const { program, sketches: own } = importSketches(readFileSync(join(designs, file)), file);
      return own.map((sketch) => ({ ...sketch, program, name: `${file} ${sketch.name}` }));
    });
  for (const [program, own] of groupedBy(sketches, 'program')) {
    const hasText = ({ omitted }) => omitted.some(({ what }) => what === 'text');
    const losing = own.filter((sketch) => sketch.omitted.length > 0 && !hasText(sketch));
    const displaced = own.filter((sketch) => sketch.displaced !== null);
    const withWord = (words) =>
      own.filter(({ text }) => new RegExp(`^(construction )?(${words}) `, 'm').test(text)).length;
    console.log(
      `${program}: ${own.length} sketches, ${own.filter(hasText).length} with text and ${losing.length} others not whole,`,
      `${displaced.length} displaced or not compared, ${withWord('param')} with parameters, ${withWord('polygon|ring|row|mirror')} with shapes`,
    );
    for (const { name, omitted } of [...losing, ...displaced])
      console.log(`  ${name}: ${omitted.map(({ what }) => what).join(', ')}`);
  }
  return sketches;
}

function exported({ name, text, group }, index) {
  const sketch = studyText(text, {});
  const { bytes, ...report } = freeCadOf(sketch, name);
  const output = join(folder, `${index}.FCStd`);
  writeFileSync(output, bytes);
  writeFileSync(join(folder, `${index}.gcs`), text);
  const unit = MILLIMETRES[sketch.document.unit];
  const { contours, warnings } = toOutlinesReport(sketch, 1e-4 / unit);
  const samples = evenly(
    contours.flatMap(({ points }) => points),
    MOST_SAMPLES,
  ).map((at) => at.map((value) => value * unit));
  const area = warnings.length
    ? 0
    : contours.reduce((sum, { hole, area: own }) => sum + (hole ? -1 : 1) * Math.abs(own) * unit ** 2, 0);
  const freedoms = sketch.study.analysis.dof.total;
  return {
    name,
    group,
    output,
    samples,
    area,
    freedoms,
    doubted: report.doubtful.length > 0,
    notes: describeExport(report, freedoms),
  };
}

function faultsOf(ours, theirs) {
  if (!theirs || theirs.error) return [theirs?.error ?? 'no answer'];
  const objections = [...theirs.redundant, ...theirs.conflicting];
  const faults = {
    [`${theirs.freedoms} freedoms, not ${ours.freedoms}`]: theirs.freedoms !== ours.freedoms,
    [`objects to ${objections} unannounced`]: objections.length > 0 && !ours.doubted,
    [`fails in ${theirs.failed}`]:
      (theirs.failed.length > 0 || theirs.solve !== 0) && !(ours.doubted && objections.length > 0),
    [`moved by ${theirs.moved}`]: theirs.moved > MOVED,
    [`outline off by ${theirs.off}`]: theirs.off > OFF,
    [`pads to ${theirs.area}, not ${ours.area}`]:
      ours.area > 0 && !theirs.failed.length && !(Math.abs(theirs.area / ours.area - 1) < 1e-3),
  };
  return Object.keys(faults).filter((fault) => faults[fault]);
}

const examples = readdirSync(join(root, 'examples')).map((name) => join(root, 'examples', name));
const files = (positionals.length ? positionals : examples.filter((path) => path.endsWith('.gcs')))
  .map((path) => ({
    name: basename(path),
    text: readFileSync(path, 'utf8'),
    group: positionals.length ? 'given' : 'examples',
  }))
  .filter(isFlat);
const imported = values.designs ? evenly(importAll(values.designs).filter(isFlat), Number(values.count)) : [];
const exports = [...files, ...imported.map((sketch) => ({ ...sketch, group: 'imported' }))].map(exported);
writeFileSync(join(folder, 'exports.json'), JSON.stringify(exports));
execFileSync(process.env.FREECADCMD ?? 'freecadcmd', [fileURLToPath(new URL('open.py', import.meta.url))], {
  env: { ...process.env, GCS_FOLDER: folder, PYTHONDONTWRITEBYTECODE: '1' },
  stdio: 'ignore',
});

const opened = readFileSync(join(folder, 'opened.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
console.log(`FreeCAD ${opened[0].version}`);
const results = exports.map((ours, i) => ({ ...ours, theirs: opened[i], faults: faultsOf(ours, opened[i]) }));
for (const [group, own] of groupedBy(results, 'group')) {
  const count = (test) => own.filter(test).length;
  console.log(
    `${group}: ${count(({ faults }) => !faults.length)} of ${own.length} agree, ${count(({ theirs }) => theirs?.area)} of ${count(({ area }) => area)} closed outlines pad,`,
    `${count(({ theirs }) => theirs?.redundant?.length || theirs?.conflicting?.length)} draw an objection`,
  );
  for (const { name, output, faults, notes, theirs } of own)
    if (faults.length || theirs.failed.length)
      console.log(`  ${name} (${basename(output)}): ${faults.join('; ') || 'as announced'}. ${notes.join(' ')}`);
}
process.exitCode = Number(results.some(({ faults }) => faults.length > 0));
