import { element, SVG_NAMESPACE, type SvgElement } from '../svg/element';
import { ICONS as SIGNS } from '../svg/icons';

/** Strings among the children become text nodes: nothing on this page is ever parsed as HTML. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function button(content: Node | string, title: string, onclick: () => void): HTMLButtonElement {
  const ariaLabel = typeof content === 'string' ? null : title;
  return html('button', { type: 'button', title, ariaLabel, onclick }, content);
}

/** A message in which names and code stand between backticks. */
export function prose(message: string): (Node | string)[] {
  return message.split('`').map((piece, index) => (index % 2 === 0 ? piece : html('code', {}, piece)));
}

const ICONS = {
  play: 'M4 2.5v11l9-5.5z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  previous: 'M10 3L5 8l5 5',
  next: 'M6 3l5 5-5 5',
  names: 'M3 13.5L8 2.5l5 11M4.8 9.8h6.4',
  dimensions: 'M1.5 3v10M14.5 3v10M3.5 8h9M5.5 6l-2 2 2 2M10.5 6l2 2-2 2',
  glyphs: 'M2.5 13h11M8 13V3',
  ghosts: 'M8 5v6M5 8h6M2 4.5V2h2.5M11.5 2H14v2.5M14 11.5V14h-2.5M4.5 14H2v-2.5M7.5 2h1M7.5 14h1M2 7.5v1M14 7.5v1',
  select: 'M4 2v11l3-3 2 4.5 1.8-.8-2-4.4H13z',
  point: 'M8 6.3a1.7 1.7 0 1 0 .01 0M8 7.5v1M8 2v1.5M8 12.5V14M2 8h1.5M12.5 8H14',
  line: 'M2 13L6 4l4 6 4-7',
  rectangle: 'M2 4h12v8H2z',
  centred: 'M2 3.5h12v9H2zM8 6.5v3M6.5 8h3',
  circle: 'M8 2a6 6 0 1 0 .01 0M8 8v.1',
  arc: 'M2 12a6.2 6.2 0 1 1 12 0',
  slot: 'M4.5 4.8h7a3.2 3.2 0 0 1 0 6.4h-7a3.2 3.2 0 0 1 0-6.4z',
  fillet: 'M2.5 14V9.5a7 7 0 0 1 7-7H14M2.5 4.5v-2h2',
  construction: 'M2 14l2.5-2.5M6.8 9.2l2.4-2.4M11.5 4.5L14 2',
  close: 'M4 4l8 8M12 4l-8 8',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const node = svg('svg');
  const path = { tag: 'path', attributes: { d: ICONS[name] }, children: [] };
  update(node, { tag: 'svg', attributes: { class: `icon ${name}`, viewBox: '0 0 16 16' }, children: [path] });
  return node;
}

/** The sign that the drawing has for a constraint or a fault. */
export function sign(name: string): SVGElement {
  const { lines, solid } = SIGNS.get(name)!;
  const node = svg('svg');
  const paths = [
    element('path', { d: lines }),
    ...(solid ? [element('path', { d: solid, fill: 'currentColor' })] : []),
  ];
  update(node, element('svg', { class: 'icon', viewBox: '-7 -7 14 14' }, paths));
  return node;
}

export function svg(tag: string): SVGElement {
  return document.createElementNS(SVG_NAMESPACE, tag);
}

const shown = new WeakMap<Node, SvgElement>();

/** Makes a node show `wanted`, touching only what differs: from frame to frame that is little but coordinates. */
export function update(node: SVGElement, wanted: SvgElement): void {
  const before = shown.get(node);
  if (before === wanted) return;
  shown.set(node, wanted);
  for (const name in before?.attributes) if (wanted.attributes[name] === undefined) node.removeAttribute(name);
  for (const name in wanted.attributes) {
    const value = wanted.attributes[name];
    if (value !== undefined && value !== before?.attributes[name]) node.setAttribute(name, String(value));
  }

  const nodes = [...node.childNodes];
  wanted.children.forEach((child, index) => {
    const old = nodes[index];
    const kept = old?.nodeName === (typeof child === 'string' ? '#text' : child.tag) ? old : undefined;
    const current = kept ?? (typeof child === 'string' ? new Text() : svg(child.tag));
    if (typeof child !== 'string') update(current as SVGElement, child);
    else if (current.nodeValue !== child) current.nodeValue = child;
    if (!old) node.append(current);
    else if (!kept) old.replaceWith(current);
  });
  for (const spare of nodes.slice(wanted.children.length)) spare.remove();
}
