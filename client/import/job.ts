// An import takes seconds for a large file and needs the whole engine, so it runs on a thread with a bundle of its own.
import { describeOmitted, type ImportedSketch, importSketches } from '#interop';

export interface Job {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Also add the constraints that fix each sketch. */
  readonly complete?: boolean;
}

export interface Done {
  readonly program: string;
  readonly sketches: readonly ImportedSketch[];
  /** What was not carried over, what was approximated and what was mended, in words. Empty if nothing was. */
  readonly omitted: string;
  readonly approximated: string;
  readonly mended: string;
}

/** An error would lose its message on the way out of a browser's worker. */
export type Reply = Done | { readonly failure: string };

/** Starts a thread for the job, and ends it with the reply. */
export type RunImport = (job: Job) => Promise<Reply>;

export function replyTo({ name, bytes, complete }: Job): Reply {
  try {
    const { program, sketches } = importSketches(bytes, name, { complete });
    const all = (kind: 'omitted' | 'approximated' | 'mended'): string =>
      describeOmitted(sketches.flatMap((sketch) => sketch[kind]));
    return { program, sketches, omitted: all('omitted'), approximated: all('approximated'), mended: all('mended') };
  } catch (error) {
    return { failure: (error as Error).message };
  }
}
