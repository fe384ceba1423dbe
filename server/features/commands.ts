import { ErrorCodes, MessageType, ResponseError, ShowMessageNotification } from 'vscode-languageserver';
import { type EditCommand, workspaceEdit } from '../edit-command';
import { failed, isCancelled, isContentModified } from '../errors';
import type { Feature, Services } from '../feature';
import { withProgress } from '../progress';

const say = ({ connection }: Services, type: MessageType, message: string): Promise<void> =>
  connection.sendNotification(ShowMessageNotification.type, { type, message: message.replaceAll('`', '') });

/** Gives the reason if the sketch could not be rewritten. */
async function run(services: Services, command: EditCommand, uri: string, details: object): Promise<string | void> {
  const { connection, sketches, client } = services;
  const { title, query } = command;
  const version = sketches.versionOf(uri);
  if (version === undefined) return say(services, MessageType.Info, 'Open a sketch first.');
  if (!client.appliesEdits) return 'this editor takes no edits from a language server';
  try {
    const { edits, message } = await withProgress(connection, { title, cancellable: true }, (token, report) =>
      sketches.ask(query, { ...details, uri } as never, token, report),
    );
    if (edits.length > 0) {
      const edit = workspaceEdit(client, { uri, version, edits });
      const { applied, failureReason } = await connection.workspace.applyEdit({ label: title, edit });
      if (!applied) return `the editor refused the edit${failureReason ? ` (${failureReason})` : ''}`;
    }
    if (message) await say(services, MessageType.Info, message);
  } catch (error) {
    if (isContentModified(error))
      await say(services, MessageType.Info, `${title}: stopped, because the text has changed.`);
    else if (!isCancelled(error)) throw error;
  }
}

/** Offers the commands through `workspace/executeCommand`, so that they work in every editor. */
export function commands(all: readonly EditCommand[]): Feature {
  const byName = new Map(all.map((command) => [command.query.method, command]));
  return {
    capabilities: { executeCommandProvider: { commands: [...byName.keys()] } },
    queries: all.map(({ query }) => query),
    register(services) {
      services.connection.onExecuteCommand(async ({ command: name, arguments: [uri, details] = [] }) => {
        const command = byName.get(name);
        if (!command) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${name}.`);
        const reason = await run(services, command, uri, details);
        if (!reason) return;
        const message = `${command.title}: nothing was changed, because ${reason}.`;
        // VS Code shows the error of a command. Some editors only log it.
        if (!services.options.ownClient) await say(services, MessageType.Error, message);
        throw failed(message);
      });
    },
  };
}
