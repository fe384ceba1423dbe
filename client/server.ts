import { type Disposable, EventEmitter } from 'vscode';
import { type BaseLanguageClient, LSPErrorCodes, ResponseError, State } from 'vscode-languageclient';
import type { Analysed, NotOpen } from '../server/protocol';

/** The language server as the rest of the extension sees it. It outlives restarts. */
export class Server implements Disposable {
  private readonly analysed = new EventEmitter<Analysed>();
  /** Fires after the diagnostics of each analysis are published. */
  readonly onAnalysed = this.analysed.event;

  constructor(private readonly client: BaseLanguageClient) {
    client.onNotification('gcs/analysed', (news: Analysed) => this.analysed.fire(news));
  }

  /** Resolves to undefined when an edit or a restart overtakes the request: `onAnalysed` tells when to ask again. */
  async request<Answer>(method: string, params: object): Promise<Answer | undefined> {
    try {
      return await this.client.sendRequest<Answer>(method, params);
    } catch (error) {
      const overtaken =
        error instanceof ResponseError &&
        (error.code === LSPErrorCodes.ContentModified || error.data === ('not-open' satisfies NotOpen));
      if (overtaken || this.client.state !== State.Running) return undefined;
      throw error;
    }
  }

  async restart(): Promise<void> {
    // A server that does not stop when asked is killed, and is the very one that needs a restart.
    await Promise.allSettled([this.client.stop()]);
    await this.client.start();
  }

  dispose(): void {
    this.analysed.dispose();
  }
}
