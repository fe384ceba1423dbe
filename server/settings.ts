import { type Connection, DidChangeConfigurationNotification } from 'vscode-languageserver';
import type { Abilities } from './abilities';
import { withTimeout } from './timeouts';

/** The `gcs` section of the editor's settings. What is not set is on. */
export interface Settings {
  readonly lenses?: { readonly summary?: boolean; readonly parts?: boolean; readonly suggestions?: boolean };
  readonly hints?: { readonly measurements?: boolean; readonly parameters?: boolean };
}

const SECTION = 'gcs';

/** How long a request waits for settings that the client has been asked for. */
const WAIT_MS = 1000;

/** Some clients send their settings with each change. Others only say that there is one, and want to be asked. */
export class SettingsWatcher {
  private settings: Settings = {};
  private pending: Promise<void> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly client: Abilities,
  ) {
    connection.onDidChangeConfiguration((change) => {
      const sent = change?.settings?.[SECTION];
      if (sent) this.take(sent);
      else if (client.givesSettings) this.pull();
      // Settings without a `gcs` section mean that ours are unset. Null says nothing, so they are kept.
      else if (change?.settings) this.take({});
    });
  }

  /** A server may send requests only once the client has said `initialized`. */
  start(): void {
    const { connection, client } = this;
    if (client.watchesSettings)
      void Promise.allSettled([
        connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }),
      ]);
    if (client.givesSettings) this.pull();
  }

  async current(): Promise<Settings> {
    if (this.pending) await withTimeout(WAIT_MS, this.pending);
    return this.settings;
  }

  private pull(): void {
    const settle = (settings: Settings): void => {
      if (this.pending === pending) this.take(settings);
    };
    const pending = this.connection.workspace.getConfiguration(SECTION).then(
      (given) => settle(given ?? {}),
      () => settle(this.settings),
    );
    this.pending = pending;
  }

  private take(settings: Settings): void {
    const { connection, client } = this;
    const isNew = JSON.stringify(settings) !== JSON.stringify(this.settings);
    [this.settings, this.pending] = [settings, undefined];
    void Promise.allSettled([
      isNew && client.refreshesLenses && connection.sendRequest('workspace/codeLens/refresh'),
      isNew && client.refreshesHints && connection.languages.inlayHint.refresh(),
    ]);
  }
}
