import { expect, test } from 'vitest';
import { limits } from '#language';
import { braced } from './sketches';
import { startEditor } from './start';

const editor = await startEditor();
const cramped = await startEditor({
  nodeFlags: ['--max-old-space-size=100'],
  log: [expect.objectContaining({ message: expect.stringMatching(/memory/) })],
});

test('a sketch that outgrows memory is too large, and the server lives on', async () => {
  const small = cramped.open(braced);
  await small.diagnostics();
  const huge = cramped.open(Array.from({ length: 400_000 }, (_, n) => `point P${n}\n`).join(''));
  expect(await huge.diagnostics()).toMatchObject([{ code: 'too-large' }]);

  small.append('distance(B, D) = 5\n');
  expect(await small.diagnostics()).toMatchObject([{ code: 'redundant' }]);
});

test('a file past the limits is too large, and no command changes it', async () => {
  const text = `point  A\n${'\n'.repeat(limits.fileLines)}point B`;
  const sketch = editor.open(text);
  expect(await sketch.diagnostics()).toMatchObject([{ code: 'too-large' }]);
  expect(await sketch.request('formatting', undefined, { options: {} })).toEqual([]);
  for (const command of ['gcs.complete', 'gcs.nextSolution', 'gcs.writePositions']) await sketch.run(command);
  expect(sketch.version).toBe(1);
});
