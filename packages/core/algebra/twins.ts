import { type Expr, Op } from './expr';

/** A formula is compared with so many of those that were compiled last, as far as so many nodes. */
const MOST_MODELS = 4;
const MOST_NODES = 1000;

/** Compiles only one of the formulas that differ in nothing but their inputs, as those of a long list of points do. */
export class Twins<Compiled> {
  private readonly models: { readonly formula: Expr; readonly compiled: Compiled }[] = [];

  /** An input may stand for another only if both are of one kind. */
  constructor(
    private readonly kindOf: (input: number) => string,
    private readonly renamed: (compiled: Compiled, inputFor: (input: number) => number) => Compiled,
  ) {}

  of(formula: Expr, compile: () => Compiled): Compiled {
    for (const model of this.models.slice(-MOST_MODELS)) {
      const renaming = renamingOf(model.formula, formula);
      if (renaming && this.isFaithful(renaming)) return this.renamed(model.compiled, (input) => renaming.get(input)!);
    }
    const compiled = compile();
    this.models.push({ formula, compiled });
    return compiled;
  }

  /** It keeps the kinds of the inputs, and their order, which is that of the derivatives. */
  private isFaithful(renaming: ReadonlyMap<number, number>): boolean {
    const inputs = [...renaming.keys()].sort((a, b) => a - b);
    return inputs.every(
      (input, i) =>
        this.kindOf(input) === this.kindOf(renaming.get(input)!) &&
        (!i || renaming.get(inputs[i - 1])! < renaming.get(input)!),
    );
  }
}

/** For each input of the first formula, that of the second which stands in its place. Nothing if they differ otherwise. */
function renamingOf(first: Expr, second: Expr): Map<number, number> | undefined {
  const renaming = new Map<number, number>();
  let visited = 0;
  const areAlike = (a: Expr, b: Expr): boolean => {
    if (a.op !== b.op || ++visited > MOST_NODES) return false;
    if (a.op === Op.Constant) return a.value === b.value && !a.exact === !b.exact;
    if (a.op !== Op.Input) return areAlike(a.left!, b.left!) && (!a.right || areAlike(a.right, b.right!));
    if (!renaming.has(a.value)) renaming.set(a.value, b.value);
    return renaming.get(a.value) === b.value;
  };
  return areAlike(first, second) ? renaming : undefined;
}
