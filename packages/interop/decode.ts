import { decodeText } from '#basics/text';
import { limits, oversized } from './size';

/** The text of a file, even if an editor has saved it again with a byte-order mark, in UTF-16 or in Windows-1252. */
export function decode(bytes: Uint8Array): string {
  if (bytes.length > limits.textBytes) throw oversized('its text is', limits.textBytes);
  // SolveSpace writes UTF-8 after three bytes that are not. With a zero byte, it has been saved again as UTF-16.
  return decodeText(bytes[0] === 0xb1 && bytes[1] !== 0 ? bytes.subarray(3) : bytes);
}
