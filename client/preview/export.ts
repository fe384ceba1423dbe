import { Uri, window, workspace } from 'vscode';
import type { Exported, ExportFormat, ExportParams, View } from '#draw';
import type { FreeCadParams } from '../../server/protocol';
import type { Server } from '../server';

export const fileNameOf = ({ path }: Uri): string => path.slice(path.lastIndexOf('/') + 1);

/** A fault in the server comes with its stack. */
export const firstLineOf = (error: unknown): string =>
  String(error instanceof Error ? error.message : error).split('\n')[0];

/** Asks where to save. */
async function askTarget(sketch: Uri, title: string, name: string, ending: string): Promise<Uri | undefined> {
  const folder = sketch.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(sketch, '..');
  return window.showSaveDialog({
    title,
    defaultUri: folder && Uri.joinPath(folder, `${name}.${ending}`),
    filters: { [ending.toUpperCase()]: [ending] },
  });
}

const stemOf = (sketch: Uri): string => fileNameOf(sketch).replace(/\.gcs$/i, '');

const CUT_FORMATS = [
  { label: 'DXF', description: 'closed contours, for a laser or a mill', format: 'dxf' },
  { label: 'SVG', description: 'at true size, for a laser or a plotter', format: 'svg' },
] as const;

const MOST_WARNINGS = 3;

/** Writes the sketch as it is in the editor, saved or not. */
export async function exportSketch(
  server: Server,
  sketch: Uri,
  what: ExportFormat | 'cut',
  view?: View,
): Promise<void> {
  const cut = what === 'cut';
  const format = cut
    ? (await window.showQuickPick(CUT_FORMATS, { title: 'Export the outline for cutting' }))?.format
    : what;
  const title = stemOf(sketch);
  const target =
    format && (await askTarget(sketch, `Export as ${format.toUpperCase()}`, cut ? `${title}-cut` : title, format));
  if (!format || !target) return;

  const params: ExportParams = { ...view, uri: sketch.toString(), format, title, cut };
  await save(target, server.request<Exported>('gcs/export', params), (text) => new TextEncoder().encode(text));
}

export async function exportToFreeCad(server: Server, sketch: Uri): Promise<void> {
  const params: FreeCadParams = { uri: sketch.toString(), title: stemOf(sketch) };
  const target = await askTarget(sketch, 'Export to FreeCAD', params.title, 'FCStd');
  const decode = (base64: string): Uint8Array => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  if (target) await save(target, server.request<Exported>('gcs/exportToFreeCad', params), decode);
}

async function save(
  target: Uri,
  answer: Promise<Exported | null | undefined>,
  bytesOf: (content: string) => Uint8Array,
): Promise<void> {
  const name = fileNameOf(target);
  try {
    const exported = await answer;
    if (!exported || exported.refusal) throw new Error(exported?.refusal ?? 'the sketch changed meanwhile. Try again.');
    await workspace.fs.writeFile(target, bytesOf(exported.content));
    const { errors, warnings = [] } = exported;
    const doubts = [
      ...(errors > 0 ? ['The sketch has errors, so it may not be what you meant.'] : []),
      ...warnings.slice(0, MOST_WARNINGS).map((warning) => warning.replaceAll('`', '')),
      ...(warnings.length > MOST_WARNINGS ? [`And ${warnings.length - MOST_WARNINGS} more.`] : []),
    ];
    if (doubts.length === 0) window.setStatusBarMessage(`Exported ${name}`, 5000);
    else void window.showWarningMessage(`Exported ${name}. ${doubts.join(' ')}`);
  } catch (error) {
    void window.showErrorMessage(`Could not export ${name}: ${firstLineOf(error)}`);
  }
}

export async function saveTrace(sketch: Uri, csv: string): Promise<void> {
  const target = await askTarget(sketch, 'Save the motion as CSV', stemOf(sketch), 'csv');
  if (!target) return;
  try {
    await workspace.fs.writeFile(target, new TextEncoder().encode(csv));
    window.setStatusBarMessage(`Saved ${fileNameOf(target)}`, 5000);
  } catch (error) {
    void window.showErrorMessage(`Could not save ${fileNameOf(target)}: ${firstLineOf(error)}`);
  }
}
