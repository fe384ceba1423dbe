// The command where nobody types it: in a workflow, or watching files.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { buildCommand, TRIANGLE } from './command';

const { bin, gcs, save, bytesOf, folder } = await buildCommand();

/** Starts the command. Each call of the result gives what it has printed by the end of its next run. */
function watching(...args) {
  const child = spawn(process.execPath, [bin, ...args, '--watch'], { cwd: folder });
  onTestFinished(() => void child.kill());
  let [printed, runs, seen] = ['', 0, 0];
  child.stdout.on('data', (chunk) => child.emit('heard', (printed += chunk)));
  child.stderr.on('data', (chunk) => child.emit('heard', (runs += String(chunk).split('Watching').length - 1)));
  return async (isEnough = (_) => true) => {
    while (runs === seen || !isEnough(printed)) await once(child, 'heard');
    const news = printed;
    [printed, seen] = ['', runs];
    return news;
  };
}

test('annotations name the file from the top of the workspace, and keep its name and the message as text', () => {
  save('parts/a,b: 5%.gcs', `${TRIANGLE}distance(B, A) = 5\npoint 100%\n`);
  const env = { GITHUB_WORKSPACE: join(folder, '..') };
  const { status, stdout } = gcs(['check', 'parts', '--format', 'github'], { env });
  const file = 'file=work/parts/a%2Cb%3A 5%25.gcs';
  expect(status).toBe(1);
  expect(stdout.trimEnd().split('\n')).toEqual([
    expect.stringContaining(`::error ${file},line=8,endLine=8,col=1,endColumn=18,title=gcs conflict::Conflict: line 5`),
    expect.stringContaining(`::error ${file},line=9,`),
  ]);
});

test('check --watch follows a sketch, the files that it uses, and the sketches of a folder', async () => {
  save('watched/main.gcs', 'use "../bar.gcs"\npoint A near (0, 0)\nfix(A)\nbar b(A)\n');
  const next = watching('check', 'watched');
  const until = (pattern) => next((printed) => pattern.test(printed));
  expect(await until(/main.gcs: /)).toContain('no such file');
  save('bar.gcs', 'shape bar(P: point) {\n  point Q near P + (1, 0)\n  dx(P, Q) = 1\n  dy(P, Q) = 0\n}\n');
  expect(await until(/main.gcs: Fixed\n/)).toMatch(/Fixed\n$/);
  save('watched/new.gcs', TRIANGLE);
  expect(await until(/new.gcs: Rigid/)).toContain('main.gcs: Fixed');
  rmSync(join(folder, 'watched/main.gcs'));
  save('watched/new.gcs', `${TRIANGLE}distance(A, B) = 1\n`);
  expect(await until(/\[conflict]/)).toContain('new.gcs:8:1');
});

test('render --watch draws again', async () => {
  const next = watching('render', save('drawn.gcs', TRIANGLE), '-o', 'drawn.svg');
  await next();
  expect(String(bytesOf('drawn.svg'))).not.toContain('Apex');
  save('drawn.gcs', TRIANGLE.replaceAll('C', 'Apex'));
  await next(() => String(bytesOf('drawn.svg')).includes('Apex'));
});

test('--watch needs files', () => {
  expect(gcs(['check', '-', '--watch'])).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a file') });
  expect(gcs(['render', 'a.gcs', '--watch'])).toMatchObject({ status: 2, stderr: expect.stringContaining('after -o') });
});
