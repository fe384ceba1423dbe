// Hints for common mistakes on the command line.
import { existsSync } from 'node:fs';

const DRAWING = /\.(svg|dxf)$/i;

/** For a command line that the parser would refuse with less helpful words, or none. */
export function hintForArguments([command = '', ...rest]: readonly string[]): string | undefined {
  if (/\.gcs$/i.test(command)) return `say what to do with the sketch, as in \`gcs check ${command}\`.`;
  if (['draw', 'svg', 'dxf'].includes(command)) {
    return `there is no command \`${command}\`. \`gcs render FILE -o OUT.svg\` draws a sketch, as SVG or DXF.`;
  }
  const isTwoPaths = rest.length === 2 && !rest.some((each) => /^-./.test(each));
  if (isTwoPaths && (command === 'import' || command === 'export' || (command === 'render' && DRAWING.test(rest[1])))) {
    return `what to write comes after -o, as in \`gcs ${command} ${rest[0]} -o ${rest[1]}\`.`;
  }
  return undefined;
}

/** A hint to append to "there is no such file", or an empty string. */
export function hintForPath(path: string): string {
  if (existsSync(`${path}.gcs`)) return ` Did you mean ${path}.gcs?`;
  if (/\.gcs:\d+/i.test(path)) return ' `gcs explain` takes the number of a line after a space.';
  return path.includes('*') ? ' To check every sketch in a folder, give the folder.' : '';
}
