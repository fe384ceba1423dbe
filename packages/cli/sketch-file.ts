import { Engine, type Study } from '#core';
import { faultInOverrides, readDocument, type SketchDocument } from '#language';
import { CallError } from './exit';
import { readTextFile, type TextFile } from './text-file';

/** The flags of every command that analyses a sketch. */
export interface SketchOptions {
  readonly set?: ReadonlyMap<string, string>;
  readonly json?: boolean;
  readonly strict?: boolean;
}

export interface SketchFile extends TextFile {
  readonly document: SketchDocument;
  readonly study: Study;
}

export async function openSketch(path: string, options: SketchOptions = {}): Promise<SketchFile> {
  return studied(await readTextFile(path), options);
}

export function studied(file: TextFile, { set: overrides }: SketchOptions): SketchFile {
  const document = readDocument(file.text, { overrides });
  const fault = overrides && faultInOverrides(document, overrides);
  if (fault) throw new CallError(`--set: ${file.name}: ${fault}`);
  return { ...file, document, study: new Engine().study(document.sketch) };
}
