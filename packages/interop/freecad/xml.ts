import { XMLParser } from 'fast-xml-parser';
import { damaged, finite } from '../import-error';
import { oneLine } from '../write/names';

const ATTRIBUTES = ':@';
const ESCAPES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

type Parsed = Record<string, unknown>;

export class Element {
  readonly tag: string;

  constructor(private readonly parsed: Parsed) {
    this.tag = Object.keys(parsed).find((key) => key !== ATTRIBUTES) ?? '';
  }

  children(tag?: string): Element[] {
    const content = this.parsed[this.tag];
    const all = Array.isArray(content) ? content.map((child) => new Element(child)) : [];
    return tag ? all.filter((child) => child.tag === tag) : all;
  }

  /** The elements at the end of a path of tags. */
  below(...path: string[]): Element[] {
    return path.reduce((found: Element[], tag) => found.flatMap((each) => each.children(tag)), [this]);
  }

  text(attribute: string): string | undefined {
    const value = (this.parsed[ATTRIBUTES] as Parsed | undefined)?.[attribute];
    return typeof value === 'string' ? unescape(value) : undefined;
  }

  /** Without `otherwise`, the attribute must be there. */
  number(attribute: string, otherwise?: number): number {
    return finite(this.text(attribute) ?? otherwise, `${attribute} of a <${oneLine(this.tag, 60)}>`);
  }
}

/** Entities that a document declares for itself are never expanded. FreeCAD uses none. */
export function parseXml(text: string, name: string): Element {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    processEntities: false,
  });
  try {
    return new Element({ root: parser.parse(text, true) });
  } catch (error) {
    throw damaged(
      `${name} is not valid XML (${oneLine((error as Error).message.replace(/ \(opened in .*?\)|(:\w+){2}$/g, ''))})`,
    );
  }
}

export function unescape(text: string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|(amp|lt|gt|quot|apos));/gi, (whole, code?: string, name = '') =>
    code ? String.fromCodePoint(Number(code.replace(/^x/i, '0x'))) : (ESCAPES[name] ?? whole),
  );
}
