import { rangeOn } from '#language';
import { type Diagnostic as Finding, summarizeWithFindings } from '#report';
import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from 'vscode-languageserver';
import type { Feature, Services } from '../feature';
import { withProgress } from '../progress';
import type { Analysed } from '../protocol';
import { uriOf } from '../used-files';
import { isExpected } from '../errors';
import { findingsOf } from '../worker/current';
import { type DocumentParams, OutOfMemory } from '../worker/messages';
import { defineQuery } from '../worker/query';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

interface Publication extends Pick<Analysed, 'status' | 'summary'> {
  readonly diagnostics: Diagnostic[];
}

export function toDiagnostic(uri: string, { code, severity, message, range, related }: Finding): Diagnostic {
  const relatedInformation = related.map(({ file, range, message }) => ({
    location: { uri: file ?? uri, range },
    message,
  }));
  return { source: 'gcs', code, severity: SEVERITIES[severity], message, range, relatedInformation };
}

const verdict = defineQuery<DocumentParams, Publication>('gcs/verdict', (current) => {
  const { uri, analysis } = current;
  // A line that is only partly redundant is still needed, so it is not faded.
  const spare = new Set(analysis.dependent.filter(({ equations, of }) => equations === of).map(({ id }) => id));
  const diagnostics = findingsOf(current).map((finding) => ({
    ...toDiagnostic(uri, finding),
    ...(finding.code === 'redundant' &&
      spare.has(finding.id!) &&
      !finding.isPartial && { tags: [DiagnosticTag.Unnecessary] }),
  }));
  return { diagnostics, status: analysis.status, summary: summarizeWithFindings(analysis, findingsOf(current)) };
});

/** What is published when the analysis itself fails, so that the diagnostics of an older text do not stay on show. */
function failure(error: unknown): Publication {
  const why =
    error instanceof OutOfMemory
      ? { code: 'too-large', message: 'This sketch needs more memory than there is. Split it into smaller files.' }
      : { message: 'gcs could not analyse this sketch, through a fault of its own. Its log has the details.' };
  const range = rangeOn(0, { start: 0, end: 1 });
  return { diagnostics: [{ source: 'gcs', severity: SEVERITIES.error, range, ...why }], summary: 'Not analysed' };
}

async function publish(
  { connection, sketches, options, manual, builtIn }: Services,
  uri: string,
  version: number,
): Promise<void> {
  let reached: Publication;
  try {
    reached = await withProgress(connection, { title: 'Analysing the sketch' }, () => sketches.ask(verdict, { uri }));
  } catch (error) {
    if (isExpected(error)) return;
    connection.console.error(String(error));
    reached = failure(error);
  }
  const { diagnostics, ...standing } = reached;
  for (const diagnostic of diagnostics) {
    if (manual && diagnostic.code) diagnostic.codeDescription = { href: `${manual}#${diagnostic.code}` };
    diagnostic.relatedInformation &&= diagnostic.relatedInformation.flatMap(({ location, message }) => {
      const file = uriOf(location.uri, uri, builtIn);
      return file ? { location: { ...location, uri: file }, message } : [];
    });
  }
  void connection.sendDiagnostics({ uri, version, diagnostics });
  if (options.ownClient) void connection.sendNotification('gcs/analysed', { uri, version, ...standing });
}

export const diagnostics: Feature = {
  queries: [verdict],
  register(services) {
    services.sketches.onDocumentEvent((news) => {
      if (news.type === 'close') void services.connection.sendDiagnostics({ uri: news.uri, diagnostics: [] });
      else void publish(services, news.uri, news.version);
    });
  },
};
