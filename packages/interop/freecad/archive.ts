// Takes one file out of a zip archive. fflate's own `unzip` neither checks a checksum nor stops at a size.
import { gzipSync, Inflate, strFromU8 } from 'fflate';
import { damaged, ImportError } from '../import-error';
import { limits, oversized } from '../size';

const SIGNATURES = { end: 0x06054b50, entry: 0x02014b50 };
const METHODS = { stored: 0, deflated: 8 };
/** Deflate makes data at most about a thousand times smaller. */
const CHUNK_BYTES = 1 << 13;

interface Entry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly packed: Uint8Array;
  readonly size: number;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function unpack(archive: Uint8Array, name: string): Uint8Array | undefined {
  const entry = findEntry(archive, name);
  if (!entry) return undefined;
  if (entry.isEncrypted) throw new ImportError('it is protected by a password.');
  if (entry.size > limits.textBytes) throw oversized(`its ${name} unpacks to`, limits.textBytes);
  if (!Object.values(METHODS).includes(entry.method)) throw damaged(`${name} is packed in an unknown way`);

  const bytes = entry.method === METHODS.stored ? entry.packed : inflate(entry, name);
  if (checksumOf(bytes) !== entry.checksum) throw damaged(`${name} does not match its checksum`);
  return bytes;
}

function findEntry(archive: Uint8Array, name: string): Entry | undefined {
  const view = viewOf(archive);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  try {
    let end = archive.length - 22;
    while (long(end) !== SIGNATURES.end) end--;
    for (let at = long(end + 16); at < end; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
      if (long(at) !== SIGNATURES.entry) throw damaged('the list of files in its zip archive is broken');
      if (strFromU8(archive.subarray(at + 46, at + 46 + short(at + 28)), true) !== name) continue;
      const header = long(at + 42);
      const start = header + 30 + short(header + 26) + short(header + 28);
      return {
        isEncrypted: (short(at + 8) & 1) === 1,
        method: short(at + 10),
        checksum: long(at + 16),
        packed: archive.subarray(start, start + long(at + 20)),
        size: long(at + 24),
      };
    }
    return undefined;
  } catch (error) {
    throw error instanceof RangeError ? damaged('its zip archive is cut short') : error;
  }
}

function inflate({ packed, size }: Entry, name: string): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate((chunk) => {
    if (filled + chunk.length > size) throw damaged(`${name} unpacks to a larger size than the archive says`);
    bytes.set(chunk, filled);
    filled += chunk.length;
  });
  try {
    for (let at = 0; at < packed.length; at += CHUNK_BYTES) {
      inflater.push(packed.subarray(at, at + CHUNK_BYTES), at + CHUNK_BYTES >= packed.length);
    }
  } catch (error) {
    throw error instanceof ImportError ? error : damaged(`${name} cannot be unpacked`);
  }
  return bytes;
}

/** A gzip file ends with the same checksum, and its size. */
function checksumOf(bytes: Uint8Array): number {
  const wrapped = gzipSync(bytes, { level: 0, mtime: 0 });
  return viewOf(wrapped).getUint32(wrapped.length - 8, true);
}
