import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { truss } from '../draw/sketches';
import { openWorkbench } from './workbench';

const read = (path) => readFileSync(new URL(`../cases/${path}`, import.meta.url), 'utf8').replace(/ *\/\/~.*/g, '');
const base = 'point A near (0, 0)\npoint B near (4, 0)\nfix(A)\nfix(B)\n';
const files = {
  'plate.gcs': read('cad/plate.gcs'),
  'four-bar.gcs': read('bars/four-bar.gcs'),
  'linkage.gcs': read('bars/four-bar.gcs'),
  'slot.gcs': read('cad/slot.gcs'),
  'conflict.gcs': read('bars/kite-conflict.gcs'),
  'banana.gcs': read('space/double-banana.gcs'),
  'loose.gcs': `${base}point C near (3, 4)\ndistance(A, C) = 5\n`,
  'triangle.gcs': `${base}point Apex near (4, 3)\ndistance(A, Apex) = 5\ndistance(B, Apex) = 3\n`,
  'large.gcs': truss(5002),
  'notes.txt': 'This is no sketch.\n',
};

let editor;
const complaints = [];
beforeAll(async () => {
  editor = await openWorkbench(files);
  editor.page.on(
    'console',
    (message) => /Content.Security.Policy|preview\.js/.test(message.text()) && complaints.push(message.text()),
  );
  editor.page.on('pageerror', (error) => error.stack?.includes('preview.js') && complaints.push(error.stack));
});
afterAll(() => editor?.close());

const inPage = (selector, options) => editor.webview().locator(selector, options);
const label = (text) => inPage('.scene').getByText(text, { exact: true });
const button = (name) => editor.webview().getByRole('button', { name, exact: true });
const lineOf = (file, excerpt) => files[file].split('\n').findIndex((line) => line.includes(excerpt)) + 1;

async function centreOf(locator) {
  // Between two frames an element can be replaced, and then it has no box.
  const { x, y, width, height } = await vi.waitUntil(() => locator.boundingBox(), { timeout: 60_000 });
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** Where a point is on the screen. Read in one go: the ids that tie a name to its point change with each edit. */
async function point(name) {
  const within = (canvas, text) => {
    const named = [...canvas.querySelectorAll('.scene .name')].find(({ textContent }) => textContent === text);
    const dot = canvas.querySelector(`.scene .point[data-statement="${named?.dataset.statement}"] circle`);
    return dot && [dot.cx.baseVal.value, dot.cy.baseVal.value];
  };
  const [right, down] = await vi.waitUntil(() => inPage('.canvas').evaluate(within, name), { timeout: 60_000 });
  const { x, y } = await inPage('.canvas').boundingBox();
  return [Math.round(x + right), Math.round(y + down)];
}

async function drag([x, y], [right, down]) {
  const { mouse } = editor.page;
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + right, y + down, { steps: 8 });
  await mouse.up();
}

async function show(file, text) {
  await editor.focus();
  await editor.open(file);
  await editor.page.locator('.tab', { hasText: `Preview ${file}` }).waitFor();
  await label(text).first().waitFor();
}

test('the button in the title bar opens the drawing beside the text', async () => {
  await editor.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').click();
  await label('w = 80').waitFor();
  expect(await inPage('.status').innerText()).toBe('Fixed · 1 warning');
});

test('it follows an edit, keeps its zoom, and shows what it can of a broken text', async () => {
  const fitted = await point('A');
  await editor.page.mouse.move(...(await point('O')));
  await editor.page.mouse.wheel(0, 200);
  await expect.poll(() => point('A')).not.toEqual(fitted);
  const zoomed = await point('A');

  await editor.goTo(lineOf('plate.gcs', 'param width'), 99);
  await editor.page.keyboard.type(' + 10');
  await label('w = 90').waitFor();
  expect(await point('A')).toEqual(zoomed);

  await editor.goTo(lineOf('plate.gcs', 'diameter(hole)'), 99);
  await editor.page.keyboard.type(' +');
  await inPage('.notice', { hasText: 'A line with an error is left out.' }).waitFor();
  expect([await label('Ø12.7').count(), await label('w = 90').count()]).toEqual([0, 1]);
  await editor.command('File: Revert File');
  await label('Ø12.7').waitFor();
  await button('Fit to the window').click();
  await expect.poll(() => point('A')).toEqual(fitted);
});

