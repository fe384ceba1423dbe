import { SVG_NAMESPACE, type SvgElement } from '../svg/element';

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

const ICONS = {
  play: 'M4 2.5v11l9-5.5z',
  pause: 'M4 3h2v10H4zM10 3h2v10h-2z',
  previous: 'M10 3L5 8l5 5',
  next: 'M6 3l5 5-5 5',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4',
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const node = svg('svg');
  const path = { tag: 'path', attributes: { d: ICONS[name] }, children: [] };
  update(node, { tag: 'svg', attributes: { class: `icon ${name}`, viewBox: '0 0 16 16' }, children: [path] });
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
