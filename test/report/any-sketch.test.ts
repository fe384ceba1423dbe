import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assembly, plan } from '#core';
import { applyEdits, explainLine, explainSketch, fixesFor, planLines, solutionRows } from '#report';
import { readDocument } from '#language';
import { openCase } from './sketches';

const cases = ['bars', 'cad', 'space', 'typing', 'values'].flatMap((folder) =>
  readdirSync(new URL(`../cases/${folder}`, import.meta.url)).map((file) => `${folder}/${file.replace('.gcs', '')}`),
);

test.each(cases)('all that is said of %s is in words, and no fix spoils a line', (name) => {
  const { document, study, analysis, faults } = openCase(name);
  const said = [
    ...explainSketch(document, study),
    ...document.lines.flatMap((_, line) => explainLine(document, study, line)),
    ...planLines(document, { analysis, plan: plan(study), assembly: assembly(study) }),
    ...solutionRows(document, analysis).flat(),
  ];
  expect(said.filter((line) => /undefined|NaN|Infinity|\[object|-0\b(?!\.)/.test(line))).toEqual([]);

  for (const { edits } of faults.flatMap((fault) => fixesFor(document, fault, analysis))) {
    expect(readDocument(applyEdits(document.text, edits)).problems.length).toBeLessThanOrEqual(
      document.problems.length,
    );
  }
});
