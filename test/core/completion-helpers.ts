import { complete, suggest } from '#core';
import { declarationsOf, suggestionText } from '#report/suggestion';
import { analyse } from './sketches';

export const linesOf = (suggestions) => suggestions.map(suggestionText);

/** How far the farthest point has moved between two analyses of the same entities. */
export function movedBy(before, after) {
  const shifts = before.study.sketch.entities.flatMap(({ kind }, i) => {
    const [from, to] = [before, after].map(({ entities }) => entities[i].shape.points[0]);
    return kind === 'point' ? Math.hypot(...from.map((value, axis) => value - to[axis])) : [];
  });
  return Math.max(0, ...shifts);
}

/** Completes a text, writes the constraints below it, and reads it afresh. */
export function completed(text, options = {}) {
  const before = analyse(text);
  const completion = complete(before.study, { aim: 'rigid', ...options });
  const { suggestions, left } = completion;
  const lines = [...declarationsOf(completion), ...linesOf(suggestions)];
  const after = analyse([text, ...lines].join('\n'));
  return { before, after, suggestions, lines, left, moved: movedBy(before, after) };
}

export const suggested = (text, most = 6, options = {}) => suggest(analyse(text).study, most, options);

/** Points with the bars between them, given as pairs of indexes, at their drawn lengths. */
export function framework(points, bars) {
  const lengthOf = (a, b) => Math.hypot(...points[a].map((value, axis) => value - points[b][axis]));
  return [
    `space ${points[0].length}d`,
    ...points.map((point, i) => `point p${i} near (${point.join(', ')})`),
    ...bars.map(([a, b]) => `distance(p${a}, p${b}) = ${lengthOf(a, b)}`),
  ].join('\n');
}
