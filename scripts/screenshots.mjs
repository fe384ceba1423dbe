// Retakes the pictures in docs/images, in a real editor.
//   node scripts/screenshots.mjs
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from './lib/chromium.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { root } from './lib/project.mjs';
import { packageExtension } from './lib/vsix.mjs';

const plate = `// A plate with a centred hole.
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
parallel(top, bottom)
`;

/** Each `pose` prepares the editor, and returns the part of it that is wanted. */
const pictures = [
  {
    name: 'editor',
    theme: 'Default Light Modern',
    file: 'plate.gcs',
    text: plate,
    async pose(page, preview) {
      await page.locator('.squiggly-warning').waitFor({ state: 'attached' });
      await preview.locator('.scene [data-suggestion]').first().waitFor();
      // The message of the warning, shown under its line.
      await page.locator('.view-line').first().click();
      await page.keyboard.press('Alt+F8');
      await page.locator('.marker-widget', { hasText: 'Redundant' }).waitFor();
      await page.keyboard.press('ControlOrMeta+Home');
      await page.locator('.codelens-decoration a', { hasText: 'Add' }).first().waitFor();
      return page.locator('.part.editor');
    },
  },
  {
    name: 'mechanism',
    theme: 'Default Dark Modern',
    file: 'jansen.gcs',
    text: readFileSync(join(root, 'examples/jansen.gcs'), 'utf8'),
    async pose(page, preview) {
      await preview.getByLabel('Point to trace').selectOption('Foot');
      await preview.locator('.scene .trace path').waitFor();
      return page.locator('iframe.webview.ready');
    },
  },
];

const settings = {
  'workbench.activityBar.location': 'hidden',
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.lightbulb.enabled': 'off',
  'editor.scrollbar.vertical': 'hidden',
  'editor.fontSize': 13,
};

async function photograph({ theme, file, text, pose }, browser, profile, vsix) {
  const folder = join(profile, 'sketches');
  const openFile = join(folder, file);
  mkdirSync(folder, { recursive: true });
  writeFileSync(openFile, text);
  const server = await startCodeServer({ profile, vsix, settings: { ...settings, 'workbench.colorTheme': theme } });
  const page = await browser.newPage({ viewport: { width: 1120, height: 650 }, deviceScaleFactor: 1.5 });
  try {
    page.setDefaultTimeout(120_000);
    await page.goto(workbenchUrl(server.address, folder, { openFile }));
    const previewButton = page.locator('.editor-actions [aria-label^="Open Preview to the Side"]');
    await previewButton.waitFor();
    await page.keyboard.press('ControlOrMeta+B');
    await previewButton.click();
    const preview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    await preview.locator('.scene .point').first().waitFor();
    const subject = await pose(page, preview);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(3000);
    return await subject.screenshot();
  } finally {
    await page.close();
    await server.stop();
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'gcs-screenshots-'));
const browser = await launchChromium();
try {
  const vsix = join(scratch, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  mkdirSync(join(root, 'docs/images'), { recursive: true });
  for (const picture of pictures) {
    const png = await photograph(picture, browser, join(scratch, picture.name), vsix);
    writeFileSync(join(root, `docs/images/${picture.name}.png`), png);
    console.log(`Wrote docs/images/${picture.name}.png (${Math.round(png.length / 1024)} KiB).`);
  }
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
