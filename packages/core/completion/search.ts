import { plan } from '../plan/plan';
import { largestOf } from '../solve/jacobian';
import type { Study } from '../study';
import { isRound } from '../system/layout';
import { Work } from '../work';
import { withinLimit } from './allowance';
import type { DraftSuggestion, Strategy } from './choice';
import { SolvedFigure, figureOf } from './figure';
import { withGuides } from './guided';
import { wholeRegion } from './region';
import { leftOutOf, Rehearsal } from './rehearsal';
import { Proposal } from './proposal';
import { strategiesFor } from './strategies';
import type { CompletionOptions } from './suggestion';

/** A sketch with more unknowns than this is given fewer attempts, and its plans are not compared. */
const SMALL = 400;
/** How many other bases are tried for a smaller largest block. */
const OTHER_BASES = 8;
/** How many unknowns those attempts may have between them. */
const COMPARED = 800;
/** How far a completion may move a point, as shares of the sketch's size: unnoticeably, and at most. */
const UNNOTICED = 1e-4;
const BEARABLE = 4e-3;
/** How much farther a point may move when values are tidied. */
const TIDIED = 0.03;

/** A completion that has been put to the engine. */
interface Attempt {
  readonly style: Strategy;
  readonly rehearsal: Rehearsal;
  /** Another base would not give smaller blocks. */
  readonly settled: boolean;
  /** What is wrong with it, the gravest first. All zero if nothing is. */
  readonly flaws: readonly number[];
}

/** Tries completions, the most natural first, until the engine finds nothing wrong with one. */
export class CompletionSearch {
  private readonly work: Work;
  private readonly guided: SolvedFigure;
  private readonly tried = new Set<string>();
  private readonly small: boolean;
  private readonly unnoticed: number;
  /** The indexes of the entities that have a `near`. Only their moves count, as the solver puts the others anywhere. */
  private readonly drawn: readonly number[];

  constructor(
    private readonly figure: SolvedFigure,
    private readonly options: CompletionOptions,
  ) {
    const { system, drawing, x } = figure;
    this.work = new Work(options.checkpoint);
    this.guided = options.only === 'dimensions' ? figure : withGuides(figure, options, this.work);
    this.small = system.variableCount <= SMALL;
    this.drawn = system.layout.entities.filter(({ declared }) => declared.near).map(({ index }) => index);
    // The farther the solution already is from the drawing, the less a further small move matters.
    const roughness = largestOf(drawing.map((value, i) => value - x[i])) / figure.size;
    this.unnoticed = Math.min(BEARABLE, Math.max(UNNOTICED, roughness / 10));
  }

  best(tidy: boolean): Rehearsal {
    let best: Attempt | undefined;
    for (const [i, style] of strategiesFor(this.figure, this.options, tidy, this.small).entries()) {
      const attempt = best ? withinLimit(() => this.attempt(style)) : this.attempt(style);
      if (attempt && (!best || isLess(attempt.flaws, best.flaws))) best = attempt;
      // A slight move is worth one more attempt, with more digits, and no more.
      if (best?.flaws.slice(0, i ? -1 : undefined).every((flaw) => !flaw)) break;
    }
    return withinLimit(() => this.withSmallestBlock(best!)) ?? best!.rehearsal;
  }

  /** Nothing if it gives the same constraints as an attempt before it. */
  private attempt(style: Strategy): Attempt | undefined {
    const { figure, options } = this;
    const proposal = this.proposal(style.relations === 'none' ? figure : this.guided, style);
    const key = proposal.drafts
      .map(({ claim }) => JSON.stringify(claim))
      .sort()
      .join();
    if (this.tried.has(key)) return undefined;
    this.tried.add(key);
    const rehearsal = this.withCrossingsHeld(this.mended(this.rehearse(proposal.drafts), style), style);
    const moved = Math.max(
      0,
      rehearsal.farthest(this.drawn).by / figure.size - (style.rounding === 'tidy' ? TIDIED : 0),
    );
    const left = rehearsal.left(options.aim);
    const holdsMore = style.aim !== options.aim;
    const flaws = [rehearsal.faults, left, moved > BEARABLE, holdsMore, moved > this.unnoticed].map(Number);
    return { style, rehearsal, settled: proposal.isSettled, flaws };
  }

