import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { sketchPad } from '../../scripts/lib/sketch-pad.mjs';
import { read } from '../draw/sketches';
import { openWorkbench } from './workbench';

let editor, pad, keyboard;
const complaints = [];
beforeAll(async () => {
  const files = { 'part.gcs': '', 'four-bar.gcs': `${read('examples/four-bar.gcs')}length(crank) = 26\n` };
  editor = await openWorkbench(files, { settings: { 'gcs.preview.openAutomatically': undefined } });
  editor.page.on('pageerror', (error) => error.stack?.includes('preview.js') && complaints.push(error.stack));
  ({ keyboard } = editor.page);
  pad = await sketchPad(editor.page, editor.webview());
  await editor.screenshot('sketching-empty');
  // Ghosts come in their own time, and would change what is counted and clicked.
  await editor.webview().getByRole('button', { name: 'Show suggestions' }).click();
});
afterAll(() => editor?.close());

const inPage = (selector, options) => editor.webview().locator(selector, options);
const drawn = (kind) => inPage(`.scene .${kind}`).count();

/** As it is on screen, which leaves the keyboard with the drawing. */
async function text() {
  const read = (lines) => lines.sort((a, b) => a.offsetTop - b.offsetTop).map(({ textContent }) => textContent);
  const lines = await editor.page
    .locator('.editor-instance .view-lines:not(.line-delete) > .view-line')
    .evaluateAll(read);
  return lines.join('\n').replaceAll('\u00a0', ' ').trim();
}

const becomes = (...lines) => expect.poll(text).toBe(lines.join('\n'));

async function startWith(sketch, points) {
  await editor.insist(async () => {
    await editor.focus();
    await keyboard.press('ControlOrMeta+A');
    await keyboard.press('Delete');
  }, editor.webview().getByText('Nothing to draw yet'));
  if (sketch) await keyboard.insertText(sketch);
  if (sketch) await expect.poll(() => drawn('point')).toBe(points);
  await editor.webview().getByRole('button', { name: 'Select (Esc)' }).click();
}

async function use(key, ...clicks) {
  await keyboard.press(key);
  for (const at of clicks) await pad.click(at);
}

test('the motor plate is made from an empty file, with the mouse and typed values alone', async () => {
  /** Each step waits for the drawing that the next one clicks in. */
  const curves = (count) => expect.poll(() => drawn('curve')).toBe(count);
  const dimension = async (word, value) => {
    const before = await drawn('dimension');
    await pad.offer(word).click();
    await pad.type(value);
    await expect.poll(() => drawn('dimension')).toBe(before + 1);
  };
  const ring = async (edge, count, total) => {
    await pad.select(edge, [0, 0]);
    await pad.offer('ring').click();
    await pad.type(count);
    await curves(total);
  };

  await use('Shift+R', [0, 0]);
  await pad.move([20, 20]);
  await pad.type(60, 60);
  await curves(4);
  await use('f', [12, 30]);
  await pad.type(5);
  await curves(8);
  await use('c', [0, 0]);
  await pad.move([6, 6]);
  await pad.type(22);
  await curves(9);
  await pad.click([15, 16]);
  await pad.move([18, 18]);
  await pad.type(3.2);
  await curves(10);
  await use('s', [24, -8]);
  await pad.move([24, 5]);
  await pad.type(16);
  await pad.move([27, 5]);
  await editor.screenshot('sketching-slot');
  await pad.type(4.2);
  await curves(14);
  await keyboard.press('Escape');

  await pad.select([0, 0], [15, 16]);
  await dimension('dx', 15.5);
  await dimension('dy', 15.5);
  await pad.select([0, 0], [24, 8]);
  await dimension('dx', 24);
  await dimension('dy', 8);
  await ring([26.1, 0], 2, 18);
  await ring([15.5 - 1.6, 15.5], 4, 21);

  await becomes(
    'point O near (0, 0), A near (15.5, 15.5), B near (24, -8), C near (24, 8)',
    'rectangle rect1(O, 60, 60)',
    'fillet fillet1(rect1, 5)',
    'hole hole1(O, 22), hole2(A, 3.2)',
    'slot slot1(B, C, 4.2)',
    'ring ring1(slot1, O, 2), ring2(hole2, O, 4)',
    '',
    'fix(O)',
    'vertical(B, C)',
    'distance(B, C) = 16',
    'dx(O, A) = 15.5',
    'dy(O, A) = 15.5',
    'dx(O, C) = 24',
    'dy(O, C) = 8',
  );
  expect(await inPage('.status').innerText()).toBe('Fixed');
  await editor.screenshot('sketching-motor-plate');
});

