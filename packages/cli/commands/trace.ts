import { extname } from 'node:path';
import { drive, drivers, type Study } from '#core';
import { listed, type SketchDocument } from '#language';
import { diagnose, termText, traceTable } from '#report';
import { CallError, type ExitStatus, exitStatus } from '../exit';
import { writeAtomically } from '../files';
import { checkMemory } from '../memory';
import { remark } from '../output';
import { openSketch, type SketchOptions } from '../sketch-file';
import { printProblems } from '../terminal';

interface TraceOptions extends SketchOptions {
  readonly output?: string;
  readonly drive?: string;
}

const watched = { checkpoint: checkMemory };

export default async function trace(path: string, names: string[], options: TraceOptions): Promise<ExitStatus> {
  const { output = '-' } = options;
  if (extname(output).toLowerCase() === '.gcs')
    throw new CallError(`cannot write a table to ${output}: that is the name of a sketch.`);
  const { name, document, study } = await openSketch(path, options);
  const diagnostics = diagnose(document, study.analysis);
  printProblems(name, document, diagnostics);

  const points = names.map((each) => pointNamed(document, each));
  const { status, dof } = study.analysis;
  if (status !== 'flexible') throw new CallError(`${name} is ${status}, so there is no motion to trace.`);
  const sweep = drive(study, options.drive ? driverNamed(study, options.drive) : 0, watched);
  if (!sweep) throw new CallError(`no value was found that drives ${name}.`);
  if (dof.internal > 1)
    remark(`${name} has ${dof.internal} freedoms. ${termText(sweep.measure)} drives it, and the others are held.`);
  if (!sweep.closed && sweep.limits.includes(false)) remark(`The motion of ${name} goes on beyond the table.`);

  const table = traceTable(document, sweep, points);
  if (output === '-') process.stdout.write(table);
  else writeAtomically(output, table);
  return exitStatus(diagnostics, options.strict);
}

function pointNamed(document: SketchDocument, name: string): string {
  const symbol = document.symbol(name);
  if (symbol?.id === undefined) throw new CallError(`the sketch has no point named ${name}.`);
  if (symbol.kind !== 'point') throw new CallError(`${name} is no point, and only points have a path.`);
  return symbol.name;
}

/** By the measure as it is listed, or by an entity in it. */
function driverNamed(study: Study, wanted: string): number {
  const measures = drivers(study, watched).map(({ measure }) => measure);
  const bare = (text: string): string => text.replace(/\s/g, '');
  const index = measures.findIndex(
    (measure) => bare(termText(measure)) === bare(wanted) || measure.args.includes(wanted),
  );
  if (index < 0)
    throw new CallError(`--drive: ${wanted} is not among what can drive it: ${listed(measures.map(termText), 12)}.`);
  return index;
}
