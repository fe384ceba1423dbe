export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** An SVG element as data. A string among its children is text and is never read as markup. */
export interface SvgElement {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly (SvgElement | string)[];
}

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export function element(tag: string, attributes: Attributes, children: SvgElement['children'] = []): SvgElement {
  return { tag, attributes, children };
}

export function toMarkup({ tag, attributes, children }: SvgElement): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const opening = [tag, ...given.map(([name, value]) => `${name}="${escaped(String(value))}"`)].join(' ');
  const content = children.map((child) => (typeof child === 'string' ? escaped(child) : toMarkup(child))).join('');
  return content ? `<${opening}>${content}</${tag}>\n` : `<${opening}/>\n`;
}

/** XML has no way at all to write most control characters, or half of a surrogate pair. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Control}\p{Surrogate}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
