import { readFileSync } from 'node:fs';
import { Engine } from '#core';
import { readDocument } from '#language';
import { diagnose } from '#report';

/** `faults` are the errors and warnings. */
export function open(text) {
  const document = readDocument(text);
  const study = new Engine().study(document.sketch);
  const diagnostics = diagnose(document, study.analysis);
  const faults = diagnostics.filter(({ severity }) => severity !== 'info');
  return { document, study, analysis: study.analysis, diagnostics, faults };
}

export const openCase = (name) => open(readFileSync(new URL(`../cases/${name}.gcs`, import.meta.url), 'utf8'));
