import type { EntityStatement, Range } from '#language';
import { type Diagnostic as Finding, extractShape, type Fix, fixesFor } from '#report';
import { type CodeAction, CodeActionKind, type Command } from 'vscode-languageserver';
import { type EditCommand, type FileEdits, workspaceEdit } from '../edit-command';
import { type Feature, quietly } from '../feature';
import { type Current, findingsOf, oncePerVersion } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { toDiagnostic } from './diagnostics';
import type { QuickFix } from './offer';
import { expectationRemedies, suggestionRemedies } from './suggestions';

/** A selection may span thousands of findings. */
const MOST_FINDINGS = 10;

interface Params extends DocumentParams {
  readonly range: Range;
}

/** Cached, because finding a fix may take an analysis, and an editor asks again at each move of the cursor. */
const knownFixes = oncePerVersion(() => new Map<Finding, Fix[]>());

function remediesFor(current: Current, finding: Finding): QuickFix[] {
  const { document, analysis } = current;
  if (finding.code === 'under-constrained')
    return suggestionRemedies(current, (document.statement(finding.id!) as EntityStatement).entity.name);
  if (finding.code === 'expectation') return expectationRemedies(current, finding.range.start.line);
  const known = knownFixes(current);
  if (!known.has(finding)) known.set(finding, fixesFor(document, finding, analysis, current));
  return known.get(finding)!;
}

function remediesOn(current: Current, { range }: Params): { finding: Finding; remedy: QuickFix }[] {
  const findings = findingsOf(current).filter(
    ({ range: { start } }) => range.start.line <= start.line && start.line <= range.end.line,
  );
  // Loose entities share most of their fixes, so only one is asked: that at the cursor, or else the first.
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

/** How a client that takes only commands as code actions gets the edits of one. */
export const applyFix: EditCommand = {
  title: 'Apply the fix',
  query: defineQuery('gcs.applyFix', (current, { version, edits }: FileEdits) =>
    version === current.version ? { edits } : { edits: [], message: 'That fix was for an earlier text.' },
  ),
};

const KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorExtract];

export const quickFixes: Feature = {
  capabilities: ({ actionLiterals }) => ({ codeActionProvider: actionLiterals ? { codeActionKinds: KINDS } : true }),
  queries: [remedies, extraction],
  register(services) {
    const { connection, sketches, client } = services;
    connection.onCodeAction(async ({ textDocument: { uri }, range, context: { only } }, token) => {
      const isWanted = (kind: string): boolean => only?.some((each) => kind.startsWith(each)) ?? true;
      const version = sketches.versionOf(uri);

      function toAction(remedy: QuickFix, more: Partial<CodeAction>): CodeAction | Command | [] {
        const { title } = remedy;
        if ('edits' in remedy && client.actionLiterals) {
          const edit = workspaceEdit(client, { uri, version, edits: remedy.edits });
          return { title, ...more, edit, isPreferred: remedy.preferred };
        }
        if (!client.appliesEdits) return [];
        if ('edits' in remedy)
          return { title, command: applyFix.query.method, arguments: [uri, { version, edits: remedy.edits }] };
        return client.actionLiterals ? { title, ...more, command: remedy } : remedy;
      }

      const params = { uri, range };
      const found =
        isWanted(CodeActionKind.QuickFix) && (await quietly(services, sketches.ask(remedies, params, token)));
      const isSelection = range.start.line < range.end.line && isWanted(CodeActionKind.RefactorExtract);
      const shape = isSelection && (await quietly(services, sketches.ask(extraction, params, token)));
      const fixes = (found || []).flatMap(({ finding, remedy }) =>
        toAction(remedy, { kind: CodeActionKind.QuickFix, diagnostics: [toDiagnostic(uri, finding)] }),
      );
      return fixes.concat(shape ? toAction(shape, { kind: CodeActionKind.RefactorExtract }) : []);
    });
  },
};
