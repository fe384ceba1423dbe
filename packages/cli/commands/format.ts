import { formatText, readDocument } from '#language';
import { diagnose, toDiagnosticReport } from '#report';
import type { ExitStatus } from '../exit';
import { print, printable, printJson } from '../output';
import { printProblems } from '../terminal';
import { checkWritable, forEachSketch, readTextFile, rewrite } from '../text-file';
import { filesAround } from '../used-files';

interface FormatOptions {
  readonly write?: boolean;
  readonly check?: boolean;
  readonly json?: boolean;
}

export default function format(paths: readonly string[], options: FormatOptions): Promise<ExitStatus> {
  if (options.write) paths.forEach(checkWritable);
  return forEachSketch(paths, async (path) => {
    const file = await readTextFile(path);
    const document = readDocument(file.text, { files: filesAround(path) });
    // Any error keeps a line as it is, but only with these is it unknown how the line should look.
    const diagnostics = diagnose(document).filter(({ code }) => code === 'syntax' || code === 'too-large');
    const text = document.refused ? file.text : formatText(file.text, document);
    const changed = text !== file.text;
    if (options.write && changed) await rewrite(file, text);

    const printsText = !options.write && !options.check && !document.refused;
    if (options.json) {
      printJson({
        file: file.name,
        changed,
        ...(printsText && { text }),
        diagnostics: diagnostics.map(toDiagnosticReport),
      });
    } else {
      printProblems(file.name, document, diagnostics);
      if (printsText) process.stdout.write(text);
      else if (changed) print([`${printable(file.name)}: ${options.write ? 'formatted' : 'not formatted'}`]);
    }
    return diagnostics.length > 0 || (options.check && changed) ? 1 : 0;
  });
}
