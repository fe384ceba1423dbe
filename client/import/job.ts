// An import takes seconds for a large file and needs the whole engine, so it runs on a thread with a bundle of its own.
import { describeOmitted, type ImportedSketch, importSketches } from '#interop';

export interface Job {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Done {
  readonly program: string;
  readonly sketches: readonly ImportedSketch[];
  /** What was not carried over, in words. Empty if all was. */
  readonly omitted: string;
}

/** An error would lose its message on the way out of a browser's worker. */
export type Reply = Done | { readonly failure: string };

/** Starts a thread for the job, and ends it with the reply. */
export type RunImport = (job: Job) => Promise<Reply>;

export function replyTo({ name, bytes }: Job): Reply {
  try {
    const { program, sketches } = importSketches(bytes, name);
    return { program, sketches, omitted: describeOmitted(sketches.flatMap(({ omitted }) => omitted)) };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}
