import { Engine } from '#core';
import { faultInOverrides, refusedDocument } from '#language';
import { type Studied, studiedOf, studyText } from '#library/studied';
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

export type SketchFile = Studied & { readonly file: TextFile; readonly name: string };

export async function openSketch(path: string, options: SketchOptions = {}): Promise<SketchFile> {
  const file = await readTextFile(path);
  const sketch = studyFile(path, file.text, options);
  const fault = options.set && !sketch.document.refused && faultInOverrides(sketch.document, options.set);
  if (fault) throw new CallError(`--set: ${file.name}: ${fault}`);
  return Object.assign(sketch, { file, name: file.name });
}

/** A sketch that does not fit in memory is refused, as one that is too long would be. */
export function studyFile(path: string, text: string, { set: overrides, onUse }: SketchOptions): Studied {
  try {
    return studyText(text, { overrides, files: filesAround(path, onUse), checkpoint: checkMemory });
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    const document = refusedDocument(text, error.message);
    const edited = (other: string): Studied => studyFile(path, other, { set: overrides, onUse });
    return studiedOf(document, new Engine().study(document.sketch), { checkpoint: checkMemory, edited });
  }
}
