import assert from 'node:assert/strict';

/** What a sketch's `//~` marks say. */
export function marksOf(text) {
  const [, total, internal] = /\/\/~ dof (\d+) (\d+)/.exec(text).map(Number);
  const redundant = text.split('\n').flatMap((line, i) => (line.endsWith('//~ redundant') ? [i + 1] : []));
  const parts = /\/\/~ parts (\d+)/.exec(text)?.[1];
  return { total, internal, redundant, parts: parts && Number(parts) };
}

/** `answer` is an analysis, or the output of `gcs check --json`. */
export function checkAnswer(text, { solved, dof, dependent, parts }, lineOf = ({ line }) => line) {
  const marks = marksOf(text);
  assert.deepEqual(
    {
      solved,
      total: dof.total,
      internal: dof.internal,
      redundant: dependent.map((each) => each.verdict === 'redundant' && lineOf(each)),
      parts: marks.parts && parts.length,
    },
    { solved: true, ...marks },
  );
}
