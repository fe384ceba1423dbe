import { Uri, type Webview } from 'vscode';

/** The page can load its own script and style sheet, and nothing else. No text of the user's is in its markup. */
export function loadPage(webview: Webview, extension: Uri): void {
  const folders = [Uri.joinPath(extension, 'dist'), Uri.joinPath(extension, 'client', 'media')];
  const script = webview.asWebviewUri(Uri.joinPath(folders[0], 'preview.js'));
  const styles = webview.asWebviewUri(Uri.joinPath(folders[1], 'preview.css'));
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'`;

  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: folders };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Preview</title>
    <link rel="stylesheet" nonce="${nonce}" href="${styles}" />
  </head>
  <body data-vscode-context='{ "preventDefaultContextMenuItems": true }'>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
