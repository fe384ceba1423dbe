/** Past any of these a text gets `too-large`. They bound the stack, the memory and the time that reading takes. */
export const limits = {
  fileCharacters: 20_000_000,
  fileLines: 500_000,
  /** Words, numbers and symbols. */
  fileTokens: 4_000_000,
  /** The same, but counted once for all lines that differ only in their names and numbers. */
  formTokens: 200_000,
  /** Once loops have run and shapes are written out. */
  statements: 2_000_000,
  /** Not counting a comment. */
  lineCharacters: 10_000,
  /** Of brackets, signs and powers; of blocks; of shapes in shapes; and of files that use files. */
  nesting: 50,
  /** In one side of an equation, not counting those that only combine numbers. */
  operations: 500,
  /** Of one spline or curve. */
  curvePoints: 500,
  degree: 25,
  /** A number lies between 10 to these powers, or is zero. */
  largestExponent: 30,
  smallestExponent: -300,
} as const;