test('a click goes to the line, and the cursor lights up its dimension', async () => {
  await editor.page.mouse.click(...(await centreOf(label('h = 40'))));
  const position = editor.page.locator('[id="status.editor.selection"]');
  await editor.focus();
  await expect.poll(() => position.innerText()).toContain(`Ln ${lineOf('plate.gcs', 'h: length')},`);

  await editor.goTo(lineOf('plate.gcs', 'diameter(hole)'));
  const id = await inPage('.scene .dimension', { hasText: 'Ø12.7' }).getAttribute('data-statement');
  await inPage(`.current [data-statement="${id}"]`).waitFor({ state: 'attached' });
  await editor.screenshot('preview-cursor');
});

test('a double click changes a dimension, and refuses nonsense', async () => {
  await editor.page.mouse.dblclick(...(await centreOf(label('Ø12.7'))));
  const field = inPage('.value-editor input:visible');
  expect(await field.inputValue()).toBe('1/2 in');
  await field.fill('widht / 4');
  await field.press('Enter');
  await inPage('.value-editor p', { hasText: 'width' }).waitFor();
  await editor.screenshot('preview-value');
  await field.fill('width / 4');
  await field.press('Enter');
  await label('Ø20').waitFor();
  expect(await editor.text()).toBe(files['plate.gcs'].replace('1/2 in', 'width / 4'));
});

test.each([
  ['svg', 'Ø20'],
  ['dxf', 'CIRCLE'],
])('the sketch is exported as %s', async (format, content) => {
  await editor.focus();
  await editor.command(`GCS: Export as ${format.toUpperCase()}`);
  const field = editor.page.locator('.quick-input-widget input[type=text]:visible');
  await expect.poll(() => field.inputValue()).toContain(`plate.${format}`);
  await editor.page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
  const path = join(editor.folder, `plate.${format}`);
  await expect.poll(() => (existsSync(path) ? readFileSync(path, 'utf8') : '')).toContain(content);
});

test('a drag rewrites the positions, and one undo restores them', async () => {
  await show('linkage.gcs', 'T');
  const before = await point('T');
  await drag(await point('B'), [60, 30]);
  await editor.page.locator('.tab.dirty').waitFor();
  const dragged = await editor.text();
  expect(dragged).not.toContain('point T near (2.5, 7)');
  expect(dragged.replace(/near .*/g, '')).toBe(files['linkage.gcs'].replace(/near .*/g, ''));
  expect(await point('T')).not.toEqual(before);

  await inPage('.canvas').press('ControlOrMeta+z');
  await expect.poll(() => point('T')).toEqual(before);
  expect(await editor.text()).toBe(files['linkage.gcs']);
});

test('Escape takes back a drag before it is written', async () => {
  const [before, [x, y]] = [await point('T'), await point('B')];
  const { mouse, keyboard } = editor.page;
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + 60, y + 30, { steps: 4 });
  await expect.poll(() => point('T')).not.toEqual(before);
  await keyboard.press('Escape');
  await mouse.up();
  await expect.poll(() => point('T')).toEqual(before);
  expect(await editor.text()).toBe(files['linkage.gcs']);
});

