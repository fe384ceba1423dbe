import { type LayoutEntity, isRound } from '../system/layout';
import type { Work } from '../work';
import { type Candidate, CandidateFinder, sizeOf } from './candidates';
import { type Choice, type DraftSuggestion, draftOf, type Strategy } from './choice';
import { type MeasuredCandidate, measureCandidates } from './dimensions';
import type { SolvedFigure } from './figure';
import { draughtsmanDimensions } from './drafted';
import { relationsOf } from './relations';
import { type PivotThresholds, LOCALLY, Sequence } from './sequence';
import type { SearchRange } from './surroundings';
import { RigidMotions } from './rigid-motions';

/** A candidate whose pivot is below this costs more, as it holds its entity only weakly. */
const SOUND_GRIP = 0.2;
/** A candidate that costs more than this is taken only after more distant entities have been tried. */
const FAIR_COST = 7;
/** Candidates are measured for so many entities at a time. */
const BATCH = 500;
/** How many entities that stay loose are tried again, each by holding so many of those after it. */
const STRAGGLERS = 16;
const FIRMLY: PivotThresholds = { noise: 1e-5, grip: 0.01, reach: 60 };
const THROUGH_ALL_BLOCKS: PivotThresholds = { ...LOCALLY, reach: Infinity };

/**
 * Collects the constraints of one completion. Ranks at the solution say that they are independent, and the engine
 * checks that later.
 */
export class Proposal {
  private readonly choices: Choice[] = [];
  private readonly runnersUp: MeasuredCandidate[] = [];
  private readonly twists: RigidMotions;
  private knownSequence?: Sequence;
  private followers = new Map<LayoutEntity, LayoutEntity[]>();
  private rounding: Strategy['rounding'];
  /** Some dimension is not along x or y, and so may couple the two coordinates. */
  private hasSlanted = false;

  constructor(
    private readonly figure: SolvedFigure,
    private readonly style: Strategy,
    private readonly work: Work,
  ) {
    this.rounding = style.rounding;
    this.twists = new RigidMotions(figure);
    if (style.aim === 'upright') this.twists.stopTurning();
  }

  get drafts(): DraftSuggestion[] {
    return this.choices.flatMap((choice) => [...(choice.needs ?? []), this.draftOf(choice)]);
  }

  /**
   * Other constraints that could replace one of the drafts, the best first. Empty unless they are offered one at a
   * time.
   */
  get alternatives(): DraftSuggestion[] {
    return this.runnersUp.sort((a, b) => a.cost - b.cost).map((offer) => this.draftOf(offer));
  }

  /**
   * Starting elsewhere would give no smaller blocks: entities are placed one by one, or all dimensions are along x and
   * y.
   */
  get isSettled(): boolean {
    return this.sequence.oneByOne || (this.style.drafted !== undefined && !this.hasSlanted);
  }

  /** The entities that have freedoms, in the order of the sequence. */
  get loose(): LayoutEntity[] {
    return this.sequence.order.filter((entity) => this.sequence.freedomsOf(entity));
  }

  /** Takes the relations that the drawing shows among some entities. */
  takeRelations(entities: readonly LayoutEntity[]): this {
    const { figure, style, work } = this;
    const kept = relationsOf(figure, entities, style, work);
    if (this.rounding === 'evident' && kept.some(({ now }) => now)) this.rounding = 'tidy';
    for (const choice of kept) {
      this.choices.push(choice);
      if (choice.absolute && !style.oneAtATime) this.twists.stop(choice.rows[0]);
    }
    return this.reorder();
  }

  /** Takes the dimensions that a drawing of the design would have. Without `isTaken`, none that needs a guide. */
  takeDrafted(isTaken?: (name: string) => boolean): this {
    const { figure, style, choices, rounding, work } = this;
    const allows = (offer: Pick<Choice, 'absolute' | 'rows'>): boolean => this.allows(offer);
    for (const offer of draughtsmanDimensions(figure, choices, { ...style, rounding }, { allows, isTaken }, work)) {
      choices.push(offer);
      this.hasSlanted ||= offer.slanted;
    }
    return this.reorder();
  }

  takeRadii(entities: readonly LayoutEntity[]): this {
    const sizes = entities.filter(isRound).map(sizeOf);
    // A size that is meant to vary is given as a radius, even for a whole circle.
    return this.take(this.rounding === 'none' ? sizes.map((size) => ({ ...size, word: 'radius' })) : sizes);
  }

