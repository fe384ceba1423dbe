import { Uri, type WebviewOptions, workspace } from 'vscode';

export const PAGE_OPTIONS: WebviewOptions = { enableScripts: true, enableForms: false, localResourceRoots: [] };

/**
 * The page can load nothing, and no text of the user's is in its markup. Its script and styles are written into it:
 * linked files come through a service worker, which two webviews that start at once can take from each other.
 */
export async function readPage(extension: Uri): Promise<string> {
  const read = async (path: string): Promise<string> =>
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extension, path)));
  const [script, styles] = await Promise.all([read('dist/preview.js'), read('client/media/preview.css')]);
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;

  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Preview</title>
    <style nonce="${nonce}">${styles}</style>
  </head>
  <body data-vscode-context='{ "preventDefaultContextMenuItems": true }'>
    <script nonce="${nonce}">${script}
      //# sourceURL=preview.js
    </script>
  </body>
</html>`;
}
