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
const [WARMING, MOVES] = [40, 100];

/** Takes the first point round a circle of 30 pixels, three pixels at a move, and lets the figure catch up with each. */
async function measure(open, page, text) {
  const answers = new EventEmitter();
  await open(page, text, (question, answer, time) => answers.emit(question, answer, time));
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  // Less what it spends on the orders of this script.
  const pageTime = async () => {
    const { metrics } = await devTools.send('Performance.getMetrics');
    const seconds = (wanted) => metrics.find(({ name }) => name === wanted).value;
    return 1000 * (seconds('TaskDuration') - seconds('DevToolsCommandDuration'));
  };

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
  let [engine, frames, began, moved] = [0, 0, 0, 0];
  answers.on('drag', ({ pose, isBehind }, time) => {
    [engine, frames, moved] = [engine + time, frames + 1, pose.length];
    if (!isBehind) answers.emit('there');
  });
  for (let move = -WARMING; move < MOVES; move++) {
    if (move === 0) [engine, frames, began] = [0, 0, await pageTime()];
    const turn = (move + WARMING + 2) / 10;
    const there = once(answers, 'there');
    await page.mouse.move(x + 30 * Math.sin(turn), y + 30 - 30 * Math.cos(turn));
    await there;
    assert(moved > 0);
    await page.evaluate(() => new Promise((resume) => globalThis.requestAnimationFrame(resume)));
  }
  const shown = ((await pageTime()) - began) / frames;
  return [moved, frames / MOVES, engine / frames, shown, engine / frames + shown];
}

export async function draggingTable() {
  const [open, browser] = [await loadPreview(), await launchChromium()];
  const rows = [];
  try {
    for (const family of ['truss', 'chain', 'plate', 'tangle']) {
      const page = await browser.newPage({ viewport: { width: 700, height: 800 } });
      // The plate is let loose, or nothing could be dragged.
      rows.push([family, ...(await measure(open, page, sketch(family, CONSTRAINTS).replace(/^fix.*\n/gm, '')))]);
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return table(['family', 'entities that move', 'frames for each move', 'engine, ms', 'page, ms', 'frame, ms'], rows);
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) console.log(await draggingTable());