  /** Takes each of some candidates that firmly holds something. */
  take(candidates: readonly Candidate[]): this {
    for (const offer of measureCandidates(this.figure, candidates, this.rounding, this.work)) {
      if (offer && this.allows(offer) && this.sequence.add(offer.rows, FIRMLY)) this.choices.push(offer);
    }
    return this;
  }

  /** Finds the sequence anew, since what has been taken may allow a simpler one. */
  reorder(): this {
    this.knownSequence = undefined;
    return this;
  }

  /** Goes along the sequence, and holds each loose entity, or the first so many, from those before it. */
  holdInSequence(most: number = Infinity): this {
    this.followers = this.sequence.followers();
    const loose = this.loose.slice(0, this.freedomsToKeep() + most);
    this.hold(loose, 'near').hold(loose, 'wide');
    const freedoms = this.sequence.order.reduce((total, entity) => total + this.sequence.freedomsOf(entity), 0);
    if (freedoms <= this.freedomsToKeep() || (most < Infinity && this.choices.length)) return this;

    // An entity that cannot be measured from those before it may be held through one that comes after it.
    const { order } = this.sequence;
    const behind = this.loose
      .slice(-STRAGGLERS)
      .flatMap((entity) => order.slice(order.indexOf(entity)).slice(0, STRAGGLERS));
    return this.hold([...new Set(behind)], 'any');
  }

  /** Takes measures of some entities while there are any that hold something. */
  hold(entities: readonly LayoutEntity[], range: SearchRange): this {
    const open = entities.filter((entity) => range === 'any' || this.sequence.freedomsOf(entity));
    if (!open.length) return this;
    const candidates = new CandidateFinder(
      this.figure,
      this.sequence,
      this.style,
      !this.freedomsToKeep() || !this.twists.canTurn(),
    );
    for (let from = 0; from < open.length; from += BATCH) {
      const batch = open.slice(from, from + BATCH);
      const lists = batch.map((entity) => candidates.for(entity, range));
      const offers = measureCandidates(this.figure, lists.flat(), this.rounding, this.work);
      let first = 0;
      batch.forEach((entity, i) => {
        const own = offers.slice(first, (first += lists[i].length));
        const allowed = own.flatMap((offer) => (offer && this.allows(offer) ? offer : []));
        this.choose(entity, allowed, range);
      });
    }
    return this;
  }

  private get sequence(): Sequence {
    const { figure, choices, style, work } = this;
    return (this.knownSequence ??= new Sequence(
      figure,
      choices.flatMap(({ rows }) => rows),
      style,
      work,
    ));
  }

  /** How many freedoms are to stay: for a rigid sketch, those of moving as a whole. */
  private freedomsToKeep(): number {
    const { placement } = this.figure.study.analysis.dof;
    return this.style.aim === 'fixed' ? 0 : Math.min(this.twists.count, placement);
  }

  /** To make a sketch rigid, no dimension is added that would keep it from moving as a whole. */
  private allows({ absolute, rows }: Pick<Choice, 'absolute' | 'rows'>): boolean {
    return (
      !absolute || !this.freedomsToKeep() || !(this.twists.canTurn() || rows.some((row) => this.twists.wouldStop(row)))
    );
  }

  /** Takes the cheapest offers that hold an entity, until it has no freedom or none does. */
  private choose(entity: LayoutEntity, offers: MeasuredCandidate[], range: SearchRange): void {
    const { sequence, style } = this;
    const demand = range === 'any' ? THROUGH_ALL_BLOCKS : LOCALLY;
    offers.sort((a, b) => a.cost - b.cost);
    while (range === 'any' || sequence.freedomsOf(entity)) {
      const fair: MeasuredCandidate[] = [];
      let least = range === 'near' ? FAIR_COST : Infinity;
      let best: MeasuredCandidate | undefined;
      for (const offer of offers) {
        if (offer.cost >= (style.oneAtATime ? Math.max(least, FAIR_COST) : least)) break;
        const cost = offer.cost + 3 * Math.max(0, Math.log10(SOUND_GRIP / sequence.gripOf(offer.rows, demand)));
        if (cost < least) [best, least] = [offer, cost];
        if (style.oneAtATime && cost < FAIR_COST) fair.push(offer);
      }
      if (!best) return;
      sequence.add(best.rows, demand);
      this.choices.push(best);
      this.hasSlanted ||= !best.absolute;
      this.runnersUp.push(...fair.filter((offer) => offer !== best));
    }
  }

  private draftOf(choice: Choice): DraftSuggestion {
    return draftOf(choice, choice.motion === 'moving' ? this.followers.get(choice.subject) : []);
  }
}
