import type { LayoutEntity } from '../system/layout';
import { DEGREE, isAbsolute, type CompiledConstraint, constraintOf } from '../system/constraint';
import type { Work } from '../work';
import type { Choice, Strategy } from './choice';
import { type HintStage, stagesOf } from './design/stages';
import type { SolvedFigure } from './figure';
import type { Hint } from './hint';
import { probe, type Probe } from './probe';
import { RowSpace } from './row-space';
import { RigidMotions } from './rigid-motions';

/** However few decimals a drawing has, a miss by more than this share of the extent is a miss. */
const MISSES = 2e-3;
/** How much of a row must survive elimination for it to be independent. In a rough drawing, a dependent one keeps more. */
const NEW = { exact: 2e-3, rough: 0.12 };

export interface ShownRelation extends Choice {
  readonly hint: Hint;
}

const known = new WeakMap<SolvedFigure, Map<Strategy['relations'], ShownRelation[]>>();

/** The relations that the drawing shows among some entities, without any that the sketch or the others imply. */
export function relationsOf(
  figure: SolvedFigure,
  entities: readonly LayoutEntity[],
  { aim, relations }: Pick<Strategy, 'aim' | 'relations'>,
  work: Work,
): ShownRelation[] {
  const cache = known.get(figure) ?? new Map<Strategy['relations'], ShownRelation[]>();
  const isWhole = entities === figure.layout.entities;
  const chosen = (isWhole && cache.get(relations)) || selected(figure, entities, relations === 'rough', work);
  if (isWhole) known.set(figure, cache.set(relations, chosen));
  return aim === 'rigid' ? withoutLoneLevel(figure, chosen) : chosen;
}

function selected(
  figure: SolvedFigure,
  entities: readonly LayoutEntity[],
  rough: boolean,
  work: Work,
): ShownRelation[] {
  const judge = new HintEvaluator(figure, work);
  const exact = stagesOf(figure, entities, false);
  let selection = new RelationPicker(judge).take(exact);
  if (selection.halved.size) selection = new RelationPicker(judge).take(withWholesFirst(exact, selection.halved));
  const order = new Map(exact.flatMap(({ hints }) => hints).map((hint, place) => [hint, place]));
  selection.chosen.sort((a, b) => order.get(a.hint)! - order.get(b.hint)!);
  if (rough) selection.take(stagesOf(figure, entities, true), true);
  return selection.chosen;
}

/**
 * `symmetric(A, B, axis)` reads better than `horizontal(A, B)` and two equal distances. So a hint of which only one
 * equation was new is moved ahead of the relations that implied the other.
 */
function withWholesFirst(stages: readonly HintStage[], halved: ReadonlySet<Hint>): HintStage[] {
  const wholes: HintStage = {
    name: 'other',
    hints: [...halved].map((hint) => ({ ...hint, halves: undefined, whole: hint })),
  };
  const first = stages.findIndex(({ name }) => name === 'levels');
  return [...stages.slice(0, first), wholes, ...stages.slice(first)];
}

/** A hint, evaluated at the solution. */
interface EvaluatedHint {
  readonly constraint: CompiledConstraint;
  readonly found: Probe;
  /** In radians, or as a share of its extent. */
  readonly error: number;
  readonly holds: boolean;
}

/** Evaluates each hint once. */
export class HintEvaluator {
  private readonly verdicts = new Map<Hint['claim'], EvaluatedHint>();

  constructor(
    readonly figure: SolvedFigure,
    readonly work: Work,
  ) {}

  /** `context` are the constraints that decide the form of a tangency. */
  evaluate(hints: readonly Hint[], context: readonly CompiledConstraint[] = []): EvaluatedHint[] {
    const { figure, verdicts } = this;
    const open = context.length ? hints : hints.filter(({ claim }) => !verdicts.has(claim));
    const constraints = open.map(({ claim }) => constraintOf(claim, context.length, figure.layout));
    probe(figure, constraints, this.work, context).forEach((found, i) => {
      const { claim, extent } = open[i];
      const error = Math.hypot(
        ...found.residuals.map((value, k) => (found.units[k] === 'angle' ? value : value / extent)),
      );
      const holds = error <= Math.min(MISSES, (2 * figure.precision) / extent);
      verdicts.set(claim, { constraint: constraints[i], found, error, holds });
    });
    return hints.map(({ claim }) => verdicts.get(claim)!);
  }
}

