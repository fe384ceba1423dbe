// Retakes the pictures in docs/images, in a real editor.
//   node scripts/screenshots.mjs [NAME...]
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchChromium } from './lib/chromium.mjs';
import { startCodeServer, workbenchUrl } from './lib/code-server.mjs';
import { findProgram, root, run } from './lib/project.mjs';
import { sketchPad } from './lib/sketch-pad.mjs';
import { packageExtension } from './lib/vsix.mjs';

const FRAMES_A_SECOND = 8;

/** Draws a plate, is warned of a redundant constraint, adds it all the same, and takes the quick fix. */
async function sketchAPlate(page, preview, folder) {
  const { keyboard } = page;
  // A screenshot has no pointer of its own.
  const pointer = await page.evaluateHandle(() => {
    const arrow = globalThis.document.body.appendChild(globalThis.document.createElement('div'));
    const outline = 'polygon(0 0, 100% 68%, 55% 70%, 75% 100%, 58% 100%, 40% 74%, 0 96%)';
    Object.assign(arrow.style, {
      position: 'fixed',
      width: '12px',
      height: '18px',
      zIndex: 9999,
      pointerEvents: 'none',
    });
    return Object.assign(arrow.style, { background: '#222', clipPath: outline, left: '-99px' }) && arrow;
  });
  let count = 0;
  const frameAt = (index) => join(folder, `frame${String(index).padStart(4, '0')}.png`);
  const film = async (seconds = 0) => {
    await page.waitForTimeout(seconds > 0 ? 1500 : 100);
    const png = await page.locator('.part.editor').screenshot();
    for (let copies = Math.max(1, seconds * FRAMES_A_SECOND); copies > 0; copies--)
      writeFileSync(frameAt(++count), png);
  };
  const point = ([x, y]) =>
    pointer.evaluate(({ style }, [left, top]) => Object.assign(style, { left, top }), [`${x}px`, `${y}px`]);
  const hover = async (locator) => {
    await locator.hover();
    const { x, y, width, height } = await locator.boundingBox();
    await point([x + width / 2, y + height / 2]);
  };
  const pad = await sketchPad(page, preview, { steps: 4, onStep: (pixel) => point(pixel).then(() => film()) });
  const line = (text) => page.locator('.view-line', { hasText: text });

  await keyboard.press('Shift+R');
  await pad.click([0, 0]);
  await pad.click([35, 25]);
  await line('midpoint').waitFor();
  await film(1);
  await keyboard.press('c');
  await pad.click([0, 0]);
  await pad.move([7, 7]);
  await pad.type(22);
  await line('hole1').waitFor();
  await keyboard.press('Escape');
  await keyboard.press('Escape');
  await film(1);
  for (const [edge, value] of [
    [[-20, -25], 70],
    [[35, -14], 50],
  ]) {
    await pad.click(edge);
    await hover(pad.offer('length'));
    await film(0.5);
    await pad.offer('length').click();
    await pad.type(value);
    await line(`= ${value}`).waitFor();
  }
  await film(1);
  await pad.select([-20, -25], [-20, 25]);
  await hover(pad.offer('parallel'));
  await film(2.5);
  await pad.offer('parallel').click();
  await page.locator('.squiggly-warning').waitFor({ state: 'attached' });
  await keyboard.press('Escape');
  await page.mouse.move(0, 0);
  await film(1.5);
  await hover(line('parallel').locator('span span').first());
  const fixes = page.locator('.action-widget .monaco-list-row.action');
  // A late change of focus can close the menu.
  for (let tries = 0; tries < 10 && (await fixes.count()) === 0; tries++) {
    await line('parallel').click({ position: { x: 30, y: 8 } });
    await page.waitForTimeout(1500);
    await keyboard.press('ControlOrMeta+.');
    await page.waitForTimeout(2500);
  }
  await film(2);
  await keyboard.press('Enter');
  await line('parallel').waitFor({ state: 'detached' });
  await page.mouse.move(0, 0);
  await film(2.5);

  const animation = join(folder, 'animation.png');
  run('apngasm', [animation, frameAt(1), '1', String(FRAMES_A_SECOND), '-z0'], { stdio: 'ignore' });
  return readFileSync(animation);
}

/** Each `pose` prepares the editor, and returns the part of it that is wanted. A `film` returns the picture itself. */
const pictures = [
  { name: 'sketching', theme: 'Default Light Modern', file: 'plate.gcs', text: '', film: sketchAPlate },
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
  'editor.wordWrap': 'on',
  'gcs.lenses.parts': false,
  'gcs.lenses.suggestions': false,
};

async function photograph({ theme, file, text, pose, film }, browser, profile, vsix) {
  const folder = join(profile, 'sketches');
  const openFile = join(folder, file);
  mkdirSync(folder, { recursive: true });
  writeFileSync(openFile, text);
  const server = await startCodeServer({ profile, vsix, settings: { ...settings, 'workbench.colorTheme': theme } });
  const page = await browser.newPage({
    viewport: { width: 1120, height: film ? 560 : 650 },
    deviceScaleFactor: film ? 1 : 1.5,
  });
  try {
    page.setDefaultTimeout(120_000);
    await page.goto(workbenchUrl(server.address, folder, { openFile }));
    const preview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    await preview.locator('.status:not(:empty)').waitFor();
    await page.keyboard.press('ControlOrMeta+B');
    await page.locator('.part.sidebar').waitFor({ state: 'hidden' });
    await page.waitForTimeout(2000);
    if (film) return await film(page, preview, profile);
    const subject = await pose(page, preview);
    await page.mouse.move(0, 0);
    await page.waitForTimeout(3000);
    return await subject.screenshot();
  } finally {
    await page.close();
    await server.stop();
  }
}

const wanted = pictures.filter(({ name }) => process.argv.length === 2 || process.argv.includes(name));
if (wanted.some(({ film }) => film) && !findProgram('apngasm')) {
  console.error('The animation needs apngasm, which Debian and Homebrew have.');
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), 'gcs-screenshots-'));
const browser = await launchChromium();
try {
  const vsix = join(scratch, 'gcs.vsix');
  await packageExtension(vsix, { quiet: true });
  mkdirSync(join(root, 'docs/images'), { recursive: true });
  for (const picture of wanted) {
    const png = await photograph(picture, browser, join(scratch, picture.name), vsix);
    writeFileSync(join(root, `docs/images/${picture.name}.png`), png);
    console.log(`Wrote docs/images/${picture.name}.png (${Math.round(png.length / 1024)} KiB).`);
  }
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
