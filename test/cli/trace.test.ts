import { expect, test } from 'vitest';
import { read } from '../draw/sketches';
import { buildCommand } from './command';

const { gcs } = await buildCommand();
const fourBar = read('examples/four-bar.gcs');
const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

test('a crank goes once round, with its pin where its angle says', () => {
  const { status, stdout, stderr } = gcs(['trace', '-', 'B'], { input: fourBar });
  expect([status, stderr, stdout.split('\n')[0]]).toEqual([0, '', 'angle(crank),x(B),y(B),"angle(B, C, D)"']);
  const rows = rowsOf(stdout);
  expect(rows.at(-1)[0] - rows[0][0]).toBeGreaterThan(355);
  for (const [angle, x, y] of rows) {
    expect([x, y]).toEqual([Math.cos, Math.sin].map((share) => expect.closeTo(25 * share((angle * Math.PI) / 180), 5)));
  }
});

test('another link drives, and a direction is measured as the editor measures it', () => {
  const { stdout } = gcs(['trace', '-', 'B', '--drive', 'rocker'], {
    input: `${fourBar}up: angle(crank) = ?\n-x(B) = ?`,
  });
  expect(stdout.split('\n')[0]).toBe('angle(rocker),x(B),y(B),"angle(B, C, D)",up,(-x(B))');
  for (const [, x, y, , up, back] of rowsOf(stdout)) {
    expect([Math.cos((up * Math.PI) / 180), Math.sin((up * Math.PI) / 180), back]).toEqual(
      [x / 25, y / 25, -x].map((value) => expect.closeTo(value, 5)),
    );
  }
});

test.each([
  [['Q'], fourBar, 'no point named Q'],
  [['crank'], fourBar, 'crank is no point'],
  [['--drive', 'P'], fourBar, 'angle(crank), angle(rocker)'],
  [['-o', 'out.gcs'], fourBar, 'the name of a sketch'],
  [[], read('examples/plate.gcs'), 'is fixed, so there is no motion'],
])('it says why it cannot trace %j', (args, text, reason) => {
  expect(gcs(['trace', '-', ...args], { input: text })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  });
});
