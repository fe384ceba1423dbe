/** A file that cannot be imported. The message follows "cannot import FILE: ". */
export class ImportError extends Error {}

/** @internal */
export const damaged = (cause: string): ImportError => new ImportError(`it is damaged: ${cause}.`);

/**
 * A number from the file. `what` names it for the message, should it be none.
 *
 * @internal
 */
export function finite(value: unknown, what: string): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number' || Number.isNaN(number)) throw damaged(`${what} is missing or not a number`);
  if (Math.abs(number) > 1e15) throw damaged(`${what} is out of range`);
  return number;
}
