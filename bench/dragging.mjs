// A frame of a drag, in processor time: the engine's answer, and all that the page's thread does to show it.
//   node bench/dragging.mjs
import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../scripts/lib/chromium.mjs';
import { table } from './lib/figures.mjs';
import { loadPreview } from './lib/preview.mjs';
import { sketch } from './sketches.mjs';

const CONSTRAINTS = 1000;
const [WARMING, FRAMES] = [40, 100];

/** Takes the first point round a circle of 30 pixels. */
async function measure(open, page, text) {
  const answers = new EventEmitter();
  await open(page, text, (question, answer, time) => answers.emit(question, answer, time));
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const pageTime = async () =>
    1000 * (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;

  const [x, y] = await page
    .locator('.scene .point > *')
    .first()
    .evaluate((dot) => {
      const [, left, top] = /M(\S+) ([-\d.]+)/.exec(dot.getAttribute('d')) ?? [
        0,
        dot.cx.baseVal.value,
        dot.cy.baseVal.value,
      ];
      const { x, y } = new globalThis.DOMPoint(left, top).matrixTransform(dot.getScreenCTM());
      return [x, y];
    });
  await page.mouse.move(x, y);
  await page.mouse.down();
  let [engine, began, moved] = [0, 0, 0];
  for (let frame = -WARMING; frame < FRAMES; frame++) {
    if (frame === 0) [engine, began] = [0, await pageTime()];
    const turn = (frame + WARMING + 2) / 10;
    const answered = once(answers, 'drag');
    await page.mouse.move(x + 30 * Math.sin(turn), y + 30 - 30 * Math.cos(turn));
    const [pose, time] = await answered;
    [engine, moved] = [engine + time, pose.length];
    assert(moved > 0);
    await page.evaluate(() => new Promise((resume) => globalThis.requestAnimationFrame(resume)));
  }
  return [moved, engine / FRAMES, ((await pageTime()) - began) / FRAMES];
}

export async function draggingTable() {
  const [open, browser] = [await loadPreview(), await launchChromium()];
  const rows = [];
  try {
    for (const family of ['truss', 'chain', 'plate', 'tangle']) {
      const page = await browser.newPage({ viewport: { width: 700, height: 800 } });
      // The plate is let loose, or nothing could be dragged.
      const [moved, engine, shown] = await measure(open, page, sketch(family, CONSTRAINTS).replace(/^fix.*\n/gm, ''));
      rows.push([family, moved, engine, shown, engine + shown]);
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return table(['family', 'entities that move', 'engine, ms', 'page, ms', 'frame, ms'], rows);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) console.log(await draggingTable());
