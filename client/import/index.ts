import { commands, type Disposable, type ExtensionContext, ProgressLocation, Uri, window, workspace } from 'vscode';
import type { ImportedSketch } from '#interop';
import { checkSize } from '#interop/size';
import { fileNameOf } from '../preview/export';
import type { RunImport } from './job';

const REPLACE = 'Replace';

export function registerImport(context: ExtensionContext, run: RunImport): void {
  const register = (command: string, complete: boolean): Disposable =>
    commands.registerCommand(command, async (clicked?: Uri) => {
      const file = clicked ?? (await chooseFile());
      if (!file) return;
      try {
        await importFile(file, complete, run);
      } catch (error) {
        const reason = error instanceof Error ? error.message : String(error);
        void window.showErrorMessage(unlinked(`Cannot import ${fileNameOf(file)}: ${reason}`));
      }
    });
  context.subscriptions.push(register('gcs.import', false), register('gcs.importAsPart', true));
}

/** A notification turns `[text](command:…)` into a link. Our messages quote an untrusted file, so that is broken up. */
const unlinked = (message: string): string => message.replaceAll('](', '] (');

async function chooseFile(): Promise<Uri | undefined> {
  const chosen = await window.showOpenDialog({
    title: 'Import Sketches',
    openLabel: 'Import',
    filters: { 'DXF, FreeCAD, Onshape or SolveSpace': ['dxf', 'DXF', 'FCStd', 'fcstd', 'json', 'slvs'] },
  });
  return chosen?.[0];
}

/** Writes the sketches into a folder beside the file, and opens the first. */
async function importFile(file: Uri, complete: boolean, run: RunImport): Promise<void> {
  const name = fileNameOf(file);
  checkSize((await workspace.fs.stat(file)).size);
  const reply = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Importing sketches' },
    async () => run({ name, complete, bytes: await workspace.fs.readFile(file) }),
  );
  if ('failure' in reply) throw new Error(reply.failure);
  const { program, sketches, omitted, approximated, mended } = reply;

  const folder = Uri.joinPath(file, '..', `${name.replace(/\.[^.]*$/, '')}-sketches`);
  const uriOf = ({ fileName }: ImportedSketch): Uri => Uri.joinPath(folder, fileName);
  if (!(await mayWrite(sketches.map(uriOf)))) return;
  await workspace.fs.createDirectory(folder);
  for (const sketch of sketches) await workspace.fs.writeFile(uriOf(sketch), new TextEncoder().encode(sketch.text));
  await window.showTextDocument(uriOf(sketches[0]), { preview: false });

  const amount = sketches.length === 1 ? '1 sketch' : `${sketches.length} sketches`;
  const warnings = [
    omitted && `Not carried over, as the text says: ${omitted}.`,
    approximated && `Approximated: ${approximated}.`,
    sketches.some(({ displaced }) => displaced) && 'The solved figure differs from the stored one, as the text says.',
    sketches.some(({ left = 0 }) => left !== 0) && 'Not all of it could be completed.',
  ].filter(Boolean);
  const summary = [
    `Imported ${amount} from ${program} into ${fileNameOf(folder)}.`,
    mended && `Mended: ${mended}.`,
    ...warnings,
  ];
  const message = unlinked(summary.filter(Boolean).join(' '));
  void (warnings.length > 0 ? window.showWarningMessage(message) : window.showInformationMessage(message));
}

async function mayWrite(targets: readonly Uri[]): Promise<boolean> {
  const found = await Promise.allSettled(targets.map((target) => workspace.fs.stat(target)));
  const taken = targets.filter((_, index) => found[index].status === 'fulfilled').map(fileNameOf);
  if (taken.length === 0) return true;
  const question = taken.length === 1 ? `Replace ${taken[0]}?` : `Replace ${taken[0]} and ${taken.length - 1} more?`;
  const detail = 'These sketches were imported before. Any changes that you have made to them will be lost.';
  return (await window.showWarningMessage(question, { modal: true, detail }, REPLACE)) === REPLACE;
}
