// Files as editors and people save them give the answer of a clean one, and are written back as they were.
import { chmodSync, chownSync, linkSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '../../packages/cli/encoding';
import { readTextFile, rewrite } from '../../packages/cli/text-file';
import { buildCommand } from './command';

const { gcs, save, bytesOf, folder } = await buildCommand();

const CLEAN = `// Träger – 60° für 5 €
param größe = 4
point A near (0, 0)
point Ä near (4, -1)
point C near (0, 3)
dy(A, Ä) = -1
distance(A, Ä) = größe
angle(Ä, A, C) = 100°
`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const windows1252 = (text) => Buffer.from(text.replace('–', '\x96').replace('€', '\x80'), 'latin1');

const FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 without a mark': utf16,
  'Windows-1252 and CRLF': (text) => windows1252(text.replaceAll('\n', '\r\n')),
  'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
};

const TYPED = {
  'no last line end': CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(' ', '\t'),
  'no-break spaces': CLEAN.replaceAll(' ', '\u00a0'),
  'a typographic minus': CLEAN.replaceAll('-', '−'),
  'mixed line ends': CLEAN.replace('\n', '\r\n'),
};

test('every form gives the same answer', () => {
  const forms = [...Object.entries(FORMS).map(([name, saved]) => [name, saved(CLEAN)]), ...Object.entries(TYPED)];
  const files = forms.map(([name, content]) => save(`эскизы (copy)/${name}.gcs`, content));
  const reports = gcs(['check', '--json', ...files])
    .stdout.trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(reports[0]).toMatchObject({ status: 'flexible', dof: { internal: 1 }, solved: true });
  expect(reports).toEqual(files.map((file) => ({ ...reports[0], file })));
});

const completed = gcs(['complete', '-'], { input: CLEAN }).stdout;

test.each(Object.entries(FORMS))('complete --write keeps %s', (_, saved) => {
  expect(completed.slice(CLEAN.length)).toMatch(/^\w.*\n$/);
  expect(gcs(['complete', save('loose.gcs', saved(CLEAN)), '--write']).status).toBe(0);
  expect(bytesOf('loose.gcs')).toEqual(saved(completed));
});

test('format --write keeps each form', () => {
  const files = Object.entries(FORMS).map(([name, saved]) => save(`${name}.gcs`, saved(CLEAN.replaceAll(', ', ','))));
  expect(gcs(['format', '--write', ...files]).status).toBe(0);
  expect(files.map(bytesOf)).toEqual(Object.values(FORMS).map((saved) => saved(CLEAN)));
});

test('--write puts a new file in place of the old, behind its link and with its permissions', () => {
  const path = join(folder, save('kept/real.gcs', 'POINT  A'));
  chmodSync(path, 0o640);
  symlinkSync(path, join(folder, 'kept/link.gcs'));
  const before = statSync(path);
  gcs(['format', '--write', 'kept/link.gcs']);
  expect(String(bytesOf('kept/real.gcs'))).toBe('point A\n');
  expect(statSync(path).mode).toBe(before.mode);
  expect(statSync(path).ino).not.toBe(before.ino);
  expect(lstatSync(join(folder, 'kept/link.gcs')).isSymbolicLink()).toBe(true);
  expect(readdirSync(join(folder, 'kept'))).toEqual(['link.gcs', 'real.gcs']);
});

test('--write keeps the owner, and the other names of a file', () => {
  const [alone, linked] = ['owned/alone.gcs', 'owned/linked.gcs'].map((name) => join(folder, save(name, 'POINT    A')));
  linkSync(linked, join(folder, 'owned/twin.txt'));
  // Only root can give a file away.
  if (process.getuid?.() === 0) chownSync(alone, 1234, 5678);
  const { uid, gid } = statSync(alone);
  expect(gcs(['format', '--write', 'owned']).status).toBe(0);
  expect(statSync(alone)).toMatchObject({ uid, gid });
  const names = readdirSync(join(folder, 'owned'));
  expect(names.map((name) => String(bytesOf(`owned/${name}`)))).toEqual(Array(3).fill('point A\n'));
});

test.each([
  ['ASCII', 'angle(A, B, C) = 60'],
  ['UTF-8', 'angle(A, B, C) = 60°'],
])('--write keeps every byte of a comment in an unknown encoding, beside code in %s', (_, code) => {
  const bytes = Array.from({ length: 128 }, (_, i) => Buffer.of(0x2f, 0x2f, 0x20, 0x82, 0x80 + i, 0x0a));
  const file = (first) => Buffer.concat([Buffer.from(`${first}\n${code}  `), ...bytes]);
  expect(gcs(['format', '--write', save('foreign.gcs', file('point A,B,C'))]).status).toBe(0);
  expect(bytesOf('foreign.gcs')).toEqual(file('point A, B, C'));
  expect(gcs(['complete', '--write', 'foreign.gcs']).status).toBe(0);
  const before = file('point A, B, C');
  expect(bytesOf('foreign.gcs').subarray(0, before.length)).toEqual(before);
});

test('--write does not replace what was saved while it worked', async () => {
  const file = await readTextFile(join(folder, save('busy.gcs', 'point A')));
  save('busy.gcs', 'point A, B');
  await expect(rewrite(file, 'point A\nfix(A)')).rejects.toThrow('was changed while gcs worked on it');
  expect(String(bytesOf('busy.gcs'))).toBe('point A, B');
});

test('a file that is no text gets a message that says so', () => {
  const { status, stderr } = gcs(['check', save('part.gcs', Buffer.from('PK\x03\x04\x14\0\0\0\x08'))]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('part.gcs is not text')]);
});

test('whatever the bytes, decoding and encoding them again changes none', () => {
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  fc.assert(
    fc.property(start, fc.uint8Array({ maxLength: 24 }), (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      const { text, encoding } = decode(bytes);
      expect(encode(text, encoding)).toEqual(bytes);
    }),
    { seed: 3, numRuns: 2000 },
  );
});