/** Takes hints in order, each if it holds and says something new. */
export class RelationPicker {
  readonly chosen: ShownRelation[] = [];
  /** The hints of which only one equation was new. */
  readonly halved = new Set<Hint>();
  private readonly span: RowSpace;
  private readonly inForce: CompiledConstraint[];

  constructor(private readonly judge: HintEvaluator) {
    this.span = new RowSpace(judge.figure, judge.work);
    this.inForce = [...judge.figure.system.constraints];
  }

  /** With `rough`, it takes those that nearly hold instead. */
  take(stages: readonly HintStage[], rough: boolean = false): this {
    const { judge } = this;
    const waiting: Hint[] = [];
    for (const { name, hints } of stages) {
      // Half of a symmetry often follows from simpler relations, so the halves wait until those are taken.
      if (name === 'centre lines') this.takeHalves(waiting.splice(0), rough);
      const isOpen = ({ entities }: Hint): boolean => name === 'levels' || !judge.figure.inOnePart(entities);
      const open = hints.filter(isOpen);
      judge.evaluate(open, name === 'tangencies' ? this.inForce : []).forEach((verdict, i) => {
        const hint = open[i];
        if (this.offer(hint, hint.whole ?? hint, verdict, rough) !== 'partly new' || !hint.halves) return;
        if (name === 'symmetries') waiting.push(hint);
        else this.takeHalves([hint], rough);
      });
    }
    return this.takeHalves(waiting, rough);
  }

  private takeHalves(hints: readonly Hint[], rough: boolean): this {
    for (const hint of hints) {
      const [{ found }] = this.judge.evaluate([hint]);
      const halves = this.span.gain(found.rows, NEW.exact) ? hint.halves!() : [];
      if (this.judge.evaluate(halves).some((each, k) => this.offer(halves[k], hint, each, rough) === 'taken'))
        this.halved.add(hint);
    }
    return this;
  }

  private offer(hint: Hint, whole: Hint, verdict: EvaluatedHint, rough: boolean): 'taken' | 'partly new' | 'refused' {
    const { constraint, found, error, holds } = verdict;
    if (!found.asDrawn || !(holds || (rough && error <= hint.slack))) return 'refused';
    const { precision } = this.judge.figure;
    // Of a dependent row, elimination leaves about as much as the drawing is off.
    const least = rough ? NEW.rough : Math.min(NEW.rough, Math.max(NEW.exact, (20 * precision) / hint.extent));
    const gain = this.span.gain(found.rows, least);
    if (gain < found.rows.length) return gain ? 'partly new' : 'refused';
    this.span.add(found.rows);
    this.inForce.push(constraint);
    const { claim, subject, motion, shareOfTurn } = hint;
    const now = holds ? undefined : nowOf(hint, error);
    const absolute = isAbsolute(constraint);
    this.chosen.push({
      claim,
      rows: found.rows,
      subject,
      motion,
      absolute,
      now,
      shown: true,
      shareOfTurn,
      hint: whole,
    });
    return 'taken';
  }
}

function nowOf({ claim, motion, extent }: Hint, error: number): Choice['now'] {
  if (motion !== 'turning') return { from: error * extent, yields: 'length' };
  const off = Math.asin(error) / DEGREE;
  return { from: claim.type === 'relation' && claim.word === 'perpendicular' ? 90 - off : off, yields: 'angle' };
}

/** Drops a lone `horizontal` or `vertical`: it only stops the whole sketch from turning, and makes it no more rigid. */
function withoutLoneLevel(figure: SolvedFigure, chosen: ShownRelation[]): ShownRelation[] {
  const levels = chosen.filter(({ absolute }) => absolute);
  if (levels.length !== 1 || !new RigidMotions(figure).wouldStop(levels[0].rows[0])) return chosen;
  return chosen.filter(({ absolute }) => !absolute);
}
