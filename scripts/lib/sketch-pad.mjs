// Draws in a preview as a user does, by the sketch's own coordinates. The editor tests and the README's animation use it.

/** The preview must show an empty sketch in millimetres. Its view holds still from the first tool on. */
export async function sketchPad(page, preview, { steps = 2, onStep = async () => {} } = {}) {
  await preview.getByText('Nothing to draw yet').waitFor();
  await preview.getByRole('button', { name: 'Point (P)' }).click();
  await page.keyboard.press('Escape');
  const { x, y, width, height } = await preview.locator('.canvas').boundingBox();
  const scale = Math.min(width, height) / 100;
  const pixelOf = ([across, up]) => [x + width / 2 + scale * across, y + height / 2 - scale * up];
  const { mouse, keyboard } = page;
  let pointer = [-20, -20];

  async function move(to) {
    const from = pointer;
    for (let step = 1; step <= steps; step++) {
      const pixel = pixelOf(from.map((start, axis) => start + ((to[axis] - start) * step) / steps));
      await mouse.move(...pixel);
      await onStep(pixel);
    }
    pointer = to;
  }

  async function click(at, options) {
    await move(at);
    await mouse.down(options);
    await mouse.up(options);
  }

  return {
    pixelOf,
    move,
    click,
    /** Each value goes into a field of its own. */
    async type(...values) {
      for (const [index, value] of values.entries()) {
        if (index > 0) await keyboard.press('Tab');
        await keyboard.type(String(value));
        await onStep(pixelOf(pointer));
      }
      await keyboard.press('Enter');
    },
    async drag(from, to) {
      await move(from);
      await mouse.down();
      await move(to);
      await mouse.up();
    },
    async select(first, ...others) {
      await click(first);
      await keyboard.down('Shift');
      for (const at of others) await click(at);
      await keyboard.up('Shift');
    },
    /** A button of the selection's bar, once it has its forecast. */
    offer: (word) => preview.locator(`.offers button[aria-label="${word}"]:not([data-verdict=""])`),
  };
}
