import { append } from '#basics/collections';
import { pathPoint, pathThrough } from './marks';
import { PART_COLOURS, type SceneItem, type Mark } from './scene';

/** A browser is slow with very many paths, and also with one that is very long. */
const MARKS_IN_A_PATH = 200;

/** The same picture in few elements: the plain lines, dots and tints of one kind and colour become one path. */
export function merged(items: readonly SceneItem[]): SceneItem[] {
  const alike = new Map<string | SceneItem, SceneItem[]>();
  for (const item of items) append(alike, styleOf(item) ?? item, item);
  return [...alike].flatMap(([key, members]) => {
    if (typeof key !== 'string') return members;
    const { kind, tone, marks } = members[0];
    const paths = members.map((item) => pathOf(item.marks[0]));
    return Array.from({ length: Math.ceil(paths.length / MARKS_IN_A_PATH) }, (_, index): SceneItem => {
      const path = paths.slice(index * MARKS_IN_A_PATH, (index + 1) * MARKS_IN_A_PATH).join('');
      const [mark] = marks;
      const whole: Mark =
        mark.type === 'stroke' || mark.type === 'tint'
          ? { ...mark, path }
          : { type: 'stroke', pen: 'speck', points: [], path };
      return { kind, tone, marks: [whole] };
    });
  });
}

/** Nothing for an item that has to stay on its own. */
function styleOf({ kind, tone, marks }: SceneItem): string | undefined {
  const [mark] = marks;
  const colour = typeof tone === 'number' ? tone % PART_COLOURS : tone;
  if (marks.length > 1) return undefined;
  if (mark.type === 'stroke') return `${kind} ${colour} ${mark.pen} ${mark.weight?.toFixed(1)}`;
  return mark.type === 'tint' || (mark.type === 'dot' && mark.radius < 2) ? `${kind} ${colour}` : undefined;
}

function pathOf(mark: Mark): string {
  if (mark.type === 'tint') return mark.path;
  if (mark.type === 'stroke' && mark.path) return mark.path;
  return 'points' in mark ? pathThrough(mark.points) : `M${pathPoint(mark.at)}h0`;
}
