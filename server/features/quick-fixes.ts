import type { Range } from '#language';
import { type Diagnostic as Finding, type Fix, fixesFor } from '#report';
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver';
import { workspaceEdit } from '../edit-command';
import { type Feature, quietly } from '../feature';
import type { Current } from '../worker/current';
import type { About } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { findingsOf, toDiagnostic } from './diagnostics';

/** A selection may span thousands of findings. */
const MOST_FINDINGS = 10;

interface Params extends About {
  readonly range: Range;
}

/** A command does the work only once it is chosen. */
export type Remedy = Fix | Command;

function remediesOn(current: Current, { range }: Params): { finding: Finding; remedy: Remedy }[] {
  const { document, analysis } = current;
  const findings = findingsOf(current)
    .filter(({ range: { start } }) => range.start.line <= start.line && start.line <= range.end.line)
    .slice(0, MOST_FINDINGS);
  return findings.flatMap((finding) => fixesFor(document, finding, analysis).map((remedy) => ({ finding, remedy })));
}

const remedies = defineQuery('gcs/remedies', remediesOn);

export const quickFixes: Feature = {
  capabilities: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } },
  queries: [remedies],
  register(services) {
    const { connection, sketches, client } = services;
    connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }, token) => {
      if (only && !only.includes(CodeActionKind.QuickFix)) return [];
      const version = sketches.versionOf(uri)!;
      const found = await quietly(services, sketches.ask(remedies, { uri, range }, token));
      return found?.map(({ finding, remedy }): CodeAction => ({
        title: remedy.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(uri, finding)],
        ...('edits' in remedy
          ? { edit: workspaceEdit(client, { uri, version }, remedy.edits), isPreferred: remedy.preferred }
          : { command: remedy }),
      }));
    });
  },
};
