// The parameters of a text, and the formulas that its values are written with.
import { type Range, type SketchDocument, MILLIMETRES } from '#language';
import { type Expression, literal, parameter, readExpression } from '../model/expression';

const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_'’′]*(?:\[\d+\])*/u;
/** How deeply parameters may be defined by other parameters. */
const DEEPEST = 40;

export class Parameters {
  /** By name. Each comes after those that it is defined by. */
  readonly known = new Map<string, Expression>();
  private depth = 0;

  constructor(private readonly document: SketchDocument) {
    for (const { name } of document.symbols()) this.named(name);
  }

  /** The formula at a place in the text, if FreeCAD can have it and it gives this value. Else the value. */
  at(range: Range | undefined, value: number): Expression {
    return this.read(this.textAt(range), value);
  }

  /** The same for each coordinate of a position. */
  ofPosition(range: Range | undefined, position: readonly number[]): Expression[] {
    const texts = this.textAt(range)
      .slice(1, -1)
      .split(/,(?![^(]*\))/);
    return position.map((value, axis) => this.read(texts[axis] ?? '', value));
  }

  private textAt(range: Range | undefined): string {
    return (range && this.document.lines[range.start.line]?.slice(range.start.character, range.end.character)) ?? '';
  }

  private read(text: string, value: number): Expression {
    const { unit } = this.document;
    const dialect = {
      name: NAME,
      hasTightUnits: false,
      millimetres: MILLIMETRES[unit],
      resolve: (name: string) => this.named(name),
    };
    const read = readExpression(text, dialect);
    return read && Math.abs(read.value - value) <= 1e-12 * Math.abs(value) ? read : literal(value);
  }

  private named(name: string): Expression | undefined {
    const symbol = this.document.symbol(name);
    if (symbol?.kind === 'parameter' && symbol.value && !this.known.has(name)) {
      const range = this.depth++ < DEEPEST ? this.document.definitionOf(name) : undefined;
      this.known.set(name, parameter(name, this.at(range, symbol.value.value)));
      this.depth--;
    }
    return this.known.get(name);
  }
}
