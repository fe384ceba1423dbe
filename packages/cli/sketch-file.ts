import { Engine, type Study } from '#core';
import { faultInOverrides, Reader, refusedDocument, type SketchDocument } from '#language';
import { CallError } from './exit';
import { checkMemory, isOutOfMemory } from './memory';
import { readTextFile, type TextFile } from './text-file';
import { filesAround } from './used-files';

/** The flags of every command that analyses a sketch. */
export interface SketchOptions {
  readonly set?: ReadonlyMap<string, string>;
  readonly json?: boolean;
  readonly strict?: boolean;
  /** Hears of each file that the sketch uses. */
  readonly onUse?: (path: string) => void;
}

export interface Studied {
  readonly document: SketchDocument;
  readonly study: Study;
}

export interface SketchFile extends TextFile, Studied {
  /** Analyses another version of the text, at the cost of what differs. */
  readonly edited: (text: string) => Studied;
}

export async function openSketch(path: string, { set: overrides, onUse }: SketchOptions = {}): Promise<SketchFile> {
  const file = await readTextFile(path);
  const edited = analyser(path, overrides, onUse);
  const { document, study } = edited(file.text);
  const fault = overrides && !document.refused && faultInOverrides(document, overrides);
  if (fault) throw new CallError(`--set: ${file.name}: ${fault}`);
  return { ...file, document, study, edited };
}

/** Analyses one version of a text after another. */
export function analyser(
  path: string,
  overrides?: SketchOptions['set'],
  onUse?: SketchOptions['onUse'],
): (text: string) => Studied {
  const files = filesAround(path, onUse);
  let [reader, engine] = [new Reader({ overrides, files }), new Engine()];
  return (text) => {
    try {
      const document = reader.read(text, { checkpoint: checkMemory });
      return { document, study: engine.study(document.sketch, { checkpoint: checkMemory }) };
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      // Lets go of all that they hold.
      [reader, engine] = [new Reader({ overrides, files }), new Engine()];
      const document = refusedDocument(text, error.message);
      return { document, study: engine.study(document.sketch) };
    }
  };
}
