// Turns one use of a drawing tool into declarations and constraints.
import { minus, times } from '#basics/vector';
import type { Anchor, ToolUse, Field, SnapConstraint } from '#draw';
import type { SketchDocument } from '#language';
import { type Diagnostic, positionText } from '#report';
import { defineQuestion } from '../preview/question';
import { type NewLines, Names } from './addition';
import { changeTo, findingOn, freshFinding, refusalOf, tryAddition } from './trial';

/** Collects the lines for one use of a tool. */
class Writer implements NewLines {
  readonly declared: { kind: string; text: string }[] = [];
  readonly snapped: string[] = [];
  readonly dimensions: string[] = [];
  /** The point at which a line ended. */
  end: string | undefined;
  private readonly names: Names;

  constructor(
    document: SketchDocument,
    private readonly drawn: ToolUse,
    private readonly construction: boolean,
  ) {
    this.names = new Names(document);
    this.write(drawn);
  }

  get constraints(): string[] {
    return [...this.snapped, ...this.dimensions];
  }

  private write(drawn: ToolUse): void {
    switch (drawn.tool) {
      case 'point': {
        const point = this.point(drawn.at, this.construction);
        const [x, y] = [this.typed('x'), this.typed('y')];
        if (x && y) this.dimensions.push(`fix(${point}) = (${x}, ${y})`);
        else for (const axis of ['x', 'y'] as const) this.dimension(`${axis}(${point})`, axis);
        return;
      }
      case 'line': {
        const segment = this.segment(this.point(drawn.from), (this.end = this.point(drawn.to)));
        this.tie(segment, drawn.ties);
        this.dimension(`length(${segment})`, 'length');
        return this.dimension(`angle(${segment})`, 'angle');
      }
      case 'rectangle':
        return this.rectangle(drawn.from, drawn.to);
      case 'centred': {
        const centre = this.point(drawn.from);
        const [width, height] = [this.typed('width'), this.typed('height')];
        if (width && height)
          return void this.declare('rectangle', this.names.numbered('rect'), [centre, width, height]);
        return this.rectangle({ at: minus(times(drawn.from.at, 2), drawn.to.at), ties: [] }, drawn.to, centre);
      }
      case 'circle': {
        const [centre, diameter] = [this.point(drawn.centre), this.typed('diameter')];
        if (diameter) return void this.declare('hole', this.names.numbered('hole'), [centre, diameter]);
        const circle = this.declare('circle', this.names.numbered('c'), [centre], ` near ${tidy(drawn.radius)}`);
        for (const { word, to } of drawn.ties) this.snapped.push(`${word}(${to}, ${circle})`);
        return;
      }
      case 'arc': {
        const [from, to, centre] = [drawn.from, drawn.to, drawn.centre].map((anchor) => this.point(anchor));
        const arc = this.declare('arc', this.names.numbered('arc'), [centre, from, to]);
        this.tie(arc, drawn.ties);
        return this.dimension(`radius(${arc})`, 'radius');
      }
      case 'slot': {
        const ends = [this.point(drawn.from), this.point(drawn.to)];
        this.declare('slot', this.names.numbered('slot'), [...ends, this.typed('width')!]);
        this.tie(ends.join(', '), drawn.ties);
        return this.dimension(`distance(${ends.join(', ')})`, 'length');
      }
      case 'fillet':
        this.declared.push({
          kind: 'fillet',
          text: `${this.names.numbered('fillet')}(${drawn.at}, ${this.typed('radius')})`,
        });
    }
  }

  /** Its corners are named counter-clockwise from the bottom left. */
  private rectangle(from: Anchor, to: Anchor, centre?: string): void {
    const [xs, ys] = [0, 1].map((axis) => [from.at[axis], to.at[axis]].sort((a, b) => a - b));
    const corners = [0, 1, 1, 0].map((column, index) => {
      const at = [xs[column], ys[index >> 1]];
      return this.point([from, to].find((anchor) => String(anchor.at) === String(at)) ?? { at, ties: [] });
    });
    const [bottom, right, top, left] = corners.map((corner, index) => this.segment(corner, corners[(index + 1) % 4]));
    // The rectangle's own constraints go first, so that it is a snap that is blamed and dropped if one is too many.
    this.snapped.unshift(`horizontal(${bottom}, ${top})`, `vertical(${right}, ${left})`);
    if (centre) this.snapped.splice(2, 0, `midpoint(${centre}, ${corners[0]}, ${corners[2]})`);
    this.dimension(`length(${bottom})`, 'width');
    this.dimension(`length(${right})`, 'height');
  }

  private point({ at, point, ties }: Anchor, isGuide = false): string {
    if (point) return point;
    const name = this.names.point(ties.some(({ word }) => word === 'fix'));
    this.declared.push({
      kind: isGuide ? 'construction point' : 'point',
      text: `${name} near ${positionText(at.map(tidy))}`,
    });
    this.tie(name, ties);
    return name;
  }

  private segment(from: string, to: string): string {
    return this.declare('segment', this.names.segment(from, to), [from, to]);
  }

  private declare(kind: string, name: string, args: readonly string[], near = ''): string {
    this.declared.push({
      kind: this.construction ? `construction ${kind}` : kind,
      text: `${name}(${args.join(', ')})${near}`,
    });
    return name;
  }

  private tie(subject: string, ties: readonly SnapConstraint[]): void {
    for (const { word, to } of ties) {
      const args = !to ? [subject] : word === 'horizontal' || word === 'vertical' ? [to, subject] : [subject, to];
      this.snapped.push(`${word}(${args.join(', ')})`);
    }
  }

  private dimension(measure: string, field: Field): void {
    if (this.typed(field)) this.dimensions.push(`${measure} = ${this.typed(field)}`);
  }

  private typed(field: Field): string | undefined {
    return this.drawn.typed[field]?.replace(/\s+/g, ' ').trim();
  }
}

/** Three decimals, or four digits of a small number. */
function tidy(value: number): number {
  return Math.abs(value) < 1e-9 ? 0 : Number(Math.abs(value) < 1 ? value.toPrecision(4) : value.toFixed(3));
}

/** Drops each snap that would be at fault, and each redundant typed value. A value that cannot hold refuses the edit. */
export const draw = defineQuestion('draw', (current, { drawn, construction }) => {
  const { declared, constraints, dimensions, end } = new Writer(current.document, drawn, construction);
  const isGrave = ({ severity, code }: Diagnostic): boolean => severity === 'error' || code === 'flipped';
  for (let kept = constraints; ;) {
    const tried = tryAddition(current, { declared, constraints: kept });
    const isAtFault = (line: string): boolean => {
      const finding = findingOn(tried, line);
      return !!finding && !(finding.code === 'singular' && dimensions.includes(line));
    };
    const own = kept.find(isAtFault);
    const refusal = own ? undefined : refusalOf(current, tried);
    if (refusal) return refusal;
    // A stop or a fillet gets the blame itself, wherever it stands. The last new line is then taken as the cause.
    const finding = own ? findingOn(tried, own) : freshFinding(current, tried);
    if (!finding || !(own || isGrave(finding))) return { ...changeTo(current.document, tried.text), end };
    const faulty = own ?? kept.at(-1);
    if (!faulty || (dimensions.includes(faulty) && finding.code !== 'redundant')) return { refusal: finding.message };
    kept = kept.toSpliced(kept.lastIndexOf(faulty), 1);
  }
});