test('a mechanism plays, traces a point, and is kept where the slider puts it', async () => {
  const before = await point('T');
  await inPage('[aria-label="Point to trace"]').selectOption('T');
  await inPage('.scene .trace path').waitFor({ state: 'attached' });

  const resting = await inPage('.reading').innerText();
  await button('Play').click();
  await expect.poll(() => inPage('.reading').innerText()).not.toBe(resting);
  await button('Pause').click();
  await inPage('[aria-label="Position"]').fill('0.3');
  await expect.poll(() => point('T')).not.toEqual(before);
  expect(await editor.text()).toBe(files['linkage.gcs']);

  await button('Keep').click();
  await expect.poll(() => editor.text()).not.toContain('point T near (2.5, 7)');
  await editor.screenshot('preview-trace');
});

test('a click on a ghost adds its constraint', async () => {
  await show('loose.gcs', 'C');
  await editor.page.mouse.click(...(await centreOf(inPage('.scene [data-suggestion="0"] .label').first())));
  await inPage('.status', { hasText: 'Fixed' }).waitFor();
  expect((await editor.text()).replace(files['loose.gcs'], '')).toMatch(/^\w+\(.*\n$/);
});

test('the other solutions are stepped through, and one is kept', async () => {
  await show('triangle.gcs', 'Apex');
  await button('Next solution').click();
  await inPage('.controls', { hasText: 'Solution 2 of 2' }).waitFor();
  await expect.poll(async () => (await point('Apex'))[1] - (await point('A'))[1]).toBeGreaterThan(0);
  await button('Keep').click();
  await expect.poll(() => editor.text()).toBe(files['triangle.gcs'].replace('(4, 3)', '(4, -3)'));
});

test('a click in the drawing brings back a sketch whose tab was closed', async () => {
  const tab = editor.page.locator('.tab[data-resource-name="triangle.gcs"]');
  await show('triangle.gcs', 'Apex');
  await editor.open('notes.txt');
  await tab.click({ button: 'middle' });
  await tab.waitFor({ state: 'detached' });
  // The first touch may only wake the server.
  const afterClick = async () => {
    await editor.page.mouse.click(...(await point('Apex')));
    return tab.count();
  };
  await expect.poll(afterClick, { interval: 2000 }).toBe(1);
});

test('a sketch in space turns', async () => {
  await show('banana.gcs', 'a1');
  // A pan would leave this as it is.
  const breadth = async () => (await point('a2'))[0] - (await point('b2'))[0];
  const before = await breadth();
  const { x, y } = await inPage('.canvas').boundingBox();
  await drag([x + 20, y + 20], [120, 0]);
  await expect.poll(async () => Math.abs((await breadth()) - before)).toBeGreaterThan(30);
  await button('Fit to the window').click();
});

test.each([
  ['Light Modern', '#1f2933'],
  ['Dark High Contrast', '#ffffff'],
  ['Dark Modern', '#e6eaef'],
])('the drawing takes on the theme %s', async (theme, ink) => {
  await editor.command('Preferences: Color Theme');
  await editor.pick(theme);
  const samples = { plate: 'hole', slot: 'east', 'four-bar': 'T', conflict: '7 ≠ 5.657', banana: 'a1' };
  for (const [name, text] of Object.entries(samples)) {
    await show(`${name}.gcs`, text);
    await inPage(`.scene .name text[fill="${ink}"]`).first().waitFor();
    await editor.screenshot(`preview-${name}-${theme.toLowerCase().replaceAll(' ', '-')}`);
  }
});

test('it goes on after the server is restarted', async () => {
  await show('plate.gcs', 'hole');
  await editor.command('GCS: Restart the Language Server');
  await editor.goTo(lineOf('plate.gcs', 'param width'), 99);
  await editor.page.keyboard.type(' + 20');
  await label('w = 100').waitFor();
  await editor.text();
});

test('a sketch of 10,000 constraints is drawn', async () => {
  await editor.open('large.gcs');
  await inPage('.legend', { hasText: 'zoom in for 10001 more' }).waitFor({ timeout: 150_000 });
  expect(await inPage('.status').innerText()).toContain('Rigid');
});

test('the page kept to its security policy and threw nothing', () => {
  expect(complaints).toEqual([]);
});
