import { limits, oversized } from './size';

/** The text of a file, even if an editor has saved it again with a byte-order mark, in UTF-16 or in Windows-1252. */
export function decode(bytes: Uint8Array): string {
  if (bytes.length > limits.textBytes) throw oversized('its text is', limits.textBytes);
  const [first, second] = bytes;
  // Each format starts with characters below 256, so without a mark UTF-16 shows in a zero byte.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  // SolveSpace writes UTF-8 after three bytes that are not.
  const text = first === 0xb1 ? bytes.subarray(3) : bytes;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(text);
  } catch {
    return new TextDecoder('windows-1252').decode(text);
  }
}
