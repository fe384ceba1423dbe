// The tools for points, lines, rectangles and slots.
import { footOn } from '../crossings';
import { cornersOf } from '../bounds';
import { advance, bearing, DEGREE, distance, minus, polar, quarterTurn, times, towards, withinTurn } from '../vector';
import { arcThrough, typedNumber, type ToolPreview, type ToolState } from './tool-preview';
import type { Snap } from './snap';

export function point(progress: ToolState): ToolPreview {
  const { pointer, snapper, typed } = progress;
  const snap = snapper.snap(pointer);
  const at = [typedNumber(progress, 'x') ?? snap.at[0], typedNumber(progress, 'y') ?? snap.at[1]];
  const anchor = typed.x || typed.y ? { at, ties: [] } : snap;
  const drawn = { tool: 'point', at: anchor, typed, ties: [] } as const;
  return { anchor: 'point' in anchor ? undefined : anchor, drawn, values: { x: at[0], y: at[1] } };
}

/** The far end of a line, or of a slot's axis. */
function endOf(progress: ToolState, tangents: boolean): Snap {
  const { anchors, pointer, snapper, typed } = progress;
  const [from] = anchors;
  const snap = snapper.snap(pointer, { from, tangents, aims: Boolean(typed.length || typed.angle) });
  if (!typed.length && !typed.angle) return snap;
  const angle = typedNumber(progress, 'angle');
  const direction = angle === undefined ? towards(from.at, snap.at) : polar(angle * DEGREE);
  const length =
    typedNumber(progress, 'length') ?? Math.max(snapper.round(distance(from.at, snap.at)), 2 * snapper.reach);
  return { ...snap, at: advance(from.at, direction, length), lineTies: typed.angle ? [] : snap.lineTies };
}

const isTooShort = (length: number, { snapper }: ToolState, typed?: string): boolean =>
  length === 0 || (!typed && length < snapper.reach / 2);

export function line(progress: ToolState): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [from] = anchors;
  if (!from) return { anchor: snapper.snap(pointer) };
  const to = endOf(progress, true);
  const values = { length: distance(from.at, to.at), angle: withinTurn(bearing(minus(to.at, from.at))) / DEGREE };
  if (isTooShort(values.length, progress, typed.length)) return { values };
  const ties = to.lineTies;
  return { anchor: to, ties, values, outlines: [[from.at, to.at]], drawn: { tool: 'line', from, to, typed, ties } };
}

/** From corner to corner, or from the centre. */
export function rectangle(progress: ToolState, tool: 'rectangle' | 'centred'): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [from] = anchors;
  const snap = snapper.snap(pointer);
  if (!from) return { anchor: snap };
  const share = tool === 'centred' ? 0.5 : 1;
  const at = (['width', 'height'] as const).map((field, axis) => {
    const size = typedNumber(progress, field);
    return size ? from.at[axis] + (pointer[axis] < from.at[axis] ? -share : share) * size : snap.at[axis];
  });
  const to = typed.width || typed.height ? { at, ties: [] } : snap;
  const opposite = tool === 'centred' ? minus(times(from.at, 2), at) : from.at;
  const [width, height] = minus(at, opposite).map(Math.abs);
  const corners = cornersOf({ low: opposite, high: at });
  const shown = { values: { width, height }, outlines: [[...corners, corners[0]]] };
  if (isTooShort(width, progress, typed.width) || isTooShort(height, progress, typed.height)) return shown;
  return { ...shown, anchor: to, drawn: { tool, from, to, typed, ties: [] } };
}

export function slot(progress: ToolState): ToolPreview {
  const { anchors, pointer, snapper, typed } = progress;
  const [from, to] = anchors as Snap[];
  if (!from) return { anchor: snapper.snap(pointer) };
  if (!to) {
    const end = endOf(progress, false);
    const length = distance(from.at, end.at);
    const shown = { values: { length }, outlines: [[from.at, end.at]] };
    return isTooShort(length, progress, typed.length) ? shown : { ...shown, anchor: end, ties: end.lineTies };
  }
  const reach = distance(pointer, footOn({ from: from.at, to: to.at }, pointer));
  const width = typedNumber(progress, 'width') ?? snapper.round(Math.max(2 * reach, snapper.reach));
  const across = quarterTurn(towards(from.at, to.at));
  const [start, end] = [from, to].map(({ at }, index) => {
    const side = (index === 0 ? width : -width) / 2;
    return arcThrough(at, advance(at, across, side), advance(at, across, -side));
  });
  return {
    anchor: to,
    values: { width },
    outlines: [[...start, ...end, start[0]]],
    drawn: { tool: 'slot', from, to, typed: { ...typed, width: typed.width || String(width) }, ties: to.lineTies },
  };
}
