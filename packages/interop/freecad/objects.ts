// The objects of a Document.xml. Most of a large document is of no interest, so each is parsed when it is first asked for.
import { checkItems } from '../size';
import { type Element, parseXml, unescape } from './xml';

/** One object, with its properties. */
export class DocumentObject {
  readonly name: string;
  readonly label: string;
  readonly constraints: readonly Element[];
  readonly cells: readonly Element[];
  /** By paths such as `Length`, `Constraints[3]` and `Constraints.width`. */
  readonly formulas: ReadonlyMap<string, string>;
  private readonly properties: ReadonlyMap<string | undefined, Element>;

  constructor(object: Element) {
    this.properties = new Map(object.below('Properties', 'Property').map((each) => [each.text('name'), each]));
    this.name = object.text('name') ?? '';
    this.label = this.listed('Label', 'String')[0]?.text('value') || this.name;
    this.constraints = this.listed('Constraints', 'ConstraintList', 'Constrain');
    this.cells = this.listed('cells', 'Cells', 'Cell');
    this.formulas = new Map(
      this.listed('ExpressionEngine', 'ExpressionEngine', 'Expression').map((each) => [
        each.text('path')?.replace(/^\./, '') ?? '',
        each.text('expression') ?? '',
      ]),
    );
  }

  /** It is there only to hold values, so their names need no prefix. */
  get isVariableSet(): boolean {
    return /^(VarSet|Parameters|dd)/.test(this.name);
  }

  listed(property: string, ...path: string[]): Element[] {
    return this.properties.get(property)?.below(...path) ?? [];
  }
}

export class Objects {
  readonly sketches: readonly DocumentObject[];
  private readonly byName = new Map<string, string>();
  private readonly byLabel = new Map<string, string>();
  private readonly parsed = new Map<string, DocumentObject>();

  /** `file` names the text for a message. */
  constructor(
    text: string,
    private readonly file: string,
  ) {
    const pieces = text
      .split('</Object>')
      .map((piece) => `${piece.slice(Math.max(0, piece.lastIndexOf('<Object ')))}</Object>`);
    for (const piece of pieces) {
      const name = /^<Object name="([^"]*)"/.exec(piece)?.[1];
      const label = /<Property name="Label" [^>]*>\s*<String value="([^"]*)"/.exec(piece)?.[1];
      if (name) this.byName.set(unescape(name), piece);
      if (label) this.byLabel.set(unescape(label), piece);
    }
    // Workbenches have sketch types of their own, so a sketch is whatever has a sketcher's list of constraints.
    const sketches = pieces.filter((piece) => piece.includes('type="Sketcher::PropertyConstraintList"'));
    checkItems(sketches.join(''), /</g, 'tags');
    this.sketches = sketches.map((piece) => this.parse(piece, 'a sketch'));
  }

  /** Older versions write a label as they do a name. */
  find(name: string, isLabel: boolean): DocumentObject | undefined {
    const piece = (isLabel ? undefined : this.byName.get(name)) ?? this.byLabel.get(name);
    return piece === undefined ? undefined : this.parse(piece, 'an object');
  }

  private parse(piece: string, what: string): DocumentObject {
    if (!this.parsed.has(piece)) {
      checkItems(piece, /</g, 'tags');
      const root = parseXml(piece, `${what} in ${this.file}`);
      this.parsed.set(piece, new DocumentObject(root.children('Object')[0] ?? root));
    }
    return this.parsed.get(piece)!;
  }
}
