// Plain text in columns, for a terminal and for the editor's read-only pages.

const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g;

/** How many columns of a terminal the text takes. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : text.replace(/[\p{Mn}\p{Cf}]/gu, '').replace(WIDE, '  ').length;
}

/** Rows with their cells lined up in columns: at the left, but for the columns that `atRight` picks. */
export function table(rows: readonly (readonly string[])[], atRight?: (column: number) => boolean): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))));
  }
  const padded = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell));
    return atRight?.(column) ? padding + cell : cell + padding;
  };
  return rows.map((row) => row.map(padded).join('  ').trimEnd());
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}

/** The paragraphs that are not empty, with an empty line between them. */
export function paragraphs(all: readonly (readonly string[])[]): string[] {
  return all.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