  /** Ranks at a dead point can mislead. What the engine blames is taken out, and what is then missing is sought anew. */
  private mended(rehearsal: Rehearsal, style: Strategy): Rehearsal {
    const { blameless, drafts } = rehearsal;
    if (blameless.length === drafts.length) return rehearsal;
    const pruned = this.rehearse(blameless);
    if (pruned.faults || !pruned.left(this.options.aim)) return pruned;
    const more = this.proposal(figureOf(pruned.study, this.work), { ...style, relations: 'none' });
    const extended = this.rehearse([...blameless, ...more.drafts]);
    return extended.faults ? pruned : extended;
  }

  /**
   * Where branches cross, deflated ranks count only the motions that keep to the crossing. First-order ranks see those of
   * every branch, so they find the lines that hold each one.
   */
  private withCrossingsHeld(rehearsal: Rehearsal, style: Strategy): Rehearsal {
    const { study, drafts } = rehearsal;
    if (!this.figure.blurred || rehearsal.faults || !rehearsal.left(this.options.aim)) return rehearsal;
    const firstOrder = new SolvedFigure(study, { ...wholeRegion(study), blurred: false }, this.work);
    const extended = this.rehearse([...drafts, ...this.proposal(firstOrder, { ...style, drafted: undefined }).drafts]);
    return extended.faults ? rehearsal : extended;
  }

  private proposal(figure: SolvedFigure, style: Strategy): Proposal {
    const proposal = new Proposal(figure, style, this.work);
    const { entities } = figure.layout;
    if (style.relations !== 'none') proposal.takeRelations(entities);
    if (style.drafted) proposal.takeDrafted(this.options.isTaken);
    else if (!style.cautious && entities.some(isRound)) proposal.takeRadii(entities).reorder();
    return proposal.holdInSequence();
  }

  private rehearse(drafts: readonly DraftSuggestion[]): Rehearsal {
    return new Rehearsal(this.figure.study, drafts, this.options.checkpoint, this.guided.guides);
  }

  /**
   * Zhang and Gao's optimal completion: tries other bases, and keeps the result whose plan has the smallest largest
   * block.
   */
  private withSmallestBlock(first: Attempt): Rehearsal {
    const { analysis } = this.figure.study;
    // The plan of a sketch with unmet constraints will change when those are mended.
    const isMoot = !analysis.dof.internal || leftOutOf(analysis).size > 0;
    if (first.settled || !this.small || first.rehearsal.faults || isMoot) return first.rehearsal;
    const blockOf = (study: Study): number => plan(study, this.options).largestBlock;
    let [best, least] = [first.rehearsal, blockOf(first.rehearsal.study)];
    const unavoidable = Math.max(this.figure.layout.space, blockOf(this.figure.study));
    const bases = Math.min(
      first.style.drafted ? 2 : OTHER_BASES,
      Math.floor(COMPARED / this.figure.system.variableCount),
    );
    for (let seed = 1; seed <= bases && least > unavoidable; seed++) {
      const attempt = this.attempt({
        ...first.style,
        seed: first.style.seed + seed,
        drafted: first.style.drafted && 'level',
      });
      if (!attempt || isLess(first.flaws, attempt.flaws)) continue;
      const block = blockOf(attempt.rehearsal.study);
      if (block < least) [best, least] = [attempt.rehearsal, block];
    }
    return best;
  }
}

function isLess(a: readonly number[], b: readonly number[]): boolean {
  const first = a.findIndex((value, i) => value !== b[i]);
  return first >= 0 && a[first] < b[first];
}
