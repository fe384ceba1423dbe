// The limits on a file. The extension takes this alone, as `#interop/size`, to refuse a file before it reads it.
import { ImportError } from './import-error';

const MEGABYTE = 1 << 20;

/** They keep an import within the memory of an editor, and within seconds. */
export const limits = {
  /** Most of a FreeCAD file is solids, which are never unpacked. */
  fileBytes: 256 * MEGABYTE,
  /** The JSON, the XML once unpacked, or the SolveSpace text. */
  textBytes: 64 * MEGABYTE,
  /** XML tags in the sketches, JSON objects and lists, or lines. Each takes some hundred bytes once it is read. */
  items: 2_000_000,
} as const;

export const oversized = (what: string, bytes: number): ImportError =>
  new ImportError(`it is too large: ${what} more than ${bytes / MEGABYTE} MB.`);

/** @throws ImportError if a file of so many bytes cannot be imported, and so need not be read. */
export function checkSize(bytes: number): void {
  if (bytes === 0) throw new ImportError('it is empty.');
  if (bytes > limits.fileBytes) throw oversized('it is', limits.fileBytes);
}

/** `marks` finds the start of each item, and `what` names them. */
export function checkItems(text: string, marks: RegExp, what: string): void {
  const found = text.matchAll(marks);
  for (let count = 0; !found.next().done; count++) {
    if (count === limits.items) {
      throw new ImportError(`it is too large: it has more than ${count / 1e6} million ${what}.`);
    }
  }
}
