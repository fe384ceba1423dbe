import { rangeOn } from '#language';
import { summarize } from '#report';
import type { CodeLens, Command } from 'vscode-languageserver';
import { type Feature, quietly } from '../feature';
import type { ExplainParams } from '../protocol';
import type { Settings } from '../settings';
import type { Current } from '../worker/current';
import type { About } from '../worker/messages';
import { defineQuery } from '../worker/query';
import { partLenses } from './parts';

export interface Lens extends Command {
  readonly line: number;
}

interface Params extends About {
  readonly wanted: Settings['lenses'];
}

/** Another editor shows these lenses with nothing to run. */
const OWN_CLIENT_COMMANDS = ['gcs.explain', 'gcs.highlightPart'];

function summaryLenses({ uri, analysis }: Current): Lens[] {
  return [
    { line: 0, title: summarize(analysis), command: 'gcs.explain', arguments: [{ uri } satisfies ExplainParams] },
  ];
}

function gather(current: Current, { wanted }: Params): Lens[] {
  if (current.analysis.entities.length === 0) return [];
  return [
    ...(wanted?.summary === false ? [] : summaryLenses(current)),
    ...(wanted?.parts === false ? [] : partLenses(current)),
  ];
}

const allLenses = defineQuery('gcs/lenses', gather, { background: true });

export const lenses: Feature = {
  capabilities: { codeLensProvider: {} },
  queries: [allLenses],
  register(services) {
    const { connection, sketches, settings, options } = services;
    const toCodeLens = ({ line, ...command }: Lens): CodeLens => ({
      range: rangeOn(line, { start: 0, end: 0 }),
      command:
        options.ownClient || !OWN_CLIENT_COMMANDS.includes(command.command)
          ? command
          : { title: command.title, command: '' },
    });
    connection.onCodeLens(async ({ textDocument: { uri } }, token) => {
      const found = await quietly(services, sketches.ask(allLenses, { uri, wanted: settings().lenses }, token));
      return found?.map(toCodeLens);
    });
  },
};
