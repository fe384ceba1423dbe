import { listed, quoted } from '../phrases';
import { Rejection } from '../rejection';
import { spanOf } from '../syntax/stencil';
import type { Binding, SourceLine } from './source-line';

/**
 * Updates the lines of parameters, each after those that it uses. It keeps a stack of its own, because a chain of
 * parameters may be longer than the call stack. `sourceOf` gives the line from which a parameter takes its value.
 */
export function updateParameters(
  lines: readonly SourceLine[],
  sourceOf: (line: SourceLine) => SourceLine,
  update: (line: SourceLine) => void,
): void {
  const waiting = new Set(lines);
  const path: { line: SourceLine; usesSeen: number }[] = [];
  const depths = new Map<SourceLine, number>();
  const enter = (line: SourceLine): void => void depths.set(line, path.push({ line, usesSeen: 0 }) - 1);

  for (const first of waiting) {
    enter(first);
    while (path.length > 0) {
      const step = path.at(-1)!;
      const { uses } = sourceOf(step.line);
      if (step.usesSeen === uses.length) {
        update(path.pop()!.line);
        waiting.delete(step.line);
        continue;
      }
      const used = (uses[step.usesSeen++].target.ref as Binding | undefined)?.line;
      if (!used || !waiting.has(used)) continue;
      if (!depths.has(used)) enter(used);
      else {
        const circle = path.splice(depths.get(used)!).map(({ line }) => line);
        rejectCircle(circle);
        for (const line of circle) waiting.delete(line);
      }
    }
  }
}

const MOST_NAMED = 4;

function rejectCircle(circle: readonly SourceLine[]): void {
  circle.forEach((line, index) => {
    const [binding] = line.bindings;
    const others = Array.from({ length: Math.min(circle.length - 1, MOST_NAMED) }, (_, step) =>
      quoted(circle[(index + step + 1) % circle.length].bindings[0].name),
    );
    if (circle.length - 1 > MOST_NAMED) others.push('others');
    const way = others.length > 0 ? `, by way of ${listed(others)}` : '';
    line.settle(new Rejection('bad-value', `${quoted(binding.name)} depends on itself${way}.`, spanOf(binding)));
  });
}
