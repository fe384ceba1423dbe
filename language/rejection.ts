import type { ProblemCode } from './document';
import type { Span } from './range';

export interface Advice {
  /** What was probably meant in place of the span. */
  readonly replacement?: string;
  /** The span is a name that nothing declares, and this is what its place calls for. */
  readonly wanted?: 'point' | 'entity' | 'value';
  /** That name would fit if each of its letters were a point, as in `distance(AB)`. */
  readonly fitsAsLetters?: boolean;
  /** With other arguments for the shape that it stands in, the line could be sound. */
  readonly dependsOnArguments?: boolean;
}

/**
 * Why a statement is left out. It is thrown from wherever the fault is noticed, and caught at the statement's edge.
 * It is no `Error`, because a stack trace for each faulty line would cost more than reading the line.
 */
export class Rejection {
  readonly span: Span;

  constructor(
    readonly code: ProblemCode,
    readonly message: string,
    { start, end }: Span,
    readonly advice: Advice = {},
  ) {
    this.span = { start, end };
  }
}
