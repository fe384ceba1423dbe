import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { signatures } from '#core';
import { toSvg } from '#draw';
import { hasIcon } from '../../packages/draw/svg/icons';
import { themes } from '../../packages/draw/svg/theme';
import { launchChromium } from '../../scripts/lib/chromium.mjs';
import { allSketches, figureFrom, read } from './sketches';

const svgOf = (text, title = 'sketch') => toSvg(figureFrom(text), { title });

test.each(allSketches)('%s is well-formed, with a number wherever one belongs', (path) => {
  const svg = svgOf(read(path));
  expect(XMLValidator.validate(svg)).toBe(true);
  expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

test('the same text gives the same file', () => {
  expect(svgOf(read('examples/jansen.gcs'))).toBe(svgOf(read('examples/jansen.gcs')));
});

test('a title and a name stay text', () => {
  const svg = svgOf("point __proto__ near (0, 0)\npoint A' near (1, 1)", '</title><script>"&\u0000');
  expect(new XMLParser({ htmlEntities: true }).parse(svg).svg.title).toBe('</title><script>"&');
  expect(svg).not.toContain('<script');
  expect(svg).toContain('>__proto__</text>');
});

test('every constraint of the catalog has a glyph of its own', () => {
  expect(signatures.filter(({ word, yields }) => !yields && !hasIcon(word))).toEqual([]);
});

function luminance(colour) {
  const channels = colour.match(/\w\w/g).map((hex) => parseInt(hex, 16) / 255);
  const [red, green, blue] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

test.each(Object.entries(themes))('the %s theme has the contrast that WCAG asks of text', (name, theme) => {
  const { paper, parts, tintOpacity, focus, ...inks } = theme;
  const contrast = (colour) => {
    const [darker, lighter] = [colour, paper].map(luminance).sort((a, b) => a - b);
    return (lighter + 0.05) / (darker + 0.05);
  };
  const least = name.startsWith('high-contrast') ? 7 : 4.5;
  expect([...parts, ...Object.values(inks)].filter((colour) => contrast(colour) < least)).toEqual([]);
});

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
