/** Complex numbers, each as its real part and then its imaginary part. */
export type ComplexVector = Float64Array;

export function normOf(vector: ComplexVector): number {
  let sum = 0;
  for (let i = 0; i < vector.length; i++) sum += vector[i] * vector[i];
  return Math.sqrt(sum);
}

export function gapBetween(a: ComplexVector, b: ComplexVector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
  return Math.sqrt(sum);
}

/** How far a point is from being real, against its size. */
export const imaginaryShareOf = (x: ComplexVector): number => normOf(x.filter((_, i) => i % 2)) / (1 + normOf(x));

export const conjugateOf = (vector: ComplexVector): ComplexVector => vector.map((part, i) => (i % 2 ? -part : part));

export const randomVector = (count: number, random: () => number): ComplexVector =>
  Float64Array.from({ length: 2 * count }, random);

/** A small square matrix, and then its LU factors. Zeros are skipped, so a sparse one is cheaper. */
export class ComplexMatrix {
  /** Row by row. */
  readonly entries: ComplexVector;
  private readonly swaps: Int32Array;
  private readonly filled: Int32Array;

  constructor(readonly size: number) {
    this.entries = new Float64Array(2 * size * size);
    this.swaps = new Int32Array(size);
    this.filled = new Int32Array(size);
  }

  /** False if it is singular. The diagonal is left inverted. */
  factor(): boolean {
    const { entries: a, size, swaps, filled } = this;
    const width = 2 * size;
    for (let k = 0; k < size; k++) {
      const column = 2 * k;
      const top = k * width;
      let best = k;
      let largest = 0;
      for (let i = k, at = top + column; i < size; i++, at += width) {
        const square = a[at] * a[at] + a[at + 1] * a[at + 1];
        if (square > largest) {
          largest = square;
          best = i;
        }
      }
      if (!(largest > 0 && largest < Infinity)) return false;
      swaps[k] = best;
      for (let j = 0, other = best * width; best !== k && j < width; j++) {
        const kept = a[top + j];
        a[top + j] = a[other + j];
        a[other + j] = kept;
      }
      const inverseRe = (a[top + column] /= largest);
      const inverseIm = (a[top + column + 1] /= -largest);
      let count = 0;
      for (let j = column + 2; j < width; j += 2) if (a[top + j] !== 0 || a[top + j + 1] !== 0) filled[count++] = j;
      for (let row = top + width; row < a.length; row += width) {
        const p = a[row + column];
        const q = a[row + column + 1];
        if (p === 0 && q === 0) continue;
        const re = (a[row + column] = p * inverseRe - q * inverseIm);
        const im = (a[row + column + 1] = p * inverseIm + q * inverseRe);
        for (let i = 0; i < count; i++) {
          const j = filled[i];
          const u = a[top + j];
          const v = a[top + j + 1];
          a[row + j] -= re * u - im * v;
          a[row + j + 1] -= re * v + im * u;
        }
      }
    }
    return true;
  }

  /** Replaces a right-hand side with its solution. */
  solve(b: ComplexVector): void {
    const { entries: a, size, swaps } = this;
    const width = 2 * size;
    for (let i = 0; i < size; i++) {
      const other = 2 * swaps[i];
      let re = b[other];
      let im = b[other + 1];
      b[other] = b[2 * i];
      b[other + 1] = b[2 * i + 1];
      for (let j = 0, at = i * width; j < 2 * i; j += 2, at += 2) {
        re -= a[at] * b[j] - a[at + 1] * b[j + 1];
        im -= a[at] * b[j + 1] + a[at + 1] * b[j];
      }
      b[2 * i] = re;
      b[2 * i + 1] = im;
    }
    for (let i = size - 1; i >= 0; i--) {
      const diagonal = i * width + 2 * i;
      let re = b[2 * i];
      let im = b[2 * i + 1];
      for (let j = 2 * i + 2, at = diagonal + 2; j < width; j += 2, at += 2) {
        re -= a[at] * b[j] - a[at + 1] * b[j + 1];
        im -= a[at] * b[j + 1] + a[at + 1] * b[j];
      }
      b[2 * i] = re * a[diagonal] - im * a[diagonal + 1];
      b[2 * i + 1] = re * a[diagonal + 1] + im * a[diagonal];
    }
  }
}
