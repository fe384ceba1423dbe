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

/** How many columns of a terminal the text takes. */
export function widthOf(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g;
  return /^[ -~]*$/.test(text) ? text.length : text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(wide, '  ').length;
}

/** Rows with their cells lined up in columns. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  return rows.map((row) =>
    row
      .map((cell, column) => cell + ' '.repeat(widths[column] - widthOf(cell)))
      .join('  ')
      .trimEnd(),
  );
}
