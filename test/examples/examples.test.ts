import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Engine } from '#core';
import { readDocument } from '#language';
import { diagnose } from '#report';

function study(file) {
  const document = readDocument(readFileSync(`examples/${file}`, 'utf8'));
  return { document, analysis: new Engine().study(document.sketch).analysis };
}

test.each(readdirSync('examples'))('%s says what it is and what to expect, and is so', (file) => {
  const { document, analysis } = study(file);
  expect(document.lines[0]).toMatch(/^\/\/ \w.+\.$/);
  expect(document.expectations).toHaveLength(1);

  const theorems = document.lines.flatMap((text, line) =>
    text.includes('is the theorem') ? [['redundant', line + 1]] : [],
  );
  expect(diagnose(document, analysis).map(({ code, range }) => [code, range.start.line])).toEqual(theorems);
});

const degrees = (radians) => (radians * 180) / Math.PI;
const beltTilt = Math.asin((50 - 20) / 150);

test.each([
  ['plate.gcs', Math.hypot(80, 40)],
  ['flange.gcs', 90 / Math.SQRT2],
  ['slot.gcs', 50],
  ['motor-plate.gcs', 30 - 24 - 2.1],
  ['gasket.gcs', 14 - 10],
  ['hex-spacer.gcs', 26 / Math.sqrt(3)],
  ['i-beam.gcs', Math.hypot(100, 200)],
  ['link-plate.gcs', 5 / 8 - 3 / 16],
  ['ratchet-wheel.gcs', Math.sqrt(30 ** 2 + 24 ** 2 - 30 * 24 * Math.sqrt(3))],
  ['spoked-wheel.gcs', 100 * Math.sin((8 * Math.PI) / 180)],
  ['warren-bridge.gcs', 2 * Math.sqrt(3)],
  ['cam-plate.gcs', 360 - 2 * degrees(Math.acos((30 - 10) / 40))],
  ['belt-drive.gcs', 300 * Math.cos(beltTilt) + 50 * (Math.PI + 2 * beltTilt) + 20 * (Math.PI - 2 * beltTilt)],
  ['roof-truss.gcs', 4.5 / Math.cos(Math.PI / 6)],
  ['peaucellier.gcs', (70 ** 2 - 30 ** 2) / (2 * 25)],
])('the first measurement in %s is what geometry gives', (file, value) => {
  expect(study(file).analysis.measurements[0]).toMatchObject({ value: expect.closeTo(value, 5), determined: true });
});
