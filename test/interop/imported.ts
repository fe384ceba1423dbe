import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { importSketches } from '#interop';
import { formatText } from '#language';
import { analyze } from '../../packages/library';

export const freeCadFile = readFileSync(new URL('fixtures/sketches.FCStd', import.meta.url));

export const bytesOf = (content) =>
  content instanceof Uint8Array
    ? content
    : new TextEncoder().encode(typeof content === 'string' ? content : JSON.stringify(content));

/** An imported sketch with the engine's findings. Whatever else is asked of it, it is well formed and nothing moves. */
export function examined(sketch) {
  const report = analyze(sketch.text);
  expect(formatText(sketch.text)).toBe(sketch.text);
  expect(sketch.displaced).toBeNull();
  for (const [, name, position] of sketch.text.matchAll(/point (\S+) near \((.+)\)/g)) {
    const drawn = position.split(',').map((each) => expect.closeTo(Number(each), 5));
    expect(report.entities.find((entity) => entity.name === name).at, name).toEqual(drawn);
  }
  const lines = sketch.text.split('\n').map((line) => line.replace(/ +/g, ' '));
  return {
    ...sketch,
    lines,
    /** The lines without their comments. */
    code: lines.map((line) => line.replace(/ ?\/\/.*/, '')).filter(Boolean),
    freedoms: report.dof.total,
    measured: report.measurements.map(({ value }) => value),
    faults: report.diagnostics
      .filter(({ severity }) => severity !== 'info')
      .map(({ code, line }) => `${code}: ${lines[line - 1]}`),
  };
}

export const importOne = (content, fileName = 'part') =>
  examined(importSketches(bytesOf(content), fileName).sketches[0]);