test('its outline is exported for cutting', async () => {
  await editor.webview().getByRole('button', { name: 'Cut', exact: true }).click();
  await editor.pick('SVG');
  expect(await saved('part-cut.svg')).toContain('width="62mm" height="62mm"');
});

async function saved(name) {
  await expect
    .poll(() => editor.page.locator('.quick-input-widget input[type=text]:visible').inputValue())
    .toContain(name);
  await editor.page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
  const content = () => (existsSync(join(editor.folder, name)) ? readFileSync(join(editor.folder, name), 'utf8') : '');
  await expect.poll(content).not.toBe('');
  return content();
}

test('a chain of lines snaps level and upright, closes, and is undone line by line', async () => {
  await startWith('');
  await use('l', [0, 0], [30, 0.6], [30.4, 20]);
  await expect.poll(() => drawn('curve')).toBe(2);
  await pad.click([0.5, 0.5]);
  const lines = [
    'point O near (0, 0), A near (30, 0), B near (30, 20)',
    'segment OA(O, A), AB(A, B)',
    '',
    'fix(O)',
    'horizontal(OA)',
    'vertical(AB)',
  ];
  await becomes(...lines.with(1, 'segment OA(O, A), AB(A, B), BO(B, O)'));
  await keyboard.press('ControlOrMeta+Z');
  await becomes(...lines);
  await expect.poll(() => drawn('curve')).toBe(2);
  await expect.poll(() => inPage('body').evaluate(() => document.hasFocus())).toBe(true);
});

const BASE = ['point A near (-20, 10), B near (20, 10)', 'segment AB(A, B)'];

test('a point snaps to the middle of a line, and shows that it will', async () => {
  await startWith(BASE.join('\n'), 2);
  await keyboard.press('p');
  await pad.move([0.5, 10.5]);
  await inPage('.sketched .label').waitFor();
  await pad.click([0.5, 10.5]);
  await becomes(`${BASE[0]}, C near (0, 10)`, BASE[1], '', 'midpoint(C, AB)');
});

// The arc's second tangency follows from its first, and is left out.
test('a rectangle is dragged out, takes an arc and a fillet, and is drawn as a guide', async () => {
  await startWith('');
  await keyboard.press('r');
  await pad.drag([-30, -30], [-10, -20]);
  await expect.poll(() => drawn('curve')).toBe(4);
  await use('f', [-30, -30], [-27, -30]);
  await expect.poll(() => drawn('curve')).toBe(5);
  await use('a', [-10, -30], [-10, -20], [-5.4, -25]);
  await expect.poll(() => drawn('curve')).toBe(6);
  await keyboard.press('x');
  await use('c', [20, 20], [30, 20]);
  await becomes(
    'point A near (-30, -30), B near (-10, -30), C near (-10, -20)',
    'point D near (-30, -20), E near (-10, -25), F near (20, 20)',
    'segment AB(A, B), BC(B, C), CD(C, D), DA(D, A)',
    'fillet fillet1(A, 3)',
    'arc arc1(E, B, C)',
    'construction circle c1(F) near 10',
    '',
    'horizontal(AB, CD)',
    'vertical(BC, DA)',
    'tangent(arc1, AB)',
  );
  await keyboard.press('x');
});

const CORNER = [
  'point A near (-20, 10), B near (20, 10), C near (20, 30)',
  'segment AB(A, B), BC(B, C)',
  'horizontal(AB)',
  'vertical(BC)',
];

test('the bar and the menu say beforehand what follows already, and what would conflict', async () => {
  await startWith(CORNER.join('\n'), 3);
  await pad.drag([-30, 0], [30, 38]);
  await inPage('.prompt p', { hasText: 'AB, BC, A, B, C' }).waitFor();
  await pad.click([-30, -30]);
  await pad.select([-12, 10], [20, 26]);
  await pad.offer('perpendicular').hover();
  await inPage('.prompt p', { hasText: 'Redundant: this follows from lines 3 and 4.' }).waitFor();
  await pad.click([-12, 10], { button: 'right' });
  await inPage('.menu [data-verdict=conflict]', { hasText: /^horizontal.*Conflict/ }).waitFor();
  await editor.screenshot('sketching-menu');
  await inPage('.menu button', { hasText: 'equal(AB, BC)' }).click();
  await expect.poll(text).toContain('vertical(BC)\nequal(AB, BC)');
});

