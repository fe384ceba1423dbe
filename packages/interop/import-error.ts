/** A file that cannot be imported. The message follows "cannot import FILE: ". */
export class ImportError extends Error {}

export const damaged = (cause: string): ImportError => new ImportError(`it is damaged: ${cause}.`);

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

/** `marks` finds the start of each item, and `what` names them. */
export function checkItems(text: string, marks: RegExp, what: string): void {
  const found = text.matchAll(marks);
  for (let count = 0; !found.next().done; count++) {
    if (count === limits.items)
      throw new ImportError(`it is too large: it has more than ${count / 1e6} million ${what}.`);
  }
}

/** A number from the file. `what` names it for the message, should it be none. */
export function finite(value: unknown, what: string): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number' || Number.isNaN(number)) throw damaged(`${what} is missing or not a number`);
  if (Math.abs(number) > 1e15) throw damaged(`${what} is out of range`);
  return number;
}
