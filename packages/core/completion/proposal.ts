import { type Body, ownersOf } from '../system/layout';
import type { Work } from '../work';
import { type Candidate, Candidates, type Range, sizeOf } from './candidates';
import type { Choice, Style } from './choice';
import { type Offer, offersOf } from './dimensions';
import { type Figure, isRound, nameOf } from './figure';
import { addRelations, FIRMLY } from './relations';
import { type Demand, LOCALLY, Sequence } from './sequence';
import type { Suggestion } from './suggestion';
import { Twists } from './twists';

/** A grip below this makes an offer dearer. */
const SOUND_GRIP = 0.2;
/** Before anything dearer is taken, the search is widened. */
const FAIR_COST = 7;
/** Candidates are measured for so many entities at a time. */
const BATCH = 500;
/** With a limit on the number of choices, a sketch of more entities is searched for relations only where it is loose. */
const SEARCHED_WHOLE = 300;

const ANYWHERE: Demand = { ...LOCALLY, reach: Infinity };

/** One way to complete a figure. Ranks at the solution say that it is one; `Outcome` says so for good. */
export class Proposal {
  readonly choices: Choice[] = [];
  /** The first of the choices: the relations that the drawing shows. */
  relations: readonly Choice[] = [];
  /** Other offers that could each stand in for a choice, the best first. Kept only if there is a limit. */
  readonly runnersUp: Offer[] = [];
  /** Every entity is placed from those before it alone. */
  readonly oneByOne: boolean;
  private sequence: Sequence;
  private readonly followers: Map<Body, Body[]>;
  private readonly twists: Twists;
  private rounding: Style['rounding'];
  /** The freedoms that are to stay. */
  private spared: number;

  /** With a `limit` it stops at about so many choices. */
  constructor(
    private readonly figure: Figure,
    private readonly style: Style,
    private readonly work: Work,
    private readonly limit: number = Infinity,
  ) {
    this.sequence = new Sequence(figure, [], style.seed, work);
    this.rounding = style.rounding;
    this.twists = new Twists(figure);
    this.spared = style.aim === 'rigid' ? figure.study.analysis.dof.placement : 0;
    if (style.relations !== 'none') this.takeWhatIsShown();
    this.oneByOne = this.sequence.oneByOne;
    this.followers = this.sequence.followers();

    const candidates = new Candidates(figure, this.sequence);
    const loose = this.loose().slice(0, this.spared + limit);
    this.place(loose, candidates, 'near');
    this.place(loose, candidates, 'wide');
    const unfinished = limit === Infinity || !this.choices.length;
    if (unfinished && this.freedoms() > this.spared) this.place(loose, candidates, 'any');
    this.runnersUp.sort((a, b) => a.cost - b.cost);
  }

  /** A choice as it is told, but for what it moves. */
  describe({ claim, rows, subject, motion }: Choice): Suggestion {
    const followers = motion === 'moving' ? (this.followers.get(subject) ?? []) : [];
    return { claim, removes: rows.length, stops: [subject, ...followers].map(nameOf), motion };
  }

  private loose(): Body[] {
    return this.sequence.order.filter((body) => this.sequence.freedomsOf(body));
  }

  private freedoms(): number {
    return this.sequence.order.reduce((total, body) => total + this.sequence.freedomsOf(body), 0);
  }

  /** Relations and radii are what a draughtsman writes first, wherever in the sequence they come to bear. */
  private takeWhatIsShown(): void {
    const { figure, style, work, choices } = this;
    const bodies = this.searched();
    const relations = (this.relations = addRelations(figure, this.sequence, bodies, style, work));
    if (relations.some(({ now }) => now) && this.rounding === 'evident') this.rounding = 'tidy';
    for (const choice of relations) {
      choices.push(choice);
      if (choice.absolute && this.twists.stop(choice.rows[0]) && this.spared) this.spared--;
    }
    const radii = offersOf(figure, bodies.filter(isRound).map(sizeOf), this.rounding, work);
    for (const offer of radii) if (offer && this.sequence.add(offer.rows, FIRMLY)) choices.push(offer);
    const added = choices.flatMap(({ rows }) => rows);
    // Even with no choice, a level line that was dropped again may be in the sequence.
    if (added.length || bodies.some(({ type }) => type.kind !== 'point'))
      this.sequence = new Sequence(figure, added, style.seed, work);
  }

  private searched(): readonly Body[] {
    const { layout, ties } = this.figure;
    if (this.limit === Infinity || layout.bodies.length <= SEARCHED_WHOLE) return layout.bodies;
    const loose = this.loose().slice(0, SEARCHED_WHOLE / 10);
    const around = loose.flatMap((body) => [body, ...ties[body.index].slice(0, 6)]);
    const users = around.flatMap((body) => layout.usersOf(body).slice(0, 6));
    return [...new Set([...around, ...users, ...users.flatMap(ownersOf)])].sort((a, b) => a.index - b.index);
  }

  private place(bodies: readonly Body[], candidates: Candidates, range: Range): void {
    const loose = bodies.filter((body) => this.sequence.freedomsOf(body));
    for (let from = 0; from < loose.length; from += BATCH) {
      const batch = loose.slice(from, from + BATCH);
      const lists = batch.map((body): Candidate[] => candidates.for(body, range));
      const offers = offersOf(this.figure, lists.flat(), this.rounding, this.work);
      let first = 0;
      batch.forEach((body, i) => {
        const own = offers.slice(first, (first += lists[i].length));
        this.choose(
          body,
          own.flatMap((offer) => (offer && this.allows(offer, range) ? this.priced(offer) : [])),
          range,
        );
      });
    }
  }

  /** To make a sketch rigid, nothing is added that would keep it from moving as a whole. */
  private allows({ absolute, rows }: Offer, range: Range): boolean {
    if (!absolute || this.style.aim === 'fixed') return true;
    if (this.style.cautious && range !== 'any') return false;
    return !this.spared || !rows.some((row) => this.twists.wouldStop(row));
  }

  private priced(offer: Offer): Offer {
    const names = offer.claim.type === 'relation' ? offer.claim : offer.claim.left;
    const isCoordinate = offer.absolute && 'word' in names && ['fix', 'x', 'y', 'z'].includes(names.word);
    return this.style.cautious && isCoordinate ? { ...offer, cost: -1 - offer.rows.length } : offer;
  }

  /** Takes the cheapest offers that hold a body, until it has no freedom or none does. */
  private choose(body: Body, offers: Offer[], range: Range): void {
    const { sequence } = this;
    const demand = range === 'any' ? ANYWHERE : LOCALLY;
    const keepsOthers = this.limit < Infinity;
    offers.sort((a, b) => a.cost - b.cost);
    while (sequence.freedomsOf(body)) {
      const holding: Offer[] = [];
      let least = range === 'near' ? FAIR_COST : Infinity;
      let best: Offer | undefined;
      for (const offer of offers) {
        if (offer.cost >= (keepsOthers ? Math.max(least, FAIR_COST) : least)) break;
        const cost = offer.cost + 3 * Math.max(0, Math.log10(SOUND_GRIP / sequence.gripOf(offer.rows, demand)));
        if (cost < least) [best, least] = [offer, cost];
        if (keepsOthers && cost < FAIR_COST) holding.push(offer);
      }
      if (!best) return;
      sequence.add(best.rows, demand);
      this.choices.push(best);
      this.runnersUp.push(...holding.filter((offer) => offer !== best));
    }
  }
}