test('an edge and a rim are dragged, a dimension is scrubbed, and a point is deleted with its lines', async () => {
  await startWith([...BASE, 'point O near (0, -20)', 'circle c(O) near 10', 'fix(O)', 'length(AB) = 40'].join('\n'), 3);
  await pad.drag([-12, 10], [-12, 20]);
  await expect.poll(text).toMatch(/A near \(-20, (20|19\.9|20\.0)\d*\), B near \(20, (20|19\.9|20\.0)\d*\)/);
  const settled = () => inPage('.scene .arrows').first().waitFor({ state: 'attached' });
  await settled();
  await pad.drag([-10, -20], [-15, -20]);
  await expect.poll(text).toMatch(/near (15|14\.9|15\.0)/);
  await settled();

  const label = inPage('.scene').getByText('40', { exact: true });
  const { x, y, width, height } = await vi.waitUntil(() => label.boundingBox(), { timeout: 60_000 });
  const { mouse } = editor.page;
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + pad.pixelOf([10, 0])[0] - pad.pixelOf([0, 0])[0], y + height / 2, { steps: 4 });
  await inPage('.scene').getByText('50', { exact: true }).waitFor();
  await mouse.up();
  await expect.poll(text).toContain('length(AB) = 50');
  await settled();

  await pad.click([0, -20]);
  await keyboard.press('Delete');
  await expect.poll(text).toMatch(/^point A[^\n]*\nsegment AB\(A, B\)\nlength\(AB\) = 50$/);
});

test('a rigid part is dragged by its inside', async () => {
  await startWith('point O near (0, 0)\nrectangle r(O, 40, 30)', 5);
  await pad.drag([8, -8], [18, -8]);
  await expect.poll(text).toMatch(/^point O near \((10|9\.9|10\.0)\d*, -?0(\.0\d*)?\)\nrectangle r\(O, 40, 30\)$/);
});

test('a linkage is plotted, driven by another link, and saved as a table', async () => {
  await editor.focus();
  await editor.open('four-bar.gcs');
  await inPage('.plot').getByText('min 50.13°').waitFor();
  await inPage('[aria-label="Point to trace"]').selectOption('P');
  await inPage('[aria-label="Position"]').fill('0.4');
  await editor.screenshot('sketching-plot');
  await inPage('[aria-label="Driven by"]').selectOption('angle(rocker)');
  await inPage('.plot').getByText('at angle(rocker)').waitFor();
  await editor.webview().getByRole('button', { name: 'Pause' }).click();
  await editor.webview().getByRole('button', { name: 'CSV' }).click();
  expect(await saved('four-bar.csv')).toMatch(/^angle\(rocker\),x\(P\),y\(P\),"angle\(B, C, D\)"\n[\d.]+,/);
});

test('an explanation leaves the drawing and its trace in sight, and so does a new name for the file', async () => {
  await editor.goTo(22);
  await editor.command('GCS: Explain This Line');
  await inPage('.drawer', { hasText: 'You have said that crank is 25 mm long.' }).waitFor();
  expect(await inPage('.drawer details').getAttribute('open')).toBeNull();
  expect(await drawn('trace path')).toBe(1);
  await editor.screenshot('sketching-explain');

  const name = editor.page.locator('.explorer-folders-view input');
  await editor.insist(async () => {
    await editor.page.locator('.explorer-folders-view .monaco-list-row', { hasText: 'four-bar.gcs' }).click();
    await keyboard.press('F2');
  }, name);
  await name.fill('crank.gcs');
  await name.press('Enter');
  await editor.page.locator('.tab', { hasText: 'Preview crank.gcs' }).waitFor();
  await editor.goTo(22, 99);
  await keyboard.type(' + 1');
  await inPage('.scene').getByText('27 ≠ 25').waitFor();
  await expect.poll(() => drawn('trace path')).toBe(1);
});

test('the page threw nothing', () => {
  expect(complaints).toEqual([]);
});
