// What the VS Code client and the server say to each other beyond LSP. Other editors need none of it.

export interface StartOptions {
  /**
   * The client has the commands `gcs.explain` and `gcs.highlightPart`, wants to hear `gcs/analysed`, and answers
   * `gcs/readFile` and `gcs/findSketches`.
   */
  readonly ownClient?: boolean;
  /** The address at which the client can open the file with the built-in shapes. */
  readonly builtIn?: string;
}

/** In a browser: the first message to a worker, which comes with the port that it is to serve. */
export type WorkerRole = 'server' | 'engine';

/** In a browser: from the server's worker to the client. `start` comes with a port, and the reply is any failure. */
export type EngineOrder = 'start' | 'stop';

/** The notification `gcs/analysed`, sent after the diagnostics of each version that is published. */
export interface Analysed {
  readonly uri: string;
  readonly version: number;
  /** Absent when the sketch could not be analysed. */
  readonly status?: 'fixed' | 'rigid' | 'flexible';
  readonly summary: string;
}

/** The requests `gcs/explain` and `gcs/plan`, which are answered with plain text. Without a line: the whole sketch. */
export interface ExplainParams {
  readonly uri: string;
  readonly line?: number;
}

/** The answer to `gcs/explainInParts`: the text of `gcs/explain`, with its algebra apart. */
export interface Explained {
  readonly reason: string;
  readonly proof: string;
}

/** The request `gcs/part`, which is answered with the ranges of the names of that rigid part's members. */
export interface PartParams {
  readonly uri: string;
  readonly part: number;
}

/** The request `gcs/exportToFreeCad`. It is answered as `gcs/export` is, with the content in base64. */
export interface FreeCadParams {
  readonly uri: string;
  readonly title: string;
}

/** The `data` of the error for a request about a file that is not open. */
export type NotOpen = 'not-open';
