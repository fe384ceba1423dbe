import { afterAll, beforeAll, expect, test } from 'vitest';
import { toSvg } from '#draw';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { figureFrom } from '../draw/sketches';

const svgOf = (text) => toSvg(figureFrom(text), { title: 'sketch' });

let browser;
beforeAll(async () => (browser = await launchChromium()));
afterAll(() => browser?.close());

test('a browser finds every point on the curves that it is on', async () => {
  const page = await browser.newPage();
  await page.setContent(
    svgOf(`
      point O near (0, 0)
      point A near (8, 4)
      point E near (-4, 3)
      ellipse e(O, A) near 4
      on(E, e)
      point P near (14, 0)
      point Q near (0, -14)
      point R near (-10, 10)
      arc a(O, P, Q)
      on(R, a)
      point S near (20, -20)
      point B near (12, -12)
      bezier b(P, A, S, Q)
      on(B, b)`),
  );
  const onCurves = await page.evaluate(() => {
    const dots = [...document.querySelectorAll('.point circle')];
    return [...document.querySelectorAll('.curve .outline')].map((curve) =>
      [...'OAEPQRSB']
        .filter((_, index) =>
          curve.isPointInStroke(new DOMPoint(dots[index].cx.baseVal.value, dots[index].cy.baseVal.value)),
        )
        .join(''),
    );
  });
  expect(onCurves).toEqual(['AE', 'PQR', 'PQB']);
});
