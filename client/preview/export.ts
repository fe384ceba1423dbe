import { Uri, window, workspace } from 'vscode';
import type { Exported, ExportFormat, ExportParams } from '#draw';
import type { Server } from '../server';

export const fileNameOf = ({ path }: Uri): string => path.slice(path.lastIndexOf('/') + 1);

/** A fault in the server comes with its stack. */
export const firstLineOf = (error: unknown): string =>
  String(error instanceof Error ? error.message : error).split('\n')[0];

/** Asks where to save, and writes the sketch as it is in the editor, saved or not. */
export async function exportSketch(
  server: Server,
  sketch: Uri,
  format: ExportFormat,
  viewpoint?: ExportParams['viewpoint'],
): Promise<void> {
  const title = fileNameOf(sketch).replace(/\.gcs$/i, '');
  const folder = sketch.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(sketch, '..');
  const target = await window.showSaveDialog({
    title: `Export as ${format.toUpperCase()}`,
    defaultUri: folder && Uri.joinPath(folder, `${title}.${format}`),
    filters: { [format.toUpperCase()]: [format] },
  });
  if (!target) return;

  const name = fileNameOf(target);
  try {
    const params: ExportParams = { uri: sketch.toString(), format, title, viewpoint };
    const exported = await server.request<Exported>('gcs/export', params);
    if (!exported) throw new Error('the sketch changed meanwhile. Try again.');
    await workspace.fs.writeFile(target, new TextEncoder().encode(exported.content));
    if (exported.errors === 0) window.setStatusBarMessage(`Exported ${name}`, 5000);
    else
      void window.showWarningMessage(`Exported ${name}, but the sketch has errors, so it may not be what you meant.`);
  } catch (error) {
    void window.showErrorMessage(`Could not export ${name}: ${firstLineOf(error)}`);
  }
}
