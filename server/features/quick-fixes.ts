import type { EntityStatement, Range } from '#language';
import { type Diagnostic as Finding, extractShape, type Fix, fixesFor } from '#report';
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver';
import { workspaceEdit } from '../edit-command';
import { type Feature, quietly } from '../feature';
import { type Current, findingsOf, oncePerVersion } from '../worker/current';
import type { About } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { toDiagnostic } from './diagnostics';
import { expectationRemedies, suggestionRemedies } from './suggestions';

/** A selection may span thousands of findings. */
const MOST_FINDINGS = 10;

interface Params extends About {
  readonly range: Range;
}

/** A command does the work only once it is chosen. */
export type Remedy = Fix | Command;

/** Some fixes are tried before they are offered, and an editor asks again at each move of the cursor. */
const knownFixes = oncePerVersion(() => new Map<Finding, Fix[]>());

function remediesFor(current: Current, finding: Finding): Remedy[] {
  const { document, analysis } = current;
  if (finding.code === 'under-constrained')
    return suggestionRemedies(current, (document.statement(finding.id!) as EntityStatement).entity.name);
  if (finding.code === 'expectation') return expectationRemedies(current, finding.range.start.line);
  const known = knownFixes(current);
  if (!known.has(finding)) known.set(finding, fixesFor(document, finding, analysis, current));
  return known.get(finding)!;
}

function remediesOn(current: Current, { range }: Params): { finding: Finding; remedy: Remedy }[] {
  const findings = findingsOf(current).filter(
    ({ range: { start } }) => range.start.line <= start.line && start.line <= range.end.line,
  );
  // Loose entities have most of their remedies in common, so only one speaks: that at the cursor, or else the first.
  const loose = findings.filter(({ code }) => code === 'under-constrained');
  const speaker = loose.find(({ range: { end } }) => end.character >= range.start.character) ?? loose[0];
  return findings
    .filter((finding) => finding.code !== 'under-constrained' || finding === speaker)
    .slice(0, MOST_FINDINGS)
    .flatMap((finding) => remediesFor(current, finding).map((remedy) => ({ finding, remedy })));
}

const remedies = defineQuery('gcs/remedies', remediesOn);

const extraction = defineQuery('gcs/extraction', ({ document }, { range: { start, end } }: Params) =>
  extractShape(document, start.line, end.character === 0 ? end.line - 1 : end.line),
);

export const quickFixes: Feature = {
  capabilities: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract] } },
  queries: [remedies, extraction],
  register(services) {
    const { connection, sketches, client } = services;
    connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }, token) => {
      const isWanted = (kind: string): boolean => only?.some((each) => kind.startsWith(each)) ?? true;
      const version = sketches.versionOf(uri)!;
      const params = { uri, range };
      const found = isWanted(CodeActionKind.QuickFix)
        ? await quietly(services, sketches.ask(remedies, params, token))
        : [];
      const isSelection = range.start.line < range.end.line && isWanted(CodeActionKind.RefactorExtract);
      const shape = isSelection ? await quietly(services, sketches.ask(extraction, params, token)) : undefined;
      const fixes = found?.map(({ finding, remedy }): CodeAction => ({
        title: remedy.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(uri, finding)],
        ...('edits' in remedy
          ? { edit: workspaceEdit(client, { uri, version }, remedy.edits), isPreferred: remedy.preferred }
          : { command: remedy }),
      }));
      if (!shape) return fixes;
      const edit = workspaceEdit(client, { uri, version }, shape.edits);
      return [...(fixes ?? []), { title: shape.title, kind: CodeActionKind.RefactorExtract, edit }];
    });
  },
};
