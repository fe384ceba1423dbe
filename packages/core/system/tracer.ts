import { Expr } from '../algebra/expr';
import type { EntityType } from '../catalog/entities';
import type { EquationContext, CatalogEntry, Views } from '../catalog/entry';
import type { Role } from '../catalog/signature';
import type { Clauses } from '../sketch/sketch';
import type { ExprVector } from '../catalog/vector';

/** An input of a template that is not a coordinate of an entity. */
export type Setting =
  /** A value that the statement gives. */
  | { readonly type: 'target' }
  /** 1 or -1, by the sign of an expression as drawn. */
  | { readonly type: 'side'; readonly of: Expr; readonly nests?: boolean }
  /** The length of a curve as drawn, which makes the unknown after it a length too. */
  | { readonly type: 'reach'; readonly of: Expr }
  | { readonly type: 'unknown' }
  /** The value of a direction in a formula, with its whole turns. It goes along as the direction turns. */
  | { readonly type: 'winding'; readonly of: Expr }
  /** One of six numbers in a row: two unit vectors square to the axis. The first of them has the axis. */
  | { readonly type: 'frame'; readonly axis?: ExprVector };

export interface Guard {
  readonly expr: Expr;
  readonly strict: boolean;
}

/** An argument of a call: its type, and the blocks of inputs that are its points and its own unknowns. */
export interface TracedArgument {
  readonly type: EntityType;
  readonly clauses?: Clauses;
  readonly points: readonly number[];
  readonly own?: number;
}

export interface TracedCall {
  readonly entry: CatalogEntry;
  readonly slots: readonly TracedArgument[];
  readonly touch?: readonly number[];
  readonly knot?: number;
  readonly aligned: boolean;
}

/** Runs catalog entries on symbols, and notes what they ask of the drawing. */
export class Tracer {
  readonly settings: Setting[] = [];
  readonly guards: Guard[] = [];
  readonly implied: Expr[] = [];
  readonly misses: Expr[] = [];
  readonly coordinateCount: number;
  private readonly blocks: ExprVector[];

  /** With `squaredRadii` the unknown of a circle is the square of its radius, in which most equations are linear. */
  constructor(blockSizes: readonly number[], squaredRadii: boolean) {
    let count = 0;
    this.blocks = blockSizes.map((size) => {
      const inputs = Array.from({ length: size }, () => Expr.input(count++));
      return size === 1 && squaredRadii ? [inputs[0].sqrt()] : inputs;
    });
    this.coordinateCount = count;
  }

  setting(setting: Setting): Expr {
    return Expr.input(this.coordinateCount + this.settings.push(setting) - 1);
  }

  run<T>(
    call: TracedCall,
    entity: (args: Record<string, Views[Role]>, drawing: EquationContext) => T,
    wanted?: Expr,
  ): T {
    const { takes } = call.entry;
    const views = call.slots.map(({ type, points, own, clauses = {} }) =>
      type.view(
        points.map((block) => this.blocks[block]),
        own === undefined ? [] : this.blocks[own],
        clauses,
      ),
    );
    const side = (of: Expr): Expr => this.setting({ type: 'side', of });
    return entity(Object.fromEntries(takes.map(({ name }, i) => [name, views[i]])), {
      more: views.slice(takes.length) as ExprVector[],
      touch: call.touch?.map((block) => this.blocks[block]),
      knot: call.knot,
      aligned: call.aligned,
      wanted,
      side,
      nesting: (of) => this.setting({ type: 'side', of, nests: true }),
      unsigned: (expr) => {
        const unsigned = side(expr).times(expr);
        // A measure that is set to a value cannot go negative, and needs no guard.
        if (!wanted) this.guards.push({ expr: unsigned, strict: false });
        return unsigned;
      },
      frame: (axis) => {
        const units = [0, 1, 2, 3, 4, 5].map((i) => this.setting({ type: 'frame', axis: i ? undefined : axis }));
        return [units.slice(0, 3), units.slice(3)];
      },
      parameter: (of) => {
        const reach = this.setting({ type: 'reach', of });
        return this.setting({ type: 'unknown' }).over(reach);
      },
      prefer: (miss) => void this.misses.push(miss),
      positive: (expr) => void this.guards.push({ expr, strict: true }),
      notNegative: (expr) => void this.guards.push({ expr, strict: false }),
      imply: (equations) => void this.implied.push(...equations),
    });
  }
}
