import { ErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import { type EditCommand, workspaceEdit } from '../edit-command';
import type { Feature } from '../feature';
import { withProgress } from '../progress';
import { isWithdrawn } from '../withdrawn';

/** Offers the commands through `workspace/executeCommand`, so that they work in every editor. */
export function commands(all: readonly EditCommand[]): Feature {
  const byName = new Map(all.map((command) => [command.query.method, command]));
  return {
    capabilities: { executeCommandProvider: { commands: [...byName.keys()] } },
    queries: all.map(({ query }) => query),
    register({ connection, sketches, client }) {
      const say = (message: string): Promise<void> =>
        connection.sendNotification(ShowMessageNotification.type, {
          type: MessageType.Info,
          message: message.replaceAll('`', ''),
        });

      connection.onExecuteCommand(async ({ command, arguments: [uri, details] = [] }) => {
        const { title, query } = byName.get(command) ?? {};
        if (!title || !query) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
        const version = sketches.versionOf(uri);
        if (version === undefined) return say('Open a sketch first.');
        try {
          const { edits, message } = await withProgress(connection, { title, cancellable: true }, (token) =>
            sketches.ask(query, { ...details, uri } as never, token),
          );
          const edit = workspaceEdit(client, { uri, version }, edits);
          if (edits.length > 0) await connection.workspace.applyEdit({ label: title, edit });
          if (message) await say(message);
        } catch (error) {
          if (!isWithdrawn(error)) throw error;
        }
      });
    },
  };
}
