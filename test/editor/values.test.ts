import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './workbench';

const NOTCH = `param depth = 10
point A near (0, 0), B near (60, 0), C near (60, 30), D near (40, 30)
point E near (40, 20), F near (0, 20)
outline step(A, B, C, D, E, F)
fix(A)
horizontal(step.side[1], step.side[3], step.side[5])
vertical(step.side[2], step.side[4], step.side[6])
dx(A, B) = 60
dy(B, C) = 30
dx(F, E) = 40
dy(E, D) = depth

point Tip near (90, 20)
distance(B, Tip) = 35
x(Tip) >= 80
y(Tip) = ?
`;

let editor;
beforeAll(async () => {
  editor = await openWorkbench({ 'step.gcs': NOTCH });
});
afterAll(() => editor?.close());

test('see how far a value can go, take it too far, and go back with a quick fix', async () => {
  await expect.poll(() => editor.status()).toMatch(/^Flexible · 1 freedom/);
  await expect.poll(() => editor.page.locator('.view-lines').first().innerText()).toMatch(/\(-28\.723\sto\s28\.723\)/);
  await expect
    .poll(() => editor.hover(1, 8))
    .toMatch(/from 0, where .*, to 30, where step.side\[6] shrinks to nothing/);
  await editor.screenshot('range');

  await editor.goTo(1, 17);
  await editor.page.keyboard.press('Backspace');
  await editor.page.keyboard.press('Backspace');
  await editor.page.keyboard.type('36');
  await expect.poll(() => editor.status()).toMatch(/1 warning$/);
  await expect.poll(() => editor.hover(11, 3)).toContain('shrinks to nothing at 30, and now runs backwards');
  await editor.screenshot('flipped');
  await editor.applyQuickFix(11, 3, 'Set depth to 29.9');
  await expect.poll(() => editor.status()).not.toContain('warning');
  expect(await editor.text()).toBe(NOTCH.replace('= 10', '= 29.9'));
});
