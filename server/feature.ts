import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Abilities } from './abilities';
import type { StartOptions } from './protocol';
import type { Settings } from './settings';
import type { Sketches } from './sketches';
import { isExpected } from './errors';
import type { Query } from './worker/query';

export interface Services {
  readonly connection: Connection;
  readonly sketches: Sketches;
  readonly client: Abilities;
  readonly options: StartOptions;
  readonly settings: () => Promise<Settings>;
  /** The address of the page that explains each diagnostic, where the server has one. */
  readonly manual: string | undefined;
  /** The address of the file with the built-in shapes. */
  readonly builtIn: string | undefined;
}

/** One thing that the server does for an editor. */
export interface Feature {
  readonly capabilities?: ServerCapabilities | ((client: Abilities) => ServerCapabilities);
  /** What it asks of the engine. These run in the worker. */
  readonly queries?: readonly Query[];
  /** Sets up its LSP handlers, in the main thread. */
  register(services: Services): void;
}

/** For what an editor asks unprompted: a failure goes to the log, and not into a pop-up on every keystroke. */
export async function quietly<Answer>({ connection }: Services, asked: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await asked;
  } catch (error) {
    if (isExpected(error)) throw error;
    connection.console.error(String(error));
    return undefined;
  }
}

/** Lets the client put these queries directly, as requests of the same names. */
export function requests(queries: readonly Query[]): Feature {
  return {
    queries,
    register({ connection, sketches }) {
      for (const query of queries) {
        connection.onRequest(query.method, (params, token) => sketches.ask(query, params as never, token));
      }
    },
  };
}
