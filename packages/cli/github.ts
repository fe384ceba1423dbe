// Findings as the workflow commands of GitHub Actions, which shows them beside the lines of a pull request.
import { relative, sep } from 'node:path';
import type { Diagnostic } from '#report';
import { printable } from './output';

const LEVELS = { error: 'error', warning: 'warning', info: 'notice' } as const;

export interface Annotation extends Pick<Diagnostic, 'severity' | 'message'>, Partial<Pick<Diagnostic, 'range'>> {
  readonly code: string;
}

const escaped = (text: string, special: RegExp): string => printable(text).replace(special, encodeURIComponent);

export function annotationLine(path: string, { severity, code, message, range }: Annotation): string {
  const properties = {
    file: relative(process.env.GITHUB_WORKSPACE ?? '', path).replaceAll(sep, '/'),
    ...(range && {
      line: range.start.line + 1,
      endLine: range.end.line + 1,
      // GitHub takes columns only within one line, and counts the last one in.
      ...(range.start.line === range.end.line && {
        col: range.start.character + 1,
        endColumn: Math.max(range.start.character + 1, range.end.character),
      }),
    }),
    title: `gcs ${code}`,
  };
  const listed = Object.entries(properties).map(([name, value]) => `${name}=${escaped(String(value), /[%:,]/g)}`);
  return `::${LEVELS[severity]} ${listed.join(',')}::${escaped(message, /%/g)}`;
}
