// A real VS Code (code-server) in a headless Chromium, with the packaged extension installed.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, inject, vi } from 'vitest';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { startCodeServer, workbenchUrl } from '../../scripts/lib/code-server.mjs';

const steadySettings = {
  'files.autoSave': 'off',
  'gcs.preview.openAutomatically': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'workbench.colorTheme': 'Default Light Modern',
  // A webview takes the focus some time after it is given it, and would close a list that has opened meanwhile.
  'workbench.quickOpen.closeOnFocusLost': false,
};

/** Starts an editor on a new folder that holds `files`, and opens the first of them. */
export async function openWorkbench(files, { settings = {}, trusted = true } = {}) {
  const profile = mkdtempSync(join(tmpdir(), 'gcs-workbench-'));
  const folder = join(profile, 'sketches');
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const vsix = inject('vsix');
  const server = await startCodeServer({ profile, vsix, trusted, settings: { ...steadySettings, ...settings } });
  const browser = await launchChromium();
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(180_000);
  await page.goto(workbenchUrl(server.address, folder, { openFile: join(folder, Object.keys(files)[0]) }));
  await page.locator('.editor-instance .view-line').first().waitFor();

  return new Workbench(page, folder, async () => {
    await browser.close();
    await server.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
}

/** The editor stores its layout every five seconds, and a browser may not wait for it to do so on leaving. */
export async function reloadWindow(page) {
  await page.waitForTimeout(6000);
  await page.reload();
}

/** Monaco draws spaces as no-break spaces. */
const plain = (text) => text.replaceAll('\u00a0', ' ').trim();

/** What a user does and sees. Lines and columns count from 1. Poll what you read: the editor works in its own time. */
class Workbench {
  constructor(
    readonly page,
    readonly folder,
    readonly close,
  ) {}

  /** Types into the quick input, and takes the first entry that shows `entry`. */
  async pick(typed, entry = typed) {
    const input = this.page.locator('.quick-input-widget input[type=text]:visible');
    await input.fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: entry }).first().click();
  }

  /** Runs a command from the palette, by its title. */
  async command(title) {
    await this.page.locator('.command-center-center').click();
    await this.pick(`>${title}`, title);
  }

  /** A late change of focus can close a menu or undo a click, so `act` is repeated until `outcome` shows. */
  async insist(act, outcome) {
    const attempt = async () => {
      await act();
      await outcome.waitFor({ timeout: 15_000 });
    };
    await vi.waitFor(attempt, { timeout: 180_000 });
  }

  open(name) {
    return this.insist(
      () => this.page.locator('.explorer-folders-view .monaco-list-row', { hasText: name }).dblclick(),
      this.page.locator(`.editor-instance .monaco-editor[data-uri$="/${name}"]`).first(),
    );
  }

  /** Gives the text editor the keyboard, wherever it was. A webview's claim to it may still be on its way. */
  async focus() {
    const input = this.page.locator('.editor-instance .monaco-editor :is(textarea.inputarea, .native-edit-context)');
    const keepsFocus = async (element) => {
      element.focus();
      await new Promise((resume) => setTimeout(resume, 200));
      return document.activeElement === element;
    };
    await expect.poll(() => input.first().evaluate(keepsFocus)).toBe(true);
  }

  async goTo(line, column = 1) {
    await this.focus();
    await this.page.keyboard.press('Control+G');
    await this.pick(`:${line}:${column}`, `line ${line}`);
    await this.page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
  }

  /** The text of the first editor, by way of saving it. */
  async text() {
    await this.focus();
    await this.page.keyboard.press('ControlOrMeta+S');
    await expect.poll(() => this.page.locator('.tab.active.dirty').count()).toBe(0);
    const name = await this.page.locator('.tab.active').first().getAttribute('data-resource-name');
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** Opens the hover at a position, and reads it. */
  async hover(line, column) {
    await this.goTo(line, column);
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.page.keyboard.press('ControlOrMeta+I');
    const hover = this.page.locator('.editor-instance .monaco-hover:visible');
    // The server's part comes after the diagnostic's. A hover that closes meanwhile reads as empty.
    await Promise.allSettled([hover.locator('.markdown-hover code').first().waitFor({ timeout: 10_000 })]);
    return plain((await hover.allInnerTexts()).join());
  }

  /** Opens the quick fixes at a position, and lists them. */
  async quickFixes(line, column = 1) {
    const rows = this.page.locator('.action-widget .monaco-list-row.action');
    await this.insist(async () => {
      await this.goTo(line, column);
      await this.page.keyboard.press('ControlOrMeta+.');
    }, rows.first());
    return (await rows.allInnerTexts()).map(plain);
  }

  async applyQuickFix(line, column, title) {
    const titles = await this.quickFixes(line, column);
    const index = titles.findIndex((offered) => offered.startsWith(title));
    expect(index, `"${title}" among ${titles.join(' | ')}`).toBeGreaterThanOrEqual(0);
    for (let step = 0; step < index; step++) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  lens(title) {
    return this.page.locator('.codelens-decoration a:visible', { hasText: title }).first();
  }

  async lenses() {
    return (await this.page.locator('.codelens-decoration a:visible').allInnerTexts()).map(plain);
  }

  /** How many squiggles of a severity (`error`, `warning`, `hint`) are on screen. */
  squiggles(severity) {
    return this.page.locator(`.editor-instance .squiggly-${severity}`).count();
  }

  /** The extension's entry in the status bar, or '' while there is none. */
  async status() {
    return plain((await this.page.locator('.statusbar-item[id="gcs.gcs.status"]').allInnerTexts()).join());
  }

  /** The page inside the webview that is showing. */
  webview() {
    return this.page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
  }

  /** Saves a picture in test/editor/screenshots, for a person to look at. */
  async screenshot(name) {
    await this.page.screenshot({ path: new URL(`screenshots/${name}.png`, import.meta.url).pathname });
  }
}
