// Retakes the README's picture in a real editor: node scripts/screenshots.mjs
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from './lib/chromium.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { root } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

const sketch = `// A plate with a centred hole.
param width = 80

point A near (0, 0), B near (80, 0)
point C near (80, 50), D near (0, 50)
point O near (40, 25)
segment bottom(A, B), right(B, C)
segment top(C, D), left(D, A)
circle hole(O) near 12

fix(A) = (0, 0)
horizontal(bottom)
horizontal(top)
vertical(left)
vertical(right)
length(bottom) = width
length(right) = 50
midpoint(O, A, C)
diameter(hole) = 1 in
parallel(top, bottom)
`;

const settings = {
  'workbench.colorTheme': 'Default Light Modern',
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.lightbulb.enabled': 'off',
};

async function photograph(page) {
  await page.locator('.squiggly-warning').waitFor({ state: 'attached' });
  await page.locator('.codelens-decoration a').first().waitFor();
  await page.keyboard.press('ControlOrMeta+B');
  await page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').click();
  await page.frameLocator('iframe.webview.ready').frameLocator('#active-frame').locator('.scene').waitFor();

  // The message of the warning, shown under its line.
  await page.locator('.view-line').first().click();
  await page.keyboard.press('Alt+F8');
  await page.locator('.marker-widget').waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  return page.locator('.part.editor').screenshot();
}

const profile = mkdtempSync(join(tmpdir(), 'gcs-screenshot-'));
const [folder, vsix] = [join(profile, 'sketches'), join(profile, 'gcs.vsix')];
const openFile = join(folder, 'plate.gcs');
let server, browser;
try {
  mkdirSync(folder);
  writeFileSync(openFile, sketch);
  await packageExtension(vsix, { quiet: true });
  server = await startCodeServer({ profile, vsix, settings });
  browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1120, height: 640 }, deviceScaleFactor: 1.5 });
  page.setDefaultTimeout(60_000);
  await page.goto(workbenchUrl(server.address, folder, { openFile }));
  const picture = await photograph(page);
  mkdirSync(join(root, 'docs/images'), { recursive: true });
  writeFileSync(join(root, 'docs/images/editor.png'), picture);
  console.log(`Wrote docs/images/editor.png (${Math.round(picture.length / 1024)} KiB).`);
} finally {
  await browser?.close();
  await server?.stop();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
