import type { Figure, FaultShare, FaultKind } from '../figure/figure';
import type { Projection } from '../scene/camera';
import { arrowhead, caption, label, labelBeside } from '../scene/marks';
import { stroke, toneOfFinding, type Caption, type SceneItem, type Mark, type Pen, type Tone } from '../scene/scene';
import { advance, norm, plus, unit, type Vector } from '../vector';
import { doubleArrow } from './arrows';
import { balloon, numbersParts } from './names';
import { badgeOf, frameOf } from './wording';

interface Entry {
  readonly text: string;
  readonly sample?: { readonly tone: Tone; readonly width: number; readonly marks: (at: Vector) => Mark[] };
}

const ROW_HEIGHT = 21;
export const LEGEND_HEIGHT = 2 * ROW_HEIGHT;
const [SAMPLE_GAP, ENTRY_GAP] = [5, 14];

export interface Legend {
  readonly items: readonly SceneItem[];
  readonly size: Vector;
}

/** Explains the signs in a scene, in two rows no wider than `width`, from the corner (0, 0). The gravest come first. */
export function legendOf(
  figure: Figure,
  drawn: readonly SceneItem[],
  width: number,
  remarks: readonly string[] = [],
): Legend {
  const signs = [
    ...findingEntries(figure, drawn),
    ...partEntries(figure),
    ...signEntries(drawn),
    ...glyphEntries(drawn),
  ];
  const closing = [`lengths in ${figure.unit === 'in' ? 'inches' : figure.unit}`, ...remarks].map((text) => ({ text }));
  for (let count = signs.length; ; count--) {
    const legend = inRows([...signs.slice(0, count), ...closing], width);
    if (legend.size[1] <= LEGEND_HEIGHT || count === 0) return legend;
  }
}

function inRows(entries: readonly Entry[], width: number): Legend {
  const items: SceneItem[] = [];
  let [x, y, widest] = [0, ROW_HEIGHT / 2, 0];
  for (const { text, sample } of entries) {
    const words = caption(text, 'key');
    const indent = sample ? sample.width + SAMPLE_GAP : 0;
    if (x > 0 && x + indent + words.width > width) [x, y] = [0, y + ROW_HEIGHT];
    if (sample) items.push({ kind: 'key', tone: sample.tone, marks: sample.marks([x + sample.width / 2, y]) });
    const marks = [{ ...label(words, [x + indent + words.width / 2, y]), flush: true }];
    if (text) items.push({ kind: 'key', tone: sample ? 'note' : 'faint', marks });
    widest = Math.max(widest, x + indent + words.width);
    x += text ? indent + words.width + ENTRY_GAP : indent - SAMPLE_GAP + 1;
  }
  return { items, size: [widest, y + ROW_HEIGHT / 2] };
}

function labelled(text: string, tone: Tone, content: Caption): Entry {
  return { text, sample: { tone, width: content.width, marks: (at) => [label(content, at)] } };
}

const VERDICTS: Record<FaultKind, string> = {
  conflict: 'conflict',
  unsolvable: 'no solution',
  redundant: 'redundant',
  singular: 'dead point',
  flipped: 'flipped',
  undecided: 'undecided',
};

function findingEntries({ entities, notes }: Figure, drawn: readonly SceneItem[]): Entry[] {
  const shown = new Set(
    drawn.flatMap(({ statement, marks }) => (marks.some(({ type }) => type === 'label') ? statement : [])),
  );
  const findings = [...entities, ...notes].flatMap(({ id, finding }) =>
    finding && (finding.blamed || shown.has(id)) ? finding : [],
  );
  const entry = (finding: FaultShare, text: string): Entry[] => {
    if (!findings.some(({ verdict, blamed }) => verdict === finding.verdict && blamed === finding.blamed)) return [];
    return [labelled(text, toneOfFinding(finding), caption('', 'small', frameOf(finding), badgeOf(finding)))];
  };
  const verdicts = Object.keys(VERDICTS) as FaultKind[];
  const [causes] = verdicts.flatMap((verdict) => entry({ verdict, blamed: false }, 'causes'));
  return [
    ...verdicts.flatMap((verdict) => entry({ verdict, blamed: true }, VERDICTS[verdict])),
    ...(causes ? [causes] : []),
  ];
}

function glyphEntries(drawn: readonly SceneItem[]): Entry[] {
  const tiles = drawn.flatMap(({ kind, marks }) => (kind === 'glyph' ? marks : []));
  const words = new Set(tiles.flatMap((mark) => (mark.type === 'label' ? mark.icons.slice(-1) : [])));
  return [...words]
    .filter((word) => word !== 'add' && !(word in VERDICTS))
    .map((word) => labelled(word, 'note', caption('', 'small', 'tile', [word])));
}

const MOST_PARTS = 4;

/** The first few numbers, side by side. */
function partEntries(figure: Figure): Entry[] {
  const parts = numbersParts(figure) ? figure.parts.flatMap((names, part) => (names.length > 0 ? part : [])) : [];
  const shown = parts.slice(0, MOST_PARTS);
  const words = `${parts.length > MOST_PARTS ? '… ' : ''}rigid parts`;
  return shown.map((part) => labelled(part === shown.at(-1) ? words : '', part, balloon(part)));
}

/** Each sample has the colour of the first such sign in the drawing. */
function signEntries(drawn: readonly SceneItem[]): Entry[] {
  const sign = (
    text: string,
    width: number,
    isOne: (mark: Mark) => boolean,
    marks: (at: Vector) => Mark[],
  ): Entry[] => {
    const first = drawn.find((item) => item.marks.some(isOne));
    return first ? [{ text, sample: { tone: first.tone, width, marks } }] : [];
  };
  const inPen = (pen: Pen) => (mark: Mark) => mark.type === 'stroke' && mark.pen === pen;
  const line = (text: string, pen: Pen): Entry[] =>
    sign(text, 22, inPen(pen), (at) => [stroke(pen, plus(at, [-11, 0]), plus(at, [11, 0]))]);
  const dot = (text: string, filled: boolean): Entry[] =>
    sign(
      text,
      8,
      (mark) => mark.type === 'dot' && mark.filled === filled,
      (at) => [{ type: 'dot', at, radius: 3.5, filled }],
    );
  const hasGhosts = drawn.some(({ suggestion }) => suggestion !== undefined);
  return [
    ...sign('can move', 26, inPen('arrow'), (at) => doubleArrow(at, [1, 0], 0, 13)),
    ...(hasGhosts ? [labelled('click to add', 'ghost', caption('', 'small', 'dashed', ['add']))] : []),
    ...dot('fixed', true),
    ...dot('not fixed', false),
    ...line('construction', 'construction'),
    ...line('trace', 'trace'),
  ];
}

/** How far the axes and their letters reach from their corner. */
export const AXES_REACH = 42;

/** Shows which way a sketch in space is turned. */
export function axesItem(view: Projection, at: Vector): SceneItem {
  const marks = [...'xyz'].flatMap((name, axis): Mark[] => {
    const direction = view.direction([0, 1, 2].map((each) => Number(each === axis)));
    if (norm(direction) < 0.25) return [];
    const tip = advance(at, direction, 28);
    const away = unit(direction);
    return [stroke('thin', at, tip), arrowhead(tip, away, 6), labelBeside(caption(name, 'curve'), tip, away, 2)];
  });
  return { kind: 'key', tone: 'faint', marks };
}
