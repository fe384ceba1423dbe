// A fillet must know all edges that end at its corner, and an offset all fillets, wherever they are declared. So both
// wait until nothing else can be elaborated, and are then answered from what there is.
import { append } from '#basics/collections';
import { endsOf } from '#core';
import { type Evaluator, POSTPONE } from './evaluator';
import type { Cell, NamedEntity, Input, Junction, Product } from './model';

type Asker = 'corner' | 'offset';

const SMOOTHING = ['tangent', 'touch', 'smooth', 'collinear', 'parallel'];

export class JunctionIndex {
  readonly inputs: Record<Asker, Input<NamedEntity, Junction>> = {
    corner: { ask: (point) => this.answer(point, 'corner') },
    offset: { ask: (point) => this.answer(point, 'offset') },
  };

  private unsurveyed: Cell<Product>[] = [];
  private waiting: Record<Asker, Cell[]> = { corner: [], offset: [] };
  private released = new Set<Cell>();
  private edges = new Map<NamedEntity, [NamedEntity, Cell][]>();
  private cuts = new Map<NamedEntity, NamedEntity>();
  private smooth = new Set<string>();
  /** For each point, the lists of points that it is said to be in line with. */
  private rows = new Map<string, (readonly string[])[]>();
  /** An unchanged answer stays the same object, so that the cells that read it are not worked out again. */
  private readonly answers = {
    corner: new WeakMap<NamedEntity, Junction>(),
    offset: new WeakMap<NamedEntity, Junction>(),
  };

  constructor(private readonly evaluator: Evaluator) {}

  beginPass(): void {
    this.unsurveyed = [];
    this.waiting = { corner: [], offset: [] };
    [this.released, this.edges, this.cuts, this.smooth] = [new Set(), new Map(), new Map(), new Set()];
    this.rows = new Map();
  }

  note(cell: Cell<Product>): void {
    this.unsurveyed.push(cell);
  }

  /**
   * Indexes the edges that are elaborated so far. Then it releases the waiting fillets, or if there are none the
   * offsets.
   */
  release(): void {
    for (const cell of this.unsurveyed.splice(0)) this.survey(cell);
    const { corner, offset } = this.waiting;
    for (const cell of corner.length > 0 ? corner : offset) this.released.add(cell);
    this.waiting = { corner: [], offset: [] };
  }

  private survey(cell: Cell<Product>): void {
    const { entities = [], claims = [] } = cell.value as Product;
    for (const entity of entities) {
      if (entity.corner) this.cuts.set(entity.corner, entity);
      else if (!entity.construction || entity.isInGuide)
        for (const end of endsOf(entity)) append(this.edges, end, [entity, cell]);
    }
    for (const { type, statement } of claims) {
      const claim = type === 'constraint' ? statement.claim : undefined;
      if (claim?.type === 'relation' && SMOOTHING.includes(claim.word)) {
        this.smooth.add(claim.args.join(' '));
        if (claim.word === 'collinear') for (const name of claim.args) append(this.rows, name, claim.args);
      }
    }
  }

  private answer(point: NamedEntity, asker: Asker): Junction {
    if (!this.released.has(this.evaluator.current)) {
      this.waiting[asker].push(this.evaluator.current);
      throw POSTPONE;
    }
    const found = this.edges.get(point) ?? [];
    const [edges, cells] = [found.map(([edge]) => edge), found.map(([, cell]) => cell)];
    const isSaid = (a: NamedEntity, b: NamedEntity): boolean =>
      this.smooth.has(`${a.name} ${b.name}`) ||
      (a !== b && (this.rows.get(point.name) ?? []).some((row) => [a, b].every((edge) => liesIn(edge, row))));
    const smooth = edges.flatMap((a) => edges.filter((b) => isSaid(a, b)).map((b) => [a, b] as const));
    const junction = { edges, cells, smooth, cut: this.cuts.get(point) };
    const known = this.answers[asker].get(point);
    if (known && isSame(known, junction)) return known;
    this.answers[asker].set(point, junction);
    return junction;
  }
}

const liesIn = ({ kind, through }: NamedEntity, row: readonly string[]): boolean =>
  kind === 'segment' && through.every(({ name }) => row.includes(name));

function isSame(a: Junction, b: Junction): boolean {
  const [first, second] = [a, b].map(({ edges, smooth, cut }) => [cut, edges.length, ...edges, ...smooth.flat()]);
  return first.length === second.length && first.every((each, index) => each === second[index]);
}
