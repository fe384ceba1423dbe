import { createColors } from 'picocolors';

export type Colors = ReturnType<typeof createColors>;

/** Colour on a terminal, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const forced = FORCE_COLOR ? FORCE_COLOR !== '0' : undefined;
  return createColors(!NO_COLOR && (forced ?? (stream.isTTY === true && TERM !== 'dumb')));
}

/** A sketch's text and a file's name must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function print(lines: readonly string[], stream: NodeJS.WriteStream = process.stdout): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

export function printJson(value: object): void {
  print([JSON.stringify(value)]);
}

/** A remark that is no part of the result. */
export function remark(message: string): void {
  print([printable(message)], process.stderr);
}

export function complain(message: string): void {
  remark(`gcs: ${message}`);
}
