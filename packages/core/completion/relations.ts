import type { Body } from '../system/layout';
import { DEGREE, isAbsolute, type Rule, ruleOf } from '../system/rule';
import type { Work } from '../work';
import type { Choice, Style } from './choice';
import { type Stage, stagesOf } from './design/stages';
import type { Figure } from './figure';
import type { Hint } from './hint';
import { probe, type Probe } from './probe';
import { Span } from './span';
import { Twists } from './twists';

/** A relation that is met to this share of its extent moves nothing. */
const HOLDS = 1e-6;
/** However few decimals a drawing has, a miss by more than this share of the extent is a miss. */
const MISSES = 2e-3;
/** How much of a row must survive elimination for it to be independent. In a rough drawing, a dependent one keeps more. */
const NEW = { exact: 2e-3, rough: 0.12 };

export interface Relation extends Choice {
  readonly hint: Hint;
}

const known = new WeakMap<Figure, Map<Style['relations'], Relation[]>>();

/** The relations that the drawing shows among some entities, without any that the sketch or the others imply. */
export function relationsOf(
  figure: Figure,
  bodies: readonly Body[],
  { aim, relations }: Pick<Style, 'aim' | 'relations'>,
  work: Work,
): Relation[] {
  const cache = known.get(figure) ?? new Map<Style['relations'], Relation[]>();
  const isWhole = bodies === figure.layout.bodies;
  const chosen = (isWhole && cache.get(relations)) || selected(figure, bodies, relations === 'rough', work);
  if (isWhole) known.set(figure, cache.set(relations, chosen));
  return aim === 'rigid' ? withoutLoneLevel(figure, chosen) : chosen;
}

function selected(figure: Figure, bodies: readonly Body[], rough: boolean, work: Work): Relation[] {
  const judge = new Judge(figure, work);
  const exact = stagesOf(figure, bodies, false);
  let selection = new Selection(judge).take(exact);
  if (selection.halved.size) selection = new Selection(judge).take(withWholesFirst(exact, selection.halved));
  const order = new Map(exact.flatMap(({ hints }) => hints).map((hint, place) => [hint, place]));
  selection.chosen.sort((a, b) => order.get(a.hint)! - order.get(b.hint)!);
  if (rough) selection.take(stagesOf(figure, bodies, true), true);
  return selection.chosen;
}

/**
 * `symmetric(A, B, axis)` reads better than `horizontal(A, B)` and two equal distances. So a hint of which only one
 * equation was new is moved ahead of the relations that implied the other.
 */
function withWholesFirst(stages: readonly Stage[], halved: ReadonlySet<Hint>): Stage[] {
  const wholes: Stage = {
    name: 'other',
    hints: [...halved].map((hint) => ({ ...hint, halves: undefined, whole: hint })),
  };
  const first = stages.findIndex(({ name }) => name === 'levels');
  return [...stages.slice(0, first), wholes, ...stages.slice(first)];
}

/** A hint, evaluated at the solution. */
interface Verdict {
  readonly rule: Rule;
  readonly found: Probe;
  /** In radians, or as a share of its extent. */
  readonly error: number;
  readonly holds: boolean;
}

/** Evaluates each hint once. */
export class Judge {
  private readonly verdicts = new Map<Hint['claim'], Verdict>();

  constructor(
    readonly figure: Figure,
    readonly work: Work,
  ) {}

  /** `context` are the rules that decide the form of a tangency. */
  verdictsOn(hints: readonly Hint[], context: readonly Rule[] = []): Verdict[] {
    const { figure, verdicts } = this;
    const open = context.length ? hints : hints.filter(({ claim }) => !verdicts.has(claim));
    const rules = open.map(({ claim }) => ruleOf(claim, context.length, figure.layout));
    probe(figure, rules, this.work, context).forEach((found, i) => {
      const { claim, extent } = open[i];
      const error = Math.hypot(
        ...found.residuals.map((value, k) => (found.units[k] === 'angle' ? value : value / extent)),
      );
      const holds = error <= Math.max(HOLDS, Math.min(MISSES, (2 * figure.precision) / extent));
      verdicts.set(claim, { rule: rules[i], found, error, holds });
    });
    return hints.map(({ claim }) => verdicts.get(claim)!);
  }
}

/** Takes hints in order, each if it holds and says something new. */
export class Selection {
  readonly chosen: Relation[] = [];
  /** The hints of which only one equation was new. */
  readonly halved = new Set<Hint>();
  private readonly span: Span;
  private readonly inForce: Rule[];

  constructor(private readonly judge: Judge) {
    this.span = new Span(judge.figure, judge.work);
    this.inForce = [...judge.figure.system.rules];
  }

  /** With `rough`, it takes those that nearly hold instead. */
  take(stages: readonly Stage[], rough: boolean = false): this {
    const { judge } = this;
    const waiting: Hint[] = [];
    for (const { name, hints } of stages) {
      // Half of a symmetry often follows from simpler relations, so the halves wait until those are taken.
      if (name === 'centre lines') this.takeHalves(waiting.splice(0), rough);
      const isOpen = ({ bodies }: Hint): boolean => name === 'levels' || !judge.figure.inOnePart(bodies);
      const open = hints.filter(isOpen);
      judge.verdictsOn(open, name === 'tangencies' ? this.inForce : []).forEach((verdict, i) => {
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
      const [{ found }] = this.judge.verdictsOn([hint]);
      const halves = this.span.gain(found.rows, NEW.exact) ? hint.halves!() : [];
      if (this.judge.verdictsOn(halves).some((each, k) => this.offer(halves[k], hint, each, rough) === 'taken'))
        this.halved.add(hint);
    }
    return this;
  }

  private offer(hint: Hint, whole: Hint, verdict: Verdict, rough: boolean): 'taken' | 'partly new' | 'refused' {
    const { rule, found, error, holds } = verdict;
    if (!found.asDrawn || !(holds || (rough && error <= hint.slack))) return 'refused';
    const { precision } = this.judge.figure;
    // Of a dependent row, elimination leaves about as much as the drawing is off.
    const least = rough ? NEW.rough : Math.min(NEW.rough, Math.max(NEW.exact, (20 * precision) / hint.extent));
    const gain = this.span.gain(found.rows, least);
    if (gain < found.rows.length) return gain ? 'partly new' : 'refused';
    this.span.add(found.rows);
    this.inForce.push(rule);
    const { claim, subject, motion, shareOfTurn } = hint;
    const now = holds ? undefined : nowOf(hint, error);
    const absolute = isAbsolute(rule);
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
function withoutLoneLevel(figure: Figure, chosen: Relation[]): Relation[] {
  const levels = chosen.filter(({ absolute }) => absolute);
  if (levels.length !== 1 || !new Twists(figure).wouldStop(levels[0].rows[0])) return chosen;
  return chosen.filter(({ absolute }) => !absolute);
}
