import { rangeOn } from '#language';
import { summarizeWithFindings } from '#report';
import type { CodeLens } from 'vscode-languageserver';
import { type Feature, quietly } from '../feature';
import { nowOrRefresh } from '../timeouts';
import type { ExplainParams } from '../protocol';
import type { Settings } from '../settings';
import { type Current, findingsOf } from '../worker/current';
import type { DocumentParams } from '../worker/messages';
import { defineQuery, type Query } from '../worker/query';
import type { Lens } from './offer';
import { partLenses } from './parts';
import { shapeLenses } from './shapes';
import { solutionLenses } from './solutions';
import { suggestionLenses } from './suggestions';

interface Params extends DocumentParams {
  readonly wanted: Settings['lenses'];
}

type Source = readonly [setting: keyof NonNullable<Settings['lenses']>, lensesOf: (current: Current) => Lens[]];

/** How long the quick lenses wait for those that need a search, before they are sent alone. */
const TIMEOUT_MS = 300;

/** Only our VS Code extension has these commands. In other editors their lenses are plain text. */
const OWN_CLIENT_COMMANDS = ['gcs.explain', 'gcs.highlightPart'];

function summaryLenses(current: Current): Lens[] {
  const { uri, analysis } = current;
  return [
    {
      line: 0,
      title: summarizeWithFindings(analysis, findingsOf(current)),
      command: 'gcs.explain',
      arguments: [{ uri } satisfies ExplainParams],
    },
  ];
}

function lensQuery(method: string, ...sources: Source[]): Query<Params, Lens[]> {
  function gather(current: Current, { wanted }: Params): Lens[] {
    const isEmpty = current.analysis.entities.length === 0;
    return sources.flatMap(([setting, lensesOf]) =>
      wanted?.[setting] === false || (isEmpty && lensesOf !== shapeLenses) ? [] : lensesOf(current),
    );
  }
  return defineQuery(method, gather, { background: true });
}

const known = lensQuery('gcs/lenses', ['summary', summaryLenses], ['parts', partLenses], ['summary', shapeLenses]);
const searched = lensQuery('gcs/searchedLenses', ['summary', solutionLenses], ['suggestions', suggestionLenses]);

export const lenses: Feature = {
  capabilities: { codeLensProvider: {} },
  queries: [known, searched],
  register(services) {
    const { connection, sketches, settings, options, client } = services;

    function toCodeLens({ line, ...command }: Lens): CodeLens {
      const canRun = OWN_CLIENT_COMMANDS.includes(command.command) ? options.ownClient : client.appliesEdits;
      return {
        range: rangeOn(line, { start: 0, end: 0 }),
        command: canRun ? command : { title: command.title, command: '' },
      };
    }

    const refresh = client.refreshesLenses
      ? (): Promise<unknown> => connection.sendRequest('workspace/codeLens/refresh')
      : undefined;

    connection.onCodeLens(async ({ textDocument: { uri } }, token) => {
      const params = { uri, wanted: (await settings()).lenses };
      const first = await quietly(services, sketches.ask(known, params, token));
      if (!first) return null;
      const search = quietly(services, sketches.ask(searched, params, token)).then((found) => found ?? []);
      return [...first, ...((await nowOrRefresh(TIMEOUT_MS, search, refresh)) ?? [])].map(toCodeLens);
    });
  },
};
