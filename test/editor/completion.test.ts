import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench';

const flange = `point O near (0, 0), P near (0, 35), Q near (-30.311, -17.5), R near (30.311, -17.5)
circle rim(O) near 50, bore(O) near 15
circle p(P) near 4, q(Q) near 4, r(R) near 4
`;

let editor;
beforeAll(async () => {
  editor = await openWorkbench({ 'flange.gcs': flange });
});
afterAll(() => editor?.close());

test('a loose part is offered its patterns, and is completed in two steps', async () => {
  await expect.poll(() => editor.lenses()).toContain('Add the relations that the drawing shows');
  await expect.poll(() => editor.quickFixes(3, 22)).toContain('Make the 3 holes equal');
  await editor.screenshot('completion-offers');
  await editor.page.keyboard.press('Escape');

  await editor.lens('Add the relations that the drawing shows').click();
  await editor.lens('Add the dimensions').click();
  await expect.poll(() => editor.status()).toMatch(/^Rigid/);
  expect(await editor.text()).toContain('diameter(pitch) = 70');
});
