import { looseEntities } from '#report';
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { type Feature, quietly } from '../feature';
import type { Current } from '../worker/current';
import { defineQuery } from '../worker/query';

const legend = { tokenTypes: ['variable'], tokenModifiers: ['loose', 'fixed'] };
const LOOSE = 0b01;
const FIXED = 0b10;

function colour({ document, analysis, checkpoint }: Current): SemanticTokens {
  const modifiers = new Map(analysis.entities.map(({ name, dof }) => [name, dof === 0 ? FIXED : 0]));
  for (const { name } of looseEntities(analysis)) modifiers.set(name, LOOSE);

  const tokens = new SemanticTokensBuilder();
  for (let line = 0; line < document.lines.length; line++) {
    checkpoint();
    for (const { name, path, range } of document.occurrencesOn(line)) {
      const modifier =
        path === undefined ? undefined : (modifiers.get(path) ?? modifiers.get(document.symbol(path)?.name ?? ''));
      if (modifier !== undefined) tokens.push(line, range.start.character, name.length, 0, modifier);
    }
  }
  return { data: tokens.build().data };
}

const colours = defineQuery('gcs/colours', colour, { background: true });

/** Colours each entity's name by whether it is loose, fixed or neither. */
export const semanticTokens: Feature = {
  capabilities: { semanticTokensProvider: { legend, full: true } },
  queries: [colours],
  register(services) {
    services.connection.languages.semanticTokens.on(
      async ({ textDocument: { uri } }, token) =>
        (await quietly(services, services.sketches.ask(colours, { uri }, token))) ?? { data: [] },
    );
  },
};
