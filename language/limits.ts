import { count } from './phrases';

/** Past any of these a text gets `too-large`. They keep every input within the stack, the memory and a few seconds. */
export const limits = {
  fileCharacters: 20_000_000,
  fileLines: 500_000,
  /** Not counting a comment. */
  lineCharacters: 10_000,
  /** Of brackets, signs and powers. */
  nesting: 50,
  /** In one side of an equation, not counting those that only combine numbers. */
  operations: 500,
  /** A number lies between 10 to these powers, or is zero. */
  largestExponent: 30,
  smallestExponent: -300,
} as const;

/** The limit on a whole file that the text is past, in words. */
export function exceededFileLimit(text: string): string | undefined {
  if (text.length > limits.fileCharacters) return count(limits.fileCharacters, 'character');
  const lineEnd = text.includes('\n') ? '\n' : '\r';
  let lines = 1;
  for (let at = text.indexOf(lineEnd); at >= 0 && at < text.length - 1; at = text.indexOf(lineEnd, at + 1)) lines++;
  return lines > limits.fileLines ? count(limits.fileLines, 'line') : undefined;
}
