// LSP allows work only between `initialize` and `shutdown`, and vscode-languageserver does not check that.
import { ErrorCodes, Message, type MessageStrategy, type MessageWriter } from 'vscode-languageserver';

type Phase = 'new' | 'serving' | 'shut-down';

function refusalOf(phase: Phase, method: string): { code: number; message: string } | undefined {
  if (phase === 'shut-down') return { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' };
  if (phase === 'new' && method !== 'initialize')
    return { code: ErrorCodes.ServerNotInitialized, message: 'The first request must be `initialize`.' };
  if (phase === 'serving' && method === 'initialize')
    return { code: ErrorCodes.InvalidRequest, message: 'The server is initialised already.' };
  return undefined;
}

/** Refuses the requests that come at the wrong time, and drops such notifications. */
export function lifecycle(writer: MessageWriter): MessageStrategy {
  let phase: Phase = 'new';
  return {
    handleMessage(message, next) {
      if (Message.isRequest(message)) {
        const error = refusalOf(phase, message.method);
        if (error) return void writer.write({ jsonrpc: '2.0', id: message.id, error } as Message);
        phase = message.method === 'shutdown' ? 'shut-down' : 'serving';
      } else if (Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return;
      next(message);
    },
  };
}
