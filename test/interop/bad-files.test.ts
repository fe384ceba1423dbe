import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { checkSize, ImportError, importSketches, limits } from '#interop';
import { readDocument } from '#language';
import { bytesOf, freeCadFile, importOne } from './imported';
import { circle, plate, sketch } from './onshape-json';
import { hook } from './slvs';

const xml = strFromU8(unzipSync(freeCadFile)['Document.xml']);
const zipped = (text, level = 1) => zipSync({ 'Document.xml': strToU8(text) }, { level });

/** The archive with another size in its list of files. */
function claiming(size, archive) {
  const bytes = Buffer.from(archive);
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

const withDigitChanged = (archive) =>
  Buffer.from(Buffer.from(archive).toString('latin1').replace('"80.', '"90.'), 'latin1');

test.each([
  ['a.json', '', 'it is empty.'],
  ['a.step', 'ISO-10303-21;', 'its format is unknown.'],
  ['a.gcs', 'point A', 'it is a .gcs file already.'],
  ['a.FCStd', 'version https://git-lfs', 'it is not a zip archive.'],
  ['a.FCStd', freeCadFile.subarray(0, 5000), 'its zip archive is cut short.'],
  ['a.FCStd', zipSync({ 'word/document.xml': strToU8('<a/>') }), 'it has no Document.xml.'],
  ['a.FCStd', withDigitChanged(zipped(xml, 0)), 'does not match its checksum.'],
  ['a.FCStd', claiming(2 ** 31, zipped(xml)), 'Document.xml unpacks to more than 64 MB.'],
  ['a.FCStd', claiming(100, zipped(' '.repeat(1e6))), 'unpacks to a larger size than the archive says.'],
  ['a.FCStd', zipped(xml.slice(0, 9000)), 'Document.xml is cut short'],
  ['a.FCStd', zipped(xml.replace('</GeometryList>', '')), 'a sketch in Document.xml is not valid XML'],
  ['a.FCStd', zipped(xml.replace('</GeometryList>', '<a/>'.repeat(2e6))), 'more than 2 million tags.'],
  ['a.json', '['.repeat(3e6), 'more than 2 million objects and lists.'],
  [
    'a.FCStd',
    zipped(xml.replace(/StartX="[^"]*"/, 'StartX="1,5"')),
    'StartX of a <LineSegment> is missing or not a number.',
  ],
  ['a.FCStd', zipped('<Document><ObjectData/></Document>'), 'there is no sketch in this FreeCAD file.'],
  ['a.json', JSON.stringify([plate]).slice(0, 900), 'it is not valid JSON'],
  ['package.json', { name: 'gcs' }, 'it is JSON, but not a list of Onshape features.'],
  ['a.json', [{ featureType: 'extrude' }], 'there is no sketch in this Onshape file.'],
  ['a.json', [sketch([circle('1', 0, NaN, 1)], [])], '"yCenter" of BTCurveGeometryCircle is missing or not a number.'],
  ['a.slvs', hook().text.slice(0, -20), 'it is damaged: '],
  ['a.slvs', hook().text.replace('AddGroup', 'Add Group'), 'line 11 is not one that SolveSpace writes.'],
  ['a.slvs', hook().text.replace('ptB.v=00010001', 'ptB.v=00990001'), 'entity 00990001 is missing.'],
])('%s, case %#, gets a message that names the cause', (name, content, message) => {
  const attempt = () => importSketches(bytesOf(content), name);
  expect(attempt).toThrow(ImportError);
  expect(attempt).toThrow(message);
});

test('an oversized file is refused before it is read', () => {
  expect(() => checkSize(limits.fileBytes + 1)).toThrow('it is too large: it is more than 256 MB.');
});

test("a document's own XML entities are not expanded", () => {
  const declared = xml.replace('<Document ', '<!DOCTYPE d [<!ENTITY big "expanded">]>$&').replace('"slot"', '"&big;"');
  expect(importSketches(zipped(declared), 'a.FCStd').sketches[1].name).toBe('&big;');
});

describe.each([
  ['JSON', JSON.stringify([plate], null, 1)],
  ['SolveSpace', `±²³${hook().text}`],
])('%s saved again by an editor', (_, text) => {
  test.each([
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['in big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['in Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', (_, bytes) => {
    expect(importOne(bytes).text).toBe(importOne(text).text);
  });
});

describe('however a file is garbled, it gives a message or sketches without a fault in their text', () => {
  const ODD_VALUES = [
    '0',
    '-1',
    '1',
    '2',
    '3',
    '13',
    '1e14',
    '1e-14',
    '1e999',
    '-2000',
    '00040001',
    '00050000',
    '',
    '__proto__',
  ];
  const oneSketch = xml.replace(
    /(<ObjectData[^>]*>)[^]*?(<Object name="Sketch006"[^]*?<\/Object>)[^]*(<\/ObjectData>)/,
    '$1$2$3',
  );

  /** Puts odd values, or others from the same text, in the place of some values. */
  function garbled(text, values) {
    const found = [...text.matchAll(values)];
    const swap = fc.tuple(
      fc.nat(found.length - 1),
      fc.constantFrom(...ODD_VALUES, ...new Set(found.map(([value]) => value))),
    );
    return fc.array(swap, { minLength: 1, maxLength: 6 }).map((swaps) => {
      const replacements = new Map(swaps.map(([index, value]) => [found[index].index, value]));
      return text.replace(values, (value, at) => replacements.get(at) ?? value);
    });
  }

  const flipped = fc
    .tuple(fc.nat(freeCadFile.length - 1), fc.nat(255))
    .map(([at, byte]) => Uint8Array.from(freeCadFile).with(at, byte));

  test.each([
    ['Onshape', garbled(JSON.stringify([plate]), /(?<=:)(?:"[^"]*"|-?[\d.]+)/g), 300],
    ['SolveSpace', garbled(hook().text, /(?<==)[-\w.]+$/gm), 300],
    [
      'FreeCAD',
      garbled(oneSketch, /(?<=(?:Type|First|Second|Third|Pos|Value|X|Y|Radius|Angle)=")[-\d.]+/g).map(zipped),
      200,
    ],
    ['a zip archive', flipped, 15],
  ])('%s', (_, files, numRuns) => {
    const survives = (content) => {
      try {
        for (const { text } of importSketches(bytesOf(content), 'part').sketches)
          expect(readDocument(text).problems).toEqual([]);
      } catch (error) {
        if (!(error instanceof ImportError)) throw error;
      }
    };
    fc.assert(fc.property(files, survives), { seed: 7, numRuns });
  });
});
