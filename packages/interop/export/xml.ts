export type Attributes = Readonly<Record<string, string | number>>;

/** Whatever XML cannot hold is dropped. */
const escaped = (value: string | number): string =>
  String(value)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export function tag(name: string, attributes: Attributes = {}, children?: readonly string[]): string {
  const start = [name, ...Object.entries(attributes).map(([key, value]) => `${key}="${escaped(value)}"`)].join(' ');
  return children ? [`<${start}>`, ...children, `</${name}>`].join('\n') : `<${start}/>`;
}
