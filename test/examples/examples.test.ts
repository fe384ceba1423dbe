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
  ['cam-plate.gcs', 360 - 2 * degrees(Math.acos((30 - 10) / 40))],
  ['belt-drive.gcs', 300 * Math.cos(beltTilt) + 50 * (Math.PI + 2 * beltTilt) + 20 * (Math.PI - 2 * beltTilt)],
  ['roof-truss.gcs', 4.5 / Math.cos(Math.PI / 6)],
  ['peaucellier.gcs', (70 ** 2 - 30 ** 2) / (2 * 25)],
])('the first measurement in %s is what geometry gives', (file, value) => {
  expect(study(file).analysis.measurements[0]).toMatchObject({ value: expect.closeTo(value, 5), determined: true });
});
