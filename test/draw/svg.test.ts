import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { signatures } from '#core';
import { toSvg } from '#draw';
import { hasIcon } from '../../packages/draw/svg/icons';
import { themes } from '../../packages/draw/svg/theme';
import { figureFrom, read } from './sketches';

const svgOf = (text, title = 'sketch') => toSvg(figureFrom(text), { title });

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
