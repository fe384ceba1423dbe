// In the command, the build puts this in the place of language/syntax/parser.ts. Starting Langium takes longer than
// checking a small sketch, so it is loaded only for a form of line that the build has not parsed ahead.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A line for each common form: the form, a tab, and its stencil as JSON. */
let table: Buffer | undefined;
let langium: { parseForm: typeof parseForm } | undefined;

export function parseForm(form: string): unknown {
  const common = langium ? undefined : lookUp(form);
  if (common) return JSON.parse(common);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- parsing cannot wait for an `import()`.
  langium ??= require('./parser.cjs');
  return langium!.parseForm(form);
}

function lookUp(form: string): string | undefined {
  table ??= readFileSync(join(__dirname, 'stencils.txt'));
  const key = Buffer.from(`\n${form}\t`);
  const at = table.indexOf(key);
  return at < 0 ? undefined : table.toString('utf8', at + key.length, table.indexOf('\n', at + 1));
}
