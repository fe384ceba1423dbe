import { afterAll, beforeAll, expect, test } from 'vitest';
import { braced, triangleWithArm } from '../server/sketches';
import { openWorkbench } from './workbench';

let editor;
beforeAll(async () => {
  editor = await openWorkbench({
    'arm.gcs': triangleWithArm,
    'braced.gcs': `${braced.replace('= 4', '= 4 // <b>long</b>')}distance(B, D) = 7\n`,
  });
});
afterAll(() => editor?.close());

test('type a redundant bar, read why, and make the sketch rigid with quick fixes', async () => {
  await expect.poll(() => editor.status()).toBe('Flexible · 1 freedom · 2 rigid parts');
  await editor.goTo(9);
  await editor.page.keyboard.type('distance(C, A) = 5');
  await expect.poll(() => editor.squiggles('warning')).toBe(1);
  await expect.poll(() => editor.hover(9, 3)).toMatch(/Redundant: this follows from line 7[^]*Removes no freedom/);
  await editor.screenshot('redundant');
  await editor.applyQuickFix(9, 3, 'Remove this');
  await expect.poll(() => editor.squiggles('warning')).toBe(0);

  await expect.poll(() => editor.hover(4, 7)).toContain('2 freedoms, 1 relative to the largest rigid part');
  await editor.screenshot('hover');
  await expect
    .poll(() => editor.lenses())
    .toEqual(expect.arrayContaining(['Flexible · 1 freedom · 2 rigid parts', 'Rigid part 1: A, B and C']));
  await editor.lens('Rigid part 2').click();
  await expect.poll(() => editor.page.locator('.view-overlays [class*=TextEditorDecorationType]').count()).toBe(6);
  await editor.screenshot('part');

  await editor.quickFixes(4, 7);
  await editor.screenshot('suggestions');
  await editor.page.keyboard.press('Escape');
  await editor.applyQuickFix(4, 7, 'Add angle');
  await expect.poll(() => editor.status()).toMatch(/^Rigid/);
  await expect.poll(() => editor.squiggles('hint')).toBe(0);
  expect(await editor.text()).toMatch(new RegExp(`^${triangleWithArm.replace(/[()]/g, '\\$&')}.+\\n$`));
});

test('the hover of a conflict links to its explanation and to the manual', async () => {
  await editor.open('braced.gcs');
  await expect.poll(() => editor.hover(10, 3)).toMatch(/Conflict[^]*Explain why/);
  await editor.page.locator('.monaco-hover:visible a', { hasText: 'Explain why' }).click();
  await editor.webview().getByText('lines 5 to 9').waitFor();
  expect(await editor.webview().locator('pre').first().innerText()).toContain('distance(A, B) = 4 // <b>long</b>');
  await editor.screenshot('explain');
  await editor.command('View: Close Editors in Other Groups');

  await editor.hover(10, 3);
  await editor.page.locator('.monaco-hover:visible a.code-link').click();
  await editor.webview().locator('#conflict').waitFor();
  await editor.screenshot('manual');
});

test('an example opens as an untitled sketch, whose lens steps through its solutions', async () => {
  await editor.command('View: Close All Editors');
  await editor.command('GCS: New Sketch from Example');
  await editor.pick('Plate', 'A plate with a centred hole');
  await expect.poll(() => editor.status()).toBe('Fixed');
  await editor.lens('4 solutions').click();
  await editor.lens('Solution 2 of 4').waitFor();
  await editor.screenshot('solutions');
});
