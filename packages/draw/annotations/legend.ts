import type { Figure, Finding, Note, Verdict } from '../figure/figure';
import type { Projection } from '../scene/camera';
import { arrowhead, caption, label, labelBeside } from '../scene/marks';
import { stroke, toneOfFinding, type Caption, type Item, type Mark, type Tone } from '../scene/scene';
import { hasIcon } from '../svg/icons';
import { advance, norm, plus, unit, type Vector } from '../vector';
import { doubleArrow } from './arrows';
import { balloon } from './names';
import { badgeOf, frameOf, shortName } from './wording';

interface Entry {
  readonly text: string;
  readonly sample?: { readonly tone: Tone; readonly width: number; readonly marks: (at: Vector) => Mark[] };
}

const ROW_HEIGHT = 21;
const [SAMPLE_GAP, ENTRY_GAP] = [5, 14];

export interface Legend {
  readonly items: readonly Item[];
  readonly size: Vector;
}

/** Explains each sign that the figure uses, in rows no wider than `width`, from the corner (0, 0). */
export function legendOf(figure: Figure, width: number, remarks: readonly string[] = []): Legend {
  const entries = [...findingEntries(figure), ...partEntries(figure), ...signEntries(figure), ...glyphEntries(figure)];
  const items: Item[] = [];
  let [x, y, widest] = [0, ROW_HEIGHT / 2, 0];
  for (const { text, sample } of [
    ...entries,
    ...[`lengths in ${figure.unit}`, ...remarks].map((text): Entry => ({ text })),
  ]) {
    const words = caption(text, 'key');
    const indent = sample ? sample.width + SAMPLE_GAP : 0;
    if (x > 0 && x + indent + words.width > width) [x, y] = [0, y + ROW_HEIGHT];
    if (sample) items.push({ kind: 'key', tone: sample.tone, marks: sample.marks([x + sample.width / 2, y]) });
    const marks = [{ ...label(words, [x + indent + words.width / 2, y]), flush: true }];
    items.push({ kind: 'key', tone: sample ? 'note' : 'faint', marks });
    widest = Math.max(widest, x + indent + words.width);
    x += indent + words.width + ENTRY_GAP;
  }
  return { items, size: [widest, y + ROW_HEIGHT / 2] };
}

function labelled(text: string, tone: Tone, content: Caption): Entry {
  return { text, sample: { tone, width: content.width, marks: (at) => [label(content, at)] } };
}

const VERDICTS: Record<Verdict, string> = {
  conflict: 'conflict',
  unsolvable: 'no solution',
  redundant: 'redundant',
  singular: 'dead point',
  flipped: 'flipped',
  undecided: 'undecided',
};

function findingEntries({ bodies, notes }: Figure): Entry[] {
  const findings = [...bodies, ...notes].flatMap(({ finding }) => finding ?? []);
  const entry = (finding: Finding, text: string): Entry[] => {
    if (!findings.some(({ verdict, blamed }) => verdict === finding.verdict && blamed === finding.blamed)) return [];
    return [labelled(text, toneOfFinding(finding), caption('', 'small', frameOf(finding), badgeOf(finding)))];
  };
  return (Object.keys(VERDICTS) as Verdict[]).flatMap((verdict) => [
    ...entry({ verdict, blamed: true }, VERDICTS[verdict]),
    ...entry({ verdict, blamed: false }, 'its causes'),
  ]);
}

/** A `fix` is a tile only where it needs a frame. Its support needs no explaining. */
function glyphEntries({ notes }: Figure): Entry[] {
  const isTile = ({ type, word, finding, ghost }: Note): boolean =>
    type === 'glyph' && (word !== 'fix' || finding !== undefined || ghost === true);
  const words = new Set(notes.filter(isTile).map(({ word }) => word));
  return [...words].filter(hasIcon).map((word) => labelled(word, 'note', caption('', 'small', 'tile', [word])));
}

const [MOST_PARTS, MOST_NAMES] = [8, 5];

function partEntries({ parts, status }: Figure): Entry[] {
  if (status !== 'flexible' || parts.length === 0) return [];
  const entries = parts.slice(0, MOST_PARTS).map((names, part) => {
    const listed = names.slice(0, MOST_NAMES).map(shortName).join(' ') + (names.length > MOST_NAMES ? ' …' : '');
    return labelled(listed, part, balloon(part));
  });
  const more = parts.length > MOST_PARTS ? [{ text: `and ${parts.length - MOST_PARTS} more` }] : [];
  return [{ text: 'rigid parts' }, ...entries, ...more];
}

function signEntries({ bodies, notes }: Figure): Entry[] {
  const points = bodies.filter(({ kind }) => kind === 'point');
  const dot = (text: string, filled: boolean): Entry => ({
    text,
    sample: { tone: 'ink', width: 8, marks: (at) => [{ type: 'dot', at, radius: 3.5, filled }] },
  });
  const wide = (text: string, tone: Tone, marks: (at: Vector) => Mark[]): Entry => ({
    text,
    sample: { tone, width: 26, marks },
  });
  const signs: [boolean, Entry][] = [
    [
      bodies.some(({ motions, grows }) => grows || motions.length > 0),
      wide('can move', 'motion', (at) => doubleArrow(at, [1, 0], 0, 13)),
    ],
    [points.some(({ dof }) => dof === 0), dot('fixed', true)],
    [points.some(({ dof }) => dof > 0), dot('not fixed', false)],
    [
      bodies.some((body) => body.construction && body.kind !== 'point'),
      wide('construction', 'ink', (at) => [stroke('construction', plus(at, [-13, 0]), plus(at, [13, 0]))]),
    ],
    [notes.some(({ ghost }) => ghost), labelled('click to add', 'ghost', caption('', 'small', 'dashed', ['add']))],
  ];
  return signs.filter(([isUsed]) => isUsed).map(([, entry]) => entry);
}

/** How far the axes and their letters reach from their corner. */
export const AXES_REACH = 42;

/** Shows which way a sketch in space is turned. */
export function axesItem(view: Projection, at: Vector): Item {
  const marks = [...'xyz'].flatMap((name, axis): Mark[] => {
    const direction = view.direction([0, 1, 2].map((each) => Number(each === axis)));
    if (norm(direction) < 0.25) return [];
    const tip = advance(at, direction, 28);
    const away = unit(direction);
    return [stroke('thin', at, tip), arrowhead(tip, away, 6), labelBeside(caption(name, 'curve'), tip, away, 2)];
  });
  return { kind: 'key', tone: 'faint', marks };
}
