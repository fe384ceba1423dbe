import { contentWidth, FONT_SIZE, ICON_GAP, ICON_SIZE, isBold, pathPoint, pathThrough, rounded } from '../scene/marks';
import type { SceneItem, Label, Mark, Pen, Support } from '../scene/scene';
import { DEGREE } from '../vector';
import { element, type Attributes, type SvgElement } from './element';
import { ICONS, SUPPORT } from './icons';
import { colourOf, type Theme } from './theme';

const PENS: Record<Pen, { width: number; dashes?: string; opacity?: number }> = {
  outline: { width: 2 },
  bar: { width: 3 },
  'broken-bar': { width: 2.5, dashes: '7 6' },
  endless: { width: 1.25 },
  construction: { width: 1.25, dashes: '7 5' },
  thin: { width: 1 },
  ghost: { width: 1, dashes: '3 4' },
  witness: { width: 0.75, opacity: 0.7 },
  guide: { width: 1, dashes: '1 4', opacity: 0.8 },
  grid: { width: 0.75, opacity: 0.22 },
  arrow: { width: 1.5 },
  glow: { width: 11, opacity: 0.22 },
  highlight: { width: 9 },
  spot: { width: 22 },
  speck: { width: 3.5 },
  dotted: { width: 1.5, dashes: '1 4' },
  trace: { width: 1.5, opacity: 0.75 },
};

/** What every mark inherits. Styles are attributes, which a strict page allows and every SVG reader knows. */
export const DEFAULTS: Attributes = {
  fill: 'none',
  'stroke-linecap': 'round',
  'stroke-linejoin': 'round',
  'font-family': "Helvetica, Arial, 'Liberation Sans', sans-serif",
  'text-anchor': 'middle',
};

export function paint({ kind, tone, marks, statement, suggestion }: SceneItem, theme: Theme): SvgElement {
  const colour = colourOf(tone, theme);
  const attributes = { class: kind, stroke: colour, 'data-statement': statement, 'data-suggestion': suggestion };
  return element(
    'g',
    attributes,
    marks.map((mark) => paintMark(mark, colour, theme)),
  );
}

function paintMark(mark: Mark, colour: string, theme: Theme): SvgElement {
  switch (mark.type) {
    case 'stroke': {
      const { width, dashes, opacity } = PENS[mark.pen];
      const d = mark.path ?? pathThrough(mark.points);
      return element('path', {
        class: mark.pen,
        d,
        'stroke-width': rounded(width * (mark.weight ?? 1)),
        'stroke-dasharray': dashes,
        'stroke-opacity': opacity,
      });
    }
    case 'tint':
      return element('path', {
        d: mark.path,
        stroke: 'none',
        fill: colour,
        'fill-opacity': theme.tintOpacity,
        'fill-rule': 'evenodd',
      });
    case 'arrowhead':
      return element('path', { d: `${pathThrough(mark.points)}Z`, stroke: 'none', fill: colour });
    case 'dot': {
      const [cx, cy] = mark.at.map(rounded);
      const fill = mark.filled ? colour : theme.paper;
      return element('circle', { cx, cy, r: mark.radius, fill, 'stroke-width': rounded(mark.radius * 0.45) });
    }
    case 'support':
      return element('path', { d: SUPPORT, transform: placement(mark), fill: theme.paper, 'stroke-width': 1.25 });
    case 'label':
      return paintLabel(mark, colour, theme);
  }
}

function placement({ at, angle }: Label | Support): string {
  return `translate(${pathPoint(at)})${angle === 0 ? '' : ` rotate(${rounded(angle / DEGREE)})`}`;
}

function paintLabel(label: Label, colour: string, theme: Theme): SvgElement {
  const ink = label.frame === 'filled' || label.frame === 'balloon' ? theme.paper : colour;
  const left = -contentWidth(label) / 2;
  const icons = label.icons.flatMap((name, index) =>
    paintIcon(name, left + index * (ICON_SIZE + ICON_GAP) + ICON_SIZE / 2, ink),
  );
  const text = label.text ? [paintText(label, ink, theme)] : [];
  const attributes = { class: 'label', transform: placement(label) };
  return element('g', attributes, [paintFrame(label, colour, theme), ...icons, ...text]);
}

function paintFrame({ frame, width, height }: Label, colour: string, theme: Theme): SvgElement {
  const styles: Record<Label['frame'], Attributes> = {
    none: { stroke: 'none' },
    tile: { fill: theme.paper, 'stroke-opacity': 0.3 },
    outlined: { fill: theme.paper },
    filled: { fill: colour },
    dashed: { fill: theme.paper, 'stroke-dasharray': '2 3' },
    balloon: { stroke: 'none', fill: colour, rx: height / 2 },
  };
  const box = { x: rounded(-width / 2), y: -height / 2, width: rounded(width), height, rx: 3 };
  return element('rect', { ...box, ...styles[frame] });
}

function paintIcon(name: string, x: number, ink: string): SvgElement[] {
  const { lines, solid } = ICONS.get(name)!;
  const style = { transform: x === 0 ? undefined : `translate(${rounded(x)})`, stroke: ink, 'stroke-width': 1.25 };
  return [
    element('path', { d: lines, ...style }),
    ...(solid ? [element('path', { d: solid, fill: ink, ...style })] : []),
  ];
}

function paintText(label: Label, ink: string, theme: Theme): SvgElement {
  const { text, lettering, frame, icons, width, flush, onLines } = label;
  const size = FONT_SIZE[lettering];
  // A rim of paper keeps text readable where a line passes behind it.
  const rim =
    frame === 'none' && onLines
      ? { stroke: theme.paper, 'stroke-width': 3, 'paint-order': 'stroke' }
      : { stroke: 'none' };
  const attributes = {
    x: flush ? rounded(-width / 2) : (icons.length * (ICON_SIZE + ICON_GAP)) / 2,
    y: rounded(0.35 * size),
    'text-anchor': flush ? 'start' : undefined,
    'font-size': size,
    'font-weight': isBold(label) ? 'bold' : undefined,
    'font-style': lettering === 'curve' ? 'italic' : undefined,
    fill: ink,
  };
  return element('text', { ...attributes, ...rim }, [text]);
}
