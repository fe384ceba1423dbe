import { isAscii, isUtf8 } from 'node:buffer';

/** How a file was saved, so that it can be saved the same way again. */
export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly byteOrderMark: boolean;
}

const MARK = '\ufeff';

// Windows-1252 is Latin-1 but for the bytes 0x80 to 0x9f. Some releases of Node get those wrong, and none can encode.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const COMMENTS = /(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/g;

/** In UTF-8, a byte that is no part of a character is kept as this code plus its own. No text has such a lone surrogate. */
const STRAY = 0xdc00;
const STRAY_BYTES = /([\udc80-\udcff])/u;

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const own = Buffer.from(run, 'latin1');
    return isUtf8(own) ? own.toString('utf8') : Array.from(own, (byte) => String.fromCharCode(STRAY + byte)).join('');
  });
}

function encodeUtf8(text: string): Buffer {
  const parts = text.split(STRAY_BYTES);
  return Buffer.concat(parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - STRAY) : Buffer.from(part))));
}

export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const name = encodingOf(bytes);
  const text = decodeAs(bytes, name);
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding: { name, byteOrderMark } };
}

function encodingOf(bytes: Buffer): Encoding['name'] {
  if (bytes.length % 2 === 0) {
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
    // Without a mark, UTF-16 shows in the zero half of each ASCII character.
    const zeros = [0, 0];
    bytes.subarray(0, 4096).forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
    const most = Math.max(...zeros);
    if (most > Math.min(bytes.length, 4096) / 16) return zeros[1] === most ? 'utf-16le' : 'utf-16be';
  }
  if (isUtf8(bytes)) return 'utf-8';
  // A comment that was pasted in from elsewhere does not change how the code is read.
  const code = Buffer.from(bytes.toString('latin1').replace(COMMENTS, ''), 'latin1');
  return isUtf8(code) && !isAscii(code) ? 'utf-8' : 'windows-1252';
}

function decodeAs(bytes: Buffer, name: Encoding['name']): string {
  switch (name) {
    case 'utf-8':
      return decodeUtf8(bytes);
    case 'utf-16le':
      return bytes.toString('utf16le');
    case 'utf-16be':
      return Buffer.from(bytes).swap16().toString('utf16le');
    case 'windows-1252':
      return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);
  }
}

/** The text must hold only characters that the encoding has, as an edited version of a decoded text does. */
export function encode(text: string, { name, byteOrderMark }: Encoding): Buffer {
  const whole = byteOrderMark ? MARK + text : text;
  switch (name) {
    case 'utf-8':
      return encodeUtf8(whole);
    case 'utf-16le':
      return Buffer.from(whole, 'utf16le');
    case 'utf-16be':
      return Buffer.from(whole, 'utf16le').swap16();
    case 'windows-1252': {
      const toByte = (character: string): string => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character));
      return Buffer.from(whole.replace(/[\u0100-\uffff]/g, toByte), 'latin1');
    }
  }
}
