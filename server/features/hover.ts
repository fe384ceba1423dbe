import type { Place } from '#language';
import { describeSharedLine, summarizeShape } from '#report';
import { describeEntity } from '../describe/entity';
import { describeConstraint, describeInequality, describeMeasurement } from '../describe/statement';
import { helpAt } from '../describe/word';
import { type Feature, quietly } from '../feature';
import { markup } from '../markup';
import { withTimeout } from '../timeouts';
import type { ExplainParams } from '../protocol';
import type { Current } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { rangeAt } from './ranges';

/** How long a hover waits for a busy engine, before it makes do with what the text says. */
const TIMEOUT_MS = { whileAnalysing: 250, afterwards: 10_000, forRange: 1000 };

interface Params extends DocumentParams {
  readonly position: Place;
  readonly withLinks: boolean;
}

function explainLink(subject: ExplainParams): string {
  // A parenthesis in the file's name would end the link.
  const argument = encodeURIComponent(JSON.stringify([subject]))
    .replaceAll('(', '%28')
    .replaceAll(')', '%29');
  return `[Explain why](command:gcs.explain?${argument})`;
}

function findingsAt(current: Current, { uri, position, withLinks }: Params): string[] {
  const { document, analysis } = current;
  const symbol = document.symbol(document.occurrenceAt(position)?.path ?? '');
  if (symbol && !['label', 'instance', 'list'].includes(symbol.kind)) return describeEntity(current, symbol.name);
  const occurrence = document.occurrenceAt(position);
  if (occurrence?.isShape)
    return [summarizeShape(document, occurrence.name, current) ?? []].flat().map((summary) => `${summary}.`);
  const shared = describeSharedLine(document, analysis, position.line);
  if (shared) return !occurrence || occurrence.declares ? [shared] : [];

  const [statement] = document
    .idsOn(position.line)
    .slice(0, 1)
    .map((id) => document.statement(id));
  if (!statement || statement.type === 'entity' || position.character > statement.range.end.character) return [];
  if (statement.type === 'measurement') return describeMeasurement(current, statement);
  if (statement.type === 'inequality') return describeInequality(statement);
  const dependent = analysis.dependent.some(({ id }) => id === statement.constraint.id);
  const links = withLinks && dependent ? [explainLink({ uri, line: position.line })] : [];
  return [[...describeConstraint(current, statement), ...links].join(' ')];
}

const findings = defineQuery('gcs/hover', findingsAt);

export const hover: Feature = {
  capabilities: { hoverProvider: true },
  queries: [findings, rangeAt],
  register(services) {
    const { connection, sketches, options, client } = services;
    connection.onHover(async ({ textDocument: { uri }, position }, token) => {
      const help = helpAt(await sketches.read(uri), position);
      const timeout = sketches.isAnalysed(uri) ? TIMEOUT_MS.afterwards : TIMEOUT_MS.whileAnalysing;
      const params = { uri, position, withLinks: options.ownClient === true };
      const asked = quietly(services, sketches.ask(findings, params, token)).then((found) => found ?? []);
      const known = await withTimeout(timeout, asked);
      // No cancellation token: the work on a range goes on after the hover closes, so that the next hover has it.
      const range = async (): Promise<string[]> => (await quietly(services, sketches.ask(rangeAt, params))) ?? [];
      const found = known
        ? [...known, ...((await withTimeout(TIMEOUT_MS.forRange, range())) ?? ['*Still working out the range…*'])]
        : ['*Still analysing…*'];
      // A name's description heads the hover. Help on a keyword matters less than the analysis, so it comes last.
      const paragraphs = help?.isName ? [...help.paragraphs, ...found] : [...found, ...(help?.paragraphs ?? [])];
      const value = paragraphs.join('\n\n').trim();
      return value ? { contents: markup(value, client.markdownIn.hover), range: help?.range } : null;
    });
  },
};
